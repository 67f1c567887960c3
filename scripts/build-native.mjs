// Compiles the addon into prebuilds/, unless what is there is newer than its sources.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { isStale, root } from "./staleness.mjs";

if (isStale(`prebuilds/${process.platform}-${process.arch}`, ["native", "binding.gyp"])) {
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
