import { readFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { globSync } from "tinyglobby";
import { defineConfig, type Options } from "tsup";

const folders = ["api/boost", "api/gnu", "api/pattern", "conformance", "cli"].map((folder) => [
  basename(folder),
  `src/${folder}/index.ts`,
]);
/** Workers, and parts that are loaded on first use. */
const internal = globSync("src/**/*.entry.ts").map((file) => [basename(file, ".entry.ts"), file]);
const entry = { index: "src/index.ts", ...Object.fromEntries(folders) };

/**
 * Code is split into a chunk for each set of entries that reach it, and every chunk is one more file to load.
 * Making all that builds on the core reach the whole of it keeps the core in one.
 */
const keepCoreTogether: Plugin = {
  name: "keep-core-together",
  setup(build) {
    // The import leaves no code behind, which is as intended.
    build.initialOptions.logOverride = { "ignored-bare-import": "silent" };
    build.onLoad(
      { filter: /src[\\/](api[\\/](boost|gnu|pattern|explain)|conformance|cli)[\\/].*\.ts$|\.entry\.ts$/ },
      async ({ path }) => ({
        contents: `${await readFile(path, "utf8")}\nimport "#core";`,
        loader: "ts",
      }),
    );
    build.onResolve({ filter: /^#core$/ }, () => ({ path: resolve("src/index.ts") }));
  },
};

export default defineConfig({
  entry: { ...entry, ...Object.fromEntries(internal) },
  format: ["esm", "cjs"],
  target: "es2022",
  dts: { entry, compilerOptions: { stripInternal: true } },
  splitting: true,
  clean: true,
  // This also has Rollup write the CommonJS build, which is faster code than tsup's default gives.
  treeshake: true,
  external: [/^#(addon|platform)/],
  esbuildPlugins: [keepCoreTogether] as Options["esbuildPlugins"],
});
