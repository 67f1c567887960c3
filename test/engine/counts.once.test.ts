import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as sets from "../../src/engine/counting/count-set.js";
import { REG_EXTENDED } from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { COUNTING, matcherFor, PLAIN, RELAXED, run } from "./variants.js";

test("sets of counts behave as sets do, and an interval has one form", () => {
  const progression = fc.tuple(fc.nat(100), fc.nat(60), fc.constantFrom(1, 1, 2, 3, 5));
  const members = fc
    .array(progression, { minLength: 1, maxLength: 3 })
    .map((parts) =>
      parts.flatMap(([first, more, step]) => Array.from({ length: more + 1 }, (_, i) => first + i * step)),
    );
  const setOf = (counts) => counts.reduce((set, count) => sets.union(set, sets.interval(count, count)), sets.NO_COUNTS);
  const all = Array.from({ length: 450 }, (_, count) => count);
  const check = (set, counts) => {
    const expected = all.filter((count) => counts.includes(count));
    expect(all.filter((count) => sets.has(set, count))).toEqual(expected);
    if (expected.length > 0) expect(sets.lowest(set)).toBe(expected[0]);
    expect(typeof set === "number").toBe(expected.every((count, i) => count === expected[0] + i));
  };
  const property = fc.property(members, members, fc.nat(120), (a, b, low) => {
    const endless = sets.union(setOf(a), sets.interval(low, Infinity));
    check(sets.union(setOf(a), setOf(b)), [...a, ...b]);
    check(
      sets.intersection(setOf(a), setOf(b)),
      a.filter((count) => b.includes(count)),
    );
    check(
      sets.incremented(setOf(a)),
      a.map((count) => count + 1),
    );
    check(
      sets.decremented(setOf(a)),
      a.map((count) => count - 1),
    );
    check(sets.decremented(endless), [...a.map((count) => count - 1), ...all.filter((count) => count >= low - 1)]);
  });
  fc.assert(property, seeded(100));
});

const BODIES = ["a", ".", "(a|aa)", "(a|aaa)", "(a?)", "(a+)", "(a*b?)", "(ab|(b)|a)", "([^b]*b)", "(.*?b)", "(a|\\b)"];
const count = fc
  .tuple(fc.nat(30), fc.nat(30), fc.nat(3), fc.constantFrom("", "", "", "?"))
  .map(([min, more, form, lazy]) => `{${[min, `${min},`, `${min},${min + more}`, `0,${more}`][form]}}${lazy}`);
const counted = fc.tuple(fc.constantFrom(...BODIES), count).map((parts) => parts.join(""));
const FRAMES = ["1", "^1(.*)$", "b1b", "(1)(2)", "(1b|a)*", "(1|2)b$", "(1b?){2,9}", "1 |2", "(.*)1"];
const sources = fc
  .tuple(fc.constantFrom(...FRAMES), counted, counted)
  .map(([frame, ...parts]) => frame.replace(/(?<!\{)[12]/g, (digit) => parts[digit - 1]));
const subjects = fc
  .array(fc.tuple(fc.constantFrom("a", "a", "ab", "b", "aab", " ", "é"), fc.nat(24)), { maxLength: 7, size: "max" })
  .map((runs) => runs.map(([text, times]) => text.repeat(times)).join(""));

test("the counting engines give the answers of the unrolled automata", () => {
  const unrolled = { ...PLAIN, thresholds: { ...PLAIN.thresholds, loopsFrom: Infinity } };
  const inputs = fc.array(subjects, { minLength: 2, maxLength: 2 });
  const property = fc.property(sources, fc.constantFrom("posix", "first"), inputs, (source, rule, texts) => {
    const pattern = { ...parse(source, REG_EXTENDED), rule };
    fc.pre(!needsBacktracker(pattern));
    const groups = pattern.groupCount + 1;
    const answers = (variant) => {
      const matcher = matcherFor(pattern, variant);
      return texts.map((text) => [
        run(matcher, text, 0),
        run(matcher, text, groups, { full: true }),
        [...matcher.all(text, groups)],
      ]);
    };
    const expected = answers(unrolled);
    for (const variant of [{}, RELAXED, COUNTING, { ...COUNTING, cacheSize: 3000 }])
      deepStrictEqual(answers(variant), expected);
  });
  fc.assert(property, seeded(160));
});

test.each([
  ["^([^,]*,){1,1000}(.*)$", "posix", "ab,".repeat(1100), [0, 3300, 2997, 3000, 3000, 3300]],
  ["^([^,]*,){1,1000}(.*)$", "first", "ab,".repeat(1100), [0, 3300, 2997, 3000, 3000, 3300]],
  ["(a|aa){1,10000}", "posix", "a".repeat(20_001), [0, 20_000, 19_998, 20_000]],
  ["(a|aa){1,10000}", "first", "a".repeat(20_001), [0, 10_000, 9999, 10_000]],
  ["(a|aaa){3000}", "posix", "a".repeat(6001), [0, 6000, 5999, 6000]],
  ["(a?){32767}", "posix", "a".repeat(9000), [0, 9000, 9000, 9000]],
  ["(a+){5000}", "posix", "a".repeat(9000), [0, 9000, 8999, 9000]],
  ["(a{1,200}b?){1,200}", "posix", `x${"a".repeat(9050)}`, [1, 9051, 9001, 9051]],
  ["(a{1,40}b?){1,40}", "posix", `x${"a".repeat(2000)}`, [1, 1601, 1561, 1601]],
  ["(ab|cd){5000}", "posix", `${"ab".repeat(4999)}x${"cd".repeat(5000)}`, [9999, 19_999, 19_997, 19_999]],
])("%s under the rule %s finds its groups", (source, rule, subject, expected) => {
  const matcher = matcherFor({ ...parse(source, REG_EXTENDED), rule });
  expect(run(matcher, subject, expected.length / 2)).toEqual(expected);
});

test.each([
  ["counting-dfa", "(a|aa){1,3000}", 1],
  ["counting-two-pass", "^(a|aa){1,3000}(.*)$", 3],
  ["relaxed-dfa", "((a|aa){1,100}){1,100}", 3],
  ["lazy-dfa", "(a|aa){1,30}", 1],
  ["two-pass", "^(a|aa){1,10}(.*)$", 3],
])("%s decides %s", (strategy, source, wanted) => {
  const matcher = matcherFor(parse(source, REG_EXTENDED), PLAIN);
  run(matcher, "a".repeat(7000), wanted);
  expect(matcher.strategy).toBe(strategy);
});
