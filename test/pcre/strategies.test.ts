import { expect, test } from "vitest";
import { compilePerl, readPerl } from "../../src/api/posix/perl.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import * as c from "../../src/index.js";
import { Matcher, Outcome, SearchFlag } from "../../src/meta/matcher.js";
import { automataPattern, PerlBacktracker } from "../../src/meta/perl-backtracking.js";
import { perlMatcher } from "../../src/meta/perl-look-around.js";
import { Strategy } from "../../src/meta/strategy.js";
import { THRESHOLDS } from "../../src/meta/thresholds.js";
import { unfiltered } from "../../src/syntax/perl/constructs.js";
import { THOROUGH } from "../thorough.js";
import { compile } from "./answer.js";
import { generateCases } from "./peer/cases.js";

const cases = generateCases(7, THOROUGH ? 6000 : 300).filter(({ pattern }) => compile(pattern, "u").code === 0);

/** A matcher whose automata rule nothing out. */
function backtracking(pattern, options = {}) {
  const parsed = readPerl(pattern, c.REG_PCRE, C_UTF8_LOCALE);
  const backtracker = (cache) => new PerlBacktracker(parsed, 0, cache);
  return new Matcher({ ...parsed.pattern, root: unfiltered(parsed.pattern.root) }, { ...options, backtracker });
}

function answers(matcher, subject) {
  const { slots } = matcher;
  const flagSets = [0, 1, 8, SearchFlag.Anchored, SearchFlag.Full];
  const searches = [0, Math.min(subject.length, 1)].flatMap((from) =>
    flagSets.flatMap((flags) => [
      matcher.exec(subject, from, subject.length, flags, 0),
      matcher.exec(subject, from, subject.length, flags, slots.length >> 1) || slots.join(),
    ]),
  );
  const whole = matcher.execWhole(subject, subject.length, 1) || slots.subarray(0, 2).join();
  const [count, all] = [matcher.count(subject), matcher.all(subject, slots.length >> 1)];
  return [...searches, whole, count < 0 ? Outcome.Exhausted : `${count}`, all?.join() ?? Outcome.Exhausted];
}

const usual = (pattern) => compilePerl(pattern, c.REG_PCRE, C_UTF8_LOCALE);
const differing = (some, make) =>
  some.filter(({ pattern, subject }) => {
    const actual = answers(make(pattern), subject);
    const expected = answers(backtracking(pattern, { without: Strategy.GeneratedBacktracker }), subject);
    // The interpreter has no answer for an endless recursion, which a filter may never let start.
    return expected.some((answer, i) => answer !== Outcome.Exhausted && answer !== actual[i]);
  });

test("the usual strategies give the interpreter's answers", () => {
  expect(differing(cases, usual).slice(0, 5)).toEqual([]);
});

test.each([
  ["generated-backtracker", { thresholds: { ...THRESHOLDS, promoteAfter: [0, 0, 0], ignoresCosts: true } }],
  ["memoized-backtracker", { without: Strategy.Backtracker }],
])("%s gives the interpreter's answers", (name, options) => {
  const matchers = [];
  const make = (pattern) => matchers[matchers.push(backtracking(pattern, options)) - 1];
  expect(differing(cases, make).slice(0, 5)).toEqual([]);
  expect(matchers.filter(({ strategy }) => strategy === name).length).toBeGreaterThan(cases.length / 2);
});

test("backward passes give the interpreter's answers", () => {
  const matchers = [];
  const make = (pattern) => {
    const parsed = readPerl(pattern, c.REG_PCRE, C_UTF8_LOCALE);
    const without = Strategy.Backtracker | Strategy.MemoizedBacktracker;
    return matchers[matchers.push(perlMatcher(automataPattern(parsed, 0), parsed, true, { without })) - 1];
  };
  const fits = ({ pattern }) =>
    compile(pattern, "u").code === 0 && usual(pattern).isLinear && usual(pattern).backtracks;
  const some = generateCases(8, THOROUGH ? 40_000 : 2000).filter(fits);
  expect(differing(some, make).slice(0, 5)).toEqual([]);
  expect(matchers.filter(({ strategy }) => strategy === "backward-pass").length).toBeGreaterThan(some.length / 4);
});

test("`$` and `\\Z` give the look-ahead's answers, whether or not the text ends in LF", () => {
  const heads = ["", "^", "a", "(a|\n)*", "(\\s*?)", "[^b]+", "(?:\n|a)??", "(?m:^)", "\\b"];
  const tails = ["$", "\\Z", "($)", "(?:$|a)", "(\n|$)", "(?:a$)?", "$|b", "$\n", "(?:a(?:b|$))+", "$$"];
  const subjects = ["", "\n", "a", "a\n", "\n\n", "a\na\n", "ba\nb", "aba\n\n"];
  const some = heads.flatMap((head) =>
    tails.flatMap((tail) => subjects.map((subject) => ({ pattern: head + tail, subject }))),
  );
  expect(differing(some, usual).slice(0, 5)).toEqual([]);
});

test("a pattern that ends in `$` needs no work budget", () => {
  const { re } = compile(String.raw`^(\w+\s?)+$`, "u");
  re.re_budget = 10;
  re.re_cachesize = 1 << 20;
  const text = "ab".repeat(5000);
  const match = new Int32Array(4);
  expect([`${text}!`, `${text}!\n`, `${text} \n`].map((subject) => c.regexec(re, subject, 2, match))).toEqual([
    1, 1, 0,
  ]);
  expect([...match]).toEqual([0, 10_001, 0, 10_001]);
});
