// The engine's own calls go to the kernels as they are built without Node, with every array at the edge of a page.
import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { compiled } from "../../fuzz/native/compile.js";
import { searchThrough } from "../../fuzz/native/record.js";
import { addon } from "../../src/native/addon.js";
import { Register, Status } from "../../src/native/registers.js";
import { scratchFolder } from "../cli/command.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough, THOROUGH } from "../thorough.js";
import { withStandIn } from "./stand-in.js";

process.env.REGCOMP_BACKEND = "native";
const scratch = scratchFolder();
const PATTERNS = THOROUGH ? 120 : 12;
const canCompile = process.platform !== "win32" && hasProgram("c++");

const levelsOf = ([program, ...args]) => execFileSync(program, args, { encoding: "utf8" }).trim().split("\n");

function hasHeader(name) {
  return spawnSync("c++", ["-E", "-xc++", "-"], { input: `#include <${name}>`, stdio: "pipe" }).status === 0;
}

function expectJavaScriptsAnswers(command, level, seed) {
  const statuses = [];
  withStandIn([...command, level], scratch, (intercept) => {
    const noting = (request, callAddon) => {
      intercept(request, callAddon);
      statuses.push(request.registers[Register.Status]);
    };
    searchThrough(noting, PATTERNS, seed);
  });
  // Kernels that always handed the search back would give right answers too.
  expect(statuses.filter((status) => status === Status.Done).length, level).toBeGreaterThan(statuses.length / 4);
}

test("each instruction set of this processor gives JavaScript's answers", (context) => {
  needPeer(context, canCompile, "needs c++ and mmap");
  const command = [compiled("replay")];
  expect(levelsOf(command)).toEqual(addon().calls.levels);
  for (const [seed, level] of levelsOf(command).entries()) expectJavaScriptsAnswers(command, level, seed);
});

test("a wrong result would be noticed", () => {
  const shifting = ({ slots }, callAddon) => {
    callAddon();
    slots[1]++;
  };
  expect(() => searchThrough(shifting, PATTERNS, 0)).toThrow("deep-equal");
});

test("NEON gives them, under qemu", (context) => {
  const present = hasProgram("aarch64-linux-gnu-g++") && hasProgram("qemu-aarch64");
  needPeer(context, present, "needs g++-aarch64-linux-gnu and qemu-user");
  const command = ["qemu-aarch64", compiled("replay-arm64")];
  expect(levelsOf(command)).toEqual(["neon", "scalar"]);
  for (const seed of [10, 11]) expectJavaScriptsAnswers(command, "neon", seed);
});

test("AVX-512 gives them, as SIMDe emulates it", (context) => {
  needPeer(context, process.arch === "x64" && hasHeader("simde/simde-arch.h"), "needs x64 and libsimde-dev");
  for (const seed of [20, 21]) expectJavaScriptsAnswers([compiled("replay-avx512")], "avx512", seed);
});

test("clang compiles the kernels without a warning, and they give them too", (context) => {
  needThorough(context, "it compiles the kernels once more");
  needPeer(context, canCompile && hasProgram("clang++"), "needs clang");
  const command = [compiled("replay-clang")];
  expectJavaScriptsAnswers(command, levelsOf(command)[0], 30);
});
