import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { fail } from "../fail.mjs";

/** Runs npm, and ends this process if it fails. */
export function npm(args, cwd) {
  const options = { cwd, stdio: "inherit" };
  // On Windows npm is a batch file, which only a shell starts.
  const { status } =
    process.platform === "win32"
      ? spawnSync(`npm ${args.map((arg) => `"${arg}"`).join(" ")}`, { ...options, shell: true })
      : spawnSync("npm", args, options);
  if (status !== 0) fail(`npm ${args[0]} failed.`);
}

/** The one tarball in the folder that pack.mjs filled. */
export function tarballIn(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".tgz"));
  if (names.length !== 1) fail(`${folder} must hold one tarball, and holds ${names.length}.`);
  return resolve(folder, names[0]);
}
