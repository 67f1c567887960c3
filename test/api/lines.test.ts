import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  backend,
  LC_ALL_MASK,
  newlocale,
  REG_ESPACE,
  REG_EXTENDED,
  REG_ICASE,
  REG_NEWLINE,
  REG_NOTBOL,
  REG_NOTEOL,
  REG_PCRE,
  REG_PERL,
  REG_STARTEND,
  regcomp_l,
  regcount,
  regex_t,
  regexec,
  regexecAll,
  regexecLines,
  regfree,
} from "../../src/index.js";
import { longCases } from "../engine/long-subjects.js";
import { joined, recordsOf, SEPARATORS } from "../lines.js";
import { seeded } from "../oracle/generators.js";

function compiled(source, cflags = REG_EXTENDED, locale = "C.UTF-8") {
  const re = new regex_t();
  expect(regcomp_l(re, source, cflags, newlocale(LC_ALL_MASK, locale, null))).toBe(0);
  return re;
}

function expectEachLineAlone(re, text, separator) {
  const offsets = new Int32Array(2 * re.re_nsub + 4);
  for (const [nmatch, invert] of [
    [0, false],
    [0, true],
    [1, false],
    [re.re_nsub + 2, false],
  ]) {
    const expected = recordsOf(text, { separator, invert, nmatch }, (line) =>
      regexec(re, line, nmatch, offsets, 0) === 0 ? [...offsets] : null,
    );
    expect(regexecLines(re, text, nmatch, { separator, invert }).join(), `nmatch ${nmatch}, invert ${invert}`).toBe(
      expected.join(),
    );
  }
}

const layouts = fc.record({
  separator: fc.constantFrom(...SEPARATORS),
  copies: fc.constantFrom(1, 5, 12),
  seed: fc.nat(),
});

describe("regexecLines", () => {
  test("gives each line's number, span and groups", () => {
    const re = compiled("([a-z]+)=([0-9]+)?");
    expect([...regexecLines(re, "a=1\n--\n. bc=\n", 3)]).toEqual([
      0, 0, 3, 0, 3, 0, 1, 2, 3, 2, 7, 12, 9, 12, 9, 11, -1, -1,
    ]);
    expect([...regexecLines(re, Buffer.from("a=1\n--\n. bc="), 0, { invert: true })]).toEqual([1, 4, 6]);
  });

  test.each([
    ["", "\n", []],
    ["\n", "\n", [0, 0, 0]],
    ["a", "\n", [0, 0, 1]],
    ["a\n\n", "\n", [0, 0, 1, 1, 2, 2]],
    ["a\r\nb", "\n", [0, 0, 2, 1, 3, 4]],
    ["a\r\nb\nc\r", "\r\n", [0, 0, 1, 1, 3, 4, 2, 5, 7]],
    ["\r\n\r\r\n", "\r\n", [0, 0, 0, 1, 2, 3]],
    ["a\nb\0\0", "\0", [0, 0, 3, 1, 4, 4]],
  ])("cuts %j at %j", (text, separator, expected) => {
    for (const subject of [text, Buffer.from(text)])
      expect([...regexecLines(compiled("^"), subject, 0, { separator })]).toEqual(expected);
  });

  test("searches as regexec searches each line alone", () => {
    const property = fc.property(longCases, layouts, ({ source, cflags, locale, inputs }, layout) => {
      const re = compiled(source, cflags, locale);
      for (const text of joined(
        inputs.map(({ subject }) => subject),
        layout,
      ))
        expectEachLineAlone(re, text, layout.separator);
    });
    fc.assert(property, seeded(25));
  });

  const TEXTS = ["ab aab\fb 12 12,ba", "éa  a Éb x\u2028a", "表示 ソ a\\b", "(a(b)) b$"];
  test.each([
    ["^(\\w+) (\\w+)$", REG_PCRE],
    ["(?<=a)b|^a(?! )", REG_PERL],
    ["(\\d+) \\1|b\\Z", REG_PCRE],
    ["^a|b$", REG_PERL | REG_NEWLINE],
    ["(a|aa)(a*?)b??", REG_PERL],
    ["(a*)*b\\b", REG_PERL],
    ["\\((?:[^()]|(?R))*\\)", REG_PCRE],
    ["\\p{Lu}\\Kb", REG_PCRE],
    ["^[[=e=]]|b$", REG_EXTENDED | REG_ICASE, "fr_FR.UTF-8"],
    ["(\\\\|表)(.)", REG_EXTENDED, "ja_JP.SJIS"],
  ])("also for %s", (source, cflags, locale) => {
    const re = compiled(source, cflags, locale);
    const subjects = [...TEXTS, Buffer.from("955c8ea6835c615c62", "hex")];
    for (const [seed, separator] of SEPARATORS.entries()) {
      for (const text of joined(subjects, { separator, copies: 40, seed })) expectEachLineAlone(re, text, separator);
    }
  });

  test("takes lines of any length", () => {
    const text = [
      "x".repeat(100_000),
      `${"a".repeat(70_000)}=5`,
      "b=",
      "y".repeat(40_000),
      `${"é".repeat(50_000)}c=`,
    ].join("\n");
    for (const subject of [text, Buffer.from(text)]) expectEachLineAlone(compiled("([a-z])=([0-9])?"), subject, "\n");
  });

  test("finds lines whose DFA has too many states", () => {
    let state = 1;
    const letter = () => {
      state = (Math.imul(state, 1103515245) + 12345) >>> 0;
      return "ab"[state >>> 31];
    };
    const re = compiled("(a)[ab]{14}$");
    re.re_cachesize = 20_000;
    expectEachLineAlone(
      re,
      Array.from({ length: 60 }, () => Array.from({ length: 600 }, letter).join("")).join("\n"),
      "\n",
    );
  });

  test("throws when a line uses up the budget", () => {
    const re = compiled("(a*)*\\1b\\1c");
    re.re_budget = 1000;
    expect(() => regexecLines(re, `x\n${"a".repeat(60)}b${"a".repeat(70)}c\n`)).toThrow(
      expect.objectContaining({ code: REG_ESPACE }),
    );
  });

  test.each([
    [[5], TypeError, "text must be"],
    [["", -1], RangeError, "nmatch"],
    [["", 0, null], TypeError, "options must be an object"],
    [["", 0, { separator: "\r" }], RangeError, 'not "\\r"'],
    [["", 0, { separator: 10 }], TypeError, "separator must be a string"],
    [["", 0, { invert: 1 }], TypeError, "invert must be a boolean"],
    [["", 1, { invert: true }], RangeError, "nmatch must be 0"],
    [["", 0, { threads: 0 }], RangeError, "threads"],
    [["", 0, { threads: 1.5 }], RangeError, "threads"],
    [["", 0, { threads: "2" }], TypeError, "threads"],
  ])("refuses %j", (rest, type, message) => {
    expect(() => regexecLines(compiled("a"), ...rest)).toThrow(type);
    expect(() => regexecLines(compiled("a"), ...rest)).toThrow(message);
  });

  test("refuses a pattern that has been freed", () => {
    const re = compiled("a");
    regfree(re);
    expect(() => regexecLines(re, "a")).toThrow("freed");
  });
});

describe("threads", () => {
  // Long enough to be cut, where there is an addon to do that.
  const text = Array.from(
    { length: backend() === "native" ? 25_000 : 500 },
    (_, i) => `${i} ключ${i % 7}="v ${i * 31}" é${String.fromCodePoint(0x4e00 + (i >> 6))}`,
  ).join("\n");

  test.each([
    ["([[:alpha:]]+)([0-6])=", REG_EXTENDED],
    ["(\\w+)\\b", REG_PERL],
    ['"[^"]*"', REG_EXTENDED],
    ["[0-9]*", REG_EXTENDED],
    ['(\\d)\\1{3}" é', REG_PERL],
  ])("do not change the answers for %s", (source, cflags) => {
    const same = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));
    for (const subject of [text, Buffer.from(text)]) {
      const [re, options] = [compiled(source, cflags), { threads: 3 }];
      expect(same(regexecLines(re, subject, 2, options), regexecLines(re, subject, 2))).toBe(true);
      expect(same(regexecAll(re, subject, 1, options), regexecAll(re, subject, 1))).toBe(true);
      expect(regcount(re, subject, options)).toBe(regcount(re, subject));
    }
  });
});

describe("eflags", () => {
  test.each([
    ["^a|b$", REG_EXTENDED],
    ["^(.)\\1?|(b)$", REG_EXTENDED],
    ["^a|b$", REG_PCRE],
    ["^a*?|b$", REG_EXTENDED],
    ["^a|b$", REG_EXTENDED, "ja_JP.EUC-JP"],
  ])("deny the subject's boundaries to %s", (source, cflags, locale) => {
    const re = compiled(source, cflags, locale);
    for (const subject of ["acb", Buffer.from("acb")]) {
      const [first, last] = [[...regexecAll(re, subject)].slice(0, 2), [2, 3]];
      for (const [eflags, expected] of [
        [0, [...first, ...last]],
        [REG_NOTBOL, last],
        [REG_NOTEOL, first],
        [REG_NOTBOL | REG_NOTEOL, []],
      ]) {
        expect([...regexecAll(re, subject, 1, { eflags })]).toEqual(expected);
        expect(regcount(re, subject, { eflags })).toBe(expected.length / 2);
      }
    }
  });

  test("take no other flag", () => {
    expect(() => regcount(compiled("a"), "a", { eflags: REG_STARTEND })).toThrow(RangeError);
    expect(() => regexecAll(compiled("a"), "a", 1, { eflags: "1" })).toThrow(TypeError);
  });

  test("are not taken from the index that map passes", () => {
    expect(["a", "a"].map(regcount.bind(null, compiled("^a")))).toEqual([1, 1]);
  });
});
