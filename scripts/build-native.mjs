// Compiles the addon into prebuilds/, unless what is there is newer than its sources.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = join(root, "prebuilds", `${process.platform}-${process.arch}`);

const timesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => statSync(join(folder, file)).mtimeMs);
const newestSource = Math.max(...timesIn(join(root, "native")), statSync(join(root, "binding.gyp")).mtimeMs);

if (!existsSync(target) || !timesIn(target).some((time) => time > newestSource)) {
  const env = { JOBS: "max", ...process.env };
  // Node's own headers spare node-gyp a download.
  const prefix = dirname(dirname(process.execPath));
  if (existsSync(join(prefix, "include/node/node_api.h"))) env.npm_config_nodedir ??= prefix;
  const prebuildify = createRequire(import.meta.url).resolve("prebuildify/bin.js");
  const options = ["--napi", "--strip", "--tag-libc", "--target", process.versions.node];
  const { status } = spawnSync(process.execPath, [prebuildify, ...options], { cwd: root, env, stdio: "inherit" });
  // node-gyp-build would prefer what is left there to the prebuild.
  rmSync(join(root, "build"), { recursive: true, force: true });
  process.exitCode = status ?? 1;
}
