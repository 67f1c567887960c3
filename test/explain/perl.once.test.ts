import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toDot } from "../../src/api/explain/dot.js";
import { explain } from "../../src/api/explain/explanation.js";
import { read } from "../../src/api/explain/reading.js";
import { compareWithRegExp } from "../../src/api/explain/regexp-examples.js";
import { toSections } from "../../src/api/explain/report.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import {
  REG_PCRE as PCRE,
  REG_PERL as PERL,
  REG_EXTENDED,
  REG_LINEAR,
  REG_NEWLINE,
  REG_POSIX,
  REG_UCP,
  REG_UNGREEDY,
  regcomp,
  regex_t,
} from "../../src/index.js";
import { cases } from "../glibc/patterns.js";

const { raw } = String;
const reading = (pattern, cflags) => read(pattern, cflags, C_UTF8_LOCALE);
const explained = (pattern, cflags) => explain(reading(pattern, cflags));
const shown = (pattern, notes) => notes.map(({ start, end, text }) => `${pattern.slice(start, end)} → ${text}`);
const accepts = (pattern, cflags) => regcomp(new regex_t(), pattern, cflags) === 0;

test.each([
  [
    raw`(?<year>\d{4})`,
    PERL,
    ['(?<year> → start of group 1, named "year"', raw`\d{4} → a digit, exactly 4 times`, ") → end of group 1"],
  ],
  [
    "a(?i)b",
    PERL,
    ['a → the character "a"', "(?i) → from here on, case is ignored", 'b → the character "b" in any case'],
  ],
  [
    "(?-s:.).",
    PERL,
    [
      "(?-s: → start of a group that does not capture, in which . does not match a newline",
      ". → any character but a newline",
      ") → end of the group",
      ". → any character, even a newline",
    ],
  ],
  [
    ".$",
    PCRE,
    [". → any character but a newline", "$ → the end of the subject, or just before a newline that ends it"],
  ],
  ["^$", PCRE | REG_NEWLINE, ["^ → the start of a line", "$ → the end of a line"]],
  [raw`\<`, PERL, [raw`\< → the start of a word`]],
  [raw`\<`, PCRE, [raw`\< → the character "<"`]],
  [raw`\d`, PCRE, [raw`\d → a digit (ASCII class)`]],
  [raw`\d`, PCRE | REG_UCP, [raw`\d → a digit`]],
  ["a*", PCRE | REG_UNGREEDY, ['a* → the character "a", zero or more times, as few as possible']],
  ["a++", PCRE, ['a++ → the character "a", one or more times, giving nothing back']],
  [raw`x\Q+\E\x41`, PCRE, [raw`x\Q+\E\x41 → the text "x+A"`]],
  ["ab(?#c)*", PCRE, ['a → the character "a"', 'b(?#c)* → the character "b", zero or more times']],
  [
    raw`[^\h\p{Greek}]`,
    PCRE,
    [raw`[^\h\p{Greek}] → any character but horizontal white space or a character with the property "Greek"`],
  ],
  [
    raw`(?<!a)()(?(1)\1|(?1))`,
    PCRE,
    [
      "(?<! → start of a negative look-behind: this must not come just before",
      'a → the character "a"',
      ") → end of the negative look-behind",
      "( → start of group 1",
      ") → end of group 1",
      "(?(1) → start of a conditional: if group 1 has matched",
      raw`\1 → the same text as group 1 matched`,
      "| → otherwise",
      "(?1) → the pattern of group 1 (a call)",
      ") → end of the conditional",
    ],
  ],
])("the steps of %j with flags %i", (pattern, cflags, steps) => {
  expect(shown(pattern, explained(pattern, cflags).steps)).toEqual(steps);
});

describe("what is not POSIX", () => {
  test.each([
    [raw`\d`, raw`\d`, "[[:digit:]]"],
    [raw`x[\w-]`, raw`[\w-]`, raw`write [:alnum:]_ for \w`],
    ["[[:word:]]", "[[:word:]]", 'write "[:alnum:]_"'],
    [raw`a\/`, raw`\/`, 'the character "/" itself'],
    [raw`\x2e`, raw`\x2e`, raw`write \.`],
    ["a{x", "{", raw`write \{`],
    ["(?:a)", "(?:", "every group captures"],
    ["(?i)a", "(?i)", "REG_ICASE"],
    ["a(?=b)", "(?=", "no look-ahead"],
    ["a+?", "+?", "POSIX.1-2024"],
    ["a{300}", "{300}", "255"],
    [raw`(a)\1`, raw`\1`, "only in a BRE"],
    [raw`\Qa+\E`, raw`\Q`, "a backslash before each operator"],
    ["a|", "|", "empty alternative"],
  ])("in %s it is %s", (pattern, piece, words) => {
    for (const cflags of [PERL, PCRE]) {
      const { notes } = explained(pattern, cflags).notPosix;
      expect(notes.map(({ start, end }) => pattern.slice(start, end))).toEqual([piece]);
      expect(notes[0].text).toContain(words);
    }
  });

  test("a pattern that is also an ERE gets a subject on which the two differ", () => {
    expect(explained("a|ab", PERL).notPosix).toEqual({
      notes: [],
      example: { subject: "ab", perl: [[0, 1]], posix: [[0, 2]], reason: expect.stringContaining("as long as") },
    });
    expect(explained("a.b", PCRE).notPosix.example).toMatchObject({ subject: "a\nb", perl: [], posix: [[0, 3]] });
    expect(explained("^[a-z]+=[0-9]*", PCRE).notPosix).toEqual({ notes: [] });
  });
});

test("RegExp's other readings are marked, and shown on a subject", () => {
  const pattern = raw`\A\d\h\x41\x{41}\b`;
  const pieces = explained(pattern, PCRE).regExp.map(({ start, end }) => pattern.slice(start, end));
  expect(pieces).toEqual([raw`\A`, raw`\h`, raw`\x{41}`]);
  expect(compareWithRegExp(reading(raw`a\Kb`, PCRE)).examples[0]).toMatchObject({ ours: [[1, 2]], regExp: [] });
  expect(compareWithRegExp(reading(raw`^a\h=(?!0)\d$`, PCRE)).examples).not.toEqual([]);
  expect(compareWithRegExp(reading("(?<=a)(b|bc)", PCRE)).examples).toEqual([]);
});

test("it says which construct needs the backtracker", () => {
  const { linear, remarks, engines } = explained(raw`(a+)b\1`, PCRE).execution;
  expect([linear, engines.span.cold]).toEqual([false, "backtracker"]);
  expect(remarks[0]).toContain("the back-reference");
});

test.each([
  ["(?=a)b", "Linear time in the subject, on any input."],
  ["(?=(a))b", "Not linear: it needs a backtracking search for the group inside a look-around."],
  [raw`(*UCP)(?=a)(b)\Kc`, raw`Not linear: it needs a backtracking search for \K.`],
  ["(?!b)(a*)*", "Not linear: it needs a backtracking search for repeating what can be empty."],
])("the verdict on %s", (pattern, verdict) => {
  expect(explained(pattern, PCRE).execution.remarks[0]).toBe(verdict);
});

test("PCRE2's final $ needs no backtracker", () => {
  const { linear, remarks, engines } = explained(raw`\d+$`, PCRE).execution;
  expect([linear, engines.span.cold]).toEqual([true, "reverse-dfa"]);
  expect(remarks).toContain("It can match only at the end of the subject, or before a newline that ends it.");
  expect(toDot(reading("a$", PCRE))).toContain('[label="$"');
});

test("a regular pattern is drawn, and another is refused", () => {
  const labels = Array.from(toDot(reading(raw`^\d[^a-c]\b`, PCRE)).matchAll(/\[label="(.*?)"/g), ([, label]) => label);
  expect(labels).toEqual(["^", "[0-9]", "[^a-c]", raw`\\b`]);
  expect(() => toDot(reading(raw`(a+)\1`, PCRE))).toThrow(/none to draw/);
});

test("any valid pattern is explained whole, and is called POSIX only if REG_POSIX accepts it", () => {
  const words = (list) => fc.constantFrom(...list.split(" "), " ");
  const atom = words(
    raw`a b é . ^ $ { } ] | * + ? *? ++ {2} {,2} {1,300} [ab] [^\d] []a] [[:^alpha:]] [\Q]\E] [[:<:]] # \d \W \h \V \l \U \R \X \N \C \K \G \A \Z \z \b \B \< \' \pL \P{^Lu} \n \x{41} \0 \cA \. \- \1 \g{-1} \g<1> \k<n> \Q \E \Q(\E (?i) (?x) (?^) (?#c) (?1) (?R) (?&n) (?P=n) (?C1) (*F) (*SKIP:m) (*:m) (*UCP) (*CRLF)`,
  );
  const opener = words(
    "( ( (?: (?<n> (?> (?| (?= (?<! (?i-s: (*pla: (*sr: (?(1) (?(R) (?(DEFINE) (?(?=a) (?(VERSION>=10)",
  );
  const joined = (piece, maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
  const group = fc.tuple(opener, joined(atom, 3)).map(([open, body]) => `${open}${body})`);
  const property = fc.property(
    joined(fc.oneof(atom, atom, group), 4),
    fc.constantFrom(PERL, PCRE),
    (pattern, cflags) => {
      fc.pre(accepts(pattern, cflags));
      const explanation = explained(pattern, cflags);
      const { steps, notPosix, execution } = explanation;
      const gaps = [...steps, { start: pattern.length }].map(({ start }, i) => [steps[i - 1]?.end ?? 0, start]);
      for (const [from, to] of gaps) {
        expect(from).toBeLessThanOrEqual(to);
        expect(pattern.slice(from, to)).toMatch(/^(\s|\\[QE])*(#.*)?$/);
      }
      expect(JSON.stringify(toSections(explanation, "running"))).not.toMatch(/(?<!leaves.{0,60})undefined|null|NaN/);
      if (notPosix.notes.length === 0) expect(accepts(pattern, REG_EXTENDED | REG_POSIX)).toBe(true);
      expect(execution.linear).toBe(accepts(pattern, cflags | REG_LINEAR));
    },
  );
  fc.assert(property, { seed: 20, numRuns: cases(200) });
});
