import { deepEqual, deepStrictEqual, notDeepEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PosixRegExp } from "../../src/api/index.js";
import {
  newlocale,
  REG_BADPAT,
  REG_EPAREN,
  REG_ESPACE,
  REG_NOSPEC,
  REG_PCRE,
  REG_PERL,
  RegexError,
} from "../../src/index.js";
import { seeded, subjects } from "../oracle/generators.js";
import { THOROUGH } from "../thorough.js";

/** Each piece has letters of its own, so the first parse in Perl's order is also POSIX's. */
const PIECES = [
  ["a", "a*", "(a+)", "(a)?", "a{1,2}", "(a*)", ""],
  ["", "\\b", "^", "$", "", "", ""],
  ["(b|cc)", "(b|(c))*", "((b)|c)+", "[bc]?", "(bc)?", ""],
  ["", "", "😀*", "( )", "(\n)?", "(😀| )"],
  ["", "", "$", "\\b"],
];
const agreeing = fc.tuple(...PIECES.map((choices) => fc.constantFrom(...choices))).map((parts) => parts.join(""));
const flagLetters = fc.subarray([..."dgimsy"]).map((letters) => `${letters.join("")}u`);
const templates = subjects(["$", "$", "$", "&", "`", "'", "0", "1", "2", "3", "<", ">", "x"], 5);

const withArguments = (...args) => `<${JSON.stringify(args)}>`;
const USES = {
  exec: (re, text) => [re.exec(text), re.lastIndex, re.exec(text)],
  test: (re, text) => [re.test(text), re.lastIndex, re.test(text)],
  match: (re, text) => text.match(re),
  matchAll: (re, text) => [...(re.global ? text.matchAll(re) : re[Symbol.matchAll](text))],
  replace: (re, text, template) => text.replace(re, template),
  replacer: (re, text) => text.replace(re, withArguments),
  replaceAll: (re, text, template) => re.global && text.replaceAll(re, template),
  search: (re, text) => text.search(re),
  split: (re, text) => [text.split(re), text.split(re, 2), text.split(re, 0)],
};

test("it does what RegExp does, on patterns where the two rules agree", () => {
  const texts = subjects(["a", "a", "A", "b", "c", "c", " ", "\n", "😀"], 10);
  const property = fc.property(agreeing, flagLetters, texts, templates, fc.nat(12), (source, flags, text, to, skip) => {
    const lastIndex = skip > [...text].length ? text.length + 1 : [...text].slice(0, skip).join("").length;
    for (const [name, use] of Object.entries(USES)) {
      const [ours, theirs] = [PosixRegExp, RegExp].map((Class) => {
        const re = Object.assign(new Class(source, flags), { lastIndex });
        // A subclass takes V8 down the path of the standard: its shortcuts mishandle `y` and surrogate pairs.
        if (Class === RegExp) Object.setPrototypeOf(re, class extends RegExp {}.prototype);
        return { name, result: use(re, text, to), lastIndex: re.lastIndex };
      });
      deepStrictEqual(ours, theirs);
    }
  });
  fc.assert(property, seeded(600));
});

test.each([
  ["a|ab|abc", "", "abcd", ["abc"]],
  ["(a|ab)(c|bcd)(d*)", "", "abcd", ["abcd", "ab", "c", "d"]],
  ["\\(a*\\)b\\1", "b", "aabaa", ["aabaa", "aa"]],
  ["a+", "b", "aa+", ["a+"]],
  ["a.b", "", "a\nb", ["a\nb"]],
  ["a.*", "m", "ab\nc", ["ab"]],
  ["^.$", "", "😀", ["😀"]],
  ["[[:upper:]]+", "", "aÉB", ["ÉB"]],
  ["<.*?>", "g", "<a><b>", ["<a>", "<b>"]],
  ["(a?)\\1", "g", "aab", ["aa", "", ""]],
  ["(a?)\\1", "gy", "aabaa", ["aa", "", "aa", ""]],
])("its syntax and its answers are POSIX's: /%s/%s on %j", (source, flags, text, expected) => {
  expect([...text.match(new PosixRegExp(source, flags))]).toEqual(expected);
});

test("it shows its source and flags as RegExp does", () => {
  const re = new PosixRegExp("a/b", "yumsigd");
  const names = ["flags", "global", "ignoreCase", "multiline", "dotAll", "sticky", "unicode", "hasIndices"];
  for (const name of names) {
    expect(re[name]).toBe(/a/dgimsuy[name]);
    expect(new PosixRegExp("a")[name]).toBe(/a/[name]);
  }
  expect([re.source, String(re), inspect(re)]).toEqual(["a/b", "/a/b/dgimsuy", "PosixRegExp /a/b/dgimsuy"]);
  expect(Object.keys(re)).toEqual([]);
  expect(re).not.toBeInstanceOf(RegExp);
});

test("options choose flags, a locale and a budget, and a copy keeps them", () => {
  const literal = new PosixRegExp("a.", "", { cflags: REG_NOSPEC });
  expect("ab a. a.".match(new PosixRegExp(literal, "g"))).toEqual(["a.", "a."]);
  for (const locale of ["C", newlocale("C")]) expect(new PosixRegExp("\\w", "", { locale }).test("é")).toBe(false);
  const poor = new PosixRegExp("(a*)*\\1b", "g", { budget: 50 });
  const text = `${"a".repeat(40)}b`;
  for (const use of Object.values(USES)) {
    expect(() => use(poor, text, "")).toThrow(expect.objectContaining({ code: REG_ESPACE }));
  }
});

test("compile replaces the pattern", () => {
  const re = Object.assign(new PosixRegExp("a", "g"), { lastIndex: 3 });
  expect(re.compile("b+", "i")).toBe(re);
  expect([re.lastIndex, re.flags, re.exec("aBb")[0]]).toEqual([0, "i", "Bb"]);
});

test("a replacer, and a loop over matchAll, may search with the same pattern", () => {
  const re = new PosixRegExp("([a-z])([0-9]*)", "g");
  const long = "q7 ".repeat(3000);
  expect("a1 b22".replace(re, (_, letter, digits) => `${"z".replace(re, "$1$1")}${digits}${letter}`)).toBe(
    "zz1a zz22b",
  );
  const seen = [];
  for (const match of `a1${" ".repeat(5000)}b22 c`.matchAll(re)) seen.push(match[0], long.match(re).length);
  expect(seen).toEqual(["a1", 3000, "b22", 3000, "c", 3000]);
});

test("leaving a loop over matchAll leaves the other matches in it", () => {
  const [ours, theirs] = [PosixRegExp, RegExp].map((Class) => {
    const matches = "a b c d".matchAll(new Class("[a-z]", "g"));
    const [first] = matches;
    for (const _ of matches) break;
    const prototype = Object.getPrototypeOf(Object.getPrototypeOf(matches));
    return [first, [...matches], matches.next(), `${matches}`, "return" in matches, prototype];
  });
  deepStrictEqual(ours, theirs);
  expect(ours[1]).toHaveLength(2);
});

test("split with a limit searches no further than it needs to", () => {
  const hopeless = `a,b,c,${"x".repeat(400)}y`;
  const re = new PosixRegExp(",|(x*)*\\1y", "", { budget: 2000 });
  expect(hopeless.split(re, 3)).toEqual(["a", undefined, "b"]);
  expect(() => hopeless.split(re)).toThrow(expect.objectContaining({ code: REG_ESPACE }));
  expect("a,".repeat(1e6).split(new PosixRegExp(",?"), 2)).toEqual(["a", "a"]);
});

test.each(["i", "iu"])("the flags %s join the same characters as in RegExp", (flags) => {
  // Ours are the tables of Unicode 15, and these blocks have not changed since.
  const blocks = [0x41, 0x19a, 0x19c, 0x263, 0x370, 0x38f, 0x391, 0x3af, 0x3b1, 0x52f, 0x1e00, 0x1fd2, 0x2126, 0x212b];
  const all = [];
  for (let i = 0; i < blocks.length; i += 2)
    for (let c = blocks[i]; c <= blocks[i + 1]; c++) all.push(String.fromCharCode(c));
  const text = all.join("");
  const letters = THOROUGH ? all.filter((char) => /\p{L}/u.test(char)) : [..."iIıİkKsSſßẞµσςΩωÅåǅᾳᾼ"];
  for (const source of [...letters, "[a-z]", "[^a-z]", "[I-K]", "[α-ω]"]) {
    deepStrictEqual(
      [source, text.match(new PosixRegExp(source, `g${flags}`))],
      [source, text.match(RegExp(source, `g${flags}`))],
    );
  }
  expect(new PosixRegExp("^[a-z]+$", flags).test("admın")).toBe(false);
  expect(new PosixRegExp("(i)\\1", flags).test("iı")).toBe(false);
  expect(new PosixRegExp("I", flags, { locale: "tr_TR.UTF-8" }).test("ı")).toBe(true);
});

test.each([0, REG_PERL, REG_PCRE])("under `ms` only the anchors know of lines (cflags %i)", (cflags) => {
  for (const source of ["a.b", "^b$", "a[^x]b"]) {
    expect("a\nb\nc".match(new PosixRegExp(source, "ms", { cflags }))).toEqual("a\nb\nc".match(RegExp(source, "ms")));
  }
});

test("patterns are deeply equal only if they are the same", () => {
  const pattern = new PosixRegExp("a", "g");
  const others = [["b", "g"], ["a"], ["a", "g", { cflags: REG_NOSPEC }], ["a", "g", { locale: "C" }], [/a/g]];
  for (const other of [...others.map((args) => new PosixRegExp(...args)), new PosixRegExp(pattern).compile("c"), {}]) {
    notDeepStrictEqual(other, pattern);
    notDeepEqual(other, pattern);
    expect(other).not.toEqual(pattern);
  }
  for (const same of [new PosixRegExp("a", "g"), new PosixRegExp(pattern), new PosixRegExp("z").compile("a", "g")]) {
    deepStrictEqual(same, pattern);
    deepEqual(same, pattern);
    expect(same).toEqual(pattern);
  }
});

test.each([REG_PERL, REG_PCRE])("named groups and \\u are read as in RegExp (cflags %i)", (cflags) => {
  const sources = [
    "(?<y>\\d+)-(?<m>\\d+)?(x)?",
    "(?<__proto__>\\d)\\k<__proto__>",
    "(\\d)",
    "\\u00e9|\\u{1F600}",
    "[\\u00e0-\\u00ff\\uD83D\\uDE00]+",
  ];
  for (const source of sources) {
    for (const [name, use] of Object.entries(USES)) {
      const run = (re) => [source, name, use(re, "2002-05 7- é😀 X00e9", "[$<m>|$<y>|$<none>|$<|$1]")];
      for (const flags of ["du", "dgu"])
        deepStrictEqual(run(new PosixRegExp(source, flags, { cflags })), run(RegExp(source, flags)));
    }
  }
});

test("of the groups that share a name, the one that took part counts", () => {
  const re = new PosixRegExp("(?J)(?<n>a)|(?<n>b)", "dg", { cflags: REG_PCRE });
  expect("ab".replace(re, "<$<n>>")).toBe("<a><b>");
  expect(re.exec("b")).toMatchObject({ groups: { n: "b" }, indices: { groups: { n: [0, 1] } } });
});

test("two digits name a group only if there is one", () => {
  const source = "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)";
  const template = "$11 $12 $01 $00 $1$";
  expect("abcdefghijk".replace(new PosixRegExp(source), template)).toBe("k a2 a $00 a$");
});

test("a loop over all matches stays linear", () => {
  const text = "a".repeat(100_000);
  expect([...text.matchAll(new PosixRegExp("a|a*b", "g"))]).toHaveLength(text.length);
  expect(text.replace(new PosixRegExp("a?|a*b", "gy"), "")).toBe("");
});

test("bad input names its cause", () => {
  const failure = (...args) => {
    try {
      return new PosixRegExp(...args);
    } catch (error) {
      return error;
    }
  };
  expect(failure("ab(c")).toBeInstanceOf(RegexError);
  expect(failure("ab(c")).toBeInstanceOf(SyntaxError);
  expect(failure("ab(c")).toMatchObject({ code: REG_EPAREN, offset: 2 });
  expect(failure("a", "gg")).toMatchObject({ code: REG_BADPAT, message: expect.stringContaining('flags "gg"') });
  expect(failure("a", "x")).toBeInstanceOf(SyntaxError);
  expect(failure(7).message).toBe("source must be a string, not number");
  expect(failure("a", 1).message).toMatch(/flags must be a string/);
  expect(failure("a", "", { budget: -1 })).toBeInstanceOf(RangeError);
  expect(failure("a", "", { locale: "nowhere" }).message).toMatch(/no locale called "nowhere"/);
});
