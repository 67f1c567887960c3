// Usage: node scripts/setup.mjs [--no-addon]
// Installs and builds whatever is missing or out of date, so that each of the README's commands works on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { prebuildPath } from "../native/load.cjs";
import { folderOfPackage } from "./packages.mjs";
import { TARGETS } from "./prebuilds/targets.mjs";
import { isStale, NATIVE_SOURCES, root } from "./staleness.mjs";

function run(command, what) {
  console.error(`${what}…`);
  // `npm pack --dry-run` and `npm install --global` hand their settings down, and they are not meant for these steps.
  const env = { ...process.env, npm_config_dry_run: "false", npm_config_global: "false", npm_config_json: "false" };
  // The output goes to standard error, so that the command that follows has standard output to itself.
  return spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] }).status === 0;
}

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
if (!Object.keys({ ...dependencies, ...devDependencies }).every(folderOfPackage)) {
  if (!run("npm ci --include=dev --ignore-scripts", "Installing the tools")) process.exit(1);
}
if (isStale("dist/index.d.ts", ["src", "platform", "native/load.cjs", "scripts/build", "tsup.config.ts"])) {
  if (!run("npm run -s build:package", "Building the package")) process.exit(1);
}
if (!process.argv.includes("--no-addon") && isStale(prebuildPath(), NATIVE_SOURCES)) {
  if (!run("npm run -s build:native", "Compiling the addon")) {
    console.error("The addon needs a C++17 compiler, make and Python. Going on with the JavaScript back end.");
  }
}
if (process.env.npm_lifecycle_event === "prepack") {
  for (const { file } of TARGETS.filter(({ file }) => existsSync(join(root, file)) && isStale(file, NATIVE_SOURCES))) {
    console.error(`Removing ${file}, which is older than its sources. \`npm run build:prebuilds\` builds it again.`);
    rmSync(join(root, file));
  }
}
