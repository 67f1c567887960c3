import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { approximate, boyer_moore, knuth_morris_pratt, pattern_search } from "../../src/api/pattern/index.js";
import { seeded, subjects } from "../oracle/generators.js";

const boxed = (text: string) => [...text].map((letter) => ({ letter }));
const byEquals = { equals: (a, b) => a.letter === b.letter };
const byKey = { key: (box) => box.letter };

describe.each([boyer_moore, knuth_morris_pratt])("%o", (make) => {
  test("finds what indexOf finds, in any kind of sequence", () => {
    const letters = ["a", "a", "b", "ab", "aab", "ж"];
    const property = fc.property(subjects(letters, 5), subjects(letters, 40), fc.nat(10), (needle, text, offset) => {
      const from = Math.min(offset, text.length);
      const start = text.indexOf(needle, from);
      const expected = start < 0 ? null : { start, end: start + needle.length };
      const codes = (source: string) => Uint16Array.from(source, (letter) => letter.charCodeAt(0));
      expect(pattern_search(make(needle), text, from)).toEqual(expected);
      expect(pattern_search(make(codes(needle)), codes(text), from)).toEqual(expected);
      expect(pattern_search(make(boxed(needle), byEquals), boxed(text), from)).toEqual(expected);
      expect(pattern_search(make(boxed(needle), byKey), boxed(text), from)).toEqual(expected);
    });
    fc.assert(property, seeded(1000));
  });

  test("compares as Map does by default", () => {
    const token = {};
    expect(pattern_search(make([Number.NaN, 0]), [0, Number.NaN, -0])).toEqual({ start: 1, end: 3 });
    expect(pattern_search(make([token, undefined]), [{}, undefined, token, undefined])).toEqual({ start: 2, end: 4 });
    expect(pattern_search(make([1, undefined]), ["1", undefined, 1])).toBeNull();
  });

  test("is frozen, and keeps its own copy of the needle", () => {
    const needle = [1, 2];
    const pattern = make(needle);
    needle[0] = 9;
    expect(Object.isFrozen(pattern)).toBe(true);
    expect(pattern_search(pattern, [9, 2, 1, 2])).toEqual({ start: 2, end: 4 });
  });

  test.each([0, 50, 99])("makes a linear number of comparisons with one odd element at %i", (index) => {
    let comparisons = 0;
    const pattern = make([..."a".repeat(100)].with(index, "b"), { equals: (a, b) => ++comparisons > 0 && a === b });
    expect(pattern_search(pattern, "a".repeat(10_000))).toBeNull();
    expect(comparisons).toBeLessThan(30_000);
  });
});

test("boyer_moore skips most of the sequence", () => {
  let reads = 0;
  const pattern = boyer_moore("abcdefghij", { key: (letter) => ++reads && letter });
  expect(pattern_search(pattern, "z".repeat(10_000))).toBeNull();
  expect(reads).toBeLessThan(1100);
});

/** The distance from `needle` to each prefix of `text`, by the textbook table. */
function distances(needle: string[], text: string[]): number[] {
  let row = Array.from({ length: text.length + 1 }, (_, j) => j);
  for (const element of needle) {
    const above = row;
    row = [above[0] + 1];
    for (let j = 0; j < text.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (element === text[j] ? 0 : 1)));
    }
  }
  return row;
}

function bestByBruteForce(needle: string[], text: string[], maxEdits: number, from: number) {
  const all = [];
  for (let start = from; start <= text.length; start++) {
    distances(needle, text.slice(start)).forEach((edits, length) => {
      if (edits <= maxEdits) all.push({ start, end: start + length, edits });
    });
  }
  const firstEnd = Math.min(...all.map(({ end }) => end));
  const rivals = all.filter(({ start }) => start < firstEnd || start === from);
  return rivals.sort((a, b) => a.edits - b.edits || a.start - b.start || b.end - a.end)[0] ?? null;
}

describe("approximate", () => {
  test("agrees with the table of edit distances, by code point in a string", () => {
    const letters = [..."aabc😀"];
    const searches = fc.record({
      needle: subjects(letters, 6),
      text: subjects(letters, 30),
      k: fc.nat(3),
      skip: fc.nat(4),
    });
    const property = fc.property(searches, ({ needle, text, k, skip }) => {
      const elements = [...text];
      const from = Math.min(skip, elements.length);
      const best = bestByBruteForce([...needle], elements, k, from);
      const offset = (index: number) => elements.slice(0, index).join("").length;
      expect(pattern_search(approximate(boxed(needle), k, byEquals), boxed(text), from)).toEqual(best);
      expect(pattern_search(approximate(needle, k), text, offset(from))).toEqual(
        best && { ...best, start: offset(best.start), end: offset(best.end) },
      );
    });
    fc.assert(property, seeded(600));
  });

  test("carries from word to word in a long needle", () => {
    const letter = fc.constantFrom(..."aab");
    const needles = fc
      .constantFrom(31, 32, 33, 64, 65, 97)
      .chain((n) => fc.array(letter, { minLength: n, maxLength: n }));
    const changes = fc.array(fc.tuple(fc.nat(100), fc.nat(1), fc.array(letter, { maxLength: 1 })), { maxLength: 8 });
    const property = fc.property(needles, changes, subjects(), fc.nat(8), (needle, edits, margin, k) => {
      const changed = edits.reduce((copy, [at, cut, put]) => copy.toSpliced(at, cut, ...put), needle);
      const text = [...margin, ...changed, ...margin];
      expect(pattern_search(approximate(needle, k), text)).toEqual(bestByBruteForce(needle, text, k, 0));
    });
    fc.assert(property, seeded(60));
  });

  test.each([
    ["hello", 1, "say hello", { start: 4, end: 9, edits: 0 }],
    ["hello", 1, "hallo, hello", { start: 0, end: 5, edits: 1 }],
    ["kitten", 2, "sitting", { start: 0, end: 6, edits: 2 }],
    ["kitten", 1, "sitting", null],
    ["ab", Infinity, "", { start: 0, end: 0, edits: 2 }],
  ])("%s within %d in %s", (needle, k, text, expected) => {
    expect(pattern_search(approximate(needle, k), text)).toEqual(expected);
  });
});

describe("pattern_search", () => {
  const returning = (result) => ({ search: () => result });

  test("hands on what a matcher of the user's returns", () => {
    const match = { start: 1, end: 2, extra: true };
    expect(pattern_search(returning(match), [0, 0])).toBe(match);
  });

  test("finds nothing past the end", () => {
    expect([2, 3].map((from) => pattern_search(boyer_moore(""), "ab", from))).toEqual([{ start: 2, end: 2 }, null]);
  });

  test.each([
    [() => pattern_search("a", "a"), TypeError, /pattern must be/],
    [() => pattern_search(/a/, "a"), TypeError, /not RegExp/],
    [() => pattern_search(boyer_moore("a"), new Set("a")), TypeError, /sequence must be/],
    [() => pattern_search(boyer_moore("a"), "a", -1), RangeError, /from/],
    [() => pattern_search(boyer_moore("a"), "a", 0.5), RangeError, /from/],
    [() => pattern_search(boyer_moore("a"), Buffer.from("a")), TypeError, /holds characters.*holds numbers/],
    [() => pattern_search(returning(undefined), "a"), TypeError, /search must return/],
    [() => pattern_search(returning({ start: 0, end: 1 }), "ab", 1), TypeError, /search must return/],
    [() => pattern_search(returning({ start: 0, end: 3 }), "ab"), TypeError, /search must return/],
    [() => knuth_morris_pratt(7), TypeError, /needle must be/],
    [() => knuth_morris_pratt("a", { key: "id" }), TypeError, /key must be a function/],
    [() => knuth_morris_pratt("a", Object.is), TypeError, /\{ equals \}/],
    [() => boyer_moore("a", { ...byKey, ...byEquals }), TypeError, /not both/],
    [() => approximate("a", -1), RangeError, /maxEdits/],
    [() => approximate("a"), TypeError, /maxEdits/],
  ])("names the cause of a mistake (%#)", (action, type, message) => {
    expect(action).toThrow(type);
    expect(action).toThrow(message);
  });
});
