// What can be checked without a registry: the tarball is unpacked directly, beside links to its dependencies.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { prebuildPath } from "../../native/load.cjs";
import { scratchFolder } from "../cli/command.js";
import { needThorough } from "../thorough.js";
import { loggedInBrowser } from "./browser.js";
import { EXPECTED, expectAllUses, expectJob, pack, run, tool, unpackedConsumer } from "./consumers.js";

const scratch = scratchFolder();
const consumer = join(scratch, "consumer");
let packed: ReturnType<typeof pack>;

beforeAll(() => {
  packed = pack(scratch);
  unpackedConsumer(consumer, packed.tarball);
});

test("the tarball holds what users need, and nothing else", () => {
  const tops = new Set(packed.files.map((path) => path.split("/")[0]));
  // npm always adds the README.
  tops.delete("README.md");
  const needed =
    "CONTRIBUTING.md LICENSE SECURITY.md bench binding.gyp conformance dist docs examples native package.json platform prebuilds";
  expect([...tops].sort()).toEqual(needed.split(" "));
  expect(packed.files).toContain(prebuildPath());
  expect(packed.files.filter((path) => /(?<!\.d)\.ts$|\.(map|o|tgz)$/.test(path))).toEqual([]);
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

test.each(["esm", "cjs"])("a bundler that ignores the module condition makes a bundle as %s that runs", (format) => {
  const name = `no-condition.${format === "esm" ? "mjs" : "cjs"}`;
  expectJob(scratch, bundle("import.mjs", name, { platform: "node", format, conditions: [] }), "js");
});

test("a CommonJS bundle uses prebuilds/ if that is copied beside its folder", () => {
  const file = bundle("import.mjs", "with-addon/dist/server.cjs", { platform: "node" });
  cpSync(join(consumer, "node_modules/regcomp/prebuilds"), join(file, "../../prebuilds"), { recursive: true });
  expectJob(scratch, file, "native");
});

test.for(["import.mjs", "require.cjs"])(
  "%s, bundled with no polyfill, runs in a page and in a worker",
  async (script, context) => {
    const file = bundle(script, "browser.js", { platform: "browser", minify: true });
    expect(readFileSync(file, "utf8")).not.toMatch(/["']node:|dlopen/);
    for (const page of ['<script src="browser.js"></script>', '<script>new Worker("browser.js")</script>']) {
      expect(await loggedInBrowser(context, dirname(file), page)).toEqual({ ...EXPECTED, backend: "js" });
    }
  },
);

test.each([
  ["four-calls.mjs", 120, ["Success", 0, 1]],
  ["fnmatch.mjs", 70, [0, 1]],
])(
  "a browser's bundle of %s takes at most %i KB gzipped, and has none of the addon's glue",
  (script, limit, answer) => {
    const options = { entryPoints: [join(consumer, script)], bundle: true, minify: true, write: false, metafile: true };
    const { outputFiles, metafile } = buildSync(options);
    const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
      ([, { bytesInOutput }]) => bytesInOutput,
    );
    // addon.js also reads the environment's settings.
    expect(used.map(([file]) => file).filter((file) => /native(?!\/addon\.js$)|addon\.portable/.test(file))).toEqual(
      [],
    );
    expect(outputFiles[0].text).not.toMatch(/REGCOMP_SIMD|compileText|searchString/);
    expect(JSON.parse(run(scratch, [process.execPath, bundle(script, `shaken-${script}`, {})]))).toEqual(answer);
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(limit * 1000);
  },
);

test("every link in the installed README and manual leads to an installed file", () => {
  const broken = packed.files
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const prose = readFileSync(join(consumer, "node_modules/regcomp", page), "utf8").replace(
        /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/gs,
        "",
      );
      const links = Array.from(prose.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g), ([, link]) =>
        posix.join(page, "..", link),
      );
      const isInstalled = (link) =>
        packed.files.some((file) => file === link || file.startsWith(link.replace(/\/?$/, "/")));
      return links.filter((link) => !isInstalled(link)).map((link) => `${page}: ${link}`);
    });
  expect(broken).toEqual([]);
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
