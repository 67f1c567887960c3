import { Build } from "../compile/nfa-builder.js";
import type { Propose } from "../engine/backtrack/backtracker.js";
import { DeadEnds } from "../engine/lazy-dfa/dead-ends.js";
import { Search } from "../engine/lazy-dfa/search.js";
import type { MatchList } from "../engine/match-list.js";
import { BackwardPass, Detail, ReversedNfa } from "../engine/nfa-simulation/backward-pass.js";
import { type EndFinder, longestEnds, MatchEnds, preferredEnds } from "../engine/nfa-simulation/match-ends.js";
import { Outcome } from "../engine/outcome.js";
import { type Input, MatchKind, SearchFlag } from "../input/input.js";
import type { Cache } from "./cache.js";
import { type Request, requestFor, Task } from "./request.js";
import { findGroups, findMatch } from "./search.js";
import { isAnchored, Strategy } from "./strategy.js";
import { CACHE_SHARE, FIND_ALL } from "./thresholds.js";

const MIN_BLOCK_LENGTH = 16;
const POSITIONS_PER_NODE = 256;

/**
 * Steps through the automata's matches in one input. Each search is linear, but a loop of them is not if they keep
 * reading far past where the next one starts. When that waste adds up, they keep track of dead ends, and if it
 * still grows, one pass from the right answers all the rest. Other searches with the same pattern may run between two steps.
 */
export class SpanCursor {
  /** The span of the last match. */
  start = 0;
  end = 0;
  private readonly request: Request;
  private readonly search = new Search();
  private strategy: Strategy;
  /** How many more units the searches may read past their matches. */
  private allowance: number;
  /** What they have read past them so far, and how far they keep track of dead ends. */
  private wasted = 0;
  private wastefulUntil = 0;
  private deadEnds: DeadEnds | undefined = undefined;
  private ends: MatchEnds | undefined = undefined;

  constructor(
    private readonly cache: Cache,
    private readonly input: Input,
    matchKind: MatchKind,
  ) {
    const length = input.end - input.spanStart;
    this.request = requestFor(Task.Span, matchKind, input.anchored ? SearchFlag.Anchored : 0, 1);
    this.allowance = cache.program.thresholds.wasteFactor * (length + FIND_ALL.freeWaste);
    this.search.begin(input.spanStart);
    cache.work.promote(length);
    this.strategy = this.choose(Strategy.DeadEnds);
  }

  /** Finds the first match that starts at `from` or later. `from` must never decrease. It overwrites the cache's slots. */
  next(from: number): boolean {
    const { cache, request, input, search } = this;
    const anchored = isAnchored(cache.program, request);
    if (from > (anchored ? input.spanStart : input.end)) return false;
    const waste = Math.max(search.position - from, 0);
    this.allowance -= waste;
    this.wasted += waste;
    if (
      waste > 1 &&
      this.wasted > cache.program.thresholds.deadEndsAfter * (from - input.spanStart + FIND_ALL.freeWaste)
    )
      this.watchUntil(search.position);
    let origin = from;
    let isFound = false;
    for (; origin < this.wastefulUntil && this.allowance > 0 && !anchored; origin = input.after(origin)) {
      const deadEnds = this.deadEnds as DeadEnds;
      const outcome = deadEnds.attempt(origin, cache.slots);
      this.allowance -= Math.max(deadEnds.wasted - FIND_ALL.freeSteps, 0);
      isFound = outcome === Outcome.Match;
      if (outcome !== Outcome.NoMatch) break;
    }
    if (this.allowance <= 0 && this.strategy === Strategy.SearchLoop)
      this.strategy = this.choose(this.strategy | Strategy.DeadEnds);
    search.restart(origin);
    isFound ||=
      this.strategy === Strategy.SearchLoop || anchored
        ? findMatch(cache, request, cache.choose(request, 0), input, search)
        : this.lookUp(origin);
    this.start = cache.slots[0];
    this.end = cache.slots[1];
    return isFound;
  }

  /** Puts every match from `from` on into `list`, with the groups that it wants. */
  drain(from: number, list: MatchList): void {
    const { cache, input } = this;
    const { slots } = cache;
    if (this.drainNatively(from, list)) return;
    const withGroups = list.wanted > 1 && slots.length > 2;
    for (let position = from; this.next(position); position = list.add(input, slots)) {
      if (withGroups) findGroups(cache, input, this.start, this.end);
    }
    const isByDeadEnds = this.strategy === Strategy.SearchLoop && this.deadEnds !== undefined;
    cache.decidedBy = isByDeadEnds ? Strategy.DeadEnds : this.strategy;
  }

  private watchUntil(position: number): void {
    const { cache, request } = this;
    if (this.choose(Strategy.SearchLoop) !== Strategy.DeadEnds) return;
    this.deadEnds ??= new DeadEnds(cache.forwardDfa(request.matchKind), this.input);
    this.wastefulUntil = position;
  }

  /** The addon finds only the pattern's own kind of match in one call. */
  private drainNatively(from: number, list: MatchList): boolean {
    const { cache, input } = this;
    const { matchKind } = this.request;
    if (matchKind !== cache.program.spanKind || input.anchored || from > input.end || cache.ruledOut & Strategy.Native)
      return false;
    const request = requestFor(Task.All, matchKind, 0, Math.max(list.wanted, 1));
    if (cache.choose(request, 0) !== Strategy.Native) return false;
    cache.decidedBy = Strategy.Native;
    return (cache.native()?.findAll(request, input, from, list) ?? Outcome.GaveUp) !== Outcome.GaveUp;
  }

  private choose(gaveUp: number): Strategy {
    return this.cache.choose(requestFor(Task.Successive, this.request.matchKind, 0, 1), gaveUp);
  }

  private lookUp(from: number): boolean {
    const { cache, input } = this;
    const { slots } = cache;
    this.ends ??= new MatchEnds(
      this.endFinder(),
      input,
      from,
      blockLengthOf(cache, this.request.matchKind === MatchKind.First),
    );
    const start = this.ends.nextStart(from);
    if (start < 0) return false;
    slots[0] = start;
    slots[1] = this.ends.endOf(start);
    return true;
  }

  private endFinder(): EndFinder {
    const { cache, input } = this;
    const { program } = cache;
    const { matchKind } = this.request;
    if (matchKind !== MatchKind.First)
      return longestEnds(program.nfa(Build.Backward | Build.Counters), cache.alphabet, input);
    return preferredEnds(
      new BackwardPass(new ReversedNfa(program.forwardNfa(matchKind), program.pattern), input, Detail.End),
    );
  }
}

/**
 * How many positions' answers a `MatchEnds` may hold. A text longer than that is read twice. For a `BackwardPass`, which
 * is the slower, blocks are no longer than its checkpoints need, so that the time does not jump at some large length.
 */
export function blockLengthOf(cache: Cache, isBackwardPass: boolean): number {
  const room = Math.floor((cache.memory.limit * CACHE_SHARE.longestEnds) / Int32Array.BYTES_PER_ELEMENT);
  const enough = isBackwardPass ? POSITIONS_PER_NODE * cache.program.pattern.root.size : room;
  return Math.max(Math.min(room, enough), MIN_BLOCK_LENGTH);
}

/**
 * Where the automata's matches start, which is all that a backtracker has to try. The starts do not depend on the
 * strategy that finds them, so a budget runs out at the same point on every back end.
 */
export function proposeStarts(cache: Cache, input: Input): Propose {
  let cursor: SpanCursor | undefined;
  return (from) => {
    cursor ??= new SpanCursor(cache, input, MatchKind.Shortest);
    return cursor.next(from) ? cursor.start : -1;
  };
}
