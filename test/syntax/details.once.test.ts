import fc from "fast-check";
import { expect, test } from "vitest";
import {
  REG_BASIC as B,
  REG_EXTENDED as E,
  REG_GLIBC as GLIBC,
  REG_POSIX as POSIX,
  REG_AWK,
  REG_ICASE,
  REG_NEWLINE_ALT,
} from "../../src/api/posix/constants.js";
import { localeFrom } from "../../src/api/posix/current-locale.js";
import { parseWithFlags } from "../../src/api/posix/parse.js";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { errorName, PatternError } from "../../src/syntax/errors.js";
import { Syntax } from "../../src/syntax/posix/dialect.js";
import { parsePosix } from "../../src/syntax/posix/parser.js";
import { anyPattern, cases } from "../glibc/patterns.js";

const { raw } = String;

function errorOf(parse) {
  try {
    parse();
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}
const detailOf = (pattern, cflags, locale = C_UTF8_LOCALE) =>
  errorOf(() => parseWithFlags(pattern, cflags, locale))?.detail;
const gnuError = (pattern, syntax) =>
  errorOf(() => parsePosix(pattern, { syntax, options: 0, locale: C_LOCALE, observer: undefined }));

test.each([
  ["a{3,1}", E, "the count's minimum, 3, is above its maximum, 1"],
  [raw`a\{030,01\}`, B, "the count's minimum, 030, is above its maximum, 01"],
  ["a{1,9876543210}", E, "the count 9876543210 is above the limit of 32767"],
  ["a{99999,5}", E | GLIBC, "the count 99999 is above the limit"],
  ["a{1, 2}", E, raw`only digits and a comma, not " "; for a plain brace, write "\{"`],
  [raw`a\{é\}`, B, 'not "é"; for a plain brace, write "{"'],
  ["a{3,1,2}", E, 'the count "{3,1," has a second comma'],
  [raw`a\{\}`, B, raw`the count "\{\}" holds no number`],
  ["a{1", E, 'the count that "{" opens has no "}"'],
  [raw`a\{1}`, B, raw`the count that "\{" opens has no "\}"`],

  ["(a)(b(c)", E, raw`the "(" of group 2 has no ")" to close it; for a plain parenthesis, write "\("`],
  [raw`\(a)`, B, raw`the "\(" of group 1 has no "\)" to close it; for a plain parenthesis, write "("`],
  [raw`(a\)`, B, raw`"\)" has no "\(" to close`],
  ["a\\", E, raw`the pattern ends in a "\"; for a plain backslash, write "\\"`],

  [raw`(a)\1`, B, raw`"\1" refers to group 1, but no group comes before it; a group is written between "\(" and "\)"`],
  [raw`(a)\2(b)`, E, raw`"\2" refers to group 2, but only 1 group starts before it`],
  [raw`(a(b(c)\1))`, E, "group 1, which is still open"],
  [raw`((a)|(\2))`, E, "group 2, which is in another alternative"],

  ["*.c", E, '"*" has nothing to repeat at the start of the pattern; for any text, write ".*"'],
  ["a|+1", E, raw`"+" has nothing to repeat at the start of an alternative; for the plain character, write "\+"`],
  [raw`\(\{1\}\)`, B, raw`"\{" has nothing to repeat at the start of a group; for the plain character, write "{"`],
  ["(?:a)", E, `groups that start with "(?" are Perl's syntax`],
  ["^a[[:>:]]?", E, '"?" follows the anchor "[[:>:]]", which cannot be repeated'],
  [raw`a\{2\}*`, B, raw`"*" cannot follow the repetition "\{2\}"`],

  ["a[b", E, raw`the list that "[" opens has no "]" to close it; for a plain bracket, write "\["`],
  ["[a][^", E | GLIBC, 'the list that "[^" opens has no "]"'],
  ["[^]", B, 'a "]" that comes first is a member'],
  ["[[:alpha:]+", E, 'the last "]" only ends "[:alpha:]"'],
  [raw`[a\]`, REG_AWK, raw`"\]" is a member`],
  ["[[:alpha]]", E, 'the name after "[:" has no ":]" to end it'],
  [`[[.${"a".repeat(32)}.]]`, E | GLIBC, "within the 31 characters that glibc allows"],
  ["[😀-a]", E, 'the range "😀-a" runs backwards: "😀" comes after "a"'],
  ["[Z-a]", E | GLIBC | REG_ICASE, '"Z" comes after "a" once both are in upper case'],
  ["[xa-c-e]", E, '"-" follows "a-c", which cannot start a range'],
  ["[[:alnum:]-_]", E, '"-" follows "[:alnum:]", which cannot start a range'],
  ["[a-[:digit:]]", E, '"a-[:digit:]" ends in a class'],
  ["[[:letter:]]", E, 'there is no character class "[:letter:]"; POSIX has alnum, alpha'],
  ["[[:word:]]", E, 'write "[:alnum:]_"'],
  ["[[:Digit:]]", E, 'write "[:digit:]"'],
  ["[[:Lu:]]", E | GLIBC, 'glibc has no character class "[:Lu:]"'],
  ["[[.ch.]]", E, '"[.ch.]" names no character or collating element of the locale C.UTF-8'],
  ["[[.space.]]", E | GLIBC, 'glibc does not let "[.space.]" name a character'],
  ["[a-é]", E | GLIBC, 'in the locale C.UTF-8, not "é"'],
  [raw`[\xg]`, REG_AWK, raw`"\x" has no hexadecimal digit`],
  [raw`[\x{41]`, REG_AWK, raw`"\x{41" has no "}"`],
  [raw`[\x{110000}]`, REG_AWK, raw`"\x{110000}" is above the last code point`],

  ["(a{1000}){2001}", E, "the pattern has 2001000 nodes, above the limit of 2000000"],
  [`a${"{999}".repeat(9)}`, E, "far more nodes than the limit of 2000000"],

  ["", E | POSIX, "an empty pattern"],
  [raw`a\(\)`, B | POSIX, raw`the empty group "\(\)"`],
  ["a|", E | POSIX, "an empty alternative"],
  ["a*{2}", E | POSIX, '"{2}" undefined straight after another repetition'],
  ["a{256}", E | POSIX, 'the count "{256}" is above 255'],
  [raw`a\|b`, B | POSIX, raw`whether "\|" is an operator in a BRE; use an ERE`],
  [raw`\(a$\)`, B | POSIX, `whether "$" is an anchor inside a BRE's group`],
  [raw`(a)\1`, E | POSIX, raw`the back-reference "\1" undefined in an ERE`],
  [raw`\<a`, E | POSIX, raw`"\<" undefined, and has no anchor for the edge of a word`],
  [raw`\t`, E | POSIX, "put the control character itself"],
  ["[[:Lu:]]", E | POSIX, `"[:Lu:]" is not one of POSIX's character classes`],
  ["[[.space.]]", E | POSIX, 'does not let "[.space.]" name a character'],
  ["[:alpha:]", E | POSIX, 'a slip for "[[:alpha:]]"'],
])("the detail of %j with flags %i", (pattern, cflags, detail) => {
  expect(detailOf(pattern, cflags)).toContain(detail);
});

test.each([
  [raw`\d`, E, "[[:digit:]]"],
  [raw`\W`, B, "[^[:alnum:]_]"],
  [raw`\'`, E, "$"],
  [raw`\/`, E, "/"],
  [raw`a\+`, B, raw`\{1,\}`],
  [raw`a\?`, B, raw`\{0,1\}`],
  [raw`a\{,2\}`, B, raw`\{0,2\}`],
])("REG_POSIX refuses %j, and accepts what it offers in its place", (pattern, cflags, instead) => {
  expect(detailOf(pattern, cflags | POSIX)).toContain(`write "${instead}"`);
  expect(detailOf(`a${instead}`, cflags | POSIX)).toBeUndefined();
});

test("nesting names its limit", () => {
  expect(detailOf("(".repeat(1001), E)).toBe("groups are nested deeper than the limit of 1000");
  expect(detailOf(`a${"{0}".repeat(1001)}`, E)).toMatch(/^repetitions .* the limit of 1000$/);
});

test("a pattern that is too long, or not text, says so", () => {
  expect(detailOf("a".repeat(2 ** 20 + 1), E)).toContain("1048577");
  expect(detailOf(Uint8Array.of(0x61, 0xe9), E)).toContain("0xE9");
});

test("a range that only the locale's order turns round names the locale", () => {
  expect(detailOf("[Z-a]", E, localeFrom("de_DE.UTF-8"))).toContain('"Z" comes after "a" in de_DE.UTF-8');
});

test("bytes are quoted as characters, a long piece is cut, and a control character is named", () => {
  expect(detailOf(Buffer.from("é[я-а]"), E)).toContain('"я" comes after "а"');
  expect(detailOf(`[[:${"x".repeat(100_000)}:]]`, E).length).toBeLessThan(200);
  expect(detailOf("[a-\x1b]", E)).toContain('"a" comes after "<U+001B>"');
});

test("GNU's syntaxes spell each operator in their own way", () => {
  const mixed = Syntax.Common | Syntax.BareParens | Syntax.ContextIndependentOps;
  expect(gnuError(raw`(a\{1`, mixed).detail).toContain(raw`"\{" opens has no "\}"`);
  expect(gnuError("a)", mixed).detail).toContain('")" has no "(" to close');
  expect(gnuError("(*)", mixed).detail).toContain("straight after a repetition that has nothing to repeat");
});

test("no failing pattern lacks a detail, in any syntax, and each is one short printable line", () => {
  const codes = new Set();
  function check(error) {
    if (error === undefined) return;
    codes.add(errorName(error.code));
    expect(error.detail).toMatch(/^[^\p{Cc}\p{Cs}]{20,220}$/u);
    expect(error.detail).not.toMatch(/"undefined|NaN|Infinity|""/);
  }
  const flags = fc
    .subarray([E, REG_AWK, REG_ICASE, REG_NEWLINE_ALT, POSIX, GLIBC])
    .map((bits) => bits.reduce((a, b) => a | b, 0));
  const gnuBits = fc.array(fc.boolean(), { minLength: 26, maxLength: 26 });
  const property = fc.property(anyPattern, flags, gnuBits, (pattern, cflags, bits) => {
    check(errorOf(() => parseWithFlags(pattern, cflags, C_UTF8_LOCALE)));
    check(errorOf(() => parseWithFlags(Buffer.from(pattern), cflags, C_LOCALE)));
    const syntax = bits.reduce((sum, bit) => 2 * sum + Number(bit), 0);
    check(gnuError(pattern, syntax));
  });
  fc.assert(property, { seed: 20, numRuns: cases(3000) });
  const reached = "BADBR BADPAT BADRPT EBRACE EBRACK ECOLLATE ECTYPE EESCAPE EPAREN ERANGE ERPAREN ESIZE ESUBREG";
  expect([...codes].sort()).toEqual(reached.split(" ").map((name) => `REG_${name}`));
});
