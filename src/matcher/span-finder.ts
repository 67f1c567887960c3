import type { NativeProgram } from "../backend/native-program.js";
import { Status, Window } from "../backend/registers.js";
import { Anchor } from "../compile/anchors.js";
import type { Goal } from "../engine/automata/dfa.js";
import type { MatchList } from "../engine/span/match-list.js";
import { Phase, type Search } from "../engine/span/search.js";
import type { Searcher } from "../engine/span/searcher.js";
import type { Text } from "../engine/text.js";
import type { Engines } from "./engines.js";

const FIRST_WINDOW = 128;
/** How far JavaScript goes when the addon is stuck. It doubles while the addon gets no further than this. */
const FIRST_STRETCH = 64;
const MAX_STRETCH = 1 << 16;

/** Runs searches for one goal to their end, handing them back and forth between JavaScript and the addon. */
export class SpanFinder {
  readonly searcher: Searcher;

  constructor(
    readonly engines: Engines,
    private readonly goal: Goal,
  ) {
    this.searcher = engines.searcher(goal);
  }

  /** Prepares `search` for `text`, from its floor on. */
  begin(text: Text, search: Search, anchored: boolean): void {
    const { engines } = this;
    search.begin(text.floor, anchored || (engines.anchors & Anchor.Start) !== 0);
    search.prefilter = engines.shortcuts[text.form]?.prefilter;
  }

  /**
   * Whether there is a match. Its span is then in `search`.
   * With `list`, the addon may first put any number of earlier matches there.
   */
  complete(text: Text, search: Search, list: MatchList | undefined): boolean {
    const { engines, searcher } = this;
    const from = search.position;
    if (engines.anchors === Anchor.End && !search.anchored) {
      searcher.findStart(text, search, text.end);
      if (engines.shortcuts[text.form] === undefined) engines.warm(text, 0);
      return search.phase === Phase.Found;
    }
    if (engines.shortcuts[text.form] === undefined) this.runCold(text, search);
    if (search.phase < Phase.Found) {
      const native = engines.shortcuts[text.form]?.native;
      if (native !== undefined && text.isCommon) this.runNatively(native, text, search, list);
      else searcher.advance(text, search, text.end);
    }
    engines.noteRead(search.position - from);
    return search.phase === Phase.Found;
  }

  private runCold(text: Text, search: Search): void {
    const { engines } = this;
    const from = search.position;
    this.searcher.advance(text, search, Math.min(from + engines.coldUnits, text.end));
    engines.warm(text, search.position - from);
    search.adopt(engines.shortcuts[text.form]?.prefilter);
  }

  private runNatively(native: NativeProgram, text: Text, search: Search, list: MatchList | undefined): void {
    const { searcher, goal } = this;
    const { typicalRead, tuning } = this.engines;
    const { end } = text;
    const isString = typeof text.units === "string";
    let stretch = Math.min(FIRST_STRETCH, tuning.maxWindow);
    // A string is copied, so its windows start small: the match may be near.
    const firstWindow = Math.min(Math.max(2 * typicalRead, FIRST_WINDOW), tuning.maxWindow);
    let window = firstWindow;
    if (list === undefined && Math.min(typicalRead, end - search.position) < 3 * tuning.nativeFrom) {
      searcher.advance(text, search, Math.min(search.position + stretch, end));
    }
    while (search.phase < Phase.Found) {
      const from = search.position;
      const limit = Math.min(from + (isString ? window : Window.MaxBytes >> 1), end);
      if (native.advance(text, goal, search, limit, list) === Status.Done) {
        window = Math.min(4 * window, tuning.maxWindow);
        continue;
      }
      const progress = search.position - from;
      stretch =
        progress < FIRST_STRETCH ? Math.min(2 * stretch, MAX_STRETCH) : Math.min(FIRST_STRETCH, tuning.maxWindow);
      window = Math.min(Math.max(2 * progress, FIRST_WINDOW), tuning.maxWindow);
      searcher.advance(text, search, Math.min(search.position + stretch, end));
    }
  }
}
