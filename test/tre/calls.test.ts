import { expect, test } from "vitest";
import * as tre from "../../src/api/tre/index.js";
import * as main from "../../src/index.js";

const { raw } = String;
const E = main.REG_EXTENDED;

function answer({ regcomp, regexec }, pattern, cflags, subject) {
  const re = new main.regex_t();
  const code = regcomp(re, pattern, cflags);
  if (code !== 0) return main.regerror(code | main.REG_ITOA);
  const offsets = new Int32Array(2 * re.re_nsub + 2);
  return regexec(re, subject, re.re_nsub + 1, offsets) === 0 ? offsets.join() : "no";
}

test.each([
  [raw`\x41\x{263a}\e\a`, E, "xA☺\x1b\x07", "1,5"],
  [raw`\x2a`, 0, "a*", "1,2"],
  [raw`\Qa.*(\\E.`, E, "xa.*(\\\\", "1,7"],
  [raw`\Qa[`, 0, "a[", "0,2"],
  [raw`a\E`, E, "aE", "0,2"],
  ["(?i)a[b-c]", E, "AC", "0,2"],
  ["(a(?i)b)c", E, "aBC aBc", "4,7,4,6"],
  ["(?i:a)(b)", E, "AB Ab", "3,5,4,5"],
  ["(?-i)a", E | main.REG_ICASE, "Aa", "1,2"],
  [raw`(?:a|b)(c)\1`, E, "bcc", "0,3,1,2"],
  [raw`(a)(?i)\1`, E, "AaaA", "1,3,1,2"],
  [raw`(a)(?i)\1`, E, "AaA", "1,3,1,2"],
  ["(?n)^b.*", E, "a\nbc\nd", "2,4"],
  ["(?U)a+b*?", E, "abb", "0,3"],
  ["(?U)a+", E, "aa", "0,1"],
  ["a(?#(note)b", E, "ab", "0,2"],
  ["(?z)", E, "", "REG_BADPAT"],
  ["(?i", E, "", "REG_BADPAT"],
  ["(?:a", E, "", "REG_EPAREN"],
  [raw`\x{41`, E, "", "REG_EBRACE"],
  [raw`\x{110000}`, E, "", "REG_EESCAPE"],
  [raw`a.\Q`, main.REG_LITERAL, raw`ab\Q a.\Q`, "5,9"],
])("%s with flags %i, in TRE's syntax and under REG_ENHANCED", (pattern, cflags, subject, expected) => {
  expect(answer(tre, pattern, cflags, subject)).toBe(expected);
  expect(answer(main, pattern, cflags | main.REG_ENHANCED, subject)).toBe(expected);
});

test("a BRE's \\+, \\? and \\| are operators under REG_ENHANCED, and plain in TRE", () => {
  expect(answer(main, raw`a\+\|b\?c`, main.REG_ENHANCED, "aa+|b?c")).toBe("0,2");
  expect(answer(tre, raw`a\+\|b\?c`, 0, "aa+|b?c")).toBe("1,7");
});

test("a repetition after \\E repeats the last character under REG_ENHANCED, and nothing in TRE", () => {
  expect(answer(main, raw`\Qa\E+`, E | main.REG_ENHANCED, "aa")).toBe("0,2");
  expect(answer(tre, raw`\Qa\E+`, E, "aa")).toBe("0,1");
});

test.each(["a{~1}", "(ab){+1-1}", "a{2,3#1}", "a{ 1i + 1d < 2 }"])("%s is refused by name", (pattern) => {
  const re = new tre.regex_t();
  expect(tre.regcomp(re, pattern, E)).toBe(tre.REG_BADBR);
  expect(re.re_errdetail).toMatch(/approximate.*regaexec/);
});

test("calls without a length stop at NUL, and the others do not", () => {
  const re = new tre.regex_t();
  const m = new tre.regmatch_t();
  tre.regcomp(re, "b\0(", E);
  expect(tre.regexec(re, "a\0b")).toBe(tre.REG_NOMATCH);
  expect([tre.regnexec(re, "a\0b", 2), tre.regnexec(re, Buffer.from("a\0b"), 3)]).toEqual([tre.REG_NOMATCH, 0]);
  tre.regncomp(re, "\0b$(", 3, E);
  expect([tre.regnexec(re, "a\0bc", 3, 1, m), m.rm_so]).toEqual([0, 1]);
  expect(() => tre.regnexec(re, "a", 2)).toThrow(RangeError);
});

test.each([Int32Array, Uint32Array])("the wide calls count the units of a %o", (Type) => {
  const wide = (text) => Type.from(text, (c) => c.codePointAt(0));
  const re = new tre.regex_t();
  const m = new tre.regmatch_t();
  expect(tre.regwcomp(re, wide("😀.\0x"), E)).toBe(0);
  expect([tre.regwexec(re, wide("😁😀😁"), 1, m), m.rm_so, m.rm_eo]).toEqual([0, 1, 3]);
  expect([tre.regwnexec(re, "😁😀😁", 6, 1, m), m.rm_so, m.rm_eo]).toEqual([0, 2, 6]);
});

test("each call has its tre_ name, and a stored pattern keeps the syntax", () => {
  const exported = { ...tre };
  const calls = Object.keys(exported).filter((name) => /^reg(?!.*_t$)/.test(name));
  expect(calls.filter((name) => exported[`tre_${name}`] !== exported[name])).toEqual([]);
  const re = new tre.regex_t();
  tre.regcomp(re, raw`(?i)(\x61)\1`, E);
  expect(main.regexec(main.regload(main.regsave(re)), "aA")).toBe(0);
});
