import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { FindAllScan, Swept } from "../../src/engine/tdfa/find-all-scan.js";
import { REG_EXTENDED, REG_ICASE, REG_NEWLINE } from "../../src/index.js";
import { LazySearch } from "../../src/meta/lazy-search.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { addon } from "../../src/native/addon.js";
import { NativeSealed } from "../../src/native/native-sealed.js";
import { Status } from "../../src/native/registers.js";
import * as generate from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { matcherFor, run, SEALED } from "./variants.js";

/** Lazy tables in JavaScript and nothing else, which the reference matcher checks. */
const PLAIN = { tuning: { warmAfter: Infinity, sweepAfter: Infinity, onePass: false } };
const WAYS = { "the addon, if there is one": SEALED, JavaScript: { ...SEALED, sealedBy: "javascript" } };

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

/** Repeats the parts in a seeded order until the text is long enough to be cut into pieces. */
function longText(parts, seed) {
  const order = fc.sample(fc.nat(parts.length - 1), { seed, numRuns: 2500 }).map((index) => parts[index]);
  return typeof parts[0] === "string"
    ? order.filter((part) => typeof part === "string").join("")
    : Buffer.concat(order.map((part) => Buffer.from(part)));
}

test.each(KINDS)(
  "a sealed automaton gives the plain engine's answers for whole texts: %s",
  (_, options, subjects, rule) => {
    const lazily = vi.spyOn(LazySearch.prototype, "run");
    let [searches, undecided] = [0, 0];
    const cases = [generate.patterns(options), flags, fc.array(subjects, { minLength: 24, maxLength: 24 })];
    const anchorings = fc.constantFrom({}, {}, { anchored: true }, { full: true });
    const property = fc.property(...cases, anchorings, (source, cflags, inputs, search) => {
      const pattern = patternOf(source, cflags, rule);
      const answers = (matcher) =>
        inputs.flatMap((subject) =>
          [0, 1, pattern.groupCount + 1].map((wanted) => run(matcher, subject, wanted, search)),
        );
      const expected = answers(matcherFor(pattern, PLAIN));
      for (const [name, tuning] of Object.entries(WAYS)) {
        const matcher = matcherFor(pattern, { tuning });
        deepStrictEqual([name, answers(matcher)], [name, expected]);
        lazily.mockClear();
        deepStrictEqual([name, answers(matcher)], [name, expected]);
        searches += expected.length;
        undecided += lazily.mock.calls.length;
      }
    });
    fc.assert(property, generate.seeded(100));
    // An automaton that left everything to the lazy tables would give right answers too.
    expect(undecided).toBeLessThan(0.75 * searches);
  },
);

test.each(KINDS)("a sweep finds the plain engine's matches: %s", (_, options, subjects, rule) => {
  const advance = vi.spyOn(FindAllScan.prototype, "advance");
  let finished = 0;
  const sources = fc.tuple(generate.patterns({ ...options, depth: 1 }), fc.constantFrom(...(options.atoms ?? "abc")));
  const parts = fc.array(subjects, { minLength: 8, maxLength: 8 });
  const property = fc.property(sources, flags, parts, fc.nat(), ([source, atom], cflags, pieces, seed) => {
    const pattern = patternOf(seed % 2 ? `(${source})${atom}` : `${atom}(${source})`, cflags, rule);
    const subject = longText(pieces, seed);
    const expected = matcherFor(pattern, PLAIN).all(subject, 1);
    for (const [name, tuning] of Object.entries(WAYS)) {
      const matcher = matcherFor(pattern, { tuning });
      deepStrictEqual([name, matcher.all(subject, 1), 2 * matcher.count(subject)], [name, expected, expected.length]);
    }
    finished += advance.mock.results.filter(({ value }) => value === Swept.Finished).length;
    advance.mockClear();
  });
  const runs = generate.seeded(40);
  fc.assert(property, runs);
  expect(finished).toBeGreaterThan(2 * runs.numRuns);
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
  const levels = addon()?.calls.levels ?? [];
  for (const level of [...levels, levels[0]]) {
    addon()?.calls.select(level);
    for (const tuning of Object.values(WAYS))
      expect(answers(matcherFor(pattern, { tuning: { ...tuning, samples: 16 } }))).toEqual(expected);
  }
});

test("dense matches are swept, by the addon if there is one, and sparse or long ones are left to searches", () => {
  const bytes = Buffer.from("int x1 = 0x1F + слово;\n".repeat(8000));
  const natively = vi.spyOn(NativeSealed.prototype, "sweep");
  const plainly = vi.spyOn(FindAllScan.prototype, "advance");
  expect(matcherFor(parse("0x1G", REG_EXTENDED)).count(bytes)).toBe(0);
  expect(matcherFor(parse("[^\n]+", REG_EXTENDED)).count(`${"a long line, ".repeat(8)}\n`.repeat(2000))).toBe(2000);
  expect(plainly).not.toHaveBeenCalled();
  expect(matcherFor(parse("[[:alpha:]][[:alnum:]]*|0x[0-9A-F]+", REG_EXTENDED)).count(bytes)).toBe(4 * 8000);
  expect(plainly.mock.results.map(({ value }) => value)).toEqual([Swept.Finished]);
  expect(natively.mock.results[0]?.value).toBe(addon() ? Status.Done : undefined);
});

test("a sweep that keeps going back hands over to a method that is linear", () => {
  const advance = vi.spyOn(FindAllScan.prototype, "advance");
  expect(matcherFor(parse("a|a*b", REG_EXTENDED), { tuning: SEALED }).count("a".repeat(200_000))).toBe(200_000);
  expect(advance.mock.results.at(-1).value).toBe(Swept.Wasteful);
});

test("a class that first appears late in the text starts the sweep again", () => {
  const subject = `${"ab ".repeat(3201)}Я${"ab ".repeat(2800)}é`;
  const advance = vi.spyOn(FindAllScan.prototype, "advance");
  const matcher = matcherFor(parse("[[:upper:]]|[[:lower:]]+", REG_EXTENDED), { tuning: SEALED });
  expect(matcher.count(subject)).toBe(6003);
  expect(advance.mock.results.map(({ value }) => value)).toContain(Swept.NewClass);
});

test("a pattern whose caches were released, or evicted from the addon, goes on answering", () => {
  const matcher = matcherFor(parse("^([a-z]+)=([0-9]+)", REG_EXTENDED), { tuning: SEALED });
  const answers = () => new Set(Array.from({ length: 3000 }, () => String(run(matcher, "key=42", 3))));
  expect(answers()).toEqual(new Set(["0,6,0,3,4,6"]));
  matcher.release();
  expect(answers()).toEqual(new Set(["0,6,0,3,4,6"]));
  const other = parse("x", REG_EXTENDED);
  for (let i = 0; i < 1100; i++) matcherFor(other, { tuning: SEALED }).count("xx");
  expect(answers()).toEqual(new Set(["0,6,0,3,4,6"]));
});

test("generated code holds none of a pattern's text", () => {
  const made = vi.spyOn(globalThis, "Function");
  const tuning = { ...WAYS.JavaScript, alwaysScreens: true };
  const matcher = matcherFor(parse("Zqxj'\"`([^@]*)@Wvk", REG_EXTENDED), { tuning });
  const line = `a Zqxj'"\`${" ".repeat(90)}@Wvk`;
  for (let i = 0; i < 5; i++) expect(run(matcher, line, 2)).toEqual([2, 103, 9, 99]);
  const sources = made.mock.calls.map(([source]) => source);
  expect(sources).toEqual([expect.stringContaining("indexOf"), expect.stringContaining("slots")]);
  expect(sources.join()).not.toMatch(/Zq|qx|xj|Wv|['"@]/);
});
