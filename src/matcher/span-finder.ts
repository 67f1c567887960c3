import { Anchor } from "../compile/anchors.js";
import type { Goal } from "../engine/automata/dfa.js";
import type { Automata } from "../engine/span/automata.js";
import { Phase, Search } from "../engine/span/search.js";
import { Searcher } from "../engine/span/searcher.js";
import type { Text } from "../engine/text.js";
import type { Tuning } from "./tuning.js";

/** Runs searches for one goal to their end. */
export class SpanFinder {
  readonly searcher: Searcher;
  readonly search: Search = new Search();

  constructor(
    automata: Automata,
    goal: Goal,
    private readonly anchors: number,
    readonly tuning: Tuning,
  ) {
    this.searcher = new Searcher(automata, goal);
  }

  /** Prepares for searches of `text`, from its floor on. */
  begin(text: Text, anchored: boolean): void {
    this.search.begin(text.floor, anchored || (this.anchors & Anchor.Start) !== 0);
  }

  /** Whether there is a match. Its span is then in `search`. */
  complete(text: Text): boolean {
    const { search, searcher } = this;
    if (this.anchors === Anchor.End && !search.anchored) searcher.findStart(text, search, text.end);
    else searcher.advance(text, search, text.end);
    return search.phase === Phase.Found;
  }
}
