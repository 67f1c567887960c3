// The addon's calls with arguments that src/native never gives them, and the life of its patterns.
import { expect, test } from "vitest";
import { loadAddon } from "#addon";
import { CharSet } from "../../src/charset/char-set.js";
import { Outcome } from "../../src/engine/outcome.js";
import { REG_EXTENDED } from "../../src/index.js";
import { registers, slots, watchInterrupt } from "../../src/native/addon.js";
import { Mode, Register, Status, TreeHeader } from "../../src/native/layout.js";
import { NativePattern } from "../../src/native/pattern.js";
import { lastNativeStrategy } from "../../src/native/strategy.js";
import { nativeFromTree, writeTree } from "../../src/native/tree.js";
import { accept, alternation, chars, concat, repeat } from "../../src/syntax/ast.js";
import { parse } from "../oracle/posix.js";
import { CACHE_SIZE, calls } from "./tiers.js";

const compile = (source, cacheSize = CACHE_SIZE) => NativePattern.fromText(source, REG_EXTENDED, true, cacheSize);
const spanIn = (pattern, subject, from = 0) =>
  pattern.search(subject, from, subject.length, Mode.Span) === Outcome.Match ? [slots[0], slots[1]] : null;
/** `x+`, where only `test` knows which characters above ASCII are an `x`. */
const askingPattern = (test) =>
  nativeFromTree({ ...parse("", 0), root: repeat(chars(CharSet.lazy(CharSet.EMPTY, test)), 1, Infinity) }, CACHE_SIZE);

test("open refuses registers that are too few, or of another type", () => {
  for (const wrong of [undefined, new Int32Array(16), new Float64Array(registers.length)]) {
    expect(() => loadAddon().open(wrong, String.prototype.slice)).toThrow("open takes the registers");
  }
});

test("a search with a wrong subject or range gives up", () => {
  const pattern = compile("b");
  for (const call of ["searchString", "searchBytes", "findGroups", "findAll", "findMembers"]) {
    for (const subject of [undefined, 7, {}, "abc", new Uint8Array(3), new DataView(new ArrayBuffer(3))]) {
      for (const [from, end] of [
        [0, 4],
        [-1, 2],
        [2, 1],
        [5000, 5001],
      ]) {
        spanIn(pattern, "abc");
        registers[Register.From] = from;
        registers[Register.End] = end;
        calls[call](subject);
        expect(registers[Register.Status], `${call} ${subject} ${from} ${end}`).toBe(Status.GaveUp);
      }
    }
  }
});

test("a tree that is cut short, or names what is not there, is declined", () => {
  const tree = writeTree(parse("^(a|[é-ü]){2}", REG_EXTENDED), []);
  const isTaken = (words) => {
    calls.compileTree(words);
    return registers[Register.Status] === Status.Match;
  };
  compile("a");
  expect(isTaken(tree)).toBe(true);
  expect([tree.subarray(0, tree.length - 1), tree.subarray(0, 3), new Uint8Array(tree.buffer)].some(isTaken)).toBe(
    false,
  );
  expect(isTaken(tree.with(TreeHeader.GroupCount, 0))).toBe(false);
  expect(isTaken(tree.with(TreeHeader.WordSet, 99))).toBe(false);
  expect(isTaken(tree.with(tree.length - 1, 3))).toBe(false);
});

test("a released pattern is compiled again, and is never taken for the one in its place", () => {
  const first = compile("a+");
  first.release();
  const second = compile("b+");
  expect([spanIn(first, "baa"), spanIn(second, "baa")]).toEqual([
    [1, 3],
    [0, 1],
  ]);
});

test("patterns that are never released take bounded memory, and live ones stop being dropped", () => {
  const large = (i) => compile(`${i}:${"(a|b)".repeat(1000)}`);
  const oldest = compile("x+");
  for (let i = 0; i < 600; i++) large(i);
  expect(calls.totalBytes()).toBeLessThan(34 * 2 ** 20);
  expect(spanIn(oldest, "axx")).toEqual([1, 3]);

  const live = Array.from({ length: 400 }, (_, i) => large(i));
  const useAll = () => {
    for (const pattern of live) spanIn(pattern, "");
    return calls.totalBytes();
  };
  for (let round = 0; round < 3; round++) useAll();
  const settled = useAll();
  expect(useAll()).toBe(settled);
  for (const pattern of live) pattern.release();
  expect(settled - calls.totalBytes()).toBeGreaterThan(36 * 2 ** 20);
});

test("a pattern keeps to its cache size", () => {
  const cacheSize = 2 ** 18;
  const pattern = compile("(a|b)*a(a|b){14}c?", cacheSize);
  let most = 0;
  for (let i = 0; i < 2000; i++) {
    const subject = (i * 2654435761).toString(2).replaceAll("0", "a").replaceAll("1", "b");
    for (const mode of [Mode.Exists, Mode.Groups]) pattern.search(subject, 0, subject.length, mode);
    most = Math.max(most, pattern.cachedBytes);
  }
  expect(most).toBeGreaterThan(cacheSize / 4);
  expect(most).toBeLessThanOrEqual(cacheSize);
});

test("patterns that take turns on lines see each line, and not the one that is held", () => {
  const patterns = ["[0-9]+", "é+", "x$"].map((source) => compile(source));
  for (let i = 0; i < 200; i++) {
    const line = `${"é".repeat(i % 3)}${i % 7}x`;
    const wide = i % 3;
    const found = patterns.flatMap((pattern) => [spanIn(pattern, line), spanIn(pattern, line.slice(wide))]);
    expect(found).toEqual([[wide, wide + 1], [0, 1], wide ? [0, wide] : null, null, [wide + 1, wide + 2], [1, 2]]);
  }
});

test("a pattern moves to faster engines as it works", () => {
  const pattern = compile("([a-z]+)=([0-9]+)");
  const strategies = new Set();
  expect([spanIn(pattern, "no sign here"), lastNativeStrategy(), pattern.cachedBytes]).toEqual([null, "literal", 0]);
  for (let i = 0; i < 5000; i++) {
    pattern.search("some key=12", 0, 11, Mode.Groups);
    strategies.add(lastNativeStrategy().split("+").at(-1));
  }
  expect([...strategies]).toEqual(["backtracker", "two-pass", "tdfa"]);
});

test("an anchored pattern that is nearly unambiguous builds no table before its TDFA", () => {
  const pattern = compile("^([a-z]+)=([0-9]+)$");
  const strategies = new Set();
  for (let i = 0; i < 5000; i++) {
    expect([pattern.search("key=12", 0, 6, Mode.Groups), ...slots.subarray(0, 6)]).toEqual([
      Outcome.Match,
      0,
      6,
      0,
      3,
      4,
      6,
    ]);
    strategies.add(lastNativeStrategy().split("+").at(-1));
  }
  expect([...strategies]).toEqual(["backtracker", "tdfa"]);
});

test("a set's test is asked once for a character, and may throw, search, or take the subject away", () => {
  const asked = [];
  expect(
    spanIn(
      askingPattern((c) => asked.push(c) > 1),
      "aéüüéü",
    ),
  ).toEqual([2, 4]);
  expect(asked).toEqual([0xe9, 0xfc]);

  const failing = askingPattern(() => {
    throw new Error("from the test");
  });
  expect(() => spanIn(failing, "é")).toThrow("from the test");

  const inner = compile("b");
  const searching = askingPattern(() => inner.search("b", 0, 1, Mode.Span) === Outcome.GaveUp);
  expect([spanIn(searching, "aé"), spanIn(inner, "ab")]).toEqual([
    [1, 2],
    [1, 2],
  ]);

  const bytes = new TextEncoder().encode("é".repeat(5000));
  const detaching = askingPattern(() => structuredClone(bytes.buffer, { transfer: [bytes.buffer] }) !== undefined);
  expect(detaching.search(bytes, 0, bytes.length, Mode.Span)).toBe(Outcome.GaveUp);
});

test("the members of a set that match are those that match alone", () => {
  const sources = Array.from({ length: 3000 }, (_, i) => [`x${i % 50}y`, `^${i % 7}`, `${i % 11}$`, "\\<é"][i % 4]);
  const root = alternation(sources.map((source, i) => concat([parse(source, REG_EXTENDED).root, accept(i)])));
  const set = nativeFromTree({ ...parse("", 0), root }, CACHE_SIZE);
  const alone = sources.map((source) => compile(source));
  const everything = `3 é${Array.from({ length: 50 }, (_, i) => `x${i}y`).join("")}10`;
  for (const subject of ["", "3x12y", "aé 10", Buffer.from("é x4y"), everything]) {
    const expected = [...alone.keys()].filter((i) => spanIn(alone[i], subject) !== null);
    expect(set.members(subject, 0, subject.length, 0)).toEqual(expected);
  }
  expect(set.resized(0).members(everything, 0, everything.length, Mode.Impatient)).toBeUndefined();
});

test("what would be slow is given up as a whole", () => {
  const run = "a".repeat(40_000);
  const nearly = `${"a".repeat(32_766)}b${run}`;
  const counted = compile("a{32767}");
  expect([counted.search(nearly, 0, nearly.length, Mode.Exists), counted.cachedBytes]).toEqual([Outcome.GaveUp, 0]);
});

test("an interrupt stops a long search", () => {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const [pattern, text] = [compile("b+"), Buffer.alloc(1 << 22, "a")];
  watchInterrupt(flag);
  expect(pattern.count(text, 0, text.length, 0)).toBe(0);
  flag[0] = 1;
  expect(pattern.count(text, 0, text.length, 0)).toBe(-1);
  flag[0] = 0;
});
