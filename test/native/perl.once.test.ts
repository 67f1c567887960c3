import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { readPerl } from "../../src/api/posix/perl.js";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { SIMPLE_FOLDING } from "../../src/charset/perl-locales.js";
import * as c from "../../src/index.js";
import { isIrregular, needsBacktracker } from "../../src/meta/matcher.js";
import { automataPattern } from "../../src/meta/perl-backtracking.js";
import { perlMatcher } from "../../src/meta/perl-look-around.js";
import { Strategy } from "../../src/meta/strategy.js";
import { Mode, Status, Tier } from "../../src/native/layout.js";
import { NativePattern } from "../../src/native/pattern.js";
import { machineFromTree } from "../../src/native/tree.js";
import { searchesOf } from "../engine/long-subjects.js";
import { run } from "../engine/variants.js";
import { seeded } from "../oracle/generators.js";
import { THOROUGH } from "../thorough.js";
import { irregularPatterns, perlFlags, regularPatterns, soupSubjects, subjects, tokenSoups } from "./perl-cases.js";
import { CACHE_SIZE, Checker, calls, matchesOf, TIERS } from "./tiers.js";

afterAll(() => calls.select(calls.levels[0]));

const locales = fc.constantFrom(C_UTF8_LOCALE, C_UTF8_LOCALE, C_UTF8_LOCALE, C_LOCALE);
const fromText = (source, cflags, locale, tier = Tier.Adaptive) =>
  NativePattern.fromText(source, cflags, locale === C_UTF8_LOCALE, CACHE_SIZE, tier);

/** The TypeScript engine alone. */
function referenceFor(source, cflags, locale) {
  const parsed = readPerl(source, cflags, locale);
  return perlMatcher(automataPattern(parsed, 0), parsed, true, { without: Strategy.Native });
}

test("the addon takes a pattern in Perl's syntax only if the TypeScript parser does, with the same meaning", () => {
  const checker = new Checker();
  let taken = 0;
  const texts = fc.array(soupSubjects, { minLength: 6, maxLength: 6 });
  const property = fc.property(tokenSoups, perlFlags, locales, texts, (source, cflags, locale, others) => {
    const native = fromText(source, cflags, locale);
    if (native === undefined) return;
    taken++;
    const reference = referenceFor(source, cflags, locale);
    const { pattern } = reference;
    expect([needsBacktracker(pattern), native.groupCount]).toEqual([isIrregular(pattern), pattern.groupCount]);
    for (const subject of [source, source.replace(/[\\()?]/g, ""), ...others]) {
      const variant = { name: subject, native, isIrregular: isIrregular(pattern) };
      checker.search(variant, subject, {}, run(reference, subject, pattern.groupCount + 1));
      checker.all(variant, subject, {}, matchesOf(reference, subject));
    }
    native.release();
  });
  const parameters = seeded(4000);
  fc.assert(property, parameters);
  expect(taken).toBeGreaterThan(parameters.numRuns / 5);
  expect(checker.gaveUp).toBeLessThan(checker.answered / 200);
});

test("it ignores case by simple folding, or declines", () => {
  const groups = new Map();
  for (let point = 0x41; point < (THOROUGH ? 0x1f000 : 0x2200); point++) {
    const folded = SIMPLE_FOLDING.foldCase(point);
    groups.set(folded, [...(groups.get(folded) ?? []), point]);
  }
  const points = [...groups.values()].flat().filter((point) => point >> 11 !== 0x1b);
  const text = points.map((point) => String.fromCodePoint(point)).join("");
  let declined = 0;
  for (const point of points.filter((each) => /\p{Cased}/u.test(String.fromCodePoint(each)))) {
    const native = fromText(`\\x{${point.toString(16)}}`, c.REG_PCRE | c.REG_ICASE, C_UTF8_LOCALE, Tier.Prefilter);
    const found = native?.all(text, 0, text.length, 0, 1).filter((_, i) => i % 2 === 0);
    if (found === undefined) declined++;
    else expect([...found].map((start) => text.codePointAt(start))).toEqual(groups.get(SIMPLE_FOLDING.foldCase(point)));
    native?.release();
  }
  expect(declined).toBeLessThan(20);
});

test.each(["L", "Lu", "Ll", "M", "Nd", "No", "P", "Pi", "S", "Sm", "Z", "C", "Cn"])(
  "its category %s is TypeScript's",
  (name) => {
    const points = Array.from({ length: THOROUGH ? 0x110000 : 0x3100 }, (_, i) =>
      THOROUGH || i < 0x2100 ? i : 257 * (i - 0x2000),
    );
    const characters = points
      .filter((point) => point >> 11 !== 0x1b && point <= 0x10ffff)
      .map((point) => String.fromCodePoint(point));
    const [text, source] = [characters.join(""), `\\p{${name}}`];
    expect(fromText(source, c.REG_PCRE, C_UTF8_LOCALE).all(text, 0, text.length, 0, 1).join()).toBe(
      referenceFor(source, c.REG_PCRE, C_UTF8_LOCALE).all(text, 1).join(),
    );
  },
);

const inputs = fc.array(fc.record({ subject: subjects, cut: fc.tuple(fc.nat(400), fc.nat(70)), edges: fc.nat(3) }), {
  minLength: 2,
  maxLength: 3,
});

test.each(
  calls.levels.flatMap((level) => [
    ["regular", level, regularPatterns],
    ["irregular", level, irregularPatterns],
  ]),
)("every tier agrees with the TypeScript engine on %s patterns: %s", (_, level, patterns) => {
  calls.select(level);
  const checker = new Checker();
  const property = fc.property(patterns, perlFlags, locales, inputs, (source, cflags, locale, given) => {
    const first = fromText(source, cflags, locale);
    fc.pre(first !== undefined);
    first.release();
    const reference = referenceFor(source, cflags, locale);
    const { pattern } = reference;
    const variants = Object.entries(TIERS)
      .flatMap(([name, tier]) => [
        { name: `text, ${name}`, native: fromText(source, cflags, locale, tier) },
        { name: `tree, ${name}`, native: machineFromTree(pattern, CACHE_SIZE, tier) },
      ])
      .flatMap((variant) => (variant.native ? { ...variant, isIrregular: isIrregular(pattern) } : []));
    for (const input of given) {
      for (const search of [...searchesOf(input), { full: true }]) {
        const expected = run(reference, input.subject, pattern.groupCount + 1, search);
        fc.pre(expected !== "exhausted");
        for (const variant of variants) checker.search(variant, input.subject, search, expected);
      }
      const all = matchesOf(reference, input.subject);
      for (const variant of variants) checker.all(variant, input.subject, {}, all);
    }
    for (const { native } of variants) native.release();
  });
  const parameters = seeded(100);
  fc.assert(property, { ...parameters, seed: parameters.seed + calls.levels.indexOf(level) });
  expect(checker.gaveUp).toBeLessThan(checker.answered / 10);
  expect([...checker.engines]).toEqual(expect.arrayContaining(["machine", "prefilter"]));
});

test.each([
  ["exponential", String.raw`^(a|a)+\1b`, Mode.Exists],
  ["quadratic", String.raw`(a+)a*\1b`, Mode.Groups],
])("the machine gives up on a search that would be %s", (_, source, mode) => {
  const text = `${"a".repeat(100_000)}cb`;
  expect(fromText(source, c.REG_PCRE, C_UTF8_LOCALE).search(text, 0, text.length, mode)).toBe(Status.GaveUp);
});

test("it gives up on all the matches where each looks far ahead", () => {
  const text = Buffer.from(`${"a".repeat(100_000)}b`);
  expect(fromText("a(?=a*b)", c.REG_PCRE, C_UTF8_LOCALE).count(text, 0, text.length, 0)).toBe(-1);
});
