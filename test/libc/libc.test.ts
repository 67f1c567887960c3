import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import * as libc from "../../src/api/libc/index.js";
import * as main from "../../src/index.js";
import { seeded, subjects } from "../oracle/generators.js";

const { REG_EXTENDED, REG_STARTEND, LC_ALL } = libc;
const latin1 = (text) => Buffer.from(text, "latin1");

afterEach(() => void libc.setlocale(LC_ALL, "C"));

function compiled(pattern) {
  const re = new libc.regex_t();
  expect(libc.regcomp(re, pattern, REG_EXTENDED)).toBe(0);
  return re;
}

function search(re, subject, range) {
  const offsets = new Int32Array(2 * re.re_nsub + 2);
  if (range) offsets.set(range);
  return libc.regexec(re, subject, re.re_nsub + 1, offsets, range ? REG_STARTEND : 0) === 0 ? [...offsets] : null;
}

test("the locale starts as C, and is apart from the main entry's", () => {
  expect([libc.setlocale(LC_ALL, null), main.setlocale(LC_ALL, null)]).toEqual(["C", "C.UTF-8"]);
  expect([libc.setlocale(LC_ALL, "de_DE"), libc.setlocale(LC_ALL, "nonsense")]).toEqual(["de_DE", null]);
  expect([libc.setlocale(libc.LC_TIME), libc.setlocale(libc.LC_NUMERIC, "C")]).toEqual(["de_DE", "C"]);
  expect([libc.setlocale(libc.LC_CTYPE), main.setlocale(LC_ALL)]).toEqual(["de_DE", "C.UTF-8"]);
});

test.each([
  ["C", "café", Buffer.from("un café"), [3, 8]],
  ["C", Buffer.from("café"), "un café", [3, 7]],
  ["C", "^caf..$", "café", [0, 4]],
  ["C", "^caf.$", "café", null],
  ["C", "f(.)(.)(x)?", "😀fé", [2, 4, 3, 4, 3, 4, -1, -1]],
  ["de_DE", "^..$", "é", [0, 1]],
  ["C", "a$\0(", "a\0b", [0, 1]],
  ["C", "b", "é\0b", null],
  ["C", "b", latin1("a\0b"), null],
  ["C", "<.+?>\\d", "<a><b>d", [0, 7]],
  ["C.UTF-8", "^caf.$", "café", [0, 4]],
  ["C.UTF-8", latin1("x|[\xc0-\xff][\x80-\xbf]+"), "aé©", [1, 3]],
  ["C.UTF-8", latin1("f\xe9."), latin1("f\xe9\xe9 f\xe9\xc3\xa9"), [4, 8]],
  ["C.UTF-8", latin1("\xe9"), "é", null],
  ["C.UTF-8", latin1("[\xe9]"), latin1("\xe9\xc3\xa9"), null],
  ["C.UTF-8", latin1("\xe8[\xe9]|\xe8[^a]"), latin1("\xe8\xe9"), null],
])("in %s, %s on %s", (locale, pattern, subject, expected) => {
  libc.setlocale(LC_ALL, locale);
  const re = compiled(pattern);
  libc.setlocale(LC_ALL, "C");
  expect(search(re, subject)).toEqual(expected);
});

test("a string gives the answers of its bytes, in a range, in a slice and in any order", () => {
  const sources = fc.constantFrom("(.)(.)", "[^a]+", "é|😀", "(\\W)\\b", "a.?$", "");
  const texts = subjects([..."aé€😀 "], 200).map((text) => "é".repeat(200) + text);
  const property = fc.property(
    sources,
    texts,
    fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat())),
    (pattern, text, cuts) => {
      const re = compiled(pattern);
      for (const [dropped, ...ends] of cuts) {
        const characters = [...text].slice(dropped % 150);
        const prefixes = ends
          .map((end) => end % (characters.length + 1))
          .sort((a, b) => a - b)
          .map((count) => characters.slice(0, count).join(""));
        const bytes = Buffer.from(characters.join(""));
        const toUnit = (offset, i) => {
          let at = offset;
          while (bytes[at] >> 6 === 2) at += i % 2 ? 1 : -1;
          return bytes.toString("utf8", 0, at).length;
        };
        const expected =
          search(
            re,
            bytes,
            prefixes.map((prefix) => Buffer.byteLength(prefix)),
          )?.map(toUnit) ?? null;
        expect(
          search(
            re,
            characters.join(""),
            prefixes.map((prefix) => prefix.length),
          ),
        ).toEqual(expected);
      }
    },
  );
  fc.assert(property, seeded(200));
});

test("an error's offset counts the pattern's own units, and flags are glibc's", () => {
  const re = new libc.regex_t();
  expect([libc.regcomp(re, "éé[", REG_EXTENDED), re.re_erroffset]).toEqual([libc.REG_BADPAT, 2]);
  expect([libc.regcomp(re, "a.", main.REG_NOSPEC), libc.regexec(re, "ab")]).toEqual([0, 0]);
  expect(libc.regexec(re, "ab", 0, null, main.REG_ANCHORED)).toBe(libc.REG_BADPAT);
});

test("a pattern with an invalid byte can be stored", () => {
  libc.setlocale(LC_ALL, "C.UTF-8");
  expect(main.regcount(main.regload(main.regsave(compiled(latin1("\xe9")))), latin1("\xe9a\xe9\xe8"))).toBe(2);
});

test("fnmatch reads strings as bytes too", () => {
  expect([libc.fnmatch("caf??", "café"), libc.fnmatch("a\0*", "a\0b"), libc.fnmatch("caf?", "café")]).toEqual([
    0, 0, 1,
  ]);
  libc.setlocale(LC_ALL, "C.UTF-8");
  expect(libc.fnmatch("caf?", "café")).toBe(0);
});
