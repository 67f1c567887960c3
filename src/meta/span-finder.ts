import { Anchor } from "../compile/anchors.js";
import type { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { Phase, type Search } from "../engine/lazy-dfa/search.js";
import type { Searcher } from "../engine/lazy-dfa/searcher.js";
import type { MatchList } from "../engine/match-list.js";
import type { Input } from "../input/input.js";
import type { NativeProgram } from "../native/native-program.js";
import { Status, Window } from "../native/registers.js";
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
    private readonly matchKind: MatchKind,
  ) {
    this.searcher = engines.searcher(matchKind);
  }

  /** Prepares `search` for `input`, from its floor on. */
  begin(input: Input, search: Search, anchored: boolean): void {
    const { engines } = this;
    search.begin(input.spanStart, anchored || (engines.anchors & Anchor.Start) !== 0);
    search.prefilter = engines.shortcuts[input.unitEncoding]?.prefilter;
  }

  /**
   * Whether there is a match. Its span is then in `search`.
   * With `list`, the addon may first put any number of earlier matches there.
   */
  complete(input: Input, search: Search, list: MatchList | undefined): boolean {
    const { engines, searcher } = this;
    const from = search.position;
    if (engines.anchors === Anchor.End && !search.anchored) {
      searcher.findStart(input, search, input.end);
      if (engines.shortcuts[input.unitEncoding] === undefined) engines.warm(input, 0);
      return search.phase === Phase.Found;
    }
    if (engines.shortcuts[input.unitEncoding] === undefined) this.runCold(input, search);
    if (search.phase < Phase.Found) {
      const native = engines.shortcuts[input.unitEncoding]?.native;
      if (native !== undefined && input.isCommon) this.runNatively(native, input, search, list);
      else searcher.advance(input, search, input.end);
    }
    engines.noteRead(search.position - from);
    return search.phase === Phase.Found;
  }

  private runCold(input: Input, search: Search): void {
    const { engines } = this;
    const from = search.position;
    this.searcher.advance(input, search, Math.min(from + engines.coldUnits, input.end));
    engines.warm(input, search.position - from);
    search.adopt(engines.shortcuts[input.unitEncoding]?.prefilter);
  }

  private runNatively(native: NativeProgram, input: Input, search: Search, list: MatchList | undefined): void {
    const { searcher, matchKind } = this;
    const { typicalRead, tuning } = this.engines;
    const { end } = input;
    const isString = typeof input.units === "string";
    let stretch = Math.min(FIRST_STRETCH, tuning.maxWindow);
    // A string is copied, so its windows start small: the match may be near.
    const firstWindow = Math.min(Math.max(2 * typicalRead, FIRST_WINDOW), tuning.maxWindow);
    let window = firstWindow;
    if (list === undefined && Math.min(typicalRead, end - search.position) < 3 * tuning.nativeFrom) {
      searcher.advance(input, search, Math.min(search.position + stretch, end));
    }
    while (search.phase < Phase.Found) {
      const from = search.position;
      const limit = Math.min(from + (isString ? window : Window.MaxBytes >> 1), end);
      if (native.advance(input, matchKind, search, limit, list) === Status.Done) {
        window = Math.min(4 * window, tuning.maxWindow);
        continue;
      }
      const progress = search.position - from;
      stretch =
        progress < FIRST_STRETCH ? Math.min(2 * stretch, MAX_STRETCH) : Math.min(FIRST_STRETCH, tuning.maxWindow);
      window = Math.min(Math.max(2 * progress, FIRST_WINDOW), tuning.maxWindow);
      searcher.advance(input, search, Math.min(search.position + stretch, end));
    }
  }
}
