import fc from "fast-check";
import { expect, test } from "vitest";
import * as c from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { Tier } from "../../src/native/layout.js";
import { NativePattern } from "../../src/native/pattern.js";
import { matcherFor, PLAIN, run } from "../engine/variants.js";
import { seeded, subjects } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { THOROUGH } from "../thorough.js";
import { CACHE_SIZE, Checker } from "./tiers.js";

const compile = (source, cflags, locale = "C.UTF-8") =>
  NativePattern.fromText(source, cflags, locale !== "C", CACHE_SIZE, Tier.LazyDfa);

const CHARACTERS = [..."aaabAZisIS_`{}1,-:]^$*+?|() \n\0éÉıſ😀", "\ud83d"];
const ESCAPES = [..."()()|{}+?*.[]^$\\1wWsSdDbB<>`'ntrfvaé,"].map((letter) => `\\${letter}`);
const COUNTS = ["{2}", "{0}", "{1}", "{,2}", "{1,}", "{,}", "{}", "{2,1}", "{1,2", "{32768}", "{01}"];
const MEMBERS = [
  ...CHARACTERS,
  ..."a-z A-Z Z-a _-~ +-- é-ü Ā-ſ a-é \\ [ [:upper:] [:lower:] [:alpha:] [:space:] [:punct:] [:cntrl:]".split(" "),
  ..."[:word:] [:alph:] [:Greek:] [:alpha [.a.] [=a=] [:<:] [:>:]".split(" "),
];
const oneOf = (list) => fc.constantFrom(...list);
const joined = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength }).map((parts) => parts.join(""));
const brackets = fc
  .tuple(oneOf(["[", "[", "[^"]), joined(oneOf(MEMBERS), 1, 3))
  .map(([open, list]) => `${open}${list}]`);
const counts = oneOf([...COUNTS, ...COUNTS.map((count) => count.replace(/[{}]/g, "\\$&"))]);
const flags = fc
  .tuple(
    oneOf([0, c.REG_EXTENDED]),
    ...[c.REG_ICASE, c.REG_NEWLINE, c.REG_GLIBC].map((flag) => oneOf([0, 0, flag])),
    oneOf([0, 0, 0, 0, 0, 0, c.REG_NOSPEC, c.REG_NOCOLLATE, c.REG_MINIMAL, c.REG_POSIX, c.REG_ESCAPE_IN_LISTS]),
  )
  .map((all) => all.reduce((sum, flag) => sum | flag));

test.each([
  ["operators", fc.oneof(oneOf(CHARACTERS), oneOf([..."ab.*+?^$()|["]), oneOf(ESCAPES), counts), 6],
  ["brackets", brackets, 1],
])("the addon takes a pattern only if the TypeScript parser does, with the same meaning: %s", (_, token, most) => {
  const checker = new Checker();
  let taken = 0;
  const texts = fc.array(subjects([...CHARACTERS, ..."zdtnüÜ\t\\[."], 5), { minLength: 6, maxLength: 6 });
  const encodings = oneOf([undefined, undefined, "utf8", "latin1"]);
  const cases = [joined(token, 1, most), flags, oneOf(["C", "C.UTF-8"]), encodings, texts];
  const property = fc.property(...cases, (text, cflags, locale, encoding, others) => {
    const source = encoding === undefined ? text : Buffer.from(text, encoding);
    const native = compile(source, cflags, locale);
    if (native === undefined) return;
    taken++;
    const pattern = parse(source, cflags, locale);
    expect([needsBacktracker(pattern), native.groupCount]).toEqual([false, pattern.groupCount]);
    const plain = matcherFor(pattern, PLAIN);
    for (const subject of [text, text.replaceAll("\\", ""), ...others]) {
      checker.search({ name: subject, native }, subject, {}, run(plain, subject, pattern.groupCount + 1));
    }
    native.release();
  });
  const parameters = seeded(2400);
  fc.assert(property, parameters);
  expect(taken).toBeGreaterThan(parameters.numRuns / 4);
  expect(checker.gaveUp).toBe(0);
});

test("it has the TypeScript parser's limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}a${")".repeat(depth)}`;
  for (const [within, beyond] of [
    [nested(1000), nested(1001)],
    ["a".repeat(2 ** 20), "a".repeat(2 ** 20 + 1)],
    ["a{32767}", "a{32768}"],
    ["(a{2000}){1000}", "(a{2000}){1000}b"],
    ["((a{2000}){2000}){0}", "((a{1000}){1000}){1000}"],
    [`a${"{0,2}".repeat(19)}`, `a${"{0,2}".repeat(21)}`],
  ]) {
    expect(() => parse(beyond, c.REG_EXTENDED)).toThrow();
    expect([within, beyond].map((source) => compile(source, c.REG_EXTENDED) !== undefined)).toEqual([true, false]);
  }
});

test.each([
  ...["alnum", "blank", "cntrl", "graph", "lower", "print", "punct", "space", "upper"].map((name) => `[[:${name}:]]`),
  ...["\\w", "[^[:lower:]]", "[Ā-ɏ]", "[Ͱ-Ͽ]", "[ᲀ-ᶿ𐐀-𐐧]", "[K-k]", "[ǅµẞ]"],
])("its Unicode tables are those of the TypeScript engine: %s", (source) => {
  const codePoints = [];
  for (let point = 0; point <= 0x10ffff; point += THOROUGH || point < 0x2200 ? 1 : 257) {
    if (point >> 11 !== 0x1b) codePoints.push(point);
  }
  const text = codePoints.map((point) => String.fromCodePoint(point)).join("");
  for (const cflags of [0, c.REG_ICASE]) {
    const set = parse(source, cflags).root.value;
    const found = compile(source, cflags).all(text, 0, text.length, 0, 1);
    const members = found.filter((_, i) => i % 2 === 0).map((start) => text.codePointAt(start));
    expect(members.join()).toBe(codePoints.filter((point) => set.has(point)).join());
  }
});
