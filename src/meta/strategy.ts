// The one place that chooses an engine. The choice is a pure function of what the pattern is, what is asked of it and
// how much it has been used. No choice changes an answer: an engine that cannot decide gives up, and the caller asks
// again with that strategy ruled out. rust-lang/regex's `meta` module works the same way.

import { Anchor } from "../compile/anchors.js";
import { MatchKind } from "../input/input.js";
import { type Request, Task } from "./request.js";
import { Tier } from "./tiers.js";

/** Each is a bit, so that a number can hold a set of them. */
export const enum Strategy {
  Backtracker = 1 << 0,
  BoundedBacktracker = 1 << 1,
  LazyDfa = 1 << 2,
  PrefilteredDfa = 1 << 3,
  ReverseDfa = 1 << 4,
  NfaSimulation = 1 << 5,
  OnePass = 1 << 6,
  RelaxedTwoPass = 1 << 7,
  TwoPass = 1 << 8,
  Prefilter = 1 << 9,
  AsciiDfa = 1 << 10,
  Tdfa = 1 << 11,
  FindAllScan = 1 << 12,
  SearchLoop = 1 << 13,
  LongestEnds = 1 << 14,
  /** For a line: no fast path pays, so it is searched as any subject is. */
  General = 1 << 15,
  GeneratedBacktracker = 1 << 16,
  MemoizedBacktracker = 1 << 17,
  /** The addon, which has a chooser of its own among the same engines. */
  Native = 1 << 18,
  /** For look-around, once a backtracker has spent its allowance. */
  BackwardPass = 1 << 19,
  /** For spans and for groups, when a long count puts a thread in each of its copies. */
  CountingDfa = 1 << 20,
  CountingTwoPass = 1 << 21,
  MinimalTwoPass = 1 << 22,
  /** For nested counts: the span without their maxima, which stands if its groups respect them. */
  RelaxedDfa = 1 << 23,
  /** For a loop of searches that read far past their matches. */
  DeadEnds = 1 << 24,
}

export const STRATEGY_NAMES: Readonly<Record<Strategy, string>> = {
  [Strategy.Backtracker]: "backtracker",
  [Strategy.BoundedBacktracker]: "bounded-backtracker",
  [Strategy.LazyDfa]: "lazy-dfa",
  [Strategy.PrefilteredDfa]: "prefiltered-dfa",
  [Strategy.ReverseDfa]: "reverse-dfa",
  [Strategy.NfaSimulation]: "nfa-simulation",
  [Strategy.OnePass]: "one-pass",
  [Strategy.RelaxedTwoPass]: "relaxed-two-pass",
  [Strategy.TwoPass]: "two-pass",
  [Strategy.Prefilter]: "prefilter",
  [Strategy.AsciiDfa]: "ascii-dfa",
  [Strategy.Tdfa]: "tdfa",
  [Strategy.FindAllScan]: "find-all-scan",
  [Strategy.SearchLoop]: "search-loop",
  [Strategy.LongestEnds]: "longest-ends",
  [Strategy.General]: "general",
  [Strategy.GeneratedBacktracker]: "generated-backtracker",
  [Strategy.MemoizedBacktracker]: "memoized-backtracker",
  [Strategy.BackwardPass]: "backward-pass",
  [Strategy.Native]: "native",
  [Strategy.CountingDfa]: "counting-dfa",
  [Strategy.CountingTwoPass]: "counting-two-pass",
  [Strategy.MinimalTwoPass]: "minimal-two-pass",
  [Strategy.RelaxedDfa]: "relaxed-dfa",
  [Strategy.DeadEnds]: "dead-ends",
};

/** What is known of a pattern once it is parsed. */
export interface Facts {
  /** Only a backtracker can say whether it matches. */
  readonly isIrregular: boolean;
  /** Only a backtracker can say where a match ends and where its groups are. */
  readonly backtracks: boolean;
  /** Its `Anchor`s. */
  readonly anchors: number;
  readonly minLength: number;
  /** Its counts multiply out to so many states that finding groups is slow. */
  readonly isLarge: boolean;
  /** It would be several times smaller with its counts as loops. */
  readonly hasLongCounts: boolean;
  /** It has long counts, and unrolling them would cost more than most searches. */
  readonly unrollsSlowly: boolean;
  /** It is still large with one count of each nest as a loop, and far smaller without the counts' maxima. */
  readonly hasNestedCounts: boolean;
  readonly fitsMinimalTwoPass: boolean;
  /** It has long counts, and the counting engines can settle its minimal repetitions. */
  readonly countsMinimal: boolean;
  readonly fitsBoundedBacktracker: boolean;
  readonly fitsTdfa: boolean;
}

/** Estimated times, from samples of the subjects. One that is missing has not been estimated, and is worth a try. */
export type Costs = { [S in Strategy]?: number };

const NO_COSTS: Costs = {};
/** When one of these gives up, for want of room for its states, the others would too. */
const LAZY_DFAS = Strategy.LazyDfa | Strategy.PrefilteredDfa | Strategy.ReverseDfa;

/** `ruledOut` holds the strategies that gave up on this search, or that could not be built for this pattern. */
export function chooseStrategy(
  facts: Facts,
  request: Request,
  tier: Tier,
  ruledOut: number,
  costs: Costs = NO_COSTS,
): Strategy {
  const { task } = request;
  if (task === Task.Backtrack) return forBacktracking(tier, ruledOut);
  if (task === Task.Minimal) return forMinimal(facts, tier, ruledOut);
  const isNative = !(ruledOut & Strategy.Native);
  if (task === Task.Members) return isNative ? Strategy.Native : Strategy.LazyDfa;
  if (task === Task.Groups)
    return isNative ? Strategy.Native : forGroups(facts, ruledOut | tooEarly(facts, request, tier));
  if (task === Task.Successive) {
    // The searches for a backtracker's starts overlap, so what one learns is of no use to the next.
    const overlap = request.matchKind === MatchKind.Shortest;
    const isWasteful =
      (ruledOut & (Strategy.SearchLoop | Strategy.DeadEnds | Strategy.LazyDfa)) === Strategy.SearchLoop;
    return isWasteful && !overlap && !facts.hasLongCounts ? Strategy.DeadEnds : forSuccessiveMatches(ruledOut);
  }
  if (task !== Task.Span && (request.wantsSpan ? facts.backtracks : facts.isIrregular)) return Strategy.Backtracker;
  if (task === Task.FirstInLine) return forLine(facts, request, tier, ruledOut, costs);
  if (isNative) return Strategy.Native;
  if (task === Task.All) return forAllMatches(facts, request, tier, ruledOut, costs);
  return forFirstMatch(facts, request, tier, ruledOut | tooEarly(facts, request, tier));
}

/** The strategies that would unroll long counts before the pattern has earned that. */
function tooEarly(facts: Facts, request: Request, tier: Tier): number {
  if (tier === Tier.Hot || !facts.unrollsSlowly) return 0;
  return Strategy.OnePass | (request.matchKind === MatchKind.First ? 0 : LAZY_DFAS);
}

/** Whether a DFA should run behind a prefilter. Choosing one unrolls the pattern's counts. */
export function hasEarnedPrefilter(facts: Facts, request: Request, tier: Tier): boolean {
  return tier >= (facts.unrollsSlowly ? Tier.Hot : Tier.Warm) && !isAnchored(facts, request);
}

/** Whether a match can only start where the search does. */
export function isAnchored(facts: Facts, request: Request): boolean {
  return request.anchored || (facts.anchors & Anchor.Start) !== 0;
}

/** Whether the end of every match is known, and its start is not. */
export function isSearchedFromEnd(facts: Facts, request: Request): boolean {
  return facts.anchors === Anchor.End && !request.anchored;
}

function forFirstMatch(facts: Facts, request: Request, tier: Tier, ruledOut: number): Strategy {
  // Much code compiles a pattern to use it once, and any automaton would cost more than that search.
  const isOneOff = tier === Tier.New && request.task === Task.First && facts.fitsBoundedBacktracker;
  if (isOneOff && !(ruledOut & Strategy.BoundedBacktracker)) return Strategy.BoundedBacktracker;
  const anchored = isAnchored(facts, request);
  if (request.wantsGroups && anchored) {
    // With both ends known, finding the groups also tells whether there is a match.
    if (request.full || facts.anchors & Anchor.End) return forGroups(facts, ruledOut);
    if (request.matchKind === MatchKind.Longest && !(ruledOut & Strategy.OnePass)) return Strategy.OnePass;
  }
  if (ruledOut & LAZY_DFAS) return forTooManyStates(facts, request, ruledOut);
  if (isSearchedFromEnd(facts, request)) return Strategy.ReverseDfa;
  const hasPrefilter = hasEarnedPrefilter(facts, request, tier) && !(ruledOut & Strategy.Prefilter);
  return hasPrefilter ? Strategy.PrefilteredDfa : Strategy.LazyDfa;
}

function forTooManyStates(facts: Facts, request: Request, ruledOut: number): Strategy {
  const mayRelax = request.matchKind !== MatchKind.First && !(ruledOut & Strategy.RelaxedDfa);
  if (mayRelax && facts.hasNestedCounts) return Strategy.RelaxedDfa;
  return facts.hasLongCounts && !(ruledOut & Strategy.CountingDfa) ? Strategy.CountingDfa : Strategy.NfaSimulation;
}

/** On a short subject, setting up a search costs as much as the search. These strategies do without. */
function forLine(facts: Facts, request: Request, tier: Tier, ruledOut: number, costs: Costs): Strategy {
  const anchored = isAnchored(facts, request);
  const isFromEnd = isSearchedFromEnd(facts, request);
  const cost = (strategy: Strategy): number => (ruledOut & strategy ? Infinity : (costs[strategy] ?? 0));
  const otherCost = Math.min(cost(Strategy.Native), isFromEnd ? cost(Strategy.ReverseDfa) : Infinity);
  if (tier === Tier.Hot && facts.fitsTdfa && cost(Strategy.Tdfa) < otherCost) return Strategy.Tdfa;
  if (!(ruledOut & Strategy.Native)) return Strategy.Native;
  if (tier < Tier.Warm || request.wantsGroups || isFromEnd) return Strategy.General;
  // One forward run gives the end of a match, so it is enough unless the start is wanted and unknown.
  const dfaCost = anchored || !request.wantsSpan ? cost(Strategy.AsciiDfa) : Infinity;
  if (cost(Strategy.Prefilter) < dfaCost) return Strategy.Prefilter;
  return dfaCost < Infinity ? Strategy.AsciiDfa : Strategy.General;
}

/** Without a memo a backtracker is faster, until its work grows out of proportion to the text and it gives up. */
function forBacktracking(tier: Tier, ruledOut: number): Strategy {
  if (ruledOut & Strategy.Backtracker) {
    return ruledOut & Strategy.MemoizedBacktracker ? Strategy.BackwardPass : Strategy.MemoizedBacktracker;
  }
  return tier === Tier.Hot && !(ruledOut & Strategy.GeneratedBacktracker)
    ? Strategy.GeneratedBacktracker
    : Strategy.Backtracker;
}

/** The backtracker builds no table, which suits a pattern that is little used or has many states. It soon gives up. */
function forMinimal(facts: Facts, tier: Tier, ruledOut: number): Strategy {
  if ((tier < Tier.Warm || !facts.fitsMinimalTwoPass) && !(ruledOut & Strategy.MemoizedBacktracker))
    return Strategy.MemoizedBacktracker;
  const counts = !(ruledOut & Strategy.CountingTwoPass) && facts.countsMinimal;
  return counts ? Strategy.CountingTwoPass : Strategy.MinimalTwoPass;
}

function forGroups(facts: Facts, ruledOut: number): Strategy {
  if (!(ruledOut & Strategy.OnePass)) return Strategy.OnePass;
  if (!(ruledOut & Strategy.TwoPass) && !(facts.isLarge && facts.hasLongCounts)) return Strategy.TwoPass;
  return ruledOut & Strategy.RelaxedTwoPass ? Strategy.CountingTwoPass : Strategy.RelaxedTwoPass;
}

function forAllMatches(facts: Facts, request: Request, tier: Tier, ruledOut: number, costs: Costs): Strategy {
  const fitsScan = facts.fitsTdfa && facts.anchors === 0 && facts.minLength > 0 && !request.wantsGroups;
  // A loop of searches wins while its prefilter skips most of the text.
  const isCheaper = (costs[Strategy.FindAllScan] ?? 0) < (costs[Strategy.SearchLoop] ?? Infinity);
  if (tier === Tier.Hot && fitsScan && isCheaper && !(ruledOut & Strategy.FindAllScan)) return Strategy.FindAllScan;
  return forSuccessiveMatches(ruledOut);
}

function forSuccessiveMatches(ruledOut: number): Strategy {
  return ruledOut & Strategy.SearchLoop ? Strategy.LongestEnds : Strategy.SearchLoop;
}
