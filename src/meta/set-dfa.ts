import { Ascii } from "../charset/encoding.js";
import { Alphabet } from "../compile/alphabet.js";
import { buildNfa } from "../compile/nfa-builder.js";
import { Dfa, MatchKind } from "../engine/lazy-dfa/dfa.js";
import { plainSteps, Stop, stepped } from "../engine/lazy-dfa/scan.js";
import { Cache, Cell, Flag } from "../engine/state-table.js";
import { type Input, unitAt } from "../input/input.js";
import { addon } from "../native/addon.js";
import { NativeSteps } from "../native/native-steps.js";
import type { Pattern } from "../syntax/ast.js";

/** The alphabet's pages, and the lists of accepted patterns, each take at most this part of the cache's size. */
const SHARE = 8;
const TABLE_SHARE = 3 / 4;
const BYTES_PER_LIST = 96;
const BYTES_PER_PATTERN = 8;
/** The addon takes time to load, so it waits until this many units have been read. */
const WARM_AFTER = 8192;

/** A step that accepts. The same step gives the same object, as long as there is room to keep it. */
export interface Accepted {
  readonly cell: number;
  /** In ascending order. */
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
  /** Set by `tryLongest`. */
  longestEnd = 0;
  private readonly dfa: Dfa;
  private readonly cache: Cache;
  /** By the step's place in the table. */
  private readonly lists = new Map<number, Accepted>();
  private listBytes = 0;
  private epoch = -1;
  private native: NativeSteps | undefined = undefined;
  private coldUnits = WARM_AFTER;

  /** Every path through `pattern` must end in an `accept` node. If it `unanchored`, matches may start anywhere. */
  constructor(
    pattern: Pattern,
    private readonly unanchored: boolean,
    private readonly cacheSize: number,
  ) {
    const alphabet = new Alphabet(pattern.root, pattern, cacheSize / SHARE);
    this.cache = new Cache(cacheSize * TABLE_SHARE);
    this.dfa = new Dfa(buildNfa(pattern.root, 0), alphabet, MatchKind.Every, this.cache);
  }

  /** Reports the matches from `from` on that end from `firstEnd` to `lastEnd`. Gives `Stop.Paused` if more may follow. */
  run(input: Input, from: number, firstEnd: number, lastEnd: number, listener: Listener): Stop {
    if (this.unanchored && this.coldUnits > 0) this.warm(input, lastEnd - from);
    const { dfa, native } = this;
    const { alphabet, table } = dfa;
    const { units, end } = input;
    const limit = Math.min(lastEnd + 1, end);
    let state = dfa.startState(input.contextBefore(from, alphabet.contexts), this.unanchored);
    for (let position = from; ; position += input.width) {
      if (native === undefined) position = plainSteps(alphabet, table, units, position, limit, state);
      else position = native.take(input, position, limit, state);
      state = stepped.state;
      if (position > lastEnd) return Stop.Paused;
      const charClass = input.classAfter(position, alphabet);
      let cell = table.cell(state, charClass);
      let accepted: Accepted | undefined;
      if (cell === Cell.Unknown) {
        accepted = charClass < table.width ? this.recall(state + charClass) : undefined;
        // `fill` would make room too, but without saying what has become of the state.
        if (accepted === undefined && !table.hasRoomFor(charClass)) {
          if (this.impatient && charClass < table.width) return Stop.Thrashing;
          state = table.clearKeeping(state);
        }
        cell = accepted?.cell ?? dfa.fill(state, charClass);
      }
      const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
      if (flags & Flag.Match && position >= firstEnd) {
        accepted ??= this.recall(state + charClass) ?? this.remember(state, charClass, cell);
        if (!listener.accept(accepted)) return Stop.Finished;
      }
      if (flags & Flag.Dead || position === end) return Stop.Finished;
      state = flags >> Cell.FlagBits;
    }
  }

  /**
   * The patterns of the longest match at `from`, whose end it leaves in `longestEnd`. It is quick and gives up easily:
   * at `limit`, at a missing step, and at a unit above ASCII. The DFA must not roam.
   */
  tryLongest(input: Input, from: number, limit: number): Accepted | undefined {
    const { alphabet, table } = this.dfa;
    const { asciiClasses, classContexts } = alphabet;
    const { units } = input;
    const before = from > 0 ? unitAt(units, from - 1) : Ascii.End;
    if (!(before < Ascii.End)) return undefined;
    let state = this.dfa.startState(classContexts[asciiClasses[before]], false);
    const { cells } = table;
    let accepting = -1;
    for (let position = from; position < limit; position++) {
      const unit = unitAt(units, position);
      if (!(unit < Ascii.End)) break;
      const step = state + asciiClasses[unit];
      state = cells[step];
      if (state >= 0) continue;
      if (state === Cell.Unknown) break;
      if (~state & Flag.Match) {
        accepting = step;
        this.longestEnd = position;
      }
      if (~state & Flag.Dead) return this.recall(accepting);
      state = ~state >> Cell.FlagBits;
    }
    return undefined;
  }

  private warm(input: Input, units: number): void {
    this.coldUnits -= units;
    const loaded = this.coldUnits > 0 ? null : addon();
    if (loaded !== null) this.native = new NativeSteps(loaded, this.dfa, this.cache, input.encoding.byteChars);
  }

  private recall(step: number): Accepted | undefined {
    const { epoch } = this.dfa.table;
    if (this.epoch !== epoch || this.listBytes > this.cacheSize / SHARE) {
      this.lists.clear();
      this.listBytes = 0;
      this.epoch = epoch;
    }
    return this.lists.get(step);
  }

  private remember(state: number, charClass: number, cell: number): Accepted {
    const { dfa } = this;
    const accepted = { cell, patterns: dfa.patternsAccepted(state, charClass).sort((a, b) => a - b), mark: 0 };
    this.lists.set(state + charClass, accepted);
    this.listBytes += BYTES_PER_LIST + BYTES_PER_PATTERN * accepted.patterns.length;
    // The addon would run past a step that accepts, but it stops at one that is missing.
    if (this.unanchored) dfa.table.cells[state + charClass] = Cell.Unknown;
    return accepted;
  }
}
