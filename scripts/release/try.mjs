// Usage: node scripts/release/try.mjs FOLDER TARGET
// Installs the tarball in FOLDER as a user would, and checks its addon for TARGET, which must be this machine's.
// Like check-addon.mjs, it needs nothing installed in the checkout.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fail } from "../fail.mjs";
import { npm, tarballIn } from "./npm.mjs";

const [folder, target] = process.argv.slice(2);
if (target === undefined) fail("Usage: node scripts/release/try.mjs FOLDER TARGET");
const project = mkdtempSync(join(tmpdir(), "regcomp-try-"));
process.on("exit", () => rmSync(project, { recursive: true, force: true }));
writeFileSync(join(project, "package.json"), "{}");
npm(["install", "--no-audit", "--no-fund", "--prefer-offline", tarballIn(folder)], project);
const check = [
  fileURLToPath(new URL("check-addon.mjs", import.meta.url)),
  join(project, "node_modules/regcomp"),
  target,
];
process.exitCode = spawnSync(process.execPath, check, { stdio: "inherit" }).status ?? 1;
