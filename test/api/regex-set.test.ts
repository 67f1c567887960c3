import fc from "fast-check";
import { expect, test } from "vitest";
import { RegexSet } from "../../src/api/index.js";
import * as C from "../../src/index.js";
import { patterns, seeded } from "../oracle/generators.js";
import { cflags, compiled, families, noise } from "./cases.js";
import { expectAgreement } from "./sets.js";

test.each(families(12))("a set agrees with its patterns run one by one: %s", (_, options, subjects) => {
  const sources = fc.array(patterns({ depth: 1, ...options }), { minLength: 1, maxLength: 6 });
  const cacheSizes = fc.constantFrom(undefined, undefined, 0, 4000);
  const some = fc.array(subjects, { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(sources, cflags, cacheSizes, some, expectAgreement), seeded(80));
});

test("patterns with gaps, whose DFA outgrows its cache", () => {
  const word = (seed) => noise("abcdef", 3, seed);
  const gaps = [".*", "[^f]+", ".{2,12}", "[a-c]{9}", ".*?", "(.).*\\1"];
  const sources = Array.from(
    { length: 60 },
    (_, i) => `${word(i)}${gaps[i % 6]}${word(i + 99)}${i % 7 ? "" : "|^ab.*c$"}`,
  );
  const subjects = Array.from({ length: 12 }, (_, i) => noise("abcdef", 150, i));
  expectAgreement(sources, C.REG_EXTENDED, 50_000, subjects);
  const crowd = Array.from({ length: 80 }, (_, i) => `${noise("abcdef", 3 + (i % 2), i)}.*${word(i + 99)}`);
  expectAgreement(crowd, C.REG_EXTENDED, undefined, [noise("abcdef", 600)]);
});

test("long subjects, with matches that are rare and then dense", () => {
  const sources = ["ab{3}a", "é😀+c", "\\<cab\\>", "^b.*c", "z$", "[ab]+d", "q", "x*y"];
  const subjects = [1, 2, 3, 4].flatMap((seed) => {
    const text = `${noise([..."abcé😀 ......"], 9000, seed)}${["y".repeat(999), "bd", "q", "z"][seed - 1]}`;
    return [text, Buffer.from(text), text.slice(-700)];
  });
  for (const cacheSize of [undefined, 6000]) {
    const set = new RegexSet(sources, C.REG_EXTENDED, { cacheSize });
    for (const subject of subjects) {
      const matching = sources.flatMap((source, index) => (C.regexec(compiled(source), subject) === 0 ? [index] : []));
      expect(set.matches(subject)).toEqual(matching);
    }
  }
});

test("long matches go to the right pattern", () => {
  const sources = ["ab", "a+\\>", "[ab]*a[ab]{20}", "(a|b)+", "é{5000}", "x.*?y"];
  const subject = `${"a".repeat(5000)} ${noise("ab", 5000)}${"a".repeat(21)} ${"b".repeat(5000)} ${"é".repeat(5000)}`;
  expectAgreement(sources, C.REG_EXTENDED, undefined, [subject, Buffer.from(subject)]);
});

test("ten thousand patterns", () => {
  const words = Array.from({ length: 10_000 }, (_, i) => noise("abcdefghijklmnop", 5, i + 1) + i.toString(36));
  const shapes = [(w) => w, (w) => `\\b${w}\\b`, (w) => `[0-9]+${w}`, (w) => `(x|yy)${w}(s)?`];
  const set = new RegexSet(words.map((word, i) => shapes[i % 4](word)));
  const text = `${words[9996]} ${words[5001]} 12${words[7002]} yy${words[8003]}s -${words[6002]}- x${words[4001]}`;
  expect(set.size).toBe(10_000);
  expect(set.matches(text)).toEqual([5001, 7002, 8003, 9996]);
  const tokens = [...set.tokens(text)];
  expect(tokens.map(({ pattern }) => pattern)).toEqual([9996, 5001, 7002, 8003]);
  expect(tokens[3].groups.map(({ text }) => text)).toEqual([`yy${words[8003]}s`, "yy", "s"]);
});

test("the longest token wins, then the lowest index", () => {
  const set = new RegexSet(["if", "[a-z]+", "<", "<=", "/\\*.*?\\*/"]);
  const tokens = [...set.tokens("if iffy<=/*a*/ </*b*/")].map(({ pattern, text }) => `${pattern}:${text}`);
  expect(tokens).toEqual(["0:if", "1:iffy", "3:<=", "4:/*a*/", "2:<", "4:/*b*/"]);
  expect(set.exec("9 if")).toEqual({ pattern: 0, start: 2, end: 4 });
  expect(set.exec("if", 3)).toBeNull();
});

test("two loops over tokens can take turns", () => {
  const set = new RegexSet(["[a-z]+", "[0-9]+"]);
  const [left, right] = ["ab", "123"].map((word) => set.tokens(`${word}${" ".repeat(300)}`.repeat(50)));
  for (let i = 0; i < 50; i++) expect([left.next().value.text, right.next().value.text]).toEqual(["ab", "123"]);
});

test.each([[["a", "a*b"]], [["a", "a*b", "x.*?y"]], [["a.*?", "b"]]])("tokens stay linear: %j", (sources) => {
  expect([...new RegexSet(sources).tokens("a".repeat(50_000))]).toHaveLength(50_000);
});

test("tokens end as a generator's values do", () => {
  const tokens = new RegexSet(["a"]).tokens("aaa");
  expect(tokens.next().done).toBe(false);
  for (const _ of tokens) break;
  expect([tokens.next(), tokens.return(5)]).toEqual([
    { value: undefined, done: true },
    { value: 5, done: true },
  ]);
  const ancestorOf = (iterator) => Object.getPrototypeOf(Object.getPrototypeOf(iterator));
  expect(ancestorOf(tokens)).toBe(ancestorOf([].values()));
});

test("an empty set matches nothing", () => {
  const set = new RegexSet([]);
  expect([set.matches("a"), set.test("a"), set.exec("a"), [...set.tokens("a")]]).toEqual([[], false, null, []]);
});

test("it takes flags, a locale and any iterable", () => {
  expect(new RegexSet(new Set(["a+", Buffer.from("é")]), C.REG_BASIC).matches("aé")).toEqual([1]);
  expect(new RegexSet(["\\w", "."], C.REG_EXTENDED, { locale: "C" }).matches("é")).toEqual([1]);
});

test("bad input names its cause", () => {
  const failsWith = (fields) => expect.objectContaining(fields);
  expect(() => new RegexSet(["a", "b", "c["])).toThrow(failsWith({ code: C.REG_EBRACK, index: 2, offset: 1 }));
  expect(() => new RegexSet(["a", "b", "c["])).toThrow(/in pattern 2: the list that/);
  expect(() => new RegexSet(["a", 1])).toThrow(/pattern 1 must be a string/);
  expect(() => new RegexSet([{ pattern: 1 }])).toThrow(/the pattern of member 0 must be a string/);
  expect(() => new RegexSet([{ pattern: "a", cflags: "i" }])).toThrow(/the cflags of member 0/);
  expect(() => new RegexSet([{ source: "a" }])).toThrow(/pattern 0 must be .* not Object/);
  expect(() => new RegexSet(["a", new C.regex_t()])).toThrow(/pattern 1: the regex_t is not compiled/);
  expect(() => new RegexSet(["(", { pattern: "(", cflags: 0 }].reverse())).toThrow(failsWith({ index: 1 }));
  expect(() => new RegexSet("abc")).toThrow(/patterns must be an array/);
  expect(() => new RegexSet(["a", "(a)\\1"], C.REG_EXTENDED | C.REG_LINEAR)).toThrow(failsWith({ index: 1 }));
  expect(() => new RegexSet(Array(3).fill("(a{1000}){900}"))).toThrow(failsWith({ code: C.REG_ESIZE, index: 2 }));
  expect(() => new RegexSet(["a"]).tokens(null)).toThrow(TypeError);
  expect(() => new RegexSet(["a"]).exec("a", -1)).toThrow(RangeError);
  const poor = new RegexSet(["x", "(a*)*\\1b"], C.REG_EXTENDED, { budget: 20 });
  expect(() => poor.matches("aaaaaaaab")).toThrow(failsWith({ code: C.REG_ESPACE }));
  expect(() => poor.exec("aaaaaaaab")).toThrow(failsWith({ code: C.REG_ESPACE }));
});
