import { describe, expect, test } from "vitest";
import {
  REG_BASIC as B,
  REG_EXTENDED as E,
  REG_DOTALL,
  REG_EGREP,
  REG_GLIBC,
  REG_GREP,
  REG_ICASE,
  REG_MINIMAL,
  REG_NEWLINE,
  REG_NOSPEC,
  REG_POSIX,
} from "../../src/api/posix/constants.js";
import { parseWithFlags } from "../../src/api/posix/parse.js";
import { C_LOCALE, C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import { members, show } from "./show.js";

test.each([
  ["", E, "<>"],
  ["abc", E, "<a b c>"],
  ["a(bc)d|e", E, "(or <a (#1 <b c>) d> e)"],
  ["((a)(b))(c)", E, "<(#1 <(#2 a) (#3 b)>) (#4 c)>"],
  ["a||()", E, "(or a <> (#1 <>))"],
  ["ab*c+d?", E, "<a (0.. b) (1.. c) (0..1 d)>"],
  ["a{2}b{2,}c{,3}d{,}", E, "<(2..2 a) (2.. b) (0..3 c) (0.. d)>"],
  ["a{2}{3}", E, "(3..3 (2..2 a))"],
  ["a)}]", E, "<a ) } ]>"],
  ["a^b$c", E, "<a assert b assert c>"],
  ["(a)\\1", E, "<(#1 a) \\1>"],
  ["((a)|b)\\2", E, "<(#1 (or (#2 a) b)) \\2>"],
  ["\\x41\\e\\0\\t", E, "<x 4 1 e 0 \t>"],
  ["[[:<:]]a[[:>:]]", E, "<assert a assert>"],
  ["😀+", E, "(1.. 😀)"],
  ["a+?|(){}", B, "<a + ? | ( ) { }>"],
  ["a\\+b\\?\\|c\\{1,2\\}", B, "(or <(1.. a) (0..1 b)> (1..2 c))"],
  ["*a\\(*b\\)\\|*c", B, "(or <* a (#1 <* b>)> <* c>)"],
  ["^*\\<*", B, "<assert * assert *>"],
  ["\\+a\\}", B, "<+ a }>"],
  ["^^a$b$$", B, "<assert ^ a $ b $ assert>"],
  ["\\(^a$\\)\\|^b$\\|c", B, "(or (#1 <assert a assert>) <assert b assert> c)"],
  ["a.*\\(", REG_NOSPEC, "<a . * \\ (>"],
  ["a|b", REG_NOSPEC | E, "<a | b>"],
  ["a$\n^b", REG_GREP, "(or <a assert> <assert b>)"],
  ["a+\nb[\n]", REG_EGREP, "(or (1.. a) <b \n>)"],
  ["a.\nb", REG_NOSPEC | REG_GREP, "(or <a .> b)"],
])("the tree of %j with flags %i", (pattern, cflags, tree) => {
  expect(show(pattern, cflags)).toBe(tree);
});

test.each([
  ["a*?b+?c??d{2,3}?", E, "<(0..? a) (1..? b) (0..1? c) (2..3? d)>"],
  ["a*b*?", E | REG_MINIMAL, "<(0..? a) (0.. b)>"],
  ["a*", B | REG_MINIMAL, "(0.. a)"],
  ["a*?", B, "<(0.. a) ?>"],
  ["a{2}?", E | REG_GLIBC, "(0..1 (2..2 a))"],
  ["\\d\\t", E | REG_GLIBC, "<d t>"],
  ["a*??", E, "(0..1 (0..? a))"],
  ["a++", E, "(1.. a)"],
  ["a+*", E, "(0.. a)"],
  ["a?+", E, "(0.. a)"],
  ["a{2}{1}", E, "(2..2 a)"],
  ["a{2}*", E, "(0.. (2..2 a))"],
])("minimal and stacked repetition: %j with flags %i", (pattern, cflags, tree) => {
  expect(show(pattern, cflags)).toBe(tree);
});

test.each([
  ["a|*b", E, "BADRPT@2"],
  ["(?:a)", E, "BADRPT@1"],
  ["a$*", E, "BADRPT@2"],
  ["\\b*a", E, "BADRPT@2"],
  ["{1}a", E, "BADRPT@0"],
  ["a**", B, "BADRPT@2"],
  ["a*\\{2\\}", B, "BADRPT@2"],
  ["^\\{2\\}", B, "BADRPT@1"],
  ["ab{1,", E, "EBRACE@2"],
  ["a{x", E, "EBRACE@1"],
  ["a\\{1}", B, "EBRACE@1"],
  ["a{x}", E, "BADBR@1"],
  ["a{}", E, "BADBR@1"],
  ["a{2,1}", E, "BADBR@1"],
  ["a{1,2,3}", E, "BADBR@1"],
  ["a{32768}", E, "BADBR@1"],
  ["a{9876543210}", E, "BADBR@1"],
  ["a{32768}", E | REG_GLIBC, "ESIZE@1"],
  ["a(b(c)", E, "EPAREN@1"],
  ["a\\)", B, "EPAREN@1"],
  ["a\\", E, "EESCAPE@1"],
  ["\\1\\(a\\)", B, "ESUBREG@0"],
  ["\\(b\\1\\)", B, "ESUBREG@3"],
  ["(a)|b\\1", E, "ESUBREG@5"],
])("an error points at its cause: %j with flags %i", (pattern, cflags, error) => {
  expect(show(pattern, cflags)).toBe(error);
});

describe("units", () => {
  const text = "é€😀(";
  const codePoints = Uint32Array.from(text, (character) => character.codePointAt(0));
  const utf16 = Uint16Array.from(text.split(""), (unit) => unit.charCodeAt(0));

  test.each([
    ["a string", text, 4],
    ["UTF-8", Buffer.from(text), 9],
    ["UTF-16", utf16, 4],
    ["UTF-32", codePoints, 3],
  ])("%s is decoded, and errors count its units", (_, units, offset) => {
    expect(show(units, B)).toBe("<é € 😀 (>");
    expect(show(units, E)).toBe(`EPAREN@${offset}`);
  });

  test.each(["e9", "80", "c328", "c080", "e08080", "eda080", "f4908080", "f09f98", "f888808080"])(
    "the bytes %s are no UTF-8",
    (hex) => expect(show(Buffer.from(`61${hex}`, "hex"), E)).toBe("BADPAT@1"),
  );

  test("in the C locale each unit is a character", () => {
    expect(show(Buffer.from("é*"), E, C_LOCALE)).toBe("<Ã (0.. ©)>");
    expect(show("😀*", E, C_LOCALE)).toBe("<\ud83d (0.. \ude00)>");
  });

  test("32-bit units are never joined, and end at U+10FFFF", () => {
    expect(show(Uint32Array.of(0xd83d, 0xde00), E)).toBe("<\ud83d \ude00>");
    expect(show(Uint32Array.of(0x61, 0x110000), E)).toBe("BADPAT@1");
  });

  test("NUL and a lone surrogate are characters", () => {
    expect(show("\0\ud800a", E)).toBe("<\0 \ud800 a>");
  });
});

describe("limits", () => {
  const MEBIBYTE = 1 << 20;
  const size = (pattern) => parseWithFlags(pattern, E, C_UTF8_LOCALE).root.size;

  test("length", () => {
    expect(size("a".repeat(MEBIBYTE))).toBe(MEBIBYTE);
    expect(size(Buffer.alloc(MEBIBYTE, "é"))).toBe(MEBIBYTE / 2);
    expect(show("a".repeat(MEBIBYTE + 1), E)).toBe(`ESIZE@${MEBIBYTE}`);
  });

  test("nesting", () => {
    expect(show(`${"(".repeat(1000)}a${")".repeat(1000)}`, E)).toContain("(#1000 a)");
    expect(show("(".repeat(MEBIBYTE), E)).toBe("ESIZE@1000");
  });

  test("counts that multiply", () => {
    expect(size("(a{1000}){2000}")).toBe(2_000_000);
    expect(show("(a{1000}){2001}", E)).toBe("ESIZE@9");
    expect(show(`a${"{32767}".repeat(900)}`, E)).toBe("ESIZE@8");
    expect(size("(a{32767}{32767}){0}")).toBe(1);
  });

  test("stacked repetitions merge, or count as nesting", () => {
    expect(show(`a${"*".repeat(MEBIBYTE - 1)}`, E)).toBe("(0.. a)");
    expect(show(`a${"*?".repeat(100_000)}`, E)).toBe("(0..? a)");
    expect(show(`a${"{0}".repeat(100_000)}`, E)).toBe("ESIZE@3001");
  });
});

describe("REG_POSIX", () => {
  const list = (cflags, patterns) => patterns.split(" ").map((pattern) => [pattern, cflags]);

  test.each([
    ...list(E, "^(a|b)*c+?d{1,255}$ a) a} \\.\\[\\]\\(\\)\\{\\}\\|\\+\\?\\*\\^\\$\\\\ []a-z[:alpha:][.-.][=a=]-] [::]"),
    ...list(B, "^\\(a*\\)\\1\\{2,\\}$ *a \\(*a\\) ^* a^b$c a+?|{} \\.\\[\\]\\*\\^\\$\\\\ [\\d]"),
    ["", REG_NOSPEC],
  ])("accepts %j with flags %i", (pattern, cflags) => {
    expect(show(pattern, cflags)).not.toContain("@");
    expect(show(pattern, cflags | REG_POSIX)).toBe(show(pattern, cflags));
  });

  test.each([
    ...list(E, " () a| |a (a||b) a** a+?? a{1}{2} a{,2} a{256} a{\\0} (a)\\1 \\w \\d \\t \\b \\< \\` \\- \\y \\/"),
    ...list(E, "[[:<:]] [[:Lu:]] [[.space.]] [:alpha:] [.a.]"),
    ...list(B, " \\(\\) a\\+ a\\? a\\|b \\+ a\\} \\(^a\\) \\(a$\\) a\\{,2\\} \\s"),
  ])("refuses %j with flags %i", (pattern, cflags) => {
    expect(show(pattern, cflags)).not.toContain("@");
    expect(show(pattern, cflags | REG_POSIX)).toMatch(/^BADPAT@/);
  });
});

test("equal characters and equal lists share one set", () => {
  const { children } = parseWithFlags("aAéÉ[a-z][a-z]", REG_ICASE, C_UTF8_LOCALE).root;
  for (const i of [0, 2, 4]) expect(children[i].value).toBe(children[i + 1].value);
});

test("a locale can give the operators and digits to other characters", () => {
  const swaps = { "«": "(", "»": ")", "‹": "[", "›": "]", "~": "-", "✱": "*", "¬": "\\" };
  const locale = {
    ...C_UTF8_LOCALE,
    operatorOf(codePoint) {
      const character = String.fromCodePoint(codePoint);
      return swaps[character]?.charCodeAt(0) ?? (Object.values(swaps).includes(character) ? -1 : codePoint);
    },
    digitValue: (codePoint) => "٠١٢٣٤٥٦٧٨٩".indexOf(String.fromCodePoint(codePoint)),
  };
  expect(show("«(‹a~a›✱»*¬✱{٢}¬1‹]›", E, locale)).toBe("<(#1 <( (0.. a)>) * (2..2 ✱) \\1 ]>");
});

test("REG_DOTALL leaves REG_NEWLINE only its anchors", () => {
  for (const pattern of [".", "[^a]"]) {
    expect(members(pattern, REG_NEWLINE, "x\n")).toBe("x");
    expect(members(pattern, REG_NEWLINE | REG_DOTALL, "x\n")).toBe("x\n");
  }
});
