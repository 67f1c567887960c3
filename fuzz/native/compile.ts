import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../../scripts/staleness.mjs";

const SANITIZERS = "-g1 -fno-sanitize-recover=all -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS";
// Tracing comparisons would take two thirds of the time, and the seeds already hold the constants that it finds.
const FUZZING = "-fsanitize=fuzzer,address,undefined -fno-sanitize-coverage=trace-cmp";
const WARNINGS = "-Wall -Wextra -Werror";

/** The programs that hold the addon without Node: a compiler, a main file and options. */
const PROGRAMS = {
  replay: [process.env.CXX ?? "c++", "replay.cc", "-O1"],
  "replay-avx512": ["c++", "replay.cc", "-O1 -DREGCOMP_EMULATE_AVX512 -Wno-psabi"],
  "replay-arm64": ["aarch64-linux-gnu-g++", "replay.cc", `-O2 -static ${WARNINGS}`],
  "replay-threads": ["clang++", "replay.cc", `-O1 -g1 -fsanitize=thread ${WARNINGS}`],
  fuzzer: ["clang++", "fuzz-target.cc", `-O1 ${FUZZING} ${SANITIZERS}`],
};

/** Compiles what has changed of a program, and gives its path. */
export function compiled(name: keyof typeof PROGRAMS): string {
  const [compiler, main, options] = PROGRAMS[name];
  const folder = `fuzz/build/${name}.objects`;
  const { sources } = JSON.parse(readFileSync(join(root, "binding.gyp"), "utf8")).targets[0];
  const files: string[] = [...sources, "fuzz/native/fake-node.cc", `fuzz/native/${main}`];
  const headers = join(dirname(process.execPath), "../include/node");
  const command = `${compiler} -std=c++17 -pthread -fno-exceptions -DNAPI_VERSION=8 -isystem "${headers}" ${options}`;
  const makefile = `
OBJECTS = ${files.map((file) => `${folder}/${file}.o`).join(" ")}
fuzz/build/${name}: $(OBJECTS)
\t${command} $^ -o $@
${folder}/%.o: % fuzz/native/compile.ts
\tmkdir -p $(@D) && ${command} -MMD -MP -c $< -o $@
-include $(OBJECTS:.o=.d)
`;
  mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, folder, "Makefile"), makefile);
  execFileSync("make", ["-s", `-j${availableParallelism()}`, "-f", `${folder}/Makefile`], { cwd: root });
  return join(root, "fuzz/build", name);
}
