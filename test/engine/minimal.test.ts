import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoSearch } from "../../src/engine/backtrack/posix/memo-search.js";
import { REG_EXTENDED } from "../../src/index.js";
import { Matcher, Outcome } from "../../src/meta/matcher.js";
import { Strategy } from "../../src/meta/strategy.js";
import { Holds } from "../../src/syntax/ast.js";
import * as generate from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { COLD, COUNTING, matcherFor, run } from "./variants.js";

const TWO_PASS = { thresholds: COLD, without: Strategy.MemoizedBacktracker };

const subjects = fc
  .array(fc.tuple(fc.constantFrom("a", "a", "b", "c", "ab", " ", "😀"), fc.constantFrom(1, 1, 1, 2, 7, 30)), {
    maxLength: 16,
    size: "max",
  })
  .map((runs) => runs.map(([text, times]) => text.repeat(times)).join(""));

function backtracking(pattern) {
  return new Matcher(pattern, { backtracker: (cache) => new MemoSearch(pattern.root, cache.alphabet) });
}

function answers(matcher, texts) {
  const groups = matcher.pattern.groupCount + 1;
  return texts.map((text) => [[...matcher.all(text, groups)], run(matcher, text, groups, { full: true })]);
}

// The reference matcher checks both on subjects that fit in one window.
test.each([
  ["letters", {}],
  ["assertions", { assertions: generate.ASSERTIONS }],
])("two passes over windows give the backtracker's answers: %s", (_, options) => {
  const patterns = generate.patterns({ ...options, minimal: true });
  const property = fc.property(patterns, fc.array(subjects, { minLength: 2, maxLength: 2 }), (source, texts) => {
    const pattern = parse(source, REG_EXTENDED);
    fc.pre((pattern.root.holds & Holds.Minimal) !== 0);
    const expected = answers(backtracking(pattern), texts);
    for (const variant of [{}, TWO_PASS, { ...TWO_PASS, cacheSize: 5000 }])
      deepStrictEqual(answers(matcherFor(pattern, variant), texts), expected);
  });
  fc.assert(property, generate.seeded(100));
});

test("the counting engines give the backtracker's answers", () => {
  const minimal = fc
    .tuple(fc.constantFrom("a", ".", "(a|ab|b)", "(a|aa)", "(a?)", "([^b]*b)"), fc.nat(3), fc.nat(40))
    .map(([body, min, more]) => `${body}{${min},${min + more}}?`);
  const before = fc.constantFrom("", "^", "(a|b)", "(.*?)b", "(a+?)", "a*");
  const rest = generate.patterns({ depth: 1, assertions: generate.ANCHORS });
  const property = fc.property(before, minimal, fc.boolean(), rest, subjects, (first, second, isGroup, last, text) => {
    const pattern = parse(`${first}${isGroup ? `(${second}.)` : second}(${last})`, REG_EXTENDED);
    expect(answers(matcherFor(pattern, COUNTING), [text])).toEqual(answers(backtracking(pattern), [text]));
  });
  fc.assert(property, generate.seeded(200));
});

const N = 200_000;

test.each([
  ["<(.+?)>", `<${"a".repeat(N)}>>`, [0, N + 2, 1, N + 1]],
  ["(a|aa){1,3000}?b", `${"a".repeat(5000)}b`, [0, 5001, 4998, 5000]],
  ["(<.*?>)+", "<ab>".repeat(N / 4), [0, N, N - 4, N]],
  ["(a*?)(a{60}b)", `${"a".repeat(N)}b`, [0, N + 1, 0, N - 60, N - 60, N + 1]],
])("%s needs no budget, and no more memory than its cache", (source, subject, expected) => {
  const matcher = matcherFor(parse(source, REG_EXTENDED), { cacheSize: 1 << 20 });
  expect(matcher.exec(subject, 0, subject.length, 0, expected.length / 2, 1)).toBe(Outcome.Match);
  expect([...matcher.slots]).toEqual(expected);
  expect(matcher.cachedBytes).toBeLessThan(1 << 20);
  expect(matcher.isLinear).toBe(true);
});

test("matches that each depend on the end of the text are all found in one reading of it", () => {
  const matcher = matcherFor(parse("a*?b|a", REG_EXTENDED));
  expect(matcher.count("a".repeat(N), 1)).toBe(N);
});
