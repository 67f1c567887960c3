import { expect, test } from "vitest";
import { regex_constants as rc, regex, regex_match, regex_search, smatch } from "../../src/api/boost/index.js";
import { THOROUGH } from "../thorough.js";

/** The spans of the first match, or the error's code. A small budget shows that the work is about linear. */
function search(pattern, text, { syntax = 0, flags = 0, budget = undefined } = {}) {
  try {
    const e = new regex(pattern, syntax);
    e.budget = budget;
    const what = new smatch();
    if (!regex_search(text, what, e, flags)) return "no match";
    return [...what].map(({ matched, first, second }) => (matched ? `(${first},${second})` : "(?)")).join("");
  } catch (error) {
    return error.code();
  }
}

const N = THOROUGH ? 50_000 : 5000;
const run = "a".repeat(N);

test.each([
  ["(a+)+b", "no match"],
  ["(a|aa)+?$", `(0,${N})(${N - 1},${N})`],
  ["(a+a+)+y", "no match"],
  ["(a*)*b", "no match"],
])("a regular pattern spends none of the budget: %s", (pattern, expected) => {
  expect(search(pattern, run, { budget: 0 })).toBe(expected);
});

test.each([
  ["(a*)*b|a", 0, "(0,1)(?)"],
  ["(a+)+(?=b)", 0, "no match"],
  ["(?:a|a)*(?<!a)b?c?$", 0, "no match"],
  ["(?=(?:a+)+b)a", 0, "no match"],
  ["(?:a+)+b", rc.match_partial, "(?)"],
])("the memo keeps backtracking linear: %s", (pattern, flags, expected) => {
  expect(search(pattern, run, { flags, budget: 200 * N })).toBe(expected);
});

test("the memo tells states apart by what references will read", () => {
  expect(search("^(a+)+b\\1$", `${"a".repeat(40)}b${"a".repeat(39)}`)).toBe("(0,80)(1,40)");
});

test.each([
  ["a*(a*)", `(0,${N})(0,${N})`],
  ["(a*)(a*)(a*)", `(0,${N})(0,${N})(${N},${N})(${N},${N})`],
  ["a*a*(a*)a*(a)", `(0,${N})(0,${N - 1})(${N - 1},${N})`],
])("Boost's longest rule needs no budget where no group repeats: %s", (pattern, expected) => {
  expect(search(pattern, run, { syntax: rc.extended, budget: 0 })).toBe(expected);
});

test("and is not exponential where one does", () => {
  expect(search("(a+)+", run, { syntax: rc.extended })).toBe(`(0,${N})(0,${N})`);
  expect(search("((a)|aa)*", run.slice(0, 200), { syntax: rc.extended })).toBe("(0,200)(198,200)(1,2)");
});

test("a search that runs out of its budget throws", () => {
  // A verb rules the memo out.
  expect(search("(*COMMIT)(?:a|a)+(?!)", run.slice(0, 40), { budget: 100_000 })).toBe(rc.error_complexity);
});

test("long matches and deep recursion need no stack", () => {
  const nested = `${"(".repeat(50_000)}${")".repeat(50_000)}`;
  expect(regex_match(nested, new regex("(\\((?1)?\\))"))).toBe(true);
  expect(regex_match("ab".repeat(200_000), new regex("(?:(a)|b(?<=ab))*"))).toBe(true);
});

test("patterns at the limits compile and run", () => {
  expect(search(`${"(?=(".repeat(500)}a${"))".repeat(500)}`, "a").slice(-5)).toBe("(0,1)");
  expect(search(`${"(?:".repeat(1000)}a${")*".repeat(1000)}(?=b)`, "aab")).toBe("(0,2)");
  expect(search("(?<=b)a{32767}", `b${"a".repeat(32767)}`)).toBe("(1,32768)");
  expect(search(`(?=a)${"a".repeat(2 ** 20 - 5)}`, "a")).toBe("no match");
});

test.each([
  ["nesting", `${"(".repeat(1001)}${")".repeat(1001)}`, rc.error_complexity],
  ["a count", "a{32768}", rc.error_badbrace],
  ["counts that multiply", "(?:(?:a{1000}){1000}){3}", rc.error_size],
  ["length", "a".repeat(2 ** 20 + 1), rc.error_size],
])("patterns past a limit are refused: %s", (_, pattern, code) => {
  expect(search(pattern, "")).toBe(code);
});
