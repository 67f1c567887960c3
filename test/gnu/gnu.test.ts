import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import * as gnu from "../../src/api/gnu/index.js";
import { REG_EXTENDED, REG_NEWLINE, REG_NOMATCH, regcomp, regex_t, regexec } from "../../src/index.js";
import { anySubject, bytes, validExtendedPattern } from "../glibc/patterns.js";

const { re_match, re_match_2, re_search, re_search_2, re_registers } = gnu;
const TO_UPPER = Uint8Array.from({ length: 256 }, (_, byte) =>
  (byte & 0x7f) >= 0x61 && (byte & 0x7f) <= 0x7a ? byte - 0x20 : byte,
);

beforeEach(() => {
  gnu.re_set_syntax(gnu.RE_SYNTAX_POSIX_EXTENDED);
});

function compiled(pattern, translate = null) {
  const buffer = new gnu.re_pattern_buffer();
  buffer.translate = translate;
  expect(gnu.re_compile_pattern(pattern, pattern.length, buffer)).toBeNull();
  return buffer;
}

const search = (buffer, text, regs) => re_search(buffer, text, text.length, 0, text.length, regs);

test("re_set_syntax returns the syntax before, and re_syntax_options follows it", () => {
  expect(gnu.re_set_syntax(gnu.RE_SYNTAX_AWK)).toBe(gnu.RE_SYNTAX_POSIX_EXTENDED);
  expect(gnu.re_syntax_options).toBe(gnu.RE_SYNTAX_AWK);
  expect(compiled("a").syntax).toBe(gnu.RE_SYNTAX_AWK);
});

test("lengths cut the pattern and the subject, and NUL does not", () => {
  const buffer = new gnu.re_pattern_buffer();
  expect(gnu.re_compile_pattern("a\0b$(", 4, buffer)).toBeNull();
  expect(re_search(buffer, "xa\0bc", 4, 0, 4)).toBe(1);
});

test("a bad pattern gives the message and the offset, and leaves nothing compiled", () => {
  const buffer = compiled("a", TO_UPPER);
  expect(gnu.re_compile_pattern(bytes("é(a"), 4, buffer)).toBe("Unmatched ( or \\(");
  expect(buffer.re_erroffset).toBe(2);
  expect(() => search(buffer, "a")).toThrow(/not compiled/);
});

describe("registers", () => {
  test("follow POSIX's rule, and end with a spare one", () => {
    const regs = new re_registers();
    expect(search(compiled("(a|ab)(c|bcd)(d*)"), "abcd", regs)).toBe(0);
    expect(regs).toEqual({ num_regs: 5, start: [0, 0, 2, 3, -1], end: [4, 2, 3, 4, -1] });
  });

  test("that re_set_registers gave are used while they are large enough", () => {
    const buffer = compiled("(a)");
    const regs = new re_registers();
    const starts = new Int32Array(4);
    gnu.re_set_registers(buffer, regs, 4, starts, new Int32Array(4));
    search(buffer, "ba", regs);
    expect([...starts]).toEqual([1, 1, -1, -1]);
    gnu.re_set_registers(buffer, regs, 1, starts, new Int32Array(4));
    search(buffer, "bba", regs);
    expect(regs.start).toEqual([2, 2, -1]);
    gnu.re_set_registers(buffer, regs, 0, null, null);
    expect([regs.num_regs, buffer.regs_allocated]).toEqual([0, gnu.REGS_UNALLOCATED]);
  });

  test("are left alone under no_sub, and when nothing matches", () => {
    const buffer = compiled("a");
    const regs = new re_registers();
    expect(search(buffer, "b", regs)).toBe(-1);
    buffer.no_sub = true;
    expect(search(buffer, "ba", regs)).toBe(1);
    expect(regs.num_regs).toBe(0);
  });
});

test("a backward search finds the last start at which re_match succeeds", () => {
  const text = fc
    .array(fc.oneof(anySubject, fc.constant("😀".repeat(20))), { maxLength: 12 })
    .map((parts) => parts.join(""));
  const property = fc.property(validExtendedPattern, text, fc.nat(150), fc.nat(150), (pattern, subject, a, b) => {
    const buffer = compiled(pattern);
    const start = Math.min(a, subject.length);
    let expected = start;
    while (expected >= start - b && re_match(buffer, subject, subject.length, expected) < 0) expected--;
    expect(re_search(buffer, subject, subject.length, start, -b)).toBe(expected < start - b ? -1 : expected);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("a backward search crosses a text on which trying each start would take hours", () => {
  const text = `b${"a".repeat(1_000_000)}`;
  expect(re_search(compiled("a*b"), text, text.length, text.length, -text.length)).toBe(0);
});

test("the text after stop is context", () => {
  expect(re_match_2(compiled("a+"), "aa", 2, "aa", 2, 0, null, 3)).toBe(3);
  expect(re_match_2(compiled("a+$"), "aa", 2, "aa", 2, 0, null, 3)).toBe(-1);
  expect(re_search_2(compiled("a$"), null, 0, "ba\nb", 4, 0, 4, null, 2)).toBe(1);
});

test("the fastmap holds the first byte of every match", () => {
  const property = fc.property(validExtendedPattern, anySubject, fc.boolean(), (pattern, subject, translates) => {
    const buffer = compiled(`${pattern}|é`, translates ? TO_UPPER.map((to, byte) => (byte < 0x80 ? to : byte)) : null);
    buffer.fastmap = new Uint8Array(256);
    const text = bytes(`${subject}é`);
    const start = search(buffer, text);
    expect(buffer.fastmap_accurate).toBe(1);
    expect(buffer.fastmap[buffer.translate?.[text[start]] ?? text[start]]).toBe(1);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("can_be_null says whether a match can be empty", () => {
  const buffers = [compiled("a*"), compiled("a+")];
  for (const buffer of buffers) expect(gnu.re_compile_fastmap(buffer)).toBe(0);
  expect(buffers.map((buffer) => buffer.can_be_null)).toEqual([1, 0]);
});

test("translate reaches lists, classes and back-references, but not the letter of an escape", () => {
  expect(search(compiled("([a-c][[:lower:]]é)\\w\\1", TO_UPPER), "-BxÉ_bXé")).toBe(1);
});

test("the two interfaces share their buffers", () => {
  const buffer = compiled("^b");
  expect(regexec(buffer, "a\nb")).toBe(0);
  buffer.newline_anchor = 0;
  expect(regexec(buffer, "a\nb")).toBe(REG_NOMATCH);
  regcomp(buffer, "^b|\\`c", REG_EXTENDED);
  buffer.newline_anchor = 1;
  expect(search(buffer, "a\nc\nb")).toBe(4);
  gnu.regfree(buffer);
  expect(() => search(buffer, "b")).toThrow(/freed/);

  const plain = new regex_t();
  regcomp(plain, "^b", REG_NEWLINE);
  expect(search(plain, "a\nb")).toBe(2);
});

test("a search that runs out of budget gives -2", () => {
  const buffer = compiled("(a*)*(a*)*\\1\\2b");
  buffer.re_budget = 10;
  const text = `${"a".repeat(200)}b`;
  expect(search(buffer, text)).toBe(-2);
  expect(re_search(buffer, text, text.length, 100, -100)).toBe(-2);
});

test("negative lengths give -2, and other mistakes throw", () => {
  const buffer = compiled("a");
  expect(re_match_2(buffer, "a", -1, "", 0, 0, null, 1)).toBe(-2);
  expect(re_match_2(buffer, "a", 1, "", 0, 0, null, -1)).toBe(-2);
  expect(() => re_match(buffer, "a", 2, 0)).toThrow(RangeError);
  expect(() => re_search(buffer, "a", 1, 0)).toThrow(/range must be an integer/);
  expect(() => re_match_2(buffer, "a", 1, bytes("a"), 1, 0, null, 2)).toThrow(/both/);
  expect(() => compiled("a", [1, 2])).toThrow(/256/);
  expect(() => gnu.re_compile_pattern("a", 1, {})).toThrow(TypeError);
});

test("re_comp keeps one pattern, and both calls stop at NUL", () => {
  expect(gnu.re_comp(null)).toBe("No previous regular expression");
  expect(() => gnu.re_exec("a")).toThrow(/re_comp/);
  expect(gnu.re_comp("a$\0(")).toBeNull();
  expect(gnu.re_comp(null)).toBeNull();
  expect(["ba\0b", "b\0a"].map((text) => gnu.re_exec(text))).toEqual([1, 0]);
});

test("regfree and regcomp reset a buffer's fields, as in glibc", () => {
  const buffer = compiled("a", TO_UPPER);
  gnu.re_compile_fastmap(buffer);
  gnu.regfree(buffer);
  expect(buffer).toMatchObject({ translate: null, fastmap: null });

  Object.assign(buffer, { translate: TO_UPPER, not_bol: 1, not_eol: 1, regs_allocated: gnu.REGS_FIXED, syntax: 1 });
  expect(regcomp(buffer, "^b$", REG_EXTENDED | REG_NEWLINE)).toBe(0);
  const syntax = (gnu.RE_SYNTAX_POSIX_EXTENDED & ~gnu.RE_DOT_NEWLINE) | gnu.RE_HAT_LISTS_NOT_NEWLINE;
  expect(buffer).toMatchObject({
    translate: null,
    not_bol: 0,
    not_eol: 0,
    regs_allocated: gnu.REGS_UNALLOCATED,
    syntax,
  });
  expect([buffer.fastmap[0x61], buffer.fastmap[0x62], search(buffer, "b")]).toEqual([0, 1, 0]);
});
