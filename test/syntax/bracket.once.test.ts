import { expect, test } from "vitest";
import {
  REG_EXTENDED as E,
  REG_AWK,
  REG_GLIBC,
  REG_ICASE,
  REG_NEWLINE,
  REG_NOCOLLATE,
} from "../../src/api/posix/constants.js";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { members, show } from "./show.js";

const I = E | REG_ICASE;

test.each([
  ["[]a]", E, "]a[", "]a"],
  ["[^]a]", E, "]a[\n", "[\n"],
  ["[^a]", E | REG_NEWLINE, "ab\n", "b"],
  ["[-a-]", E, "-ab", "-a"],
  ["[--/]", E, ",-./0", "-./"],
  ["[+--]", E, "*+,-.", "+,-"],
  ["[\\d]", E, "1\\d", "\\d"],
  ["[A-\\]", E, "@A\\]", "A\\"],
  ["[:alpha:]", E, "b:l", ":l"],
  ["[[:upper:][:digit:]_]", E, "aÉ4_٣", "É4_"],
  ["[[:Lu:]]", E, "aÉ", "É"],
  ["[[.a.]-c]", E, "abcd", "abc"],
  ["[[.].][.hyphen.]]", E, "]-.", "]-"],
  ["[[=é=]]", E, "eé", "é"],
  ["[a-é]", E, "Azéê", "zé"],
  ["[😀-😂]", E, "😁😃", "😁"],
  ["[^a]", I, "aAb", "b"],
  ["[^[:lower:]]", I, "aA1", "1"],
  ["[[:upper:]]", I, "aA中", "aA"],
  ["[Z-a]", I, "zZ_aAb", "zZ_aA"],
  ["[a-Z]", I | REG_GLIBC, "mM_", "mM"],
  ["[0-z]", I | REG_GLIBC, "0mM_", "0mM"],
  ["[\\]\\-\\\\]", REG_AWK, "]-\\^", "]-\\"],
  ["[\\t-\\r\\d\\b]", REG_AWK, "t\n5d\b", "\n5\b"],
  ["[^\\W_]", REG_AWK, "a_-", "a"],
  ["[\\x41\\102\\x{1F600}\\0]", REG_AWK, "AB😀\0x", "AB😀\0"],
  ["[\\t]", REG_AWK | REG_GLIBC, "t\t\\", "t"],
  [".", E, "a\n\0", "a\n\0"],
  [".", E | REG_NEWLINE, "a\n\0", "a\0"],
  [".", E | REG_GLIBC, "a\n\0", "a\n"],
  ["\\W", E | REG_NEWLINE, "é_-\n", "-\n"],
  ["\\y", I, "yYz", "yY"],
])("%j with flags %i takes of %j", (pattern, cflags, candidates, expected) => {
  expect(members(pattern, cflags, candidates)).toBe(expected);
});

test.each([
  ["a[", E, "EBRACK@1"],
  ["a[", E | REG_GLIBC, "BADPAT@1"],
  ["[]", E, "EBRACK@0"],
  ["[a-", E, "EBRACK@0"],
  ["[[:alpha]]", E, "EBRACK@1"],
  ["[a[:word:]]", E, "ECTYPE@2"],
  ["[[:constructor:]]", E, "ECTYPE@1"],
  ["[a[:<:]]", E, "ECTYPE@2"],
  ["[[.ch.]]", E, "ECOLLATE@1"],
  ["[[..]]", E, "ECOLLATE@1"],
  ["[az-a]", E, "ERANGE@2"],
  ["[a-c-e]", E, "ERANGE@4"],
  ["[[:alpha:]-z]", E, "ERANGE@10"],
  ["[a-[:digit:]]", E, "ERANGE@1"],
  ["[[=a=]-z]", E, "ERANGE@6"],
  ["[a-Z]", I, "ERANGE@1"],
  ["[\\xg]", REG_AWK, "EESCAPE@1"],
  ["[\\x{110000}]", REG_AWK, "EESCAPE@1"],
  ["[a\\]", REG_AWK, "EBRACK@0"],
])("%j with flags %i is %s", (pattern, cflags, error) => {
  expect(show(pattern, cflags)).toBe(error);
});

test("in the C locale a range runs over bytes", () => {
  expect(members(Buffer.from("[\x80-\xff]", "latin1"), E, "a\x80\xe9Ā", C_LOCALE)).toBe("\x80\xe9");
});

test("an element of several characters is an alternative, unless the list is negated", () => {
  const locale = { ...C_UTF8_LOCALE, collatingElement: (name) => Array.from(name, (c) => c.codePointAt(0)) };
  expect(show("[[.ch.]x[.ch.]]", E, locale)).toBe("(or <c h> x)");
  expect(show("[[.ch.]x]", I, locale)).toBe("(or <set set> set)");
  expect(members("[^[.ch.]x]", E, "chx", locale)).toBe("ch");
});

test("REG_NOCOLLATE keeps ranges from the locale", () => {
  const locale = { ...C_UTF8_LOCALE, range: () => undefined };
  expect(show("[a-c]", E, locale)).toBe("ERANGE@1");
  expect(members("[a-c]", E | REG_NOCOLLATE, "bBd", locale)).toBe("b");
});
