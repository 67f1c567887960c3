import { expect, test } from "vitest";
import { regsub } from "../../src/api/index.js";
import { newlocale, REG_EESCAPE, REG_ESPACE, REG_ESUBREG, REG_EXTENDED, regcomp_l, regex_t } from "../../src/index.js";
import { compiled } from "./cases.js";

// The results are those of GNU sed -E.
test.each([
  ["b+", "abbcb", "[&]", "a[bb]cb", "a[bb]c[b]"],
  ["(a|ab)(c|bcd)", "abcd ac", "\\2\\1", "bcda ac", "bcda ca"],
  ["(a)|b", "ba", "<\\1>", "<>a", "<><a>"],
  ["b*", "abc", "-", "-abc", "-a-c-"],
  ["x*", "é😀", "-", "-é😀", "-é-😀-"],
  ["a", "aa", "\\&\\\\\\0\\/", "&\\a/a", "&\\a/&\\a/"],
  ["a", "a", "\\\\1\\\\&", "\\1\\a", "\\1\\a"],
  [",", "a,b", "\\n\\t\\\n", "a\n\t\nb", "a\n\t\nb"],
  ["(.)", "é", "\\10$1\\é", "é0$1é", "é0$1é"],
  ["^a", "aaa", "", "aa", "aa"],
  ["(.)\\1", "aabcc", "\\1", "abcc", "abc"],
  ["z", "abc", "&", "abc", "abc"],
  ["^", "", "x", "x", "x"],
  ["b+", `${"a".repeat(60)}${"b".repeat(60)}`, "&&", ...Array(2).fill(`${"a".repeat(60)}${"b".repeat(120)}`)],
])("s/%s/ on %j with %j", (pattern, subject, replacement, first, all) => {
  const re = compiled(pattern);
  const encode = (text) => new TextEncoder().encode(text);
  for (const form of [String, Buffer.from, encode]) {
    for (const given of [replacement, encode(replacement)]) {
      expect(regsub(re, form(subject), given)).toStrictEqual(form(first));
      expect(regsub(re, form(subject), given, { global: true })).toStrictEqual(form(all));
    }
  }
});

test("invalid bytes pass through", () => {
  const result = regsub(compiled("a"), Uint8Array.of(0xff, 0x61, 0xc3), Uint8Array.of(0xfe, 0x26), { global: true });
  expect([...result]).toEqual([0xff, 0xfe, 0x61, 0xc3]);
});

test("a replacement is spelled in the pattern's locale", () => {
  const re = new regex_t();
  regcomp_l(re, "a", 0, newlocale("C"));
  expect([...regsub(re, Uint8Array.of(0x61), "é")]).toEqual([0xe9]);
  expect(regsub(re, "a", Uint8Array.of(0xe9))).toBe("é");
  expect(() => regsub(re, Uint8Array.of(0x61), "€")).toThrow(/the replacement holds U\+20AC/);
  expect(() => regsub(compiled("a"), "a", Uint8Array.of(0xe9))).toThrow(/bytes that are no character/);
});

test("bad input names its cause", () => {
  const failsWith = (code) => expect.objectContaining({ code });
  expect(() => regsub(compiled("(a)"), "b", "\\2")).toThrow(failsWith(REG_ESUBREG));
  expect(() => regsub(compiled("a"), "a", "x\\")).toThrow(failsWith(REG_EESCAPE));
  expect(() => regsub(compiled("a"), "a", 1)).toThrow(/replacement must be a string or a Uint8Array/);
  expect(() => regsub(compiled("a"), "a", "", true)).toThrow(/options must be an object/);
  expect(() => regsub(new regex_t(), "a", "")).toThrow(/not compiled/);
  const poor = compiled("(a*)*\\1b", REG_EXTENDED, { re_budget: 20 });
  for (const global of [false, true])
    expect(() => regsub(poor, "aaaaaaaab", "", { global })).toThrow(failsWith(REG_ESPACE));
});

test("case escapes are letters unless they are asked for", () => {
  const re = compiled("([a-zß]+) ([a-z]+)");
  expect(regsub(re, "maß zwei", "\\U\\1\\E \\u\\2")).toBe("UmaßE uzwei");
  expect(regsub(re, "maß zwei", "\\U\\1\\E \\u\\2", { caseEscapes: true })).toBe("MAß Zwei");
});

test("occurrence picks the nth match", () => {
  const replace = (options) => regsub(compiled("a"), "aaa", "b", options);
  expect([{ occurrence: 2 }, { occurrence: 2, global: true }, { occurrence: 4 }].map(replace)).toEqual([
    "aba",
    "abb",
    "aaa",
  ]);
  expect(() => replace({ occurrence: 0 })).toThrow(RangeError);
  expect(() => replace({ occurrence: "2" })).toThrow(TypeError);
});

test.each([String, Buffer.from])("a function gets each match once, may search again, and is not expanded", (form) => {
  const re = compiled("(a)|(b)");
  const seen = [];
  const replace = (match) => {
    seen.push(match);
    return `&${regsub(re, "xa", "")}`;
  };
  expect(regsub(re, form("-b-a"), replace)).toEqual(form("-&x-a"));
  const b = { start: 1, end: 2, text: form("b") };
  expect(seen).toEqual([{ ...b, groups: [b, undefined, b] }]);
  expect(regsub(re, form("-b-a"), ({ text }) => Buffer.from(`${text}é`), { global: true })).toEqual(form("-bé-aé"));
  expect(() => regsub(re, form("a"), () => 1)).toThrow(/result of the replacement function/);
});
