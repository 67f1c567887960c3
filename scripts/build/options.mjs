import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../staleness.mjs";

const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** What the two builds have in common. */
export const COMMON = {
  cwd: root,
  external: [/^node:/, ...Object.keys(dependencies)],
  transform: { target: "es2022", typescript: { optimizeConstEnums: true } },
  optimization: { inlineConst: { mode: "all", pass: 3 } },
  preserveEntrySignatures: "strict",
  checks: { pluginTimings: false, ineffectiveDynamicImport: false },
  onLog(level, log, print) {
    print(level === "warn" ? "error" : level, log);
  },
};
