import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import * as generate from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { HOT, matcherFor, PLAIN, run, WARM } from "./variants.js";

const TDFA = { thresholds: HOT };
const isAscii = (subject) => Buffer.from(subject).every((byte) => byte < 0x80);

const text = { atoms: generate.TEXT_ATOMS, assertions: generate.ASSERTIONS };
const unicode = { atoms: generate.UNICODE_ATOMS, assertions: generate.ANCHORS };
const wide = { atoms: ["a", "s", ".", "[^a]", "[^ ]"], assertions: generate.ANCHORS };
const unicodeSubjects = fc.oneof(generate.subjects(generate.UNICODE_LETTERS), generate.damagedSubjects());
const KINDS = [
  ["letters", { depth: 2 }, generate.subjects(generate.PLAIN_LETTERS, 12), "posix"],
  ["nested groups", { depth: 3, atoms: ["a", "a", "b", "."] }, generate.subjects(["a", "a", "b"], 10), "posix"],
  ["assertions", text, generate.subjects(generate.TEXT_LETTERS), "posix"],
  ["Unicode and invalid bytes", unicode, unicodeSubjects, "posix"],
  ["patterns that treat all wide characters alike", wide, unicodeSubjects, "posix"],
  ["Perl's order", { minimal: true, assertions: generate.ANCHORS }, generate.subjects(), "first"],
];
const flags = fc.constantFrom(0, 0, REG_NEWLINE, REG_ICASE);

afterEach(() => vi.restoreAllMocks());

function patternOf(source, cflags, rule) {
  const pattern = { ...parse(source, REG_EXTENDED | cflags), rule };
  fc.pre(!needsBacktracker(pattern));
  return pattern;
}

/** Repeats the parts in a seeded order until the text is longer than a block of the scan. */
function longText(parts, seed) {
  const order = fc.sample(fc.nat(parts.length - 1), { seed, numRuns: 2500 }).map((index) => parts[index]);
  return typeof parts[0] === "string"
    ? order.filter((part) => typeof part === "string").join("")
    : Buffer.concat(order.map((part) => Buffer.from(part)));
}

test.each(KINDS)("a tagged DFA gives the plain engine's answers for lines: %s", (_, options, subjects, rule) => {
  let [requests, determinized] = [0, 0];
  const cases = [generate.patterns(options), flags, fc.array(subjects, { minLength: 24, maxLength: 24 })];
  const anchorings = fc.constantFrom({}, {}, { anchored: true }, { full: true }, { startFlags: 1 }, { endFlags: 1 });
  const property = fc.property(...cases, anchorings, (source, cflags, inputs, search) => {
    const pattern = patternOf(source, cflags, rule);
    const [plain, matcher] = [matcherFor(pattern, PLAIN), matcherFor(pattern, TDFA)];
    for (const wanted of [0, 1, pattern.groupCount + 1]) {
      const strategies = new Set();
      for (const subject of inputs) {
        deepStrictEqual(
          [subject, run(matcher, subject, wanted, search)],
          [subject, run(plain, subject, wanted, search)],
        );
        if (isAscii(subject) && subject.length >= pattern.root.minLength) strategies.add(matcher.strategy);
      }
      // Once it exists, it leaves only characters above ASCII to other engines.
      if (strategies.has("tdfa")) deepStrictEqual([...strategies], ["tdfa"]);
      if (strategies.size > 0) requests++;
      if (strategies.has("tdfa")) determinized++;
    }
  });
  fc.assert(property, generate.seeded(100));
  // The rest are too large, or want the groups of a loop that may be empty.
  expect(determinized).toBeGreaterThan(0.7 * requests);
});

test.each(KINDS)("so it does in a loop that searches the rest of a line: %s", (_, options, subjects, rule) => {
  const cases = [generate.patterns(options), flags, fc.array(subjects, { minLength: 6, maxLength: 6 }), fc.boolean()];
  const property = fc.property(...cases, (source, cflags, inputs, anchored) => {
    const pattern = patternOf(source, cflags, rule);
    const answers = (matcher) =>
      inputs.flatMap((subject) =>
        Array.from({ length: subject.length }, (_, from) =>
          [0, pattern.groupCount + 1].map((wanted) => run(matcher, subject, wanted, { from, anchored })),
        ),
      );
    const expected = answers(matcherFor(pattern, PLAIN));
    for (const thresholds of [WARM, HOT, { ...HOT, alwaysPrefilters: true }])
      deepStrictEqual(answers(matcherFor(pattern, { thresholds })), expected);
  });
  fc.assert(property, generate.seeded(40));
});

test.each([{ from: 4 }, { startFlags: 1 }])("a search with %o has its own fast path", (search) => {
  const matcher = matcherFor(parse("\\<(x[0-9]+)", REG_EXTENDED), TDFA);
  expect([run(matcher, "ax1 x22", 2, search), matcher.strategy]).toEqual([[4, 7, 4, 7], "tdfa"]);
});

test.each(KINDS)("a find-all scan finds the plain engine's matches: %s", (_, options, subjects, rule) => {
  let scanned = 0;
  const sources = fc.tuple(generate.patterns({ ...options, depth: 1 }), fc.constantFrom(...(options.atoms ?? "abc")));
  const parts = fc.array(subjects, { minLength: 8, maxLength: 8 });
  const property = fc.property(sources, flags, parts, fc.nat(), ([source, atom], cflags, pieces, seed) => {
    const pattern = patternOf(seed % 2 ? `(${source})${atom}` : `${atom}(${source})`, cflags, rule);
    const subject = longText(pieces, seed);
    const expected = matcherFor(pattern, PLAIN).all(subject, 1);
    const matcher = matcherFor(pattern, TDFA);
    deepStrictEqual([matcher.all(subject, 1), 2 * matcher.count(subject)], [expected, expected.length]);
    if (matcher.strategy === "find-all-scan") scanned++;
  });
  const runs = generate.seeded(40);
  fc.assert(property, runs);
  expect(scanned).toBeGreaterThan(0.7 * runs.numRuns);
});

test.each([
  ["^(([^:/?#]+):)?(//([^/?#]*))?([^?#]*)(\\?([^#]*))?(#(.*))?", "ab:/?#é"],
  ["^([a-c]+) (.*) \\{([^{}]*)\\}$", "aaa  {}"],
  ["([^;]*);([^;]*);(.*)", "a;я😀"],
  ["([ab]+)@([ab.]+)\\.([ab]+)", "aab@."],
  ["(a)?(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(.*)", "abcdefghi"],
  ["needle[^x]*(x+)", "x e"],
])("long runs are skipped without changing the groups of %s", (source, letters) => {
  const pattern = parse(source, REG_EXTENDED);
  const runs = fc.tuple(fc.constantFrom(...letters, "needle"), fc.constantFrom(1, 1, 1, 2, 40, 70));
  const lines = fc
    .array(runs, { maxLength: 12 })
    .map((parts) => parts.map(([part, count]) => part.repeat(count)).join(""));
  const strings = fc.sample(lines, generate.seeded(300));
  const answers = (matcher) =>
    [...strings, ...strings.map((line) => Buffer.from(line))].map((line) => run(matcher, line, pattern.groupCount + 1));
  const expected = answers(matcherFor(pattern, PLAIN));
  const matcher = matcherFor(pattern, { thresholds: { ...HOT, samples: 16 } });
  expect(answers(matcher)).toEqual(expected);
  run(matcher, "needle in a line", pattern.groupCount + 1);
  expect(matcher.strategy).toBe("tdfa");
});

const CODE = Buffer.from("int x1 = 0x1F + слово;\n".repeat(8000));

test.each([
  ["dense", "[[:alpha:]][[:alnum:]]*|0x[0-9A-F]+", CODE, 4 * 8000, "find-all-scan"],
  ["sparse", "0x1G", CODE, 0, "search-loop"],
  ["long", "[^\n]+", `${"a long line, ".repeat(8)}\n`.repeat(2000), 2000, "search-loop"],
  ["far-reading", "a|a*b", "a".repeat(200_000), 200_000, "dead-ends"],
  ["variously far-reading", "a|(a{20})*b", "a".repeat(200_000), 200_000, "longest-ends"],
])("a hot pattern counts %s matches by the strategy that suits them", (_, source, subject, count, strategy) => {
  const matcher = matcherFor(parse(source, REG_EXTENDED), { thresholds: { promoteAfter: [0, 0, 0] } });
  expect([matcher.count(subject), matcher.strategy]).toEqual([count, strategy]);
});

test("a scan that keeps going back hands over to a method that is linear", () => {
  const matcher = matcherFor(parse("a|a*b", REG_EXTENDED), TDFA);
  expect([matcher.count("a".repeat(200_000)), matcher.strategy]).toEqual([200_000, "dead-ends"]);
});

test("a class that first appears late in the text starts the scan again", () => {
  const subject = `${"ab ".repeat(3201)}Я${"ab ".repeat(2800)}é`;
  const matcher = matcherFor(parse("[[:upper:]]|[[:lower:]]+", REG_EXTENDED), TDFA);
  expect([matcher.count(subject), matcher.strategy]).toEqual([6003, "find-all-scan"]);
});

test("a pattern whose cache was released goes on answering", () => {
  const matcher = matcherFor(parse("^([a-z]+)=([0-9]+)", REG_EXTENDED), TDFA);
  const answers = () => new Set(Array.from({ length: 3000 }, () => `${run(matcher, "key=42", 3)} ${matcher.strategy}`));
  expect(answers()).toEqual(new Set(["0,6,0,3,4,6 tdfa"]));
  matcher.release();
  expect(answers()).toEqual(new Set(["0,6,0,3,4,6 tdfa"]));
});

test("generated code holds none of a pattern's text", () => {
  const made = vi.spyOn(globalThis, "Function");
  const thresholds = { ...HOT, alwaysPrefilters: true };
  const matcher = matcherFor(parse("Zqxj'\"`([^@]*)@Wvk", REG_EXTENDED), { thresholds });
  const line = `a Zqxj'"\`${" ".repeat(90)}@Wvk`;
  for (let i = 0; i < 5; i++) expect(run(matcher, line, 2)).toEqual([2, 103, 9, 99]);
  const sources = made.mock.calls.map(([source]) => source);
  expect(sources).toEqual([expect.stringContaining("indexOf"), expect.stringContaining("slots")]);
  expect(sources.join()).not.toMatch(/Zq|qx|xj|Wv|['"@]/);
});
