import { expect, test } from "vitest";
import { regex } from "../../src/api/boost/index.js";
import { DOLLAR_END_ONLY, groupNamesOf, JS_UNICODE_ESCAPES } from "../../src/api/posix/internal-flags.js";
import { compilePerl, readPerl } from "../../src/api/posix/perl.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import * as c from "../../src/index.js";
import { generateCases as generateBoostCases } from "../boost/peer/cases.js";
import { THOROUGH } from "../thorough.js";
import { answer, compile, nameOf } from "./answer.js";
import { generateCases } from "./peer/cases.js";
import { CORRECTED, ERRORS, PCRE_ONLY } from "./rows.js";

const r = String.raw;

test.each([...CORRECTED, ...PCRE_ONLY])("REG_PCRE: %j %j on %j", (flags, pattern, subject, expected) => {
  expect(answer({ flags, pattern, subject })).toBe(expected);
});

test.each(CORRECTED)("REG_PERL: %j %j on %j", (flags, pattern, subject, expected) => {
  expect(answer({ flags, pattern, subject }, c.REG_PERL)).toBe(expected);
});

test.each(ERRORS)("%j is refused at its cause", (pattern, name, offset, words) => {
  const { re, code } = compile(pattern, "u");
  expect([nameOf(code), re.re_erroffset, re.re_errdetail]).toEqual([name, offset, expect.stringContaining(words)]);
});

test("an error's offset counts the pattern's own units", () => {
  expect([compile("é😀(", "u"), compile(Buffer.from("é😀("), "u")].map(({ re }) => re.re_erroffset)).toEqual([3, 6]);
});

test("REG_PERL takes every pattern that Boost does, or that PCRE2 does", () => {
  const count = THOROUGH ? 40_000 : 1000;
  const isBoosts = (pattern) => new regex(pattern, regex.perl | regex.no_except).status() === 0;
  const patterns = new Set(
    [...generateBoostCases(5, count), ...generateCases(5, count)].map(({ pattern }) =>
      pattern.replace(/^(\(\*NO_\w+\))+/, ""),
    ),
  );
  // Boost reads an unknown property inside brackets as a list of letters.
  const refused = [...patterns].filter(
    (pattern) => ![0, c.REG_ECTYPE].includes(compile(pattern, "u", c.REG_PERL).code),
  );
  expect(refused.length).toBeGreaterThan(0);
  expect(refused.filter((pattern) => isBoosts(pattern) || compile(pattern, "u").code === 0)).toEqual([]);
});

test.each([c.REG_PERL, c.REG_PCRE])("JavaScript's escapes are read on request, under %i", (dialect) => {
  const spans = (pattern, subject) => [
    ...compilePerl(pattern, dialect | JS_UNICODE_ESCAPES, C_UTF8_LOCALE).all(subject, 1),
  ];
  expect(spans("\\u00e9\\u{1F600}\\uD83D\\uDE00+", "X00e9é😀😀😀")).toEqual([5, 12]);
  expect(spans("[\\u00e0-\\u00ff\\uD83D\\uDE00]+", "u0é😀")).toEqual([2, 5]);
  expect(spans("\\uD83D\\u0041", "\ud83dA")).toEqual([0, 2]);
  expect(() => spans("\\u{110000}", "")).toThrow();
});

test("on request, `$` holds only at the very end, and `\\Z` is as it was", () => {
  const count = (pattern) => compilePerl(pattern, c.REG_PCRE | DOLLAR_END_ONLY, C_UTF8_LOCALE).count("a\n");
  expect(["a$", "\n$", r`a\Z`, "(?m)a$"].map(count)).toEqual([0, 1, 1, 1]);
});

test("a compiled pattern knows its groups' names", () => {
  const namesOf = (pattern) => groupNamesOf(compilePerl(pattern, c.REG_PCRE, C_UTF8_LOCALE).pattern);
  expect([...namesOf(r`(?J)\k<b>?(?<a>.)(.)(?<b>.)(?<a>.)(?(R)x)$`)]).toEqual([
    ["a", [1, 4]],
    ["b", [3]],
  ]);
  expect(namesOf("(.)")).toBeUndefined();
});

test("an observer is told of each construct, in order", () => {
  const pattern = r`(*UCP)(?x)(?<n>a|[^b-c\d])+? \Q*\E(?1)\k<n>.\b#end`;
  const parts = [];
  readPerl(pattern, c.REG_PCRE, C_UTF8_LOCALE, {
    part: ({ kind, start, end }) => parts.push(`${kind}=${pattern.slice(start, end)}`),
  });
  expect(parts.join(" ")).toBe(
    r`verb=(*UCP) open=(?x close=) open=(?<n> character=a or=| bracket=[^b-c\d] close=) repeat=+? character=* open=(?1 close=) backref=\k<n> any=. escape=\b comment=#end`,
  );
});

test.each([
  [r`^(\d+)$`, "12\n", [0, 2, 0, 2]],
  [r`(*UCP)\b(\w)`, "-é", [1, 2, 1, 2]],
  ["(a)|b", "b", [0, 1, -1, -1]],
])("%s answers the same once it has been stored", (pattern, subject, expected) => {
  expect([...c.regexecAll(c.regload(c.regsave(compile(pattern, "u").re)), subject, 2)]).toEqual(expected);
});

test.each([
  ["nested look-behinds", `${"(?<=".repeat(999)}a${")".repeat(999)}`, 0],
  [
    "a chain of calls in a look-behind",
    `(?<=(?1))${Array.from({ length: 20_000 }, (_, i) => `((?${i + 2}))`).join("")}(a)`,
    c.REG_BADPAT,
  ],
  ["brackets that never close", `[${"[:[.[=".repeat(100_000)}`, c.REG_EBRACK],
  ["many names", Array.from({ length: 30_000 }, () => "(?|(?<n>a))").join(""), c.REG_BADPAT],
  ["the largest count", "(?:a?){65535}", 0],
])("a pattern with %s neither hangs nor overflows the stack", (_, pattern, code) => {
  expect(compile(pattern, "u").code).toBe(code);
});
