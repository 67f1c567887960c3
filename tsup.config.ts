import { basename } from "node:path";
import { globSync } from "tinyglobby";
import { defineConfig } from "tsup";

const folders = globSync("src/{boost,gnu,pattern,conformance,cli}/index.ts").map((file) => [file.split("/")[1], file]);
/** Workers, and parts that are loaded on first use. */
const internal = globSync("src/**/*.entry.ts").map((file) => [basename(file, ".entry.ts"), file]);
const entry = { index: "src/index.ts", ...Object.fromEntries(folders) };

export default defineConfig({
  entry: { ...entry, ...Object.fromEntries(internal) },
  format: ["esm", "cjs"],
  target: "es2022",
  dts: { entry },
  splitting: true,
  clean: true,
  // Inlines constants, which a bundle would otherwise read from a variable in every hot loop.
  minifySyntax: true,
  treeshake: true,
  external: [/^#/],
});
