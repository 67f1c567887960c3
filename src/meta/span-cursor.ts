import { Build } from "../compile/nfa-builder.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { Phase, Search } from "../engine/lazy-dfa/search.js";
import type { MatchList } from "../engine/match-list.js";
import { LongestEnds } from "../engine/nfa-simulation/longest-ends.js";
import type { Input } from "../input/input.js";
import type { SpanFinder } from "./span-finder.js";

/** The table of longest ends takes at most this part of the cache's size. */
const ENDS_SHARE = 16;
const FREE_WASTE = 256;

/**
 * Steps through the matches in one text. Each search is linear, but a loop of them is not if they keep reading far
 * past where the next one starts. When that waste adds up, one pass from the right answers all the rest.
 * Other searches with the same pattern may run between two steps.
 */
export class SpanCursor {
  /** After a step, the match runs from its `start` to its `matched`. */
  readonly search: Search = new Search();
  private ends: LongestEnds | undefined = undefined;

  constructor(
    private readonly finder: SpanFinder,
    private readonly input: Input,
    anchored: boolean,
  ) {
    finder.begin(input, this.search, anchored);
    this.search.allowance = finder.engines.tuning.wasteFactor * (input.end - input.spanStart + FREE_WASTE);
  }

  /** Finds the first match that starts at `from` or later. With `list`, it may put some matches there first. */
  next(from: number, list?: MatchList): boolean {
    const { finder, input, search } = this;
    if (from > (search.anchored ? input.spanStart : input.end)) return false;
    search.allowance -= Math.max(search.position - from, 0);
    if (search.allowance > 0 || search.anchored) {
      search.restart(from);
      search.prefilter = finder.engines.shortcuts[input.unitEncoding]?.prefilter;
      return finder.complete(input, search, search.anchored ? undefined : list);
    }
    const { searcher } = finder;
    const { automata } = searcher;
    this.ends ??= new LongestEnds(
      automata.nfa(Build.Backward | Build.Counters),
      automata.alphabet,
      input,
      from,
      Math.max(Math.floor(automata.cache.limit / ENDS_SHARE / 4), 16),
    );
    search.start = this.ends.nextStart(from);
    if (search.start < 0) return false;
    search.matched = this.ends.endOf(search.start);
    search.phase = Phase.Found;
    if (searcher.dfa.matchKind === MatchKind.First) searcher.findPreferredEnd(input, search);
    return true;
  }

  /** Puts every match from `from` on into `list`, with the groups that it wants. */
  drain(from: number, list: MatchList): void {
    const { input, search } = this;
    const { engines } = this.finder;
    const { slots } = engines;
    const withGroups = list.wanted > 1 && slots.length > 2;
    for (let position = from; this.next(position, list); position = list.add(input, slots)) {
      slots[0] = search.start;
      slots[1] = search.matched;
      if (withGroups) engines.groups().within(input, search.start, search.matched, slots);
    }
  }
}
