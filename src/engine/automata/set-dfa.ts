import { ASCII_END } from "../../charset/char-set.js";
import { Alphabet } from "../../compile/alphabet.js";
import { buildNfa } from "../../compile/nfa-builder.js";
import type { Pattern } from "../../syntax/ast.js";
import { type Text, unitAt } from "../text.js";
import { Dfa, Goal } from "./dfa.js";
import { Stop } from "./scan.js";
import { Cache, Cell, Flag } from "./state-table.js";

/** The alphabet's pages, and the lists of accepted patterns, each take at most this part of the cache's size. */
const SHARE = 8;
const TABLE_SHARE = 3 / 4;
const BYTES_PER_LIST = 96;
const BYTES_PER_PATTERN = 8;

/** The patterns that one step accepts. The same step gives the same object, as long as there is room to keep it. */
export interface Accepted {
  readonly patterns: readonly number[];
  /** For the listener's own use. */
  mark: number;
}

export interface Listener {
  /** Takes the patterns that have a match ending at one position, and says whether to go on. */
  accept(accepted: Accepted): boolean;
}

/** One DFA for many patterns, which tells which of them match. */
export class SetDfa {
  /** Stop with `Stop.Thrashing` when the table is full, rather than clear it. */
  impatient = false;
  private readonly dfa: Dfa;
  /** By the cell of the step. */
  private readonly lists = new Map<number, Accepted>();
  private listBytes = 0;
  private epoch = -1;

  /** Every path through `pattern` must end in an `accept` node. */
  constructor(
    pattern: Pattern,
    private readonly cacheSize: number,
  ) {
    const alphabet = new Alphabet(pattern.root, pattern, cacheSize / SHARE);
    this.dfa = new Dfa(buildNfa(pattern.root, 0), alphabet, Goal.Every, new Cache(cacheSize * TABLE_SHARE));
  }

  /**
   * Reports the matches that end from `firstEnd` to `lastEnd`, and that start at `from`, or if it `roams` anywhere after.
   * It gives `Stop.Paused` if some may end later.
   */
  run(text: Text, from: number, roams: boolean, firstEnd: number, lastEnd: number, listener: Listener): Stop {
    const { dfa } = this;
    const { alphabet, table } = dfa;
    const classes = alphabet.asciiClasses;
    const { units, end } = text;
    const limit = Math.min(lastEnd + 1, end);
    let state = dfa.startState(text.sideBefore(from, alphabet.sides), roams);
    for (let position = from; ; ) {
      const { cells } = table;
      for (; position < limit; position++) {
        const unit = unitAt(units, position);
        const next = unit < ASCII_END ? cells[state + classes[unit]] : Cell.Unknown;
        if (next < 0) break;
        state = next;
      }
      if (position > lastEnd) return Stop.Paused;
      const charClass = text.classAfter(position, alphabet);
      let cell = table.cell(state, charClass);
      if (cell === Cell.Unknown) {
        // `fill` would do this too, but without saying what has become of the state.
        if (!table.hasRoomFor(charClass)) {
          if (this.impatient && charClass < table.width) return Stop.Thrashing;
          state = table.clearKeeping(state);
        }
        cell = dfa.fill(state, charClass);
      }
      const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
      const isReported = (flags & Flag.Match) !== 0 && position >= firstEnd;
      if (isReported && !listener.accept(this.acceptedBy(state, charClass))) return Stop.Finished;
      if (flags & Flag.Dead || position === end) return Stop.Finished;
      state = flags >> Cell.FlagBits;
      position += text.width;
    }
  }

  private acceptedBy(state: number, charClass: number): Accepted {
    const { lists, dfa } = this;
    if (this.epoch !== dfa.table.epoch || this.listBytes > this.cacheSize / SHARE) {
      lists.clear();
      this.listBytes = 0;
      this.epoch = dfa.table.epoch;
    }
    let accepted = lists.get(state + charClass);
    if (accepted === undefined) {
      accepted = { patterns: dfa.patternsAccepted(state, charClass).sort((a, b) => a - b), mark: 0 };
      lists.set(state + charClass, accepted);
      this.listBytes += BYTES_PER_LIST + BYTES_PER_PATTERN * accepted.patterns.length;
    }
    return accepted;
  }
}
