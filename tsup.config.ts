import { execFileSync } from "node:child_process";
import { defineConfig } from "tsup";
import { ENTRIES } from "./scripts/build/entries.mjs";

// tsup writes only the declarations. scripts/build.mjs writes the JavaScript.
export default defineConfig(({ dts }) => {
  if (dts !== false) {
    return { entry: ENTRIES, format: ["esm", "cjs"], dts: { only: true, compilerOptions: { stripInternal: true } } };
  }
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  return [];
});
