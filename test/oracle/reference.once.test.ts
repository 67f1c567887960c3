import fc from "fast-check";
import { expect, test } from "vitest";
import { REG_EXTENDED } from "../../src/api/posix/constants.js";
import { Holds } from "../../src/syntax/ast.js";
import { ASSERTIONS, patterns, seeded, subjects } from "./generators.js";
import { parse } from "./posix.js";
import { formatSlots, ifTractable, referenceAll, referenceMatch, TooManyParses } from "./reference.js";

const extended = (source: string) => parse(source, REG_EXTENDED);

test.each([
  ["(a|ab)(c|bcd)(d*)", "abcd", "(0,4)(0,2)(2,3)(3,4)"],
  ["abcd|bc", "abcd", "(0,4)"],
  ["((a)|b)*", "ab", "(0,2)(1,2)(?,?)"],
  ["(a*){2}", "a", "(0,1)(1,1)"],
  ["(a*)*", "x", "(0,0)(0,0)"],
  ["(a*)*", "a", "(0,1)(0,1)"],
  ["(a*)*(x)(\\1)", "ax", "(0,2)(1,1)(1,2)(2,2)"],
  ["(a*)*x(\\1)?", "ax", "(0,2)(0,1)(?,?)"],
  ["(a(b)*)*\\2", "abab", "NOMATCH"],
  [".*?c", "abc abc", "(0,3)"],
  ["(.*?).*", "abcdef", "(0,6)(0,0)"],
  ["(aaa??)*", "aaaaa", "(0,4)(2,4)"],
  ["a+?(a|aa)", "aaa", "(0,3)(1,3)"],
  ["<.*?>|.", "<a><b>", "(0,3)"],
  ["(<.*?>)+", "<a><b>", "(0,6)(3,6)"],
  ["(a*?){2,}", "aaaaa", "(0,5)(4,5)"],
  ["(a*?)*?", "aaa", "(0,0)(?,?)"],
  ["(a*?(abc|b))+?", "abc", "(0,2)(0,2)(1,2)"],
])("the reference follows POSIX: %s on %s", (source, subject, expected) => {
  expect(formatSlots(referenceMatch(extended(source), subject))).toBe(expected);
});

test("under Perl's rule a group keeps its value from an earlier iteration", () => {
  expect(formatSlots(referenceMatch({ ...extended("((a)|b)*"), rule: "first" }, "ab"))).toBe("(0,2)(1,2)(0,1)");
});

test("under Perl's rule the span is RegExp's", () => {
  const sources = patterns({ minimal: true, assertions: ["^", "$", "\\b", "\\B"] });
  const property = fc.property(sources, subjects(), (source, subject) => {
    const pattern = { ...extended(source), rule: "first" as const };
    fc.pre(!(pattern.root.holds & Holds.EmptyLoop));
    const slots = ifTractable(() => referenceMatch(pattern, subject));
    fc.pre(slots !== undefined);
    expect(slots?.slice(0, 2)).toEqual(new RegExp(source, "d").exec(subject)?.indices?.[0]);
  });
  fc.assert(property, seeded(500));
});

test.each([
  ["a*", "baac", "(0,0) (1,3) (4,4)"],
  ["", "😀a", "(0,0) (2,2) (3,3)"],
  ["^a", "aa", "(0,1)"],
  ["a|a*b", "aaba", "(0,3) (3,4)"],
])("all matches are sed's: %s on %s", (source, subject, expected) => {
  expect(referenceAll(extended(source), subject).map(formatSlots).join(" ")).toBe(expected);
});

test.each([
  [[0xff, 0x61], "(1,2)"],
  [[0xe2, 0x82, 0xe2, 0x82, 0xac], "(2,5)"],
  [[0xef, 0xbf, 0xbd], "(0,3)"],
  [[0xef, 0xbb, 0xbf], "(0,3)"],
  [[0xc1, 0xa1], "NOMATCH"],
  [[0xed, 0xa0, 0x80], "NOMATCH"],
  [[0xf4, 0x90, 0x80, 0x80], "NOMATCH"],
])("only valid UTF-8 is a character: %j", (bytes, expected) => {
  expect(formatSlots(referenceMatch(extended("."), Uint8Array.from(bytes)))).toBe(expected);
});

test("the reference gives up instead of hanging", () => {
  expect(() => referenceMatch(extended("(a*)*"), "a".repeat(40))).toThrow(TooManyParses);
});

test.each([true, false])("generated patterns are valid, and most can be solved (basic: %s)", (basic) => {
  const sources = fc.sample(patterns({ basic, assertions: ASSERTIONS, backrefs: true, minimal: true }), seeded(300));
  const answers = sources.map((source) =>
    ifTractable(() => referenceMatch(parse(source, basic ? 0 : REG_EXTENDED), "abab")),
  );
  expect(answers.filter((answer) => answer !== undefined).length).toBeGreaterThan(0.9 * sources.length);
});
