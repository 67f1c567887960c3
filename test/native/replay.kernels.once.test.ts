// The addon as it is built without Node, also for other processors, with bytes at the edge of a page.
import { execFileSync, spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compiled } from "../../fuzz/native/compile.js";
import { CharSet } from "../../src/charset/char-set.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { LineMode, Mode, Status } from "../../src/native/layout.js";
import { writeTree } from "../../src/native/tree.js";
import { chars, fold, withChildren } from "../../src/syntax/ast.js";
import { scratchFolder } from "../cli/command.js";
import { longCases, searchesOf } from "../engine/long-subjects.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { joined, recordsOf } from "../lines.js";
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

const FILE = `${scratchFolder()}/subject`;

function setSubject(subject) {
  const units = typeof subject === "string" ? subject.split("").map((unit) => unit.charCodeAt(0)) : [...subject];
  return [1, Number(typeof subject === "string"), units.length].concat(units);
}

/** The same pattern, but that the addon has to ask whether its sets of ASCII hold anything else. */
function asking(pattern) {
  const root = fold(pattern.root, (node, children) =>
    node.kind === "chars" && node.value.isAscii && node.value.single < 0
      ? chars(CharSet.lazy(node.value, () => false))
      : withChildren(node, children),
  );
  return { ...pattern, root };
}

/** Commands and answers for the lines of a text, on one thread and on several. */
function linesScript(plain, text, groups, threads) {
  const recordsFor = (subject, options) => [
    Status.Match,
    ...recordsOf(subject, options, (line) => run(plain, line, options.nmatch ?? 0, {})),
  ];
  const script = [
    [[4, 1, text.length, LineMode.Crlf | LineMode.Invert, 0], recordsFor(text, { separator: "\r\n", invert: true })],
    [[4, threads, text.length, 0, groups], recordsFor(text, { nmatch: groups })],
    [
      [3, threads, text.length, 0, 1],
      [Status.Match, plain.count(text), ...plain.all(text, 1)],
    ],
  ];
  if (typeof text !== "string")
    script.push([[5, threads, text.length, 900], recordsFor(text.subarray(0, text.lastIndexOf(10) + 1), {})]);
  return script;
}

/** Commands for fuzz/native/replay.cc, and the TypeScript engine's answers to them. Few patterns get texts of lines, unless `isForThreads`. */
function scriptFor(seed, isForThreads) {
  const [commands, answers] = [[], []];
  const cases = fc.sample(longCases, { seed, numRuns: isForThreads ? PATTERNS / 3 : PATTERNS });
  for (const [index, { source, cflags, locale, inputs }] of cases.entries()) {
    // The program cannot ask about a set that is not listed, and C has none.
    const pattern = parse(source, cflags, /\\[wWb<>B]|\[:|\[à/.test(source) || locale !== "C.UTF-8" ? "C" : locale);
    if (needsBacktracker(pattern)) continue;
    const [plain, groups] = [matcherFor(pattern, PLAIN), pattern.groupCount + 1];
    const [questions, expected] = [[], []];
    for (const input of isForThreads ? [] : inputs) {
      const { subject } = input;
      questions.push(setSubject(subject));
      for (const search of searchesOf(input)) {
        const slots = run(plain, subject, groups, search);
        questions.push([2, search.from ?? 0, search.end ?? subject.length, flagsOf(search) | Mode.Groups]);
        expected.push(slots === null ? [Status.NoMatch] : [Status.Match, ...slots]);
      }
      for (const wanted of [0, 1]) {
        questions.push([3, 1, subject.length, 0, wanted]);
        expected.push([Status.Match, plain.count(subject), ...plain.all(subject, wanted)]);
      }
    }
    const layout = { separator: "\n", copies: 3, seed: index };
    const text = joined(
      inputs.map(({ subject }) => subject),
      layout,
    )[index % 7 < 2 ? 0 : 1];
    const lines = isForThreads || index % 8 === 0 ? linesScript(plain, text, groups, 2 + (index % 3)) : [];
    const tree = writeTree(inputs.length > 2 ? asking(pattern) : pattern, []);
    for (const tier of Object.values(TIERS)) {
      commands.push([0, tier, tree.length, ...tree], ...questions);
      const hasLines = lines.length > 0 && (tier === TIERS.prefilter || tier === TIERS.TDFA);
      if (hasLines) commands.push(setSubject(text), ...lines.map(([command]) => command));
      const all = hasLines ? [...expected, ...lines.map(([, answer]) => answer)] : expected;
      answers.push(...all.map((numbers) => `${numbers.join(" ")} `));
    }
  }
  return { input: new Uint8Array(Int32Array.from(commands.flat()).buffer), answers };
}

function expectTypeScriptsAnswers([program, ...args], level, seed, isForThreads = false) {
  const { input, answers } = scriptFor(seed, isForThreads);
  const output = execFileSync(program, [...args, level, FILE], { input, encoding: "utf8", maxBuffer: 1 << 28 });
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

test("clang compiles the addon without a warning, and ThreadSanitizer finds no race in it", (context) => {
  needThorough(context, "it compiles the addon once more");
  needPeer(context, canCompile && hasProgram("clang++"), "needs clang and its sanitizers");
  const command = [compiled("replay-threads")];
  // A report makes the program fail.
  expectTypeScriptsAnswers(command, levelsOf(command)[0], 30, true);
});
