import { type Dfa, MatchKind } from "../engine/lazy-dfa/dfa.js";
import { plainSteps, stepped } from "../engine/lazy-dfa/scan.js";
import { NEVER, Phase, Search } from "../engine/lazy-dfa/search.js";
import type { Cache } from "../engine/state-table.js";
import type { Input } from "../input/input.js";
import type { Addon } from "./addon.js";
import { NativeProgram } from "./native-program.js";

/** A shorter run of steps does not pay for a call of the addon. */
const MIN_RUN = 48;
/** A string is copied, so the addon is given no more than this many typical runs at a time. */
const RUNS_PER_WINDOW = 4;
const MAX_WINDOW = 1 << 13;

/** `plainSteps` in the addon, for a DFA on its own whose table holds no step that matches or dies. */
export class NativeSteps {
  private readonly program: NativeProgram;
  private readonly search = new Search();
  /** A running average. */
  private typicalRun = 0;

  constructor(
    addon: Addon,
    private readonly dfa: Dfa,
    cache: Cache,
    byteChars: Int32Array | undefined,
  ) {
    const goals = [MatchKind.Longest, MatchKind.Shortest, MatchKind.First, MatchKind.Any, MatchKind.Every];
    const tables = {
      forward: goals.map((matchKind) => (matchKind === dfa.matchKind ? dfa.table : undefined)),
      reverse: undefined,
      onePass: undefined,
      linked: undefined,
      literalSets: [undefined, undefined, undefined, undefined],
    };
    const { alphabet } = dfa;
    this.program = new NativeProgram(addon, {
      alphabet,
      cache,
      byteChars,
      slots: new Int32Array(2),
      tables: () => tables,
    });
  }

  /** Returns where it stopped, which may be before any step that needs attention. The state is left in `stepped`. */
  take(input: Input, from: number, limit: number, state: number): number {
    const { dfa, search, typicalRun } = this;
    let position: number;
    if (Math.min(typicalRun, limit - from) < MIN_RUN) {
      position = plainSteps(dfa.alphabet, dfa.table, input.units, from, Math.min(from + MAX_WINDOW, limit), state);
    } else {
      search.phase = Phase.Unanchored;
      search.hold = NEVER;
      search.origin = from;
      search.position = from;
      search.state = state;
      const window = Math.min(RUNS_PER_WINDOW * typicalRun, MAX_WINDOW);
      this.program.advance(input, dfa.matchKind, search, Math.min(from + window, limit), undefined);
      position = search.position;
      stepped.state = search.state;
    }
    // The end of a text says nothing of how long the run could have been.
    if (position < limit || position - from > typicalRun) this.typicalRun += (position - from - typicalRun) >> 3;
    return position;
  }
}
