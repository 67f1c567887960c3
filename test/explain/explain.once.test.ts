import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCLiteral } from "../../src/api/explain/c-literal.js";
import { toDot } from "../../src/api/explain/dot.js";
import { explain } from "../../src/api/explain/explanation.js";
import { read } from "../../src/api/explain/reading.js";
import { compareWithRegExp } from "../../src/api/explain/regexp-examples.js";
import { C_UTF8_LOCALE } from "../../src/charset/builtin.js";
import {
  REG_BASIC as B,
  REG_EXTENDED as E,
  REG_GLIBC,
  REG_ICASE,
  REG_LINEAR,
  REG_MINIMAL,
  REG_NEWLINE,
  REG_NOSPEC,
  regcomp,
  regex_t,
} from "../../src/index.js";
import { anyPattern } from "../glibc/patterns.js";

const reading = (pattern, cflags) => read(pattern, cflags, C_UTF8_LOCALE);
const notes = (pattern, cflags, kind) =>
  explain(reading(pattern, cflags))[kind].map(({ start, end, text }) => `${pattern.slice(start, end)}: ${text}`);

test.each([
  ["abc+", E, ['ab: the text "ab"', 'c+: the character "c", one or more times']],
  ["a+", B, ['a+: the text "a+" (+ is no operator here)']],
  ["a+", REG_NOSPEC | REG_ICASE, ['a+: the text "a+" in any case']],
  [
    "(.){2}?",
    E,
    [
      "(: start of group 1",
      ".: any character, even a newline",
      "){2}?: end of group 1, exactly 2 times, as short as possible",
    ],
  ],
  ["^.$", E | REG_NEWLINE, ["^: the start of a line", ".: any character but a newline", "$: the end of a line"]],
  ["[^a-c[:digit:]\t]?", E, ['[^a-c[:digit:]\t]?: any character but "a" to "c", a digit or "\\t", optional']],
  ["\\D{2,3}*", E, ["\\D{2,3}*: any character but a digit, 2 to 3 times; all that zero or more times"]],
  ["", E, [": the empty string, which is found everywhere"]],
])("the steps of %j with flags %i", (pattern, cflags, steps) => {
  expect(notes(pattern, cflags, "steps")).toEqual(steps);
});

test("the steps of any valid pattern tile it, and it is linear just when REG_LINEAR accepts it", () => {
  const flags = fc
    .subarray([E, REG_ICASE, REG_NEWLINE, REG_MINIMAL, REG_GLIBC])
    .map((bits) => bits.reduce((a, b) => a | b, 0));
  const property = fc.property(anyPattern, flags, (pattern, cflags) => {
    fc.pre(regcomp(new regex_t(), pattern, cflags) === 0);
    const { steps, execution } = explain(reading(pattern, cflags));
    expect(steps.map(({ start, end }) => pattern.slice(start, end)).join("")).toBe(pattern);
    expect(execution.linear).toBe(regcomp(new regex_t(), pattern, cflags | REG_LINEAR) === 0);
    expect(toDot(reading(pattern, cflags))).not.toMatch(/undefined|…|anchor/);
  });
  fc.assert(property, { seed: 1, numRuns: 800 });
});

test.each([
  ["a{2}?", E, ["{2}?: two greedy repetitions, as in (x{2})?"]],
  ["\\d\\t\\w", B, ['\\d: the letter "d"', '\\t: the letter "t"']],
  [
    "[[:<:]][[.space.]][a-é]",
    E,
    ["[[:<:]]: an error, REG_ECTYPE", "[[.space.]]: an error, REG_ECOLLATE", "[a-é]: an error, REG_ECOLLATE"],
  ],
  ["[@-a]", E | REG_ICASE, ['[@-a]: a list that does not match "B", "C", "D", "E", "F", "G" or 50 others']],
  ["a*?[a-z]\\\\d", B, []],
  ["a*?\\d", E | REG_GLIBC, []],
])("what REG_GLIBC reads differently in %j with flags %i", (pattern, cflags, expected) => {
  expect(notes(pattern, cflags, "glibc")).toEqual(expected);
});

describe("the comparison with RegExp", () => {
  const examples = (pattern, cflags = E) => compareWithRegExp(reading(pattern, cflags)).examples;

  test.each([
    ["a|ab", "ab", [[0, 2]], [[0, 1]], /longest/],
    [
      "x?(xy)?",
      "xy",
      [
        [0, 2],
        [0, 2],
      ],
      [[0, 1], null],
      /longest/,
    ],
    [
      "(a|ab)(b*)",
      "ab",
      [
        [0, 2],
        [0, 2],
        [2, 2],
      ],
      [
        [0, 2],
        [0, 1],
        [1, 2],
      ],
      /each group/,
    ],
    ["(a)?b\\1", "b", [], [[0, 1], null], /back-references/],
    ["\\<1", "1", [[0, 1]], [], /reads the pattern/],
  ])("finds a subject for %s", (pattern, subject, ours, regExp, reason) => {
    expect(examples(pattern)).toEqual([{ subject, ours, regExp, reason: expect.stringMatching(reason) }]);
  });

  test("blames a part that RegExp reads differently only if it is the cause", () => {
    expect(examples("a|ab|\\<")).toContainEqual(expect.objectContaining({ reason: expect.stringMatching(/reads/) }));
    expect(examples("x(a|ab)(\\<1)?")[0].reason).toMatch(/longest/);
  });

  test("tells line ends and characters above ASCII apart", () => {
    expect(
      examples("a.b")
        .map(({ reason }) => reason)
        .sort(),
    ).toEqual(["they treat characters above ASCII differently", "they treat line ends differently"]);
  });

  test.each(["abc", "ab|a", "^[a-z]+=([0-9]*)$", "é+"])("finds none for %s", (pattern) => {
    expect(examples(pattern)).toEqual([]);
  });

  test("passes on a refusal", () => {
    expect(compareWithRegExp(reading("a**", E))).toEqual({ refusal: "Nothing to repeat", examples: [] });
  });

  test("marks the parts that RegExp reads differently", () => {
    const pieces = (pattern, cflags) => notes(pattern, cflags, "regExp").map((note) => note.split(": ")[0]);
    expect(pieces("\\(a\\)*+\\b\\.", B)).toEqual(["\\(", "\\)", "+"]);
    expect(pieces("[]a][\\d][[:alpha:]][ab]{,2}", E)).toEqual(["[]a]", "[\\d]", "[[:alpha:]]", "{,2}"]);
  });
});

describe("a C string literal", () => {
  test.each([
    [String.raw`"\\(a\\)\t\"\?"`, '\\(a\\)\t"?'],
    [String.raw`\\.c$`, "\\.c$"],
    ['"a" /* one */ "b" // two\n  u8"c\\\nd"', "abcd"],
    [String.raw`"\101\x42\303\251\u00e9\U0001F600"`, "ABéé😀"],
    [String.raw`L"\xe9\x3a9"`, "éΩ"],
  ])("%s is read as the compiler would", (code, pattern) => {
    expect(readCLiteral(code)).toEqual({ pattern, warnings: [] });
  });

  test.each([
    [String.raw`"\.c"`, ".c", /write \\\\\./],
    [String.raw`"\b"`, "\b", /backspace/],
    [String.raw`"\1"`, "\x01", /no back-reference/],
    [String.raw`"a\0b"`, "a", /NUL/],
    [String.raw`"[\x80-\xff]"`, "[\x80-\xff]", /not UTF-8/],
  ])("%s gets a warning", (code, pattern, warning) => {
    expect(readCLiteral(code)).toEqual({ pattern, warnings: [expect.stringMatching(warning)] });
  });

  test.each([
    ['"abc', /closing quote/],
    ['"a" DIGITS', /only string literals/],
    [String.raw`"\x"`, /digits/],
    [String.raw`"\x100"`, /out of range/],
    ["a\\", /nothing follows/],
  ])("%s is refused", (code, message) => {
    expect(() => readCLiteral(code)).toThrow(message);
  });
});

describe("the drawing", () => {
  test("accepts what the pattern does", () => {
    const dot = toDot(reading("(a|bc)*d{1,2}", E));
    const edges = [...dot.matchAll(/(\d+) -> (\d+) \[label="(.*)"(, style=dashed)?\]/g)];
    function accepts(text) {
      let states = new Set(["0"]);
      for (const character of [...text, undefined]) {
        for (const state of states)
          for (const [, from, to, , silent] of edges) if (silent && from === state) states.add(to);
        if (character === undefined) break;
        states = new Set(
          edges.filter(([, from, , label]) => states.has(from) && label === character).map((edge) => edge[2]),
        );
      }
      return states.has(dot.match(/(\d+) \[shape=doublecircle/)[1]);
    }
    expect(["d", "abcadd", "", "bd", "addd"].map(accepts)).toEqual([true, true, false, false, false]);
  });

  test("keeps the pattern's text inside its labels", () => {
    expect(toDot(reading('["\\\n&]', E))).toContain(String.raw`0 -> 1 [label="[\"\\\\n&amp;]"];`);
  });

  test("is refused when it is too large", () => {
    expect(() => toDot(reading("a{100}{100}", E))).toThrow(/too many to draw/);
  });
});
