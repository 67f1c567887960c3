import type { NativeSealed } from "../backend/native-sealed.js";
import { Status, Window } from "../backend/registers.js";
import type { Alphabet } from "../compile/alphabet.js";
import { Anchor } from "../compile/anchors.js";
import type { Goal } from "../engine/automata/dfa.js";
import type { Sealed } from "../engine/sealed/automaton.js";
import { Profile } from "../engine/sealed/profile.js";
import { SealedSweep, Swept } from "../engine/sealed/sweep.js";
import { tableForSweeps } from "../engine/sealed/table.js";
import type { MatchList } from "../engine/span/match-list.js";
import { samplesOf, type Text } from "../engine/text.js";
import type { Engines } from "./engines.js";
import { sealedFor } from "./sealing.js";

/** What a sweep costs for each unit, against `Fingerprint.cost`. */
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
  private sweep: SealedSweep | undefined = undefined;
  private native: NativeSealed | undefined = undefined;
  private sealsLeft = MAX_SEALS;
  /** How many more units must go by before a sweep is considered. */
  private coldUnits: number;

  /** It serves subjects of one form. */
  constructor(
    private readonly engines: Engines,
    private readonly goal: Goal,
    private readonly findsStarts: boolean,
  ) {
    this.coldUnits = engines.tuning.sweepAfter;
  }

  /** Puts matches into the empty `list`. Returns where a search for any more has to start, or -1 if that was all. */
  gather(text: Text, list: MatchList): number {
    if (!this.pays(text)) return 0;
    for (let sweep = this.sweep ?? this.seal(text); sweep !== undefined; sweep = this.seal(text)) {
      const swept = this.run(sweep, text, list);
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

  private pays(text: Text): boolean {
    const { engines } = this;
    const { tuning, automata } = engines;
    this.coldUnits = Math.max(this.coldUnits - text.end, 0);
    if (this.coldUnits > 0 || engines.anchors & (Anchor.Start | Anchor.End)) return false;
    if (automata.root.minLength === 0 || (this.sweep === undefined && this.sealsLeft === 0)) return false;
    if (engines.shortcuts[text.form] === undefined) engines.warm(text, engines.coldUnits);
    const prefilter = engines.shortcuts[text.form]?.prefilter;
    if (tuning.sealedBy !== "cheapest") return true;
    return text.end >= MIN_LENGTH && (prefilter === undefined || prefilter.fingerprint.cost > SWEEP_COST);
  }

  private seal(text: Text): SealedSweep | undefined {
    const { engines, goal } = this;
    const { alphabet, tuning } = engines;
    this.forget();
    if (this.sealsLeft === 0) return undefined;
    this.sealsLeft--;
    const samples = samplesOf(text, SAMPLE_PIECE).map(([from, to]) => [text.boundaryAt(from), to]);
    // The alphabet should know the text's common characters before an automaton is sealed on it.
    for (const [from, to] of samples) for (let at = from; at < to; at += text.width) text.classAfter(at, alphabet);
    const question = { goal, roams: true, full: false, findsStart: this.findsStarts, slotCount: 2 };
    const sealed = sealedFor(engines, question, false);
    if (sealed === undefined || (tuning.sealedBy === "cheapest" && hasLongRuns(sealed, alphabet, text, samples))) {
      this.sealsLeft = 0;
      return undefined;
    }
    const sweep = new SealedSweep(tableForSweeps(sealed), alphabet);
    this.sweep = sweep;
    if (engines.shortcuts[text.form]?.native !== undefined && tuning.sealedBy !== "javascript")
      this.native = engines.lend(sweep.registers, sweep.table, text.form, undefined);
    return sweep;
  }

  private forget(): void {
    this.native?.release();
    this.native = undefined;
    this.sweep = undefined;
  }

  private run(sweep: SealedSweep, text: Text, list: MatchList): Swept {
    const { native } = this;
    const { end } = text;
    const { maxWindow, wasteFactor } = this.engines.tuning;
    const window = typeof text.units === "string" ? maxWindow : Window.MaxBytes >> 1;
    sweep.startAt(text, 0);
    sweep.allowance = wasteFactor * end;
    for (;;) {
      let limit = end;
      if (native !== undefined && sweep.position < end) {
        if (native.sweep(text, sweep, Math.min(sweep.position + window, end), list) === Status.Done) continue;
        limit = Math.min(sweep.position + STRETCH, end);
      }
      const swept = sweep.advance(text, limit, list);
      if (swept !== Swept.Paused) return swept;
    }
  }
}

/** Whether the text is mostly runs that leave a state as it is. A search skips those, and a sweep does not. */
function hasLongRuns(sealed: Sealed, alphabet: Alphabet, text: Text, samples: readonly number[][]): boolean {
  const profile = new Profile(sealed, alphabet, false);
  for (const [from, to] of samples) for (let at = from; at < to; ) at = profile.add(text, at, to);
  return profile.steps > LONG_RUN * (profile.changes + profile.samples + profile.wideSteps);
}
