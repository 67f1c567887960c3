// Runs one search: asks for a strategy, runs its engine, and asks again if that engine gives up.

import { Build } from "../compile/nfa-builder.js";
import { findFromEnd, findPreferredEnd, findSpan, type Search } from "../engine/lazy-dfa/search.js";
import { simulate, simulatePreferredEnd } from "../engine/nfa-simulation/search.js";
import { Outcome } from "../engine/outcome.js";
import { type Input, MatchKind } from "../input/input.js";
import type { Cache } from "./cache.js";
import { GROUPS_OF_SPAN, type Request } from "./request.js";
import { hasEarnedPrefilter, isAnchored, isSearchedFromEnd, Strategy } from "./strategy.js";

/**
 * Whether the automata have a match from `search.origin` on. It is left in the cache's slots, and `search.position` is
 * about as far as they read. `first` is the strategy that the cache chose for the request.
 */
export function findMatch(cache: Cache, request: Request, first: Strategy, input: Input, search: Search): boolean {
  const from = search.origin;
  let strategy = first;
  let outcome = run(strategy, cache, request, input, search);
  for (let gaveUp = 0; outcome === Outcome.GaveUp; outcome = run(strategy, cache, request, input, search)) {
    gaveUp |= strategy;
    strategy = cache.choose(request, gaveUp);
  }
  cache.work.addSearch(search.position - from);
  cache.decidedBy = strategy;
  return outcome === Outcome.Match;
}

/** Fills the cache's slots, or returns false if the pattern does not match exactly this span. */
export function findGroups(cache: Cache, input: Input, start: number, end: number): boolean {
  for (let gaveUp = 0; ; ) {
    const strategy = cache.choose(GROUPS_OF_SPAN, gaveUp);
    const outcome = runSubmatcher(strategy, cache, input, start, end);
    if (outcome === Outcome.GaveUp) gaveUp |= strategy;
    else {
      cache.decidedBy = strategy;
      return outcome === Outcome.Match && cache.slots[1] === end;
    }
  }
}

/** Replaces the longest end in the cache's slots by the one that Perl's order prefers, which is no later. */
export function preferEnd(cache: Cache, input: Input): void {
  const dfa = cache.forwardDfa(MatchKind.First);
  const { slots } = cache;
  if (findPreferredEnd(dfa, input, slots) !== Outcome.GaveUp) return;
  if (cache.program.hasLongCounts) cache.countingGroups().runPreferred(input, slots[0], slots[0], slots);
  else simulatePreferredEnd(dfa.nfa, dfa.alphabet, input, slots);
}

function run(strategy: Strategy, cache: Cache, request: Request, input: Input, search: Search): Outcome {
  const { program, slots } = cache;
  const { matchKind, wantsGroups, full } = request;
  let outcome: Outcome;
  switch (strategy) {
    case Strategy.Native:
      return cache.native()?.find(request, input, search) ?? Outcome.GaveUp;
    case Strategy.BoundedBacktracker:
      search.position = input.end;
      return cache.boundedBacktracker().search(input, matchKind, wantsGroups, slots);
    case Strategy.OnePass:
    case Strategy.RelaxedTwoPass:
    case Strategy.TwoPass:
    case Strategy.CountingTwoPass:
      outcome = runSubmatcher(strategy, cache, input, search.origin, input.end);
      if (outcome === Outcome.Match) search.position = slots[1];
      return outcome === Outcome.Match && full && slots[1] !== input.end ? Outcome.NoMatch : outcome;
    case Strategy.LazyDfa:
      outcome = findSpan(cache, matchKind, undefined, input, search, isAnchored(program, request), slots);
      break;
    case Strategy.PrefilteredDfa:
      outcome = findSpan(cache, matchKind, cache.prefilter(input), input, search, false, slots);
      break;
    case Strategy.ReverseDfa:
      outcome = findFromEnd(cache.reverseDfa(), input, search, slots);
      break;
    case Strategy.RelaxedDfa:
      outcome = findRelaxed(cache, request, input, search);
      return outcome === Outcome.Match && full && slots[1] !== input.end ? Outcome.NoMatch : outcome;
    case Strategy.CountingDfa:
      outcome = findByCounting(cache, request, input, search);
      if (outcome !== Outcome.Match || matchKind !== MatchKind.First) break;
      cache.countingGroups().runPreferred(input, slots[0], slots[1], slots);
      search.position = Math.max(search.position, cache.countingGroups().readTo);
      return outcome;
    default:
      outcome = simulate(
        program.nfa(Build.Counters),
        cache.alphabet,
        matchKind,
        input,
        search,
        isAnchored(program, request),
        slots,
      );
      if (outcome === Outcome.Match && matchKind === MatchKind.First) preferEnd(cache, input);
  }
  if (outcome !== Outcome.Match) return outcome;
  if (full && slots[1] !== input.end) return Outcome.NoMatch;
  if (wantsGroups) findGroups(cache, input, slots[0], slots[1]);
  return outcome;
}

/** The leftmost-longest match of a looser pattern is also this one's, if this one matches that span. It gives the groups too. */
function findRelaxed(cache: Cache, request: Request, input: Input, search: Search): Outcome {
  const { program, slots } = cache;
  const anchored = isAnchored(program, request);
  const outcome = findSpan(cache.relaxedDfas(), MatchKind.Longest, undefined, input, search, anchored, slots);
  if (outcome === Outcome.NoMatch) return outcome;
  if (outcome === Outcome.Match && cache.relaxedTwoPass().run(input, slots[0], slots[1], slots) === Outcome.Match)
    return outcome;
  // A loop of such failures could read the rest of the text each time.
  cache.ruledOut |= Strategy.RelaxedDfa;
  return Outcome.GaveUp;
}

function findByCounting(cache: Cache, request: Request, input: Input, search: Search): Outcome {
  const { program, slots } = cache;
  const counting = cache.countingSearch();
  if (isSearchedFromEnd(program, request)) return findFromEnd(counting.reverseDfa(), input, search, slots);
  const anchored = isAnchored(program, request);
  const prefilter = hasEarnedPrefilter(program, request, cache.work.tier) ? cache.prefilter(input) : undefined;
  return counting.find(request.matchKind, prefilter, input, search, anchored, slots);
}

/** One pass finds the longest match that ends by `end`. Two passes need the match to end there. */
function runSubmatcher(strategy: Strategy, cache: Cache, input: Input, start: number, end: number): Outcome {
  const { slots } = cache;
  if (strategy === Strategy.Native)
    return cache.native()?.findGroups(GROUPS_OF_SPAN, input, start, end) ?? Outcome.GaveUp;
  if (strategy === Strategy.TwoPass) return cache.twoPass().run(input, start, end, slots);
  if (strategy === Strategy.RelaxedTwoPass) return cache.relaxedTwoPass().run(input, start, end, slots);
  if (strategy === Strategy.CountingTwoPass) return cache.countingGroups().run(input, start, end, slots);
  const onePass = cache.onePass();
  const outcome = onePass.run(input, start, end, slots);
  // The next text is likely to be ambiguous too. But for a large pattern, two passes are so slow that it is worth a try.
  if (outcome !== Outcome.GaveUp || cache.program.isLarge) return outcome;
  onePass.table.release();
  cache.ruledOut |= strategy;
  return outcome;
}
