import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Phase } from "../../src/engine/lazy-dfa/search.js";
import { REG_EXTENDED } from "../../src/index.js";
import { needsBacktracker } from "../../src/meta/matcher.js";
import { addon } from "../../src/native/addon.js";
import { NativeProgram } from "../../src/native/native-program.js";
import { Status } from "../../src/native/registers.js";
import { PatternError } from "../../src/syntax/errors.js";
import { seeded } from "../oracle/generators.js";
import { parse } from "../oracle/posix.js";
import { longCases, searchesOf } from "./long-subjects.js";
import { EAGER, matcherFor, run, SEALED } from "./variants.js";

/** Tables in JavaScript and nothing else. The reference matcher checks this one on short subjects. */
const PLAIN = { tuning: { warmAfter: Infinity, onePass: false, wasteFactor: Infinity, sweepAfter: Infinity } };
const FAST = {
  "tiny windows": { tuning: EAGER },
  "whole windows": { tuning: { ...EAGER, maxWindow: 8192 } },
  "no vectors in JavaScript": { tuning: { ...EAGER, maxWindow: 100, vectorFrom: Infinity, onePass: false } },
  sealed: { tuning: SEALED },
  generated: { tuning: { ...SEALED, sealedBy: "javascript" } },
  "sealed and screened": { tuning: { ...SEALED, alwaysScreens: true } },
  "generated and screened": { tuning: { ...SEALED, sealedBy: "javascript", alwaysScreens: true } },
  "warming on the way": { tuning: { warmAfter: 150 } },
  thrashing: { cacheSize: 3000, tuning: { ...EAGER, wasteFactor: 0.1, relaxAbove: 0, relaxCountsFrom: 1 } },
};

const levels = addon()?.calls.levels ?? ["JavaScript"];
afterEach(() => {
  addon()?.calls.select(levels[0]);
  vi.restoreAllMocks();
});

function parseOrSkip(source, cflags, locale) {
  try {
    return parse(source, cflags, locale);
  } catch (error) {
    // A range such as [à-😀] can run backwards in another locale.
    fc.pre(!(error instanceof PatternError));
    throw error;
  }
}

function answers(matcher, inputs) {
  const groups = matcher.pattern.groupCount + 1;
  return inputs.map((input) => [
    matcher.count(input.subject),
    [1, groups + 1].map((wanted) => [...matcher.all(input.subject, wanted)]),
    searchesOf(input).map((search) => [0, 1, groups].map((wanted) => run(matcher, input.subject, wanted, search))),
  ]);
}

test.each(levels)("every fast path gives the plain engine's answers: %s", (level) => {
  addon()?.calls.select(level);
  const property = fc.property(longCases, fc.constantFrom("posix", "posix", "first"), (example, rule) => {
    const pattern = { ...parseOrSkip(example.source, example.cflags, example.locale), rule };
    fc.pre(rule === "posix" || !needsBacktracker(pattern));
    const expected = answers(matcherFor(pattern, PLAIN), example.inputs);
    for (const [name, variant] of Object.entries(FAST)) {
      const matcher = matcherFor(pattern, variant);
      // The first round fills the tables, so that in the second the addon does all the work.
      for (const round of [1, 2])
        deepStrictEqual([name, round, answers(matcher, example.inputs)], [name, round, expected]);
    }
  });
  const { seed, numRuns } = seeded(level === levels[0] ? 60 : 15);
  fc.assert(property, { seed: seed + levels.indexOf(level), numRuns });
});

test.each([
  ["needle", 1],
  ["(n)(e+)(dle)", 4],
  ["([a-z]*)(e.*)(e) ", 4],
  ["ЖУК|needle", 1],
])("a warm pattern gathers all matches in the addon, if there is one: %s", (source, groups) => {
  const matcher = matcherFor(parse(source, REG_EXTENDED | 4));
  const bytes = Buffer.from("some hay, a needle and ЖУК\n".repeat(500));
  const expected = matcher.all(bytes, groups);
  matcher.all(bytes, groups);
  const advance = vi.spyOn(NativeProgram.prototype, "advance");
  const exec = vi.spyOn(NativeProgram.prototype, "exec");
  expect(matcher.all(bytes, groups)).toEqual(expected);
  expect(advance.mock.results.map(({ value }) => value)).toEqual(addon() ? [Status.Done] : []);
  expect(expected.length).toBeGreaterThanOrEqual(2 * groups * 500);
  const line = bytes.subarray(0, 30);
  for (let i = 0; i < 3; i++)
    expect(run(matcher, line, groups, { startFlags: 1 })).toEqual([...expected.subarray(0, 2 * groups)]);
  expect(exec.mock.results.at(-1)?.value).toBe(addon() ? Phase.Found : undefined);
});

test("the addon does not stay stuck where its prefilter first stops paying", () => {
  const matcher = matcherFor(parse("[^\n]+", REG_EXTENDED), { tuning: { warmAfter: 0, sweepAfter: Infinity } });
  const bytes = Buffer.from("a line\n\n".repeat(5000));
  expect(matcher.count(bytes)).toBe(5000);
  const advance = vi.spyOn(NativeProgram.prototype, "advance");
  expect(matcher.count(bytes)).toBe(5000);
  expect(advance.mock.calls.length).toBeLessThan(5);
});
