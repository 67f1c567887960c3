import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CACHE = fileURLToPath(new URL("../.cache", import.meta.url));
const DRIVERS = fileURLToPath(new URL("../drivers", import.meta.url));

/** The program built from a C++ file, kept until its text or options change. Throws if it does not build. */
export function buildProgram(source, link) {
  const file = fileURLToPath(source);
  const compiler = process.env.CXX ?? "c++";
  const options = ["-std=c++17", "-O2", "-DNDEBUG", "-w", `-I${DRIVERS}`, file, ...link];
  const hash = createHash("sha256")
    .update(readFileSync(file))
    .update(readFileSync(join(DRIVERS, "driver.h")));
  const key = hash.update([compiler, ...link].join(" ")).digest("hex");
  const program = join(CACHE, `${basename(file, ".cpp")}-${key.slice(0, 12)}`);
  if (existsSync(program)) return program;
  mkdirSync(CACHE, { recursive: true });
  const unfinished = `${program}.${process.pid}`;
  const { error, status, stderr } = spawnSync(compiler, [...options, "-o", unfinished], { encoding: "utf8" });
  if (error) throw new Error(`cannot run ${compiler}`);
  if (status !== 0) throw new Error(/error: (.*)/.exec(stderr)?.[1] ?? "its driver does not compile");
  renameSync(unfinished, program);
  return program;
}
