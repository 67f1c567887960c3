/** `new PosixRegExp(/…/)`: the built-in `RegExp` is the peer. */
import { deepStrictEqual } from "node:assert";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PosixRegExp } from "../../src/api/index.js";
import { REG_BADPAT, REG_NOSPEC, REG_PCRE, RegexError } from "../../src/index.js";
import { seeded, subjects } from "../oracle/generators.js";

const ATOMS =
  String.raw`a k n . \. \/ \n \r \t \0 \cJ \x6e \u00e9 \u{e9} \d \D \w \W \s \S \< \' \- { } ] é [^\n] [\]a] [\w-] [a\-z]
  [\d-n] [^\W\d] [\b] [] [^] [[] [\s\S] [^\S\n] [--0] [\\n] [^a-z] \b \B ^ $ \A \z \h \p{L} a{,2} \1 \k<g>`.split(
    /\s+/,
  );
const LETTERS = [..."aAknKs07_ é٣-./\\]{}<'[,2", "\n", "\r", "\t", "\0", "\b", "\u2028", "\u00a0", "\u0085"];

const joined = (items, maxLength, separator = "") =>
  fc.array(items, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
const quantified = (atoms) =>
  fc.tuple(atoms, fc.constantFrom("", "", "", "*", "+", "?", "{1,2}", "*?")).map((parts) => parts.join(""));
const atoms = quantified(fc.constantFrom(...ATOMS));
const groups = fc
  .tuple(fc.constantFrom("(", "(", "(?<g>", "(?:", "(?=", "(?!"), joined(joined(atoms, 2), 2, "|"))
  .map(([opening, body]) => `${opening}${body})`);
const sources = joined(fc.oneof({ arbitrary: atoms, weight: 3 }, quantified(groups)), 3);

test.each([0, REG_PCRE])("a RegExp finds its matches where JavaScript does, or is refused (cflags %i)", (cflags) => {
  let [tried, accepted] = [0, 0];
  const flags = fc.subarray([..."imsu"]).map((letters) => letters.join(""));
  const check = (source, letters, texts) => {
    tried++;
    let theirs: RegExp;
    let ours: PosixRegExp;
    try {
      theirs = new RegExp(source, letters);
      ours = new PosixRegExp(theirs, undefined, { cflags });
    } catch (error) {
      if (theirs !== undefined)
        expect(error).toMatchObject({ code: REG_BADPAT, message: expect.stringMatching(/RegExp/) });
      return;
    }
    accepted++;
    // The two rules may choose different ends, but not different starts.
    for (const text of texts) deepStrictEqual([text, text.search(ours)], [text, text.search(theirs)]);
  };
  fc.assert(fc.property(sources, flags, fc.array(subjects(LETTERS, 5), { minLength: 12 }), check), seeded(1500));
  expect(accepted).toBeGreaterThan(tried / 3);
});

test.each([
  [/[^\n]/, "\nn"],
  [/^\w+$/, "é"],
  [/a.c/, "a\nc a\rc abc"],
  [/^b$/m, "a\r\nb\r\n"],
  [/a[^x]b/m, "a\nb"],
  [/(["'])x\1/, `"x' 'x'`],
  [/(?<year>\d{4})-(?<day>\d+)?/d, "in 2024-"],
  [/(?<q>a|b)\k<q>/, "abb"],
  [/[\u0080-\uffff]+/, "a😀é"],
  [/\uD83D\uDE00|[\u{1F601}]/u, "😁"],
  [/\W\b/iu, "ſ k"],
  [/\W/i, "skſ"],
  [runInNewContext(String.raw`/[\d]/`), "d1"],
])("%s on %j", (regexp, text) => {
  const ours = new PosixRegExp(regexp);
  expect([ours.source, ours.flags]).toEqual([regexp.source, regexp.flags]);
  for (const re of [ours, new PosixRegExp(ours), new PosixRegExp("x").compile(regexp)]) {
    deepStrictEqual(re.exec(text), new RegExp(regexp).exec(text));
  }
});

test("the match is still POSIX's, and a syntax that is asked for is used", () => {
  expect(new PosixRegExp(/a|ab/).exec("ab")[0]).toBe("ab");
  expect(new PosixRegExp(/a|ab/, "", { cflags: REG_PCRE }).exec("ab")[0]).toBe("a");
  expect(new PosixRegExp(/\(a\)/, "b").exec("(a)")[0]).toBe("a");
  expect(new PosixRegExp(/a.c/, "", { cflags: REG_NOSPEC }).exec("abc a.c").index).toBe(4);
});

test.each([
  ["a(?=b)", 1, "REG_PCRE"],
  ["[[:alpha:]]", 1, "[:alpha:] is a list of letters"],
  ["(a)?\\1", 4, "\\1 refers to no group that is sure to have matched"],
  ["(a)|\\1", 4, "sure to have matched"],
  ["((a)|b)\\2", 7, "sure to have matched"],
  ["\\1(a)", 0, "sure to have matched"],
  ["\\012", 0, "obsolete"],
  ["[\\ud800-\\udbff]", 1, "halves of characters"],
])("/%s/ is refused, with the cause", (source, offset, cause) => {
  const make = () => new PosixRegExp(new RegExp(source));
  expect(make).toThrow(RegexError);
  expect(make).toThrow(expect.objectContaining({ offset, message: expect.stringContaining(cause) }));
});

test("a digit after a named reference is a character", () => {
  expect(new PosixRegExp(/(?<x>a)\k<x>0/).exec("baa0")?.index).toBe(1);
});
