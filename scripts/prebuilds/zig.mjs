import { execFile, spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { root } from "../staleness.mjs";

/** runtime.mjs names files of this release's libc++. */
export const ZIG_VERSION = "0.15.2";

const PROGRAM = process.env.ZIG || "zig";
const ADVICE =
  `Get it from ziglang.org, or with \`micromamba create -p DIR -c conda-forge zig=${ZIG_VERSION}\`, and put it on the ` +
  "PATH or name it in ZIG.\n`npm run build:native` builds the addon for this machine alone, and needs no zig.";

const ask = (command) => spawnSync(PROGRAM, [command], { cwd: root, encoding: "utf8" }).stdout?.trim();
const seriesOf = (version) => version.split(".", 2).join(".");

/** Why zig cannot be used, if it cannot. */
export function zigProblem() {
  const version = ask("version");
  if (!version) return `Cross-building needs zig ${ZIG_VERSION}, and "${PROGRAM}" was not found. ${ADVICE}`;
  if (seriesOf(version) === seriesOf(ZIG_VERSION)) return undefined;
  return `Cross-building needs zig ${ZIG_VERSION}, and "${PROGRAM}" is ${version}. ${ADVICE}`;
}

/** The folder with the sources of zig's libraries. */
export function zigLibraries() {
  return resolve(root, JSON.parse(/\.lib_dir = (".*")/.exec(ask("env"))[1]));
}

let idle = Number(process.env.JOBS) >= 1 ? Number(process.env.JOBS) : availableParallelism();
const waiting = [];

/** Runs zig, once fewer than JOBS others are running. */
export async function zig(...args) {
  if (idle > 0) idle--;
  else await new Promise((start) => waiting.push(start));
  try {
    await promisify(execFile)(PROGRAM, args, { cwd: root, maxBuffer: Infinity });
  } finally {
    if (waiting.length > 0) waiting.shift()();
    else idle++;
  }
}
