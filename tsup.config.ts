import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { defineConfig } from "tsup";
import { ENTRIES } from "./scripts/build/entries.mjs";

const TYPES = "dist/.types";

const node = (...args: string[]) => execFileSync(process.execPath, args, { stdio: "inherit" });

// tsup only joins the declarations that tsc writes: from the sources it would take several times as long.
// scripts/build.mjs writes the JavaScript.
export default defineConfig(({ dts }) => {
  if (dts === false) {
    node("scripts/build.mjs");
    return [];
  }
  process.on("exit", () => rmSync(TYPES, { recursive: true, force: true }));
  const options = `--noEmit false --noCheck --declaration --emitDeclarationOnly --stripInternal --rootDir . --outDir ${TYPES}`;
  node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), ...options.split(" "));
  const entries = Object.entries(ENTRIES).map(([name, file]) => [name, `${TYPES}/${file.replace(/ts$/, "d.ts")}`]);
  return { entry: Object.fromEntries(entries), format: ["esm", "cjs"], external: [/^#/], dts: { only: true } };
});
