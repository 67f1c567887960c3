import type { Alphabet } from "../compile/alphabet.js";
import { Anchor } from "../compile/anchors.js";
import type { MatchKind } from "../engine/lazy-dfa/dfa.js";
import type { MatchList } from "../engine/match-list.js";
import { FindAllScan, Swept } from "../engine/tdfa/find-all-scan.js";
import { Profile } from "../engine/tdfa/profile.js";
import { tableForFindAll } from "../engine/tdfa/table.js";
import type { Tdfa } from "../engine/tdfa/tdfa.js";
import { type Input, samplesOf } from "../input/input.js";
import type { NativeSealed } from "../native/native-sealed.js";
import { Status, Window } from "../native/registers.js";
import type { Engines } from "./engines.js";
import { sealedFor } from "./sealing.js";

/** What a sweep costs for each unit, against `RequiredLiterals.cost`. */
const SWEEP_COST = 1.2;
/** In a shorter text, starting a sweep costs more than it saves. */
const MIN_LENGTH = 96;
/** Each class that the alphabet gains means a new automaton, and a new start. */
const MAX_SEALS = 6;
/** How far JavaScript goes when the addon is stuck. */
const STRETCH = 64;
/** In steps for each change of state. */
const LONG_RUN = 8;
const SAMPLE_PIECE = 256;

/** Finds all the matches in a text by a sweep, where a prefilter would stop too often to pay. */
export class Sweeper {
  private sweep: FindAllScan | undefined = undefined;
  private native: NativeSealed | undefined = undefined;
  private sealsLeft = MAX_SEALS;
  /** How many more units must go by before a sweep is considered. */
  private coldUnits: number;

  /** It serves subjects of one form. */
  constructor(
    private readonly engines: Engines,
    private readonly matchKind: MatchKind,
    private readonly findsStarts: boolean,
  ) {
    this.coldUnits = engines.tuning.sweepAfter;
  }

  /** Puts matches into the empty `list`. Returns where a search for any more has to start, or -1 if that was all. */
  gather(input: Input, list: MatchList): number {
    if (!this.pays(input)) return 0;
    for (let sweep = this.sweep ?? this.determinize(input); sweep !== undefined; sweep = this.determinize(input)) {
      const swept = this.run(sweep, input, list);
      if (swept === Swept.Finished) return -1;
      if (swept === Swept.Wasteful) {
        this.sealsLeft = 0;
        this.forget();
        return list.previousEnd;
      }
      list.clear();
    }
    return 0;
  }

  private pays(input: Input): boolean {
    const { engines } = this;
    const { tuning, automata } = engines;
    this.coldUnits = Math.max(this.coldUnits - input.end, 0);
    if (this.coldUnits > 0 || engines.anchors & (Anchor.Start | Anchor.End)) return false;
    if (automata.root.minLength === 0 || (this.sweep === undefined && this.sealsLeft === 0)) return false;
    if (engines.shortcuts[input.unitEncoding] === undefined) engines.warm(input, engines.coldUnits);
    const prefilter = engines.shortcuts[input.unitEncoding]?.prefilter;
    if (tuning.sealedBy !== "cheapest") return true;
    return input.end >= MIN_LENGTH && (prefilter === undefined || prefilter.literals.cost > SWEEP_COST);
  }

  private determinize(input: Input): FindAllScan | undefined {
    const { engines, matchKind } = this;
    const { alphabet, tuning } = engines;
    this.forget();
    if (this.sealsLeft === 0) return undefined;
    this.sealsLeft--;
    const samples = samplesOf(input, SAMPLE_PIECE).map(([from, to]) => [input.charStartAt(from), to]);
    // The alphabet should know the text's common characters before an automaton is sealed on it.
    for (const [from, to] of samples) for (let at = from; at < to; at += input.width) input.classAfter(at, alphabet);
    const config = { matchKind, unanchored: true, full: false, findsStart: this.findsStarts, slotCount: 2 };
    const tdfa = sealedFor(engines, config, false);
    if (tdfa === undefined || (tuning.sealedBy === "cheapest" && hasLongRuns(tdfa, alphabet, input, samples))) {
      this.sealsLeft = 0;
      return undefined;
    }
    const sweep = new FindAllScan(tableForFindAll(tdfa), alphabet);
    this.sweep = sweep;
    if (engines.shortcuts[input.unitEncoding]?.native !== undefined && tuning.sealedBy !== "javascript")
      this.native = engines.lend(sweep.registers, sweep.table, input.unitEncoding, undefined);
    return sweep;
  }

  private forget(): void {
    this.native?.release();
    this.native = undefined;
    this.sweep = undefined;
  }

  private run(sweep: FindAllScan, input: Input, list: MatchList): Swept {
    const { native } = this;
    const { end } = input;
    const { maxWindow, wasteFactor } = this.engines.tuning;
    const window = typeof input.units === "string" ? maxWindow : Window.MaxBytes >> 1;
    sweep.startAt(input, 0);
    sweep.allowance = wasteFactor * end;
    for (;;) {
      let limit = end;
      if (native !== undefined && sweep.position < end) {
        if (native.sweep(input, sweep, Math.min(sweep.position + window, end), list) === Status.Done) continue;
        limit = Math.min(sweep.position + STRETCH, end);
      }
      const swept = sweep.advance(input, limit, list);
      if (swept !== Swept.Paused) return swept;
    }
  }
}

/** Whether the text is mostly runs that leave a state as it is. A search skips those, and a sweep does not. */
function hasLongRuns(tdfa: Tdfa, alphabet: Alphabet, input: Input, samples: readonly number[][]): boolean {
  const profile = new Profile(tdfa, alphabet, false);
  for (const [from, to] of samples) for (let at = from; at < to; ) at = profile.add(input, at, to);
  return profile.steps > LONG_RUN * (profile.changes + profile.samples + profile.wideSteps);
}
