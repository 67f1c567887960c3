/**
 * Under vitest's module runner every use of an import is a call of a getter, enums included, and the engines run several
 * times slower. So the sources are first built as the package is, with every file as an entry, and Node loads that.
 */
import { rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import type { Plugin } from "vitest/config";

const SOURCES = resolve("src");
/** Inside the package, where its own name and its `imports` can be resolved. */
export const BUNDLED = resolve(".test-sources");

export async function setup(): Promise<void> {
  rmSync(BUNDLED, { recursive: true, force: true });
  await build({
    entryPoints: globSync("src/**/*.ts"),
    outbase: SOURCES,
    outdir: BUNDLED,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["#*"],
    sourcemap: true,
    logLevel: "error",
  });
}

/** Turns a test's import of a source file into one of its bundled twin. */
export const bundledSources: Plugin = {
  name: "bundled-sources",
  enforce: "pre",
  resolveId(name, importer) {
    const path = importer !== undefined && name.startsWith(".") ? resolve(importer, "..", name) : "";
    return path.startsWith(SOURCES) ? join(BUNDLED, relative(SOURCES, path)) : undefined;
  },
};
