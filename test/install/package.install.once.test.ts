// What can be checked without a registry: the tarball is unpacked directly, beside links to its dependencies.
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, test } from "vitest";
import { prebuildPath } from "../../native/load.cjs";
import manifest from "../../package.json";
import { folderOfPackage } from "../../scripts/packages.mjs";
import { scratchFolder } from "../cli/command.js";
import { needPeer } from "../peers.js";
import { needThorough } from "../thorough.js";
import { EXPECTED, expectAllUses, expectJob, newConsumer, pack, run, tool } from "./consumers.js";

const scratch = scratchFolder();
const consumer = join(scratch, "consumer");
let packed: ReturnType<typeof pack>;

beforeAll(() => {
  packed = pack(scratch);
  newConsumer(consumer);
  const modules = join(consumer, "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  run(modules, ["tar", "-xzf", packed.tarball]);
  renameSync(join(modules, "package"), join(modules, "regcomp"));
  for (const name of Object.keys(manifest.dependencies)) symlinkSync(folderOfPackage(name), join(modules, name));
  symlinkSync(join("../regcomp", manifest.bin.regcomp), join(modules, ".bin/regcomp"));
});

test("the tarball holds what users need, and nothing else", () => {
  const tops = new Set(packed.files.map((path) => path.split("/")[0]));
  // npm always adds the README.
  tops.delete("README.md");
  const needed = "LICENSE binding.gyp conformance dist native package.json platform prebuilds";
  expect([...tops].sort()).toEqual(needed.split(" "));
  expect(packed.files).toContain(prebuildPath());
  expect(packed.files.filter((path) => /(?<!\.d)\.ts$|\.(map|o|tgz|png)$/.test(path))).toEqual([]);
});

test("the unpacked tarball serves every kind of user, on the native path", () => {
  expectAllUses(consumer, "native");
});

test("publint finds nothing", () => {
  run(scratch, [...tool("publint", "src/cli.js"), "run", "--strict", packed.tarball]);
});

test("the types are right under every kind of resolution", (context) => {
  needThorough(context, "it loads the declarations four times over");
  run(scratch, [...tool("@arethetypeswrong/cli", "dist/index.js"), "--no-definitely-typed", packed.tarball]);
});

/** Bundles a script into a folder from which the package cannot be found. */
function bundle(script, name, options) {
  const outfile = join(scratch, "bundles", name);
  const { warnings } = buildSync({ entryPoints: [join(consumer, script)], bundle: true, outfile, ...options });
  expect(warnings).toEqual([]);
  return outfile;
}

test.each([
  ["import.mjs", "esm", "mjs"],
  ["import.mjs", "cjs", "cjs"],
  ["require.cjs", "esm", "mjs"],
  ["require.cjs", "cjs", "cjs"],
])("%s, bundled for a server as %s, runs on the JavaScript path", (script, format, extension) => {
  expectJob(scratch, bundle(script, `server.${extension}`, { platform: "node", format, minify: true }), "js");
});

test("a CommonJS bundle uses prebuilds/ if that is copied beside its folder", () => {
  const file = bundle("import.mjs", "with-addon/dist/server.cjs", { platform: "node" });
  cpSync(join(consumer, "node_modules/regcomp/prebuilds"), join(file, "../../prebuilds"), { recursive: true });
  expectJob(scratch, file, "native");
});

test("bundled for the browser with no polyfill, it runs in a page and in a worker", async (context) => {
  const code = readFileSync(bundle("import.mjs", "browser.js", { platform: "browser", minify: true }), "utf8");
  expect(code).not.toMatch(/["']node:|dlopen/);
  const executablePath = run(scratch, ["sh", "-c", "command -v chromium || true"]).trim();
  needPeer(context, executablePath !== "", "needs chromium on the PATH");
  const browser = await chromium.launch({ executablePath, timeout: 300_000 });
  try {
    const page = await browser.newPage();
    const answers = await page.evaluate(`Promise.all([
      new Promise((resolve, reject) => {
        [console.log, onerror, onunhandledrejection] = [resolve, reject, ({ reason }) => reject(reason)];
        document.head.append(Object.assign(document.createElement("script"), { text: ${JSON.stringify(code)} }));
      }),
      new Promise((resolve, reject) => {
        const parts = ["console.log = (text) => postMessage(text);", ${JSON.stringify(code)}];
        const worker = new Worker(URL.createObjectURL(new Blob(parts)));
        [worker.onmessage, worker.onerror] = [({ data }) => resolve(data), ({ message }) => reject(message)];
      }),
    ])`);
    expect(answers.map((answer) => JSON.parse(answer))).toEqual(Array(2).fill({ ...EXPECTED, backend: "js" }));
  } finally {
    await browser.close();
  }
});

test("a prebuild that does not load leaves the JavaScript path, or a clear error if it was asked for", () => {
  const broken = join(scratch, "broken");
  cpSync(consumer, broken, { recursive: true, verbatimSymlinks: true });
  writeFileSync(join(broken, "node_modules/regcomp", prebuildPath()), "no binary");
  expectJob(broken, "require.cjs", "js");
  expect(() => run(broken, [process.execPath, "require.cjs"], { REGCOMP_BACKEND: "native" })).toThrow(
    'REGCOMP_BACKEND is "native", but the addon cannot be loaded',
  );
});
