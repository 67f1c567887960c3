// Usage: node scripts/build-native.mjs [ARCH…]
// Compiles the addon into prebuilds/, unless what is there is newer than its sources. On Linux another architecture
// needs its GNU cross compiler.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gypEnvironment } from "../native/gyp-environment.cjs";
import { prebuildPath } from "../native/load.cjs";
import { isStale, NATIVE_SOURCES, root } from "./staleness.mjs";

const GNU_PREFIXES = { x64: "x86_64-linux-gnu-", arm64: "aarch64-linux-gnu-" };

function fail(message) {
  console.error(message);
  process.exit(1);
}

function crossTools(arch) {
  if (arch === process.arch || process.platform !== "linux") return {};
  const prefix = GNU_PREFIXES[arch] ?? fail(`No cross compiler is known for ${arch}.`);
  if (spawnSync(`${prefix}g++`, ["--version"]).error) fail(`Building for ${arch} needs ${prefix}g++.`);
  return { CC: `${prefix}gcc`, CXX: `${prefix}g++`, AR: `${prefix}ar`, PREBUILD_STRIP_BIN: `${prefix}strip` };
}

function build(arch) {
  const prebuildify = createRequire(import.meta.url).resolve("prebuildify/bin.js");
  const options = ["--napi", "--strip", "--arch", arch, "--target", process.versions.node];
  const libc = /\.(glibc|musl)\.node$/.exec(prebuildPath(arch))?.[1];
  if (libc) options.push("--tag-libc", "--libc", libc);
  const env = { ...gypEnvironment(), ...crossTools(arch) };
  const { status } = spawnSync(process.execPath, [prebuildify, ...options], { cwd: root, env, stdio: "inherit" });
  rmSync(join(root, "build"), { recursive: true, force: true });
  if (status !== 0) fail(`The addon for ${arch} could not be compiled.`);
}

for (const arch of process.argv.length > 2 ? process.argv.slice(2) : [process.arch]) {
  if (isStale(prebuildPath(arch), NATIVE_SOURCES)) build(arch);
}
