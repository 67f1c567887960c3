// One lazy DFA for many patterns, as RE2's `Set` has. It drops no thread, and each step that accepts knows whose match ends.

import type { Input } from "../../input/input.js";
import { Outcome } from "../outcome.js";
import { Cell, Flag } from "../state-table.js";
import type { Dfa } from "./dfa.js";
import { plainSteps, stepped } from "./scan.js";

const BYTES_PER_LIST = 96;
const BYTES_PER_PATTERN = 8;

/** A step that accepts. The same step gives the same object, as long as there is room to keep it. */
export interface Accepted {
  /** In ascending order. */
  readonly patterns: readonly number[];
  /** For the listener's own use. */
  mark: number;
}

export interface Listener {
  /** Takes the patterns that have a match ending at `position`, and says whether to go on. */
  accept(accepted: Accepted, position: number): boolean;
}

export class SetDfa {
  /** Give up when the table is full, rather than clear it. */
  impatient = false;
  /** By the step's place in the table. */
  private readonly lists = new Map<number, Accepted>();
  private listBytes = 0;
  private epoch = -1;

  /** `dfa` is for `MatchKind.Every`, and every path through its NFA ends in a numbered accept state. */
  constructor(
    readonly dfa: Dfa,
    private readonly unanchored: boolean,
    private readonly maxListBytes: number,
  ) {}

  /** Reports the matches from `from` on that end from `firstEnd` to `lastEnd`. Gives `Outcome.Partial` if more may follow. */
  run(input: Input, from: number, firstEnd: number, lastEnd: number, listener: Listener): Outcome {
    const { dfa } = this;
    let outcome = Outcome.NoMatch;
    const { alphabet, table } = dfa;
    const { units, end } = input;
    const limit = Math.min(lastEnd + 1, end);
    let state = dfa.startState(input.contextBefore(from, alphabet.contexts), this.unanchored);
    for (let position = from; ; position += input.width) {
      position = plainSteps(alphabet, table, units, position, limit, state);
      state = stepped.state;
      if (position > lastEnd) return Outcome.Partial;
      const charClass = input.classAfter(position, alphabet);
      let cell = table.cell(state, charClass);
      if (cell === Cell.Unknown) {
        // `fill` would make room too, but without saying what has become of the state.
        if (!table.hasRoomFor(charClass)) {
          if (this.impatient && charClass < table.width) return Outcome.GaveUp;
          state = table.clearKeeping(state);
        }
        cell = dfa.fill(state, charClass);
      }
      const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
      if (flags & Flag.Match && position >= firstEnd) {
        outcome = Outcome.Match;
        if (!listener.accept(this.recall(state + charClass) ?? this.remember(state, charClass), position))
          return outcome;
      }
      if (flags & Flag.Dead || position === end) return outcome;
      state = flags >> Cell.FlagBits;
    }
  }

  private recall(step: number): Accepted | undefined {
    const { epoch } = this.dfa.table;
    if (this.epoch !== epoch || this.listBytes > this.maxListBytes) {
      this.lists.clear();
      this.listBytes = 0;
      this.epoch = epoch;
    }
    return this.lists.get(step);
  }

  private remember(state: number, charClass: number): Accepted {
    const { dfa } = this;
    const accepted = { patterns: dfa.patternsAccepted(state, charClass).sort((a, b) => a - b), mark: 0 };
    this.lists.set(state + charClass, accepted);
    this.listBytes += BYTES_PER_LIST + BYTES_PER_PATTERN * accepted.patterns.length;
    return accepted;
  }
}
