// Installs and builds whatever is missing or out of date, so that each of the README's commands works on a fresh clone.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { isStale, root } from "./staleness.mjs";

function npm(command, what) {
  console.error(`${what}…`);
  // The output goes to standard error, so that the command that follows has standard output to itself.
  return spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status === 0;
}

function isInstalled() {
  try {
    return Boolean(
      createRequire(import.meta.url).resolve("tsup") && createRequire(import.meta.url).resolve("prebuildify"),
    );
  } catch {
    return false;
  }
}

if (!isInstalled() && !npm("ci --include=dev --ignore-scripts", "Installing the tools")) process.exit(1);
if (isStale("dist/index.d.ts", ["src", "tsup.config.ts"]) && !npm("exec -- tsup --silent", "Building the package"))
  process.exit(1);
if (isStale(`prebuilds/${process.platform}-${process.arch}`, ["native", "binding.gyp"])) {
  if (!npm("run -s build:native", "Compiling the addon")) {
    console.error("The addon needs a C++17 compiler, make and Python. Going on with the JavaScript back end.");
  }
}
