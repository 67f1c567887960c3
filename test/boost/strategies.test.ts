import { expect, test } from "vitest";
import { THOROUGH } from "../thorough.js";
import { generateCases } from "./peer/cases.js";
import { answer } from "./peer/ours.js";

const COUNT = THOROUGH ? 20_000 : 2000;
const cases = generateCases(11, COUNT);
const expected = cases.map((given) => answer(given));

test.each([
  ["the interpreter with no automata", "unfiltered"],
  ["generated code", "generated"],
  ["the memo, and the breadth-first search", "memoized"],
])("%s gives the answers of the usual strategies", (_, forced) => {
  const differences = cases.flatMap((given, i) => {
    const got = answer(given, forced);
    return got === expected[i] ? [] : [{ ...given, got, expected: expected[i] }];
  });
  expect(differences.slice(0, 5)).toEqual([]);
});

test.each(["best", "generated"])("ASCII strings give the answers of their bytes (%s)", (forced) => {
  // In strings, escapes reach past 0x7F.
  const differs = /[^\0-\x7f]|\\[xc0]/;
  const differences = cases.flatMap((given, i) => {
    if (differs.test(given.pattern + given.subject + given.format)) return [];
    const got = answer(given, forced, true);
    return got === expected[i] ? [] : [{ ...given, got, expected: expected[i] }];
  });
  expect(differences.slice(0, 5)).toEqual([]);
});
