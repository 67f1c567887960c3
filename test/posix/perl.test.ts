import { expect, test } from "vitest";
import * as c from "../../src/index.js";

function search(pattern, subject, cflags = 0, eflags = 0) {
  const re = new c.regex_t();
  const code = c.regcomp(re, pattern, c.REG_PERL | cflags);
  if (code !== 0) return { code, offset: re.re_erroffset };
  const groups = c.regmatch_t.array(re.re_nsub + 1);
  const outcome = c.regexec(re, subject, groups.length, groups, eflags);
  return outcome === 0 ? groups.map(({ rm_so, rm_eo }) => `(${rm_so},${rm_eo})`).join("") : outcome;
}

test.each([
  ["(a|ab)(c|bcd)", "abcd", 0, 0, "(0,4)(0,1)(1,4)"],
  ["a|ab", "ab", 0, 0, "(0,1)"],
  ["a|ab", "ab", 0, c.REG_FULL, "(0,2)"],
  ["(?=a)(?:a|ab)", "ab", 0, c.REG_FULL, "(0,2)"],
  ["(?<=a)b", "ab", 0, c.REG_ANCHORED, c.REG_NOMATCH],
  ["((a)|b)*", "ab", 0, 0, "(0,2)(1,2)(0,1)"],
  ["(?<n>é)\\k<n>", "xéÉ", c.REG_ICASE, 0, "(1,3)(1,2)"],
  ["a\\Kb", "ab", 0, 0, "(1,2)"],
  ["a.b", "a\nb", 0, 0, "(0,3)"],
  ["a.b", "a\nb", c.REG_NEWLINE, 0, c.REG_NOMATCH],
  ["^b$", "a\nb\n", 0, 0, c.REG_NOMATCH],
  ["^b$", "a\nb\n", c.REG_NEWLINE, 0, "(2,3)"],
  ["(?m)^b", "a\nb", 0, 0, "(2,3)"],
  ["a$", "a\n", 0, 0, c.REG_NOMATCH],
  ["^a.b$", "\na\nb", c.REG_NEWLINE | c.REG_DOTALL, 0, "(1,4)"],
  ["\\<\\u\\l+\\>\\y", "aB Éa", 0, 0, c.REG_NOMATCH],
  ["\\<\\u\\l+\\> \\y", "aB Éa y", 0, 0, "(3,7)"],
  ["\\w+", "aé", 0, 0, "(0,2)"],
  ["\\d", "٣", c.REG_UCP, 0, "(0,1)"],
  ["\\p{Lu}", "a", c.REG_ICASE, 0, "(0,1)"],
  ["[\\d-z]+[a-\\d]+", "1-za-2b", 0, 0, "(0,6)"],
  ["[[.hyphen.][.].]]+\\N{comma}", "-],", 0, 0, "(0,3)"],
  ["(?<a b>.)(?<a b>.)\\g<1>", "xyyxyx", 0, 0, "(2,5)(2,3)(3,4)"],
  ["a{ 1, 2 }", "aaa", 0, 0, "(0,2)"],
  ["a*?+(?i)*b", "ab", 0, 0, "(1,2)"],
  ["[\\p{InNowhere}]", "", 0, 0, { code: c.REG_ECTYPE, offset: 1 }],
  ["a(b", "", 0, 0, { code: c.REG_EPAREN, offset: 1 }],
  ["^a", "a", 0, c.REG_NOTBOL, c.REG_NOMATCH],
  ["(?<=(a))b", "", c.REG_LINEAR, 0, { code: c.REG_BADPAT, offset: 0 }],
  ["a(?z)", "", 0, 0, { code: c.REG_BADPAT, offset: 1 }],
  ["a**", "", 0, 0, { code: c.REG_BADRPT, offset: 2 }],
  ["(".repeat(1001), "", 0, 0, { code: c.REG_ESIZE, offset: 1000 }],
])("REG_PERL, case %#", (pattern, subject, cflags, eflags, expected) => {
  expect(search(pattern, subject, cflags, eflags)).toEqual(expected);
});

test("counts agree with RegExp on a text long enough for the automata to propose starts", () => {
  const text = Array.from({ length: 6000 }, (_, i) => `${(i * 7919).toString(19)}${i % 500 ? " " : " — "}`).join("");
  for (const pattern of [
    "\\b(\\w)\\w*\\1\\b",
    "(?<=— )\\w+",
    "\\d+(?=a)",
    "(?<![a-c])[0-3]{2}",
    "(?=.*?—)abc.*?(\\d)\\1",
  ]) {
    const re = new c.regex_t();
    c.regcomp(re, pattern, c.REG_PERL);
    const expected = [...text.matchAll(new RegExp(pattern, "g"))].length;
    expect([pattern, c.regcount(re, text), c.regcount(re, Buffer.from(text))]).toEqual([pattern, expected, expected]);
  }
});
