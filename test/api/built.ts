/** Runs programs against the built package, which they find under its own name. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

export function node(args, input = "") {
  return spawnSync(process.execPath, args, { cwd: ROOT, input, encoding: "utf8" });
}
