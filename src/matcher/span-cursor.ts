import { Build } from "../compile/nfa-builder.js";
import { Goal } from "../engine/automata/dfa.js";
import { LongestEnds } from "../engine/automata/longest-ends.js";
import { Phase } from "../engine/span/search.js";
import type { Text } from "../engine/text.js";
import type { SpanFinder } from "./span-finder.js";

/** The table of longest ends takes at most this part of the cache's size. */
const ENDS_SHARE = 16;
const FREE_WASTE = 256;

/**
 * Steps through the matches in one text. Each search is linear, but a loop of them is not if they keep reading far
 * past where the next one starts. When that waste adds up, one pass from the right answers all the rest.
 */
export class SpanCursor {
  /** How many more units the searches may read twice. */
  allowance: number;
  private ends: LongestEnds | undefined;

  constructor(
    private readonly finder: SpanFinder,
    private readonly text: Text,
    anchored: boolean,
  ) {
    finder.begin(text, anchored);
    this.allowance = finder.tuning.wasteFactor * (text.end - text.floor + FREE_WASTE);
  }

  /** Finds the first match that starts at `from` or later, and leaves its span in the finder's `search`. */
  next(from: number): boolean {
    const { finder, text } = this;
    const { search, searcher } = finder;
    if (from > (search.anchored ? text.floor : text.end)) return false;
    this.allowance -= Math.max(search.position - from, 0);
    if (this.allowance > 0 || search.anchored) {
      search.restart(from);
      return finder.complete(text);
    }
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
}
