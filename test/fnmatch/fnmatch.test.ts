import { afterEach, expect, test } from "vitest";
import {
  FNM_CASEFOLD,
  FNM_EXTMATCH,
  FNM_LEADING_DIR,
  FNM_NOESCAPE,
  FNM_NOMATCH,
  FNM_PATHNAME,
  FNM_PERIOD,
  fnmatch,
} from "../../src/api/fnmatch/index.js";
import { REG_ESIZE, REG_ESPACE } from "../../src/api/posix/constants.js";
import { LC_ALL, setlocale } from "../../src/api/posix/locale.js";

afterEach(() => {
  setlocale(LC_ALL, "C.UTF-8");
});

const failsWith = (code: number) => expect.objectContaining({ name: "RegexError", code });

test("the constants have glibc's values", () => {
  const flags = [FNM_PATHNAME, FNM_NOESCAPE, FNM_PERIOD, FNM_LEADING_DIR, FNM_CASEFOLD, FNM_EXTMATCH];
  expect([flags, FNM_NOMATCH]).toEqual([[1, 2, 4, 8, 16, 32], 1]);
});

test.each([
  ["", 0, [""], ["a"]],
  ["*.c", 0, ["a.c", ".c", "d/a.c", "a\n.c"], ["a.cc", "a.C"]],
  ["?", 0, ["é", "😀", "\0", "\ud83d"], ["", "ab"]],
  ["[!a-c]", 0, ["d", "/"], ["b"]],
  ["[", 0, ["["], ["a"]],
  ["[[:alpha:]", 0, ["[a", "[:"], ["a"]],
  ["[[.space.]]", 0, [" "], ["s"]],
  ["[α-ω]", 0, ["λ"], ["Λ"]],
  ["a\\", 0, [], ["a", "a\\"]],
  ["\\*", 0, ["*"], ["a", "\\a"]],
  ["\\*", FNM_NOESCAPE, ["\\a"], ["*"]],
  ["*/?", FNM_PATHNAME, ["a/b", "/b"], ["a/b/c", "a//"]],
  ["a[/]b", FNM_PATHNAME, [], ["a/b"]],
  ["*", FNM_PERIOD, ["a.", "a/.b", ""], [".a"]],
  ["*.a", FNM_PERIOD, ["b.a"], [".a"]],
  ["[.]a", FNM_PERIOD, [], [".a"]],
  ["*/*", FNM_PERIOD | FNM_PATHNAME, ["a./b."], ["a/.b", ".a/b"]],
  ["s?c", FNM_LEADING_DIR, ["src", "src/", "src/a/b"], ["srcs", "a/src"]],
  ["É[a-c]", FNM_CASEFOLD, ["éB"], ["eb"]],
  ["[α-ω]", FNM_CASEFOLD, ["Λ"], ["L"]],
  ["@(a|b)", 0, ["@(a|b)"], ["a"]],
  ["?(a|b)c", FNM_EXTMATCH, ["c", "bc"], ["abc"]],
  ["*(a|bc)", FNM_EXTMATCH, ["", "abca"], ["ab"]],
  ["+(a|bc)", FNM_EXTMATCH, ["bca"], [""]],
  ["!(*.c|*.h)", FNM_EXTMATCH, ["a.o", ""], ["a.c", ".h"]],
  ["a!(b)c", FNM_EXTMATCH, ["ac", "abbc"], ["abc"]],
  ["!(!(a|b))", FNM_EXTMATCH, ["a"], ["ab", ""]],
  ["!(*.*)", FNM_EXTMATCH, ["a"], ["a.b", "."]],
  ["!(a)**", FNM_EXTMATCH, ["", "a"], []],
  ["!(?)", FNM_EXTMATCH, ["😀😀"], ["😀"]],
  ["!(src)", FNM_EXTMATCH | FNM_PATHNAME | FNM_PERIOD, ["lib/a", ".git"], ["src"]],
  ["@(a@(b)", FNM_EXTMATCH, ["@(ab"], ["ab"]],
  // glibc 2.36 gets these wrong.
  ["??", 0, ["éé"], ["é"]],
  ["[a-", 0, ["[a-"], ["a"]],
  ["*\\/*", FNM_PATHNAME | FNM_PERIOD, ["a/b"], ["a/.b"]],
  ["*?[.]", FNM_PERIOD, ["a."], []],
  ["*@(|b)", FNM_EXTMATCH, ["a", ""], []],
  ["@(a\\|b)", FNM_EXTMATCH, ["a|b"], ["b"]],
  ["+(a)b", FNM_EXTMATCH | FNM_LEADING_DIR, ["ab/c"], ["a/xb"]],
])("%s with flags %i", (pattern, flags, matching, others) => {
  const names = [...matching, ...others];
  expect(names.filter((name) => fnmatch(pattern, name, flags) === 0)).toEqual(matching);
  expect(names.filter((name) => fnmatch(pattern, name, flags) === FNM_NOMATCH)).toEqual(others);
});

test("it follows the current locale, also for a pattern that it has seen", () => {
  const name = Buffer.from("é");
  expect([fnmatch("?", name), fnmatch("[[:alpha:]]", "é")]).toEqual([0, 0]);
  setlocale(LC_ALL, "C");
  expect([fnmatch("?", name), fnmatch("[[:alpha:]]", "é"), fnmatch("??", name)]).toEqual([1, 1, 0]);
});

test("bytes that are no text are matched one by one", () => {
  const name = Buffer.from("caf\xe9.txt", "latin1");
  expect(["*.txt", "caf?.*", "café.txt"].map((pattern) => fnmatch(pattern, name))).toEqual([0, 0, 1]);
  expect(fnmatch(Buffer.from("*\xe9*", "latin1"), name)).toBe(0);
  expect(fnmatch("!(*.c)", name, FNM_EXTMATCH)).toBe(0);
});

test("more patterns than it remembers still match", () => {
  const numbers = Array.from({ length: 700 }, (_, i) => i);
  expect(numbers.filter((i) => fnmatch(`*-${i}`, "x-650") === 0)).toEqual([650]);
});

test.each(
  [
    [`${"*a".repeat(30)}b`, "a".repeat(100_000)],
    ["*(*(a|aa))b", "a".repeat(100_000)],
    ["*!(b)*!(*)", "a".repeat(500)],
    ["+(!(a))!(*)", "a".repeat(300)],
    ["[".repeat(50_000), "["],
    [`${"[[.".repeat(20_000)}\\]`, "["],
    ["@(".repeat(20_000), "@("],
  ].map(([pattern, name]) => ({ pattern, name })),
)("a pattern that stalls backtrackers ends (%#)", ({ pattern, name }) => {
  expect(fnmatch(pattern, name, FNM_EXTMATCH)).toBe(FNM_NOMATCH);
});

test("lists nest 1,000 deep, and no deeper", () => {
  const nested = (operator: string, depth: number) => `${`${operator}(`.repeat(depth)}a${")".repeat(depth)}`;
  for (const operator of "@+!") expect(fnmatch(nested(operator, 1000), "a", FNM_EXTMATCH)).toBe(0);
  expect(() => fnmatch(nested("@", 1001), "a", FNM_EXTMATCH)).toThrow(failsWith(REG_ESIZE));
});

test.runIf(process.env.REGCOMP_THOROUGH)("a negation that runs out of the budget throws", () => {
  expect(() => fnmatch("*!(*)", "a".repeat(50_000), FNM_EXTMATCH)).toThrow(failsWith(REG_ESPACE));
});

test.each([
  [[null, "a"], /pattern must be/],
  [["a", 1], /name must be/],
  [["a", "a", "i"], /FNM_\*/],
])("a wrong argument throws: %j", (args, message) => {
  expect(() => Reflect.apply(fnmatch, undefined, args)).toThrow(message);
});
