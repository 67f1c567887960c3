import { Build } from "../compile/nfa-builder.js";
import { Goal } from "../engine/automata/dfa.js";
import { LongestEnds } from "../engine/automata/longest-ends.js";
import type { MatchList } from "../engine/span/match-list.js";
import { Phase, Search } from "../engine/span/search.js";
import type { Text } from "../engine/text.js";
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
    private readonly text: Text,
    anchored: boolean,
  ) {
    finder.begin(text, this.search, anchored);
    this.search.allowance = finder.engines.tuning.wasteFactor * (text.end - text.floor + FREE_WASTE);
  }

  /** Finds the first match that starts at `from` or later. With `list`, it may put some matches there first. */
  next(from: number, list?: MatchList): boolean {
    const { finder, text, search } = this;
    if (from > (search.anchored ? text.floor : text.end)) return false;
    search.allowance -= Math.max(search.position - from, 0);
    if (search.allowance > 0 || search.anchored) {
      search.restart(from);
      search.prefilter = finder.engines.shortcuts[text.form]?.prefilter;
      return finder.complete(text, search, search.anchored ? undefined : list);
    }
    const { searcher } = finder;
    const { automata } = searcher;
    this.ends ??= new LongestEnds(
      automata.nfa(Build.Backward | Build.Counters),
      automata.alphabet,
      text,
      from,
      Math.max(Math.floor(automata.cache.limit / ENDS_SHARE / 4), 16),
    );
    search.start = this.ends.nextStart(from);
    if (search.start < 0) return false;
    search.matched = this.ends.endOf(search.start);
    search.phase = Phase.Found;
    if (searcher.dfa.goal === Goal.First) searcher.findPreferredEnd(text, search);
    return true;
  }

  /** Puts every match from `from` on into `list`, with the groups that it wants. */
  drain(from: number, list: MatchList): void {
    const { text, search } = this;
    const { engines } = this.finder;
    const { slots } = engines;
    const withGroups = list.wanted > 1 && slots.length > 2;
    for (let position = from; this.next(position, list); position = list.add(text, slots)) {
      slots[0] = search.start;
      slots[1] = search.matched;
      if (withGroups) engines.groups().within(text, search.start, search.matched, slots);
    }
  }
}
