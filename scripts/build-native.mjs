// Compiles the addon for this machine into prebuilds/, with its own compiler, unless what is there is newer than its
// sources.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gypEnvironment } from "../native/gyp-environment.cjs";
import { prebuildPath } from "../native/load.cjs";
import { fail } from "./fail.mjs";
import { isStale, NATIVE_SOURCES, root } from "./staleness.mjs";

if (isStale(prebuildPath(), NATIVE_SOURCES)) {
  const prebuildify = createRequire(import.meta.url).resolve("prebuildify/bin.js");
  const command = [prebuildify, "--napi", "--strip", "--target", process.versions.node];
  const libc = /\.(glibc|musl)\.node$/.exec(prebuildPath())?.[1];
  if (libc) command.push("--tag-libc", "--libc", libc);
  const { status } = spawnSync(process.execPath, command, { cwd: root, env: gypEnvironment(), stdio: "inherit" });
  rmSync(join(root, "build"), { recursive: true, force: true });
  if (status !== 0) fail("The addon could not be compiled.");
}
