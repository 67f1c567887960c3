import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isStale, NATIVE_SOURCES, root } from "../../scripts/staleness.mjs";

const SANITIZERS = ["-g", "-fno-sanitize-recover=all", "-fno-omit-frame-pointer"];
const WARNINGS = ["-Wall", "-Wextra", "-Werror"];

/** The programs that hold the kernels without Node: a compiler, a main file and options. */
const PROGRAMS = {
  replay: [process.env.CXX ?? "c++", "replay.cc", "-O1"],
  "replay-avx512": ["c++", "replay.cc", "-O1", "-DREGCOMP_EMULATE_AVX512", "-Wno-psabi"],
  "replay-arm64": ["aarch64-linux-gnu-g++", "replay.cc", "-O3", "-static", ...WARNINGS],
  "replay-clang": ["clang++", "replay.cc", "-O3", ...WARNINGS],
  fuzzer: ["clang++", "fuzz-target.cc", "-O1", "-fsanitize=fuzzer,address,undefined", ...SANITIZERS],
};

/** Compiles a program unless it is up to date, and gives its path. */
export function compiled(name: keyof typeof PROGRAMS): string {
  const product = `fuzz/build/${name}`;
  const [compiler, main, ...options] = PROGRAMS[name];
  const own = [main, "recording.h", "compile.ts"].map((file) => `fuzz/native/${file}`);
  if (isStale(product, [...NATIVE_SOURCES, ...own])) {
    const { sources } = JSON.parse(readFileSync(join(root, "binding.gyp"), "utf8")).targets[0];
    const kernels = sources.filter((file: string) => file !== "native/binding.cc");
    mkdirSync(join(root, "fuzz/build"), { recursive: true });
    execFileSync(compiler, ["-std=c++17", ...options, own[0], ...kernels, "-o", product], { cwd: root });
  }
  return join(root, product);
}
