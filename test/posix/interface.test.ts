/** The C interface, as a program that imports the package sees it. */
import { afterEach, describe, expect, test } from "vitest";
import * as api from "../../src/index.js";
import { formatSlots } from "../oracle/reference.js";

const { regcomp, regexec, regerror, regfree, regcount, regexecAll, regescape, regex_t, regmatch_t, setlocale } = api;
const { REG_EXTENDED, REG_NOSUB, REG_STARTEND, REG_NOMATCH, REG_ESPACE, REG_ESIZE, LC_ALL } = api;

function compile(pattern, cflags = REG_EXTENDED) {
  const re = new regex_t();
  expect(regcomp(re, pattern, cflags)).toBe(0);
  return re;
}

const codeOf = (pattern, cflags = REG_EXTENDED) => regcomp(new regex_t(), pattern, cflags);
const show = (pmatch) => formatSlots(pmatch.flatMap(({ rm_so, rm_eo }) => [rm_so, rm_eo]));
const filled = (count, rm_so = 7, rm_eo = 9) => Array.from({ length: count }, () => ({ rm_so, rm_eo }));
const utf8 = (text) => new TextEncoder().encode(text);

function spans(re, subject, eflags = 0, exec = regexec) {
  const pmatch = regmatch_t.array(re.re_nsub + 1);
  const code = exec(re, subject, pmatch.length, pmatch, eflags);
  return code === 0 ? show(pmatch) : regerror(code);
}

function thrownBy(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

afterEach(() => {
  setlocale(LC_ALL, "C.UTF-8");
});

describe("regcomp", () => {
  test("counts the groups, also under REG_NOSUB", () => {
    expect(compile("(a)(b(c))").re_nsub).toBe(3);
    expect(compile("(a)(b(c))", REG_EXTENDED | REG_NOSUB).re_nsub).toBe(3);
  });

  test("reads a BRE when no flags are given", () => {
    const re = new regex_t();
    expect(regcomp(re, "a+")).toBe(0);
    expect(spans(re, "aa+")).toBe("(1,3)");
  });

  test("ignores flags that it does not know", () => {
    expect(spans(compile("a+", REG_EXTENDED | (1 << 29)), "baa")).toBe("(1,3)");
  });

  test.each([
    ["a string", "é😀[", 3],
    ["bytes", utf8("é😀["), 6],
  ])("puts the error's offset in the units of %s", (_, pattern, offset) => {
    const re = new regex_t();
    expect(regcomp(re, pattern, REG_EXTENDED)).toBe(api.REG_EBRACK);
    expect(re.re_erroffset).toBe(offset);
  });

  test("names the cause of a failure, and forgets it after a success", () => {
    const re = new regex_t();
    expect(regcomp(re, "(a)\\1", REG_EXTENDED | api.REG_LINEAR)).toBe(api.REG_BADPAT);
    expect(re.re_errdetail).toMatch(/REG_LINEAR.*a back-reference/);
    expect(regcomp(re, "a")).toBe(0);
    expect(re.re_errdetail).toBe("");
  });

  test("compiles into a regex_t again, after success or failure", () => {
    const re = compile("(a)");
    expect(regcomp(re, "(", REG_EXTENDED)).toBe(api.REG_EPAREN);
    expect(() => regexec(re, "a")).toThrow(TypeError);
    expect(regcomp(re, "b", REG_EXTENDED)).toBe(0);
    expect(spans(re, "ab")).toBe("(1,2)");
  });

  test("keeps no hold on the pattern's bytes", () => {
    const pattern = utf8("cat");
    const re = compile(pattern);
    pattern.set(utf8("dog"));
    expect(spans(re, "dog cat")).toBe("(4,7)");
    expect(spans(compile(pattern), "dog cat")).toBe("(0,3)");
  });

  test.each([
    ["ab*(", 3, "(0,3)"],
    [utf8("ab*("), 2, "(0,2)"],
    ["ab*(", 0, "(0,0)"],
  ])("ends the pattern at re_endp under REG_PEND", (pattern, end, expected) => {
    const re = new regex_t();
    re.re_endp = end;
    expect(regcomp(re, pattern, REG_EXTENDED | api.REG_PEND)).toBe(0);
    expect(spans(re, "abb")).toBe(expected);
  });

  test.each([
    ["REG_NOSPEC", "a.*", "abca.*", "(3,6)"],
    ["REG_AWK", "[\\]\\t]+", "a]\t", "(1,3)"],
    ["REG_GREP", "a+\nb*c", "abbc", "(1,4)"],
    ["REG_EGREP", "x\nb+", "abb", "(1,3)"],
  ])("reads %s", (flag, pattern, subject, expected) => {
    expect(spans(compile(pattern, Reflect.get(api, flag)), subject)).toBe(expected);
  });

  test("refuses under REG_LINEAR just what needs the budget", () => {
    const codes = ["(a)\\1", "a+?b", "(a*)*b"].map((pattern) => codeOf(pattern, REG_EXTENDED | api.REG_LINEAR));
    expect(codes).toEqual([api.REG_BADPAT, 0, 0]);
  });
});

describe("pmatch", () => {
  const groups = () => compile("(a)(x)?(b)");

  test("may be an array of regmatch_t, whose entries are filled in place", () => {
    const pmatch = regmatch_t.array(4);
    const [first] = pmatch;
    expect(regexec(groups(), "-ab", 4, pmatch, 0)).toBe(0);
    expect(show(pmatch)).toBe("(1,3)(1,2)(?,?)(2,3)");
    expect(pmatch[0]).toBe(first);
    expect(first).toBeInstanceOf(regmatch_t);
  });

  test("may hold plain objects, and gets -1 past the last group", () => {
    const pmatch = filled(6);
    regexec(groups(), "ab", 6, pmatch);
    expect(pmatch.slice(3)).toEqual([{ rm_so: 1, rm_eo: 2 }, ...filled(2, -1, -1)]);
  });

  test("may be one object", () => {
    const match = new regmatch_t();
    regexec(groups(), "-ab", 1, match);
    expect(show([match])).toBe("(1,3)");
  });

  test("may be an Int32Array, also a view into a larger one", () => {
    const offsets = new Int32Array(14).fill(7);
    regexec(groups(), "ab", 5, offsets.subarray(2));
    expect([...offsets]).toEqual([7, 7, 0, 2, 0, 1, -1, -1, 1, 2, -1, -1, 7, 7]);
  });

  test("may be left out", () => {
    expect([regexec(groups(), "ab"), regexec(groups(), "ba"), regexec(groups(), "ab", 0, null)]).toEqual([0, 1, 0]);
  });

  test("is written only up to nmatch", () => {
    const pmatch = filled(3);
    regexec(groups(), "ab", 2, pmatch);
    expect(show(pmatch)).toBe("(0,2)(0,1)(7,9)");
  });

  test.each([
    ["when there is no match", REG_EXTENDED, "b", 2, REG_NOMATCH],
    ["under REG_NOSUB", REG_EXTENDED | REG_NOSUB, "a", 2, 0],
    ["when nmatch is 0", REG_EXTENDED, "a", 0, 0],
  ])("is untouched %s", (_, cflags, subject, nmatch, code) => {
    const pmatch = filled(2);
    const offsets = Int32Array.of(7, 9, 7, 9);
    expect(regexec(compile("(a)", cflags), subject, nmatch, pmatch)).toBe(code);
    expect(regexec(compile("(a)", cflags), subject, nmatch, offsets)).toBe(code);
    expect([show(pmatch), formatSlots(offsets)]).toEqual(["(7,9)(7,9)", "(7,9)(7,9)"]);
  });

  test("is not looked at under REG_NOSUB, whatever nmatch is", () => {
    const re = compile("a", REG_NOSUB);
    expect([regexec(re, "a", 10, null), regexec(re, "a", 10, [])]).toEqual([0, 0]);
  });

  test("gives REG_STARTEND its range in every shape, even when nmatch is 0 or under REG_NOSUB", () => {
    for (const shape of [(a, b) => filled(1, a, b), (a, b) => filled(1, a, b)[0], (a, b) => Int32Array.of(a, b)]) {
      for (const [re, nmatch] of [
        [compile("b"), 1],
        [compile("b"), 0],
        [compile("b", REG_NOSUB), 1],
      ]) {
        expect(regexec(re, "abc", nmatch, shape(1, 2), REG_STARTEND)).toBe(0);
        expect(regexec(re, "abc", nmatch, shape(2, 3), REG_STARTEND)).toBe(REG_NOMATCH);
        expect(regexec(re, "abc", nmatch, shape(0, 1), REG_STARTEND)).toBe(REG_NOMATCH);
      }
    }
  });
});

describe("subjects", () => {
  test.each([
    ["string", "é😀(.)", "string", "aé😀😀", "(1,6)(4,6)"],
    ["string", "é😀(.)", "byte", utf8("aé😀😀"), "(1,11)(7,11)"],
    ["byte", utf8("é😀(.)"), "string", "aé😀😀", "(1,6)(4,6)"],
    ["byte", utf8("é😀(.)"), "byte", Buffer.from("aé😀😀"), "(1,11)(7,11)"],
  ])("a %s pattern (%#) counts in the subject's units", (_, pattern, __, subject, expected) => {
    expect(spans(compile(pattern), subject)).toBe(expected);
  });

  test("a view of a buffer is searched within its own bounds", () => {
    expect(spans(compile("^b+$"), utf8("abbbc").subarray(1, 4))).toBe("(0,3)");
  });

  test("bytes that change between calls are read afresh", () => {
    const re = compile("needle");
    const subject = new Uint8Array(5000).fill(0x2e);
    expect(regexec(re, subject)).toBe(REG_NOMATCH);
    subject.set(utf8("needle"), 4000);
    expect(spans(re, subject)).toBe("(4000,4006)");
  });

  test("NUL is an ordinary character", () => {
    expect(spans(compile("a\0b"), "a\0a\0b")).toBe("(2,5)");
    expect(spans(compile(utf8("\0+$")), utf8("a\0\0"))).toBe("(1,3)");
  });

  test("a lone surrogate is one character, and half of a pair is none", () => {
    expect(spans(compile("^(.)(.)$"), "\ude00\ud83d")).toBe("(0,2)(0,1)(1,2)");
    expect(spans(compile("\ud83d"), "😀\ud83d")).toBe("(2,3)");
    expect(spans(compile("\ude00"), "😀")).toBe("No match");
  });

  test("an unknown flag of regexec is REG_BADPAT", () => {
    expect(regexec(compile("a"), "a", 0, null, 1 << 20)).toBe(api.REG_BADPAT);
  });
});

describe("the A and W calls", () => {
  const wide = (Type) => (text) => Type.from(text, (character) => character.codePointAt(0));

  test.each([
    ["A", "strings", String],
    ["A", "bytes", utf8],
    ["W", "strings", String],
    ["W", "a Uint16Array", wide(Uint16Array)],
    ["W", "a Uint32Array", wide(Uint32Array)],
  ])("%s stops at the first NUL in %s", (suffix, _, units) => {
    const call = (name) => Reflect.get(api, name + suffix);
    const re = new (call("regex_t"))();
    expect(re).toBeInstanceOf(regex_t);
    expect(call("regcomp")(re, units("b+$\0("), REG_EXTENDED)).toBe(0);
    expect(spans(re, units("abb\0b"), 0, call("regexec"))).toBe("(1,3)");
    expect(spans(re, units("a\0b"), 0, call("regexec"))).toBe(call("regerror")(REG_NOMATCH, re));
    call("regfree")(re);
    expect(() => call("regexec")(re, units("b"))).toThrow(TypeError);
  });

  test("W counts in the array's own units", () => {
    const re = new regex_t();
    api.regcompW(re, "😀(.)", REG_EXTENDED);
    expect(spans(re, wide(Uint32Array)("a😀😀"), 0, api.regexecW)).toBe("(1,3)(2,3)");
    expect(spans(re, Uint16Array.of(0x61, 0xd83d, 0xde00, 0xd83d, 0xde00), 0, api.regexecW)).toBe("(1,5)(3,5)");
  });
});

describe("regerror", () => {
  const names = `NOERROR NOMATCH BADPAT ECOLLATE ECTYPE EESCAPE ESUBREG EBRACK EPAREN EBRACE BADBR ERANGE ESPACE BADRPT
    EEND ESIZE ERPAREN`.split(/\s+/);

  test.each(names.map((name, code) => [`REG_${name}`, code]))("%s is glibc's %i, and knows its name", (name, code) => {
    expect(Reflect.get(api, name)).toBe(code);
    expect(regerror(code | api.REG_ITOA)).toBe(name);
    const re = new regex_t();
    re.re_endp = name;
    expect(regerror(api.REG_ATOI, re)).toBe(String(code));
  });

  test.each([
    [12, "No match\0***"],
    [9, "No match\0***"],
    [3, "No\0*********"],
    [1, "\0***********"],
    [0, "************"],
  ])("fills a buffer of size %i as C does", (size, expected) => {
    const buffer = Buffer.alloc(12, "*");
    expect(regerror(REG_NOMATCH, null, buffer, size)).toBe(9);
    expect(buffer.toString()).toBe(expected);
  });

  test("gives the size for a null buffer", () => {
    expect(regerror(REG_NOMATCH, null, null, 0)).toBe(9);
  });
});

test("the flags have glibc's values, and the others take free bits", () => {
  expect(api).toMatchObject({ REG_BASIC: 0, REG_EXTENDED: 1, REG_ICASE: 2, REG_NEWLINE: 4, REG_NOSUB: 8 });
  expect(api).toMatchObject({ REG_NOTBOL: 1, REG_NOTEOL: 2, REG_STARTEND: 4, RE_DUP_MAX: 32767, REG_ENOSYS: -1 });
  expect(api).toMatchObject({ LC_CTYPE: 0, LC_COLLATE: 3, LC_ALL: 6 });
  expect(api).toMatchObject({ LC_CTYPE_MASK: 1, LC_COLLATE_MASK: 8, LC_ALL_MASK: 8127 });
  for (const names of [
    "EXTENDED ICASE NEWLINE NOSUB MINIMAL NOSPEC PEND NOCOLLATE ESCAPE_IN_LISTS NEWLINE_ALT POSIX GLIBC LINEAR",
    "NOTBOL NOTEOL STARTEND ANCHORED FULL",
  ]) {
    const bits = names.split(" ").map((name) => Math.log2(Reflect.get(api, `REG_${name}`)));
    expect(new Set(bits.filter(Number.isInteger)).size).toBe(bits.length);
  }
  expect(Math.min(api.REG_EMPTY, api.REG_E_UNKNOWN)).toBeGreaterThan(api.REG_ERPAREN);
});

describe("regfree", () => {
  test("is harmless twice, after a failed regcomp, and before any", () => {
    const re = new regex_t();
    regfree(re);
    regcomp(re, "[", 0);
    regfree(re);
    regcomp(re, "a", 0);
    regfree(re);
    regfree(re);
    expect(regcomp(re, "b", 0)).toBe(0);
    expect(spans(re, "ab")).toBe("(1,2)");
  });

  test("leaves another regex_t with the same pattern working", () => {
    const [first, second] = [compile("(a|b)+c"), compile("(a|b)+c")];
    expect(spans(first, "abc")).toBe("(0,3)(1,2)");
    regfree(first);
    expect(spans(second, "bac")).toBe("(0,3)(1,2)");
  });
});

describe("all matches", () => {
  test.each([
    ["a*", "baac", "(0,0)(1,3)(4,4)"],
    ["", "a😀", "(0,0)(1,1)(3,3)"],
    ["", utf8("a😀"), "(0,0)(1,1)(5,5)"],
    ["aa", "aaaaa", "(0,2)(2,4)"],
    ["^a", "aaa", "(0,1)"],
    ["\\<.", "ab cd", "(0,1)(3,4)"],
    ["x", "", ""],
  ])("of %s in %s", (pattern, subject, expected) => {
    expect(formatSlots(regexecAll(compile(pattern), subject, 1))).toBe(expected);
    expect(regcount(compile(pattern), subject)).toBe(expected.split("(").length - 1);
  });

  test("come in an Int32Array of their own, 2 * nmatch offsets each", () => {
    const re = compile("(a)|b");
    const offsets = regexecAll(re, "ab", 3);
    regexecAll(re, "-ba", 3);
    expect(offsets).toEqual(Int32Array.of(0, 1, 0, 1, -1, -1, 1, 2, -1, -1, -1, -1));
  });

  test("are counted under REG_NOSUB too", () => {
    expect(regcount(compile("a+", REG_EXTENDED | REG_NOSUB), "aa a")).toBe(2);
  });
});

test("regescape follows the syntax", () => {
  expect([regescape("a+b.", 0), regescape("a+b.", REG_EXTENDED)]).toEqual(["a+b\\.", "a\\+b\\."]);
});

test("backend() names the back end that the environment forces", () => {
  expect(api.backend()).toBe(process.env.REGCOMP_BACKEND);
});

describe("a programming mistake throws", () => {
  const freed = () => {
    const re = compile("a");
    regfree(re);
    return re;
  };
  const ranged = (from, to) => () => regexec(compile("a"), "aa", 1, filled(1, from, to), REG_STARTEND);

  test.each([
    ["a freed regex_t", () => regexec(freed(), "a"), TypeError, /free/],
    ["a freed regex_t in regcount", () => regcount(freed(), "a"), TypeError, /free/],
    ["a freed regex_t in regexecAll", () => regexecAll(freed(), "a", 1), TypeError, /free/],
    ["an uncompiled regex_t", () => regexec(new regex_t(), "a"), TypeError, /compile/],
    ["a plain object in regexec", () => regexec({}, "a"), TypeError, /regex_t/],
    ["a plain object in regcomp", () => regcomp({}, "a", 0), TypeError, /regex_t/],
    ["null in regcomp", () => regcomp(null, "a", 0), TypeError, /regex_t/],
    ["a RegExp as the pattern", () => codeOf(/a/), TypeError, /pattern/],
    ["no pattern", () => codeOf(undefined), TypeError, /pattern/],
    ["a number as the subject", () => regexec(compile("1"), 1), TypeError, /subject/],
    ["null as the subject", () => regcount(compile("a"), null), TypeError, /subject/],
    ["an array as the subject", () => regexecAll(compile("a"), [97], 1), TypeError, /subject/],
    ["nmatch past an array", () => regexec(compile("a"), "a", 3, filled(2)), RangeError, /nmatch/],
    ["nmatch past an array, with no match", () => regexec(compile("a"), "b", 3, filled(2)), RangeError, /nmatch/],
    ["nmatch past an Int32Array", () => regexec(compile("a"), "a", 2, new Int32Array(3)), RangeError, /nmatch/],
    ["nmatch past one object", () => regexec(compile("a"), "a", 2, new regmatch_t()), RangeError, /nmatch/],
    ["nmatch with no pmatch", () => regexec(compile("a"), "a", 1, null), Error, /pmatch/],
    ["a negative nmatch", () => regexec(compile("a"), "a", -1, filled(1)), RangeError, /nmatch/],
    ["a backward range", ranged(2, 1), RangeError, /REG_STARTEND/],
    ["a range before the subject", ranged(-1, 1), RangeError, /REG_STARTEND/],
    ["a range past the subject", ranged(0, 3), RangeError, /REG_STARTEND/],
    ["a fractional range", ranged(0.5, 1), Error, /REG_STARTEND/],
    ["no range", () => regexec(compile("a"), "a", 0, null, REG_STARTEND), Error, /REG_STARTEND/],
    // The pages of a zeroed array are never touched, so this takes no memory.
    ["a subject of 2 GiB", () => regexec(compile("^a"), new Uint8Array(2 ** 31)), RangeError, /subject/],
  ])("%s", (_, action, type, cause) => {
    const error = thrownBy(action);
    expect(error).toBeInstanceOf(type);
    expect(error.message).toMatch(cause);
  });
});

describe("locales", () => {
  test("the default is C.UTF-8", () => {
    expect(setlocale(LC_ALL, null)).toBe("C.UTF-8");
  });

  test("a pattern keeps the locale of its regcomp", () => {
    const unicode = compile(".");
    setlocale(LC_ALL, "C");
    const bytewise = compile(".");
    expect(spans(unicode, utf8("é"))).toBe("(0,2)");
    setlocale(LC_ALL, "C.UTF-8");
    expect(spans(bytewise, utf8("é"))).toBe("(0,1)");
  });

  test("in C, a string's units up to 0xFF are bytes, and a higher unit is one character", () => {
    setlocale(LC_ALL, "C");
    expect(spans(compile("é"), Uint8Array.of(0x61, 0xe9))).toBe("(1,2)");
    expect(spans(compile(Uint8Array.of(0xe9)), "aé")).toBe("(1,2)");
    expect(spans(compile("^(.)(.)"), "€😀")).toBe("(0,2)(0,1)(1,2)");
    expect(spans(compile("[[:alpha:]]"), "éa")).toBe("(1,2)");
  });

  test("regcomp_l needs no global state", () => {
    const re = new regex_t();
    expect(api.regcomp_l(re, ".", 0, api.newlocale("C"))).toBe(0);
    expect([spans(re, utf8("é")), spans(compile("."), utf8("é"))]).toEqual(["(0,1)", "(0,2)"]);
  });
});

describe("limits", () => {
  const nested = (depth) => `${"(".repeat(depth)}a${")".repeat(depth)}`;

  test("a pattern may have 1 MiB", () => {
    expect(regexec(compile("ab".repeat(2 ** 19)), "ab")).toBe(REG_NOMATCH);
    expect(codeOf("a".repeat(2 ** 20 + 1))).toBe(REG_ESIZE);
  });

  test("groups may nest 1,000 deep", () => {
    expect(spans(compile(nested(1000)), "ba")).toBe("(1,2)".repeat(1001));
    expect([codeOf(nested(1001)), codeOf(nested(100_000))]).toEqual([REG_ESIZE, REG_ESIZE]);
  });

  test("a count may be RE_DUP_MAX", () => {
    expect(spans(compile("^(a|b){32767}"), "ab".repeat(20_000))).toBe("(0,32767)(32766,32767)");
    expect(codeOf("a{32768}")).toBe(api.REG_BADBR);
  });

  test("counts may multiply out to 2 million", () => {
    expect([codeOf("(a{1000}){1990}"), codeOf("(a{1000}){2001}")]).toEqual([0, REG_ESIZE]);
    expect(codeOf("(((a{32767}){32767}){32767}){32767}")).toBe(REG_ESIZE);
  });

  test("a pattern that stalls backtrackers needs no budget, even with its groups", () => {
    const re = compile("^(a|aa)*(a*)*$");
    re.re_budget = 1;
    expect(spans(re, `${"a".repeat(100_000)}b`)).toBe("No match");
    expect(spans(re, "a".repeat(100_001))).toBe("(0,100001)(100000,100001)(100001,100001)");
  });
});

describe("the budget", () => {
  const subject = `${"ab".repeat(100)}-${"ab".repeat(100)}`;
  const starved = (pattern) => Object.assign(compile(pattern), { re_budget: 20 });

  test.each(["((a|b)*)-\\1", "((a|b)*?)-\\1"])("stops %s with REG_ESPACE, and can be raised again", (pattern) => {
    const re = starved(pattern);
    const pmatch = filled(2);
    expect(regexec(re, subject, 2, pmatch)).toBe(REG_ESPACE);
    expect(pmatch).toEqual(filled(2));
    re.re_budget = 1e7;
    expect(regexec(re, subject, 2, pmatch)).toBe(0);
    expect(show(pmatch)).toBe("(0,401)(0,200)");
  });

  test("belongs to one regex_t, not to its pattern", () => {
    expect(regexec(starved("((a|b)*)-\\1"), subject)).toBe(REG_ESPACE);
    expect(regexec(compile("((a|b)*)-\\1"), subject)).toBe(0);
  });

  test.each([regcount, regexecAll])("makes a call that returns no code throw", (call) => {
    const error = thrownBy(() => call(starved("((a|b)*)-\\1"), `- ${subject}`, 1));
    expect(error).toBeInstanceOf(api.RegexError);
    expect(error.code).toBe(REG_ESPACE);
  });

  test("by default lets ordinary uses through on a long text", () => {
    const text = `${"the quick brown fox <b>jumps</b> ".repeat(3000)}over over`;
    expect(regcount(compile("\\<([a-z]+) \\1\\>"), text)).toBe(1);
    expect(regcount(compile("<.*?>"), text)).toBe(6000);
  });

  test.runIf(process.env.REGCOMP_THOROUGH)("by default stops a hopeless search", () => {
    const re = compile("^(a*)(a*)(a*)(a*)(a*)(a*)b\\6\\5\\4\\3\\2\\1$");
    expect(regexec(re, `${"a".repeat(200)}b${"a".repeat(201)}`)).toBe(REG_ESPACE);
  });
});
