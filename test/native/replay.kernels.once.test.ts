// The addon as it is built without Node, also for other processors, with bytes at the edge of a page.
import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compiled } from "../../fuzz/native/compile.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { Mode, Status } from "../../src/native/layout.js";
import { writeTree } from "../../src/native/tree.js";
import { longCases, searchesOf } from "../engine/long-subjects.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { parse } from "../oracle/posix.js";
import { hasProgram, needPeer } from "../peers.js";
import { needThorough, THOROUGH } from "../thorough.js";
import { calls, flagsOf, TIERS } from "./tiers.js";

const PATTERNS = THOROUGH ? 240 : 40;
const canCompile = process.platform !== "win32" && hasProgram("c++") && hasProgram("make");
const levelsOf = ([program, ...args]) => execFileSync(program, args, { encoding: "utf8" }).trim().split("\n");

function hasHeader(name) {
  return spawnSync("c++", ["-E", "-xc++", "-"], { input: `#include <${name}>`, stdio: "pipe" }).status === 0;
}

/** Commands for fuzz/native/replay.cc, and the TypeScript engine's answers to them. */
function scriptFor(seed) {
  const [commands, answers] = [[], []];
  for (const { source, cflags, locale, inputs } of fc.sample(longCases, { seed, numRuns: PATTERNS })) {
    // The program cannot ask about a set that is not listed, and C has none.
    const pattern = parse(source, cflags, /\\[wWb<>B]|\[:|\[à/.test(source) || locale !== "C.UTF-8" ? "C" : locale);
    if (needsBacktracker(pattern)) continue;
    const [plain, groups] = [matcherFor(pattern, PLAIN), pattern.groupCount + 1];
    const [questions, expected] = [[], []];
    for (const input of inputs) {
      const { subject } = input;
      const units = typeof subject === "string" ? subject.split("").map((unit) => unit.charCodeAt(0)) : subject;
      questions.push([1, Number(typeof subject === "string"), units.length, ...units]);
      for (const search of searchesOf(input)) {
        const slots = run(plain, subject, groups, search);
        questions.push([2, search.from ?? 0, search.end ?? subject.length, flagsOf(search) | Mode.Groups]);
        expected.push(slots === null ? [Status.NoMatch] : [Status.Match, ...slots]);
      }
      for (const wanted of [0, 1]) {
        questions.push([3, 0, subject.length, 0, wanted]);
        expected.push([Status.Match, plain.count(subject), ...plain.all(subject, wanted)]);
      }
    }
    const tree = writeTree(pattern, []);
    for (const tier of Object.values(TIERS)) {
      commands.push([0, tier, tree.length, ...tree], ...questions);
      answers.push(...expected.map((numbers) => `${numbers.join(" ")} `));
    }
  }
  return { input: new Uint8Array(Int32Array.from(commands.flat()).buffer), answers };
}

function expectTypeScriptsAnswers([program, ...args], level, seed) {
  const { input, answers } = scriptFor(seed);
  const output = execFileSync(program, [...args, level], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  const lines = output.split("\n").slice(0, -1);
  const gaveUp = (line) => line === `${Status.GaveUp} `;
  expect(lines.map((line, i) => (gaveUp(line) ? answers[i] : line))).toEqual(answers);
  expect(lines.filter(gaveUp).length, level).toBeLessThan(lines.length / 20);
}

test("each instruction set of this processor gives the TypeScript engine's answers", (context) => {
  needPeer(context, canCompile, "needs c++, make and mmap");
  const command = [compiled("replay")];
  expect(levelsOf(command)).toEqual(calls.levels);
  for (const [seed, level] of levelsOf(command).entries()) expectTypeScriptsAnswers(command, level, seed);
});

test("NEON gives them, under qemu", (context) => {
  const present = canCompile && hasProgram("aarch64-linux-gnu-g++") && hasProgram("qemu-aarch64");
  needPeer(context, present, "needs g++-aarch64-linux-gnu and qemu-user");
  const command = ["qemu-aarch64", compiled("replay-arm64")];
  expect(levelsOf(command)).toEqual(["neon", "scalar"]);
  for (const seed of [10, 11]) expectTypeScriptsAnswers(command, "neon", seed);
});

test("AVX-512 gives them, as SIMDe emulates it", (context) => {
  const present = canCompile && process.arch === "x64" && hasHeader("simde/simde-arch.h");
  needPeer(context, present, "needs x64 and libsimde-dev");
  for (const seed of [20, 21]) expectTypeScriptsAnswers([compiled("replay-avx512")], "avx512", seed);
});

test("clang compiles the addon without a warning, and it gives them too", (context) => {
  needThorough(context, "it compiles the addon once more");
  needPeer(context, canCompile && hasProgram("clang++"), "needs clang");
  const command = [compiled("replay-clang")];
  expectTypeScriptsAnswers(command, levelsOf(command)[0], 30);
});
