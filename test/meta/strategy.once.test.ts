import { expect, test } from "vitest";
import { REG_EXTENDED } from "../../src/index.js";
import { MatchKind, SearchFlag } from "../../src/input/input.js";
import { Program } from "../../src/meta/program.js";
import { requestFor, Task } from "../../src/meta/request.js";
import { chooseStrategy, STRATEGY_NAMES, Strategy } from "../../src/meta/strategy.js";
import { THRESHOLDS } from "../../src/meta/thresholds.js";
import { Tier } from "../../src/meta/tiers.js";
import { matcherFor, run } from "../engine/variants.js";
import { parse } from "../oracle/posix.js";

const [YES_OR_NO, SPAN, GROUPS] = [0, 1, 2];

function choose(source, task, wanted, tier, { flags = 0, ruledOut = 0, costs = {}, hasAddon = false } = {}) {
  const program = new Program(parse(source, REG_EXTENDED), THRESHOLDS, false, undefined);
  const request = requestFor(task, wanted === YES_OR_NO ? MatchKind.Any : MatchKind.Longest, flags, wanted);
  return STRATEGY_NAMES[
    chooseStrategy(program, request, tier, hasAddon ? ruledOut : ruledOut | Strategy.Native, costs)
  ];
}

test.each([
  ["bounded-backtracker", "a+b", Task.First, GROUPS, Tier.New],
  ["lazy-dfa", "(a*)*b", Task.First, SPAN, Tier.New],
  ["lazy-dfa", "a+b", Task.First, SPAN, Tier.Cold],
  ["prefiltered-dfa", "a+b", Task.First, SPAN, Tier.Warm],
  ["lazy-dfa", "^a+b", Task.First, SPAN, Tier.Warm],
  ["reverse-dfa", "a+b$", Task.First, SPAN, Tier.Warm],
  ["nfa-simulation", "a+b", Task.First, SPAN, Tier.Warm, { ruledOut: Strategy.PrefilteredDfa }],
  ["one-pass", "^(a+)b", Task.First, GROUPS, Tier.Cold],
  ["lazy-dfa", "^(a+)b", Task.First, GROUPS, Tier.Cold, { ruledOut: Strategy.OnePass }],
  ["two-pass", "(a+)b", Task.First, GROUPS, Tier.Cold, { flags: SearchFlag.Full, ruledOut: Strategy.OnePass }],
  ["relaxed-two-pass", "(a|aa){1,1000}", Task.Groups, GROUPS, Tier.Cold, { ruledOut: Strategy.OnePass }],
  ["backtracker", "(a)\\1", Task.First, YES_OR_NO, Tier.Cold],
  ["lazy-dfa", "(a)\\1", Task.Span, SPAN, Tier.Cold],
  ["backtracker", "<.+?>", Task.First, SPAN, Tier.Cold],
  ["memoized-backtracker", "<.+?>", Task.Minimal, SPAN, Tier.New],
  ["minimal-two-pass", "<.+?>", Task.Minimal, SPAN, Tier.Warm],
  ["counting-dfa", "(a|aa){1,1000}", Task.First, SPAN, Tier.Cold, { ruledOut: Strategy.LazyDfa }],
  ["counting-dfa", "(a|aa){1,1000}", Task.First, SPAN, Tier.Warm],
  ["prefiltered-dfa", "(a|aa){1,1000}", Task.First, SPAN, Tier.Hot],
  ["relaxed-dfa", "(a{1,200}b?){1,200}", Task.First, SPAN, Tier.Cold],
  ["lazy-dfa", "<.+?>", Task.First, YES_OR_NO, Tier.Cold],
  ["ascii-dfa", "^a+b", Task.FirstInLine, SPAN, Tier.Warm, { costs: { [Strategy.Prefilter]: 60 } }],
  ["prefilter", "a+b", Task.FirstInLine, YES_OR_NO, Tier.Warm, { costs: { [Strategy.AsciiDfa]: 200 } }],
  ["general", "(a+)b", Task.FirstInLine, GROUPS, Tier.Warm],
  ["tdfa", "(a+)b", Task.FirstInLine, GROUPS, Tier.Hot],
  ["general", "(a{600})b", Task.FirstInLine, GROUPS, Tier.Hot],
  ["search-loop", "a+b", Task.All, SPAN, Tier.Warm],
  ["find-all-scan", "a+b", Task.All, SPAN, Tier.Hot],
  ["search-loop", "a*", Task.All, SPAN, Tier.Hot],
  ["dead-ends", "a|a*b", Task.Successive, SPAN, Tier.Cold, { ruledOut: Strategy.SearchLoop }],
  ["longest-ends", "a|a*b", Task.Successive, SPAN, Tier.Cold, { ruledOut: Strategy.SearchLoop | Strategy.DeadEnds }],
  ["native", "a+b", Task.First, GROUPS, Tier.New, { hasAddon: true }],
  ["native", "a+b", Task.All, SPAN, Tier.Hot, { hasAddon: true }],
  ["backtracker", "(a)\\1", Task.First, SPAN, Tier.Hot, { hasAddon: true }],
  ["native", "(a)\\1", Task.Span, SPAN, Tier.Hot, { hasAddon: true }],
  [
    "native",
    "^a+",
    Task.FirstInLine,
    SPAN,
    Tier.Hot,
    { hasAddon: true, costs: { [Strategy.Native]: 50, [Strategy.Tdfa]: 60 } },
  ],
  [
    "tdfa",
    "^a+",
    Task.FirstInLine,
    SPAN,
    Tier.Hot,
    { hasAddon: true, costs: { [Strategy.Native]: 50, [Strategy.Tdfa]: 20 } },
  ],
])("%s is chosen for %s (case %#)", (strategy, ...given) => {
  expect(choose(...given)).toBe(strategy);
});

test("a pattern earns each tier by its work", () => {
  const matcher = matcherFor(parse("([a-z]+)=([0-9]+);", REG_EXTENDED));
  const strategies = new Set();
  for (let i = 0; i < 40_000; i++) {
    expect(run(matcher, "-- a line, key=42; and more", 3)).toEqual([11, 18, 11, 14, 15, 17]);
    strategies.add(matcher.strategy);
  }
  expect([...strategies]).toEqual(["bounded-backtracker", "lazy-dfa", "prefiltered-dfa", "tdfa"]);
});

test("many patterns that get hot at once are promoted only as fast as the searches pay for it", () => {
  const matchers = Array.from({ length: 40 }, (_, i) =>
    matcherFor(parse(`^[a-z ]*${i}x`, REG_EXTENDED), { without: Strategy.Prefilter }),
  );
  const line = "a line ".repeat(140);
  const promoted = (rounds) => {
    for (let i = 0; i < rounds; i++) for (const matcher of matchers) matcher.exec(line, 0, line.length, 0, 0);
    return matchers.filter(({ strategy }) => strategy === "tdfa").length;
  };
  // By now each has done more than the work that a pattern on its own needs.
  const first = promoted(2000);
  expect(first).toBeGreaterThan(0);
  expect(first).toBeLessThan(matchers.length / 2);
  expect(promoted(4000)).toBeGreaterThan(first);
});

test("one program serves two caches, and is the same afterwards", () => {
  const first = matcherFor(parse("(a|ab)(c|bcd)(d*)", REG_EXTENDED));
  Object.freeze(first.program);
  const second = first.resized(0);
  expect(second.program).toBe(first.program);
  for (let i = 0; i < 100; i++) expect(run(first, "abcd", 4)).toEqual([0, 4, 0, 2, 2, 3, 3, 4]);
  expect([run(second, "xabcd", 1), [...first.slots]]).toEqual([
    [1, 5],
    [0, 4, 0, 2, 2, 3, 3, 4],
  ]);
});
