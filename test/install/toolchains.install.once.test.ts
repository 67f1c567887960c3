// Each tool gets the packed tarball and no configuration, and must neither fail nor warn.
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { beforeEach, expect, test } from "vitest";
import { root } from "../../scripts/staleness.mjs";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough } from "../thorough.js";
import { loggedInBrowser } from "./browser.js";
import { EXPECTED, expectJob, pack, run, runQuietly, unpackedConsumer } from "./consumers.js";
import { dependencies } from "./toolchains/package.json";

const SCRIPTS = fileURLToPath(new URL("toolchains", import.meta.url));
const TOOLS = join(root, "node_modules/.cache/toolchains");
const scratch = scratchFolder();
const project = join(scratch, "project");

/** The tools are kept from one run to the next, and the project has links to them. */
function setUp() {
  mkdirSync(TOOLS, { recursive: true });
  cpSync(join(SCRIPTS, "package.json"), join(TOOLS, "package.json"));
  run(TOOLS, ["npm", "install", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"]);
  unpackedConsumer(project, pack(scratch).tarball);
  for (const name of new Set(Object.keys(dependencies).map((name) => name.split("/")[0]))) {
    symlinkSync(join(TOOLS, "node_modules", name), join(project, "node_modules", name));
  }
  for (const script of ["webpack.cjs", "trace.cjs"]) cpSync(join(SCRIPTS, script), join(project, script));
}

beforeEach((context) => {
  needThorough(context, "it needs the registry");
  if (!existsSync(project)) setUp();
});

/** A folder for a tool's output, from which the installed package cannot be found. */
const outside = (name) => join(scratch, "output", name);
const node = (...args) => runQuietly(project, [process.execPath, ...args]);
const inJavaScript = { ...EXPECTED, backend: "js" };
const pageFor = (script) => `<script type="module" src="${script}"></script>`;

test.for(["vite6", "vite7", "vite8"])("%s builds a page that works", async (vite, context) => {
  node(`node_modules/${vite}/bin/vite.js`, "build", "--outDir", outside(vite), "--emptyOutDir");
  expect(await loggedInBrowser(context, outside(vite))).toEqual(inJavaScript);
});

test.each([
  ["for a browser", ["--plugin", "node-resolve"]],
  ["for Node", ["--plugin", "node-resolve={exportConditions:['node']}", "--plugin", "commonjs"]],
])("Rollup bundles it %s", (name, plugins) => {
  const file = outside(`rollup ${name}.mjs`);
  // It names its input and its output on standard error, where a warning starts with "(!)".
  const log = run(project, [
    "sh",
    "-c",
    '"$@" 2>&1',
    "sh",
    process.execPath,
    "node_modules/rollup/dist/bin/rollup",
    "import.mjs",
    "--file",
    file,
    ...plugins,
  ]);
  expect(log).not.toContain("(!)");
  expectJob(scratch, file, "js");
});

test.each(["import.mjs", "require.cjs"])("webpack bundles %s for Node", (script) => {
  node("webpack.cjs", `./${script}`, "node", outside(`webpack-${script}`));
  expectJob(scratch, outside(`webpack-${script}/main.js`), "js");
});

test("webpack bundles the four calls for a browser", async (context) => {
  node("webpack.cjs", "./four-calls.mjs", "web", outside("webpack-web"));
  expect(await loggedInBrowser(context, outside("webpack-web"), pageFor("main.js"))).toEqual(["Success", 0, 1]);
});

/** A test file that runs the job, after lines that load the entries. */
function writeTest(file, lines) {
  const check = `expect(await job({ core, boost, gnu, pattern })).toEqual(${JSON.stringify({ ...EXPECTED, backend: "native" })})`;
  writeFileSync(join(project, file), `${lines.join("\n")}\ntest("the job", async () => ${check}, 60_000);\n`);
}

const ENTRIES = Object.entries({
  core: "regcomp",
  boost: "regcomp/boost",
  gnu: "regcomp/gnu",
  pattern: "regcomp/pattern",
});
const REQUIRES = [...ENTRIES.map(([name, path]) => `const ${name} = require("${path}");`), 'require("./job.js");'];
const IMPORTS = [...ENTRIES.map(([name, path]) => `import * as ${name} from "${path}";`), 'import "./job.js";'];

test.each(["node", "jsdom"])("Jest runs it in the %s environment", (environment) => {
  writeTest("jest.test.js", REQUIRES);
  const { numPassedTests, openHandles } = JSON.parse(
    run(project, [
      process.execPath,
      "node_modules/jest/bin/jest.js",
      "jest.test.js",
      `--env=${environment}`,
      "--json",
      "--detectOpenHandles",
    ]),
  );
  expect([numPassedTests, openHandles]).toEqual([1, []]);
});

test("Jest runs it as an ES module", () => {
  writeTest("jest.test.mjs", IMPORTS);
  const jest = ["node_modules/jest/bin/jest.js", "--testMatch", "**/jest.test.mjs", "--json"];
  expect(JSON.parse(run(project, [process.execPath, "--experimental-vm-modules", ...jest])).numPassedTests).toBe(1);
});

test("Vitest runs it", () => {
  writeTest("vitest.test.mjs", ['import { expect, test } from "vitest";', ...IMPORTS]);
  const report = node("node_modules/vitest/vitest.mjs", "run", "vitest.test.mjs", "--reporter=json");
  expect(JSON.parse(report).numPassedTests).toBe(1);
});

test.each(["import.mjs", "require.cjs"])("what @vercel/nft traces from %s runs on the native path", (script) => {
  const folder = outside(`traced-${script}`);
  node("trace.cjs", script, folder);
  expectJob(folder, script, "native");
  const files = globSync("**", { cwd: join(folder, "node_modules/regcomp") });
  expect(files).toEqual(expect.arrayContaining(["dist/regcomp-worker.cjs", "platform/unicode/names.json"]));
  expect(files.filter((file) => /^(docs|native|conformance|dist\/(portable|server))\//.test(file))).toEqual([]);
});

test("@vercel/nft finds the addon from the main entry alone", () => {
  node("trace.cjs", "four-calls.mjs", outside("traced"));
  writeFileSync(
    outside("traced/ask.mjs"),
    'import { backend, fnmatch } from "regcomp"; console.log(backend(), fnmatch("?", "é"));',
  );
  expect(run(outside("traced"), [process.execPath, "ask.mjs"])).toBe("native 0\n");
});

function expectJobsIn(runtime) {
  for (const script of ["import.mjs", "require.cjs"]) {
    expect(JSON.parse(runQuietly(project, [...runtime, script])), script).toEqual({ ...EXPECTED, backend: "native" });
  }
}

test.for([20, 22, 24])("Node %i runs it on the native path", (version, context) => {
  const prefix = join(TOOLS, `node-${version}`);
  const program = process.versions.node.startsWith(`${version}.`) ? process.execPath : join(prefix, "bin/node");
  if (!existsSync(program)) {
    needPeer(context, hasProgram("micromamba"), "needs micromamba, to install other versions of Node");
    run(TOOLS, ["micromamba", "create", "-y", "-q", "-p", prefix, "-c", "conda-forge", `nodejs=${version}`]);
  }
  expectJobsIn([program]);
});

/** Without their install scripts, these packages leave the program in a dependency for this platform. */
function programAt(pattern) {
  const programs = globSync(pattern, { cwd: join(TOOLS, "node_modules"), absolute: true, ignore: "*/*musl*/**" });
  return programs.sort((a, b) => a.length - b.length)[0];
}

test("Bun runs it on the native path, and bundles it", () => {
  const bun = programAt("@oven/*/bin/bun");
  expectJobsIn([bun]);
  runQuietly(project, [bun, "build", "import.mjs", "--target=bun", "--outfile", outside("bun.mjs")]);
  expect(JSON.parse(runQuietly(scratch, [bun, outside("bun.mjs")]))).toMatchObject(EXPECTED);
});

test("Deno runs it on the native path, and without permissions in JavaScript", () => {
  const deno = programAt("@deno/*/deno");
  expectJobsIn([deno, "run", "--allow-all"]);
  expect(JSON.parse(runQuietly(project, [deno, "run", "--no-prompt", "import.mjs"]))).toEqual(inJavaScript);
});
