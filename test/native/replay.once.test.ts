import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compiled } from "../../fuzz/native/compile.js";
import { recordSearches, type Step, serialize } from "../../fuzz/native/record.js";
import { addon } from "../../src/backend/addon.js";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough, THOROUGH } from "../thorough.js";

process.env.REGCOMP_BACKEND = "native";
const recording = join(scratchFolder(), "calls");

function hasHeader(name) {
  return spawnSync("c++", ["-E", "-xc++", "-"], { input: `#include <${name}>`, stdio: "pipe" }).status === 0;
}

describe("the kernels repeat the calls that gave JavaScript's answers, at the edges of pages", () => {
  let steps: Step[];
  beforeAll(() => {
    steps = recordSearches(THOROUGH ? 400 : 50, 1);
    expect(steps.length).toBeGreaterThan(1000);
    writeFileSync(recording, serialize(steps));
  });

  const replay = (...command) => execFileSync(command[0], command.slice(1), { encoding: "utf8" }).trim().split("\n");
  const allAgree = (levels) => levels.map((level) => `${level} ${steps.length}`);

  test("on each instruction set of this processor", (context) => {
    needPeer(context, process.platform !== "win32" && hasProgram("c++"), "needs c++ and mmap");
    expect(replay(compiled("replay"), recording)).toEqual(allAgree(addon().calls.levels));
  });

  test("a wrong result is noticed", (context) => {
    needPeer(context, process.platform !== "win32" && hasProgram("c++"), "needs c++ and mmap");
    const result = Buffer.from(steps[0].result);
    result[result.length - 1] ^= 1;
    writeFileSync(`${recording}.wrong`, serialize([{ ...steps[0], result }, steps[1]]));
    expect(replay(compiled("replay"), `${recording}.wrong`)).toContain("scalar 1");
  });

  test("on NEON, under qemu", (context) => {
    const present = hasProgram("aarch64-linux-gnu-g++") && hasProgram("qemu-aarch64");
    needPeer(context, present, "needs g++-aarch64-linux-gnu and qemu-user");
    expect(replay("qemu-aarch64", compiled("replay-arm64"), recording)).toEqual(allAgree(["neon", "scalar"]));
  });

  test("on AVX-512, as SIMDe emulates it", (context) => {
    needPeer(context, process.arch === "x64" && hasHeader("simde/simde-arch.h"), "needs x64 and libsimde-dev");
    expect(replay(compiled("replay-avx512"), recording)).toContain(allAgree(["avx512"])[0]);
  });

  test("as clang compiles them, without a warning", (context) => {
    needThorough(context, "it compiles the kernels once more");
    needPeer(context, hasProgram("clang++"), "needs clang");
    expect(replay(compiled("replay-clang"), recording)).toEqual(allAgree(addon().calls.levels));
  });
});
