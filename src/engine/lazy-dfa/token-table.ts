// Cuts ASCII text into tokens without a branch at the end of each, which the processor would guess wrong. Where a set's
// anchored DFA accepts and dies, this table goes on as that DFA would from its start, and notes that a token has ended.
// Whatever is harder, such as a token that ended some characters back, stops the run.

import { Ascii, type Units } from "../../charset/encoding.js";
import { type Input, unitAt } from "../../input/input.js";
import { CONTEXT_COUNT, type Context } from "../../syntax/assertion.js";
import { withRoom } from "../scratch.js";
import { Cell, Flag, Row } from "../state-table.js";
import type { Dfa } from "./dfa.js";

/** A cell is the offset of the next row, plus `Ends` if a token or a stretch without one ends before the character. */
const enum Step {
  Unknown = 0,
  Stops = -1,
  Ends = 1,
}

const enum Size {
  /** The most units in one run. */
  Run = 2048,
  Rows = 4096,
}

/** The tag of a stretch without a token. */
const NO_TOKEN = -1;
/** The state of a row that only stops. No DFA has it. */
const STOPPED = 0;

export interface TokenRun {
  /** The start, the end and the lowest pattern of each token. `size` of them are filled. */
  readonly offsets: number[];
  size: number;
  /** No other token starts before the first of these, and it read as far as the second. */
  settled: number;
  read: number;
}

export class TokenTable {
  private cells: Int32Array = new Int32Array(0);
  /** For a step that ends something, its tag. */
  private tags: Int32Array = new Int32Array(0);
  /** The DFA's state for each row. Between tokens, it is the complement of the context instead. */
  private readonly states: number[] = [];
  private readonly rows = new Map<number, number>();
  private epoch = -1;
  /** Where each token of a run ends, and by which step. */
  private readonly ends = new Int32Array(2 * Size.Run + 2);
  /** The row that the run under way is in, and how much of `ends` it has filled. */
  private row = 0;
  private count = 0;

  /** `dfa` is anchored and for `MatchKind.Every`. No run passes a token that starts with a character set in `stops`. */
  constructor(
    private readonly dfa: Dfa,
    private readonly stops: Uint8Array,
  ) {}

  /** Finds the longest matches, one after another, in up to `length` units from `from` on. */
  run(input: Input, from: number, length: number, tokens: TokenRun): void {
    const { dfa, ends } = this;
    if (this.epoch !== dfa.table.epoch || this.states.length > Size.Rows) this.clear();
    const { units } = input;
    const stop = Math.min(from + Math.min(length, Size.Run), input.end);
    this.row = this.rowOf(~input.contextBefore(from, dfa.alphabet.contexts));
    this.count = 0;
    let position = this.follow(units, from, stop);
    while (position < stop && this.learns(unitAt(units, position))) position = this.follow(units, position, stop);

    const { tags, count, row } = this;
    const { offsets } = tokens;
    let size = 0;
    let start = from;
    for (let at = 0; at < count; at += 2) {
      const tag = tags[ends[at + 1]];
      offsets[size] = start;
      offsets[size + 1] = start = ends[at];
      offsets[size + 2] = tag;
      size += 3 & ~(tag >> 31);
    }
    tokens.size = size;
    tokens.settled = this.states[row / Ascii.End] < 0 ? position : start;
    tokens.read = position;
  }

  /** Takes the known steps, and returns where they end. With no call in the loop, V8 keeps its arrays in registers. */
  private follow(units: Units, from: number, stop: number): number {
    const { cells, ends } = this;
    let { row, count } = this;
    let position = from;
    for (; position < stop; position++) {
      const unit = unitAt(units, position);
      if (!(unit < Ascii.End)) break;
      const step = (row + unit) | 0;
      const cell = cells[step];
      if (cell <= Step.Unknown) break;
      ends[count] = position;
      ends[(count + 1) | 0] = step;
      count = (count + ((cell & Step.Ends) << 1)) | 0;
      row = cell & ~Step.Ends;
    }
    this.row = row;
    this.count = count;
    return position;
  }

  /** Fills in the step that a run has stopped at, and says whether the run can now go on. */
  private learns(unit: number): boolean {
    const { row } = this;
    return unit < Ascii.End && this.cells[row + unit] === Step.Unknown && this.fill(row, unit) > Step.Unknown;
  }

  private clear(): void {
    this.cells.fill(Step.Unknown);
    this.rows.clear();
    // Row 0 stands for none.
    this.states.length = 0;
    this.states.push(0);
    this.epoch = this.dfa.table.epoch;
  }

  private rowOf(state: number): number {
    let row = this.rows.get(state);
    if (row === undefined) {
      row = Ascii.End * (this.states.push(state) - 1);
      this.rows.set(state, row);
      this.cells = withRoom(this.cells, row + Ascii.End);
      this.tags = withRoom(this.tags, row + Ascii.End);
    }
    return row;
  }

  private fill(row: number, unit: number): number {
    const { dfa } = this;
    const { cells, lists } = dfa.table;
    const state = this.states[row / Ascii.End];
    let cell: number;
    let tag: number = NO_TOKEN;
    if (state === STOPPED) cell = Step.Stops;
    else if (state < 0) {
      cell = this.firstStep(~state, unit);
      // Nothing ends while no token has begun.
      if (cell > Step.Unknown && this.states[cell / Ascii.End] >= 0) cell += Step.Ends;
    } else {
      const behind = lists.pool[cells[state + Row.Contents]] % CONTEXT_COUNT;
      const flags = this.flagsOf(state, unit);
      if (flags < 0) return Step.Unknown;
      if (!(flags & Flag.Dead)) cell = this.rowOf(flags >> Cell.FlagBits);
      else if (!(flags & Flag.Match)) cell = Step.Stops;
      else {
        tag = dfa.patternsAccepted(state, dfa.alphabet.asciiClasses[unit]).reduce((a, b) => Math.min(a, b));
        cell = this.firstStep(behind, unit);
        if (cell > Step.Unknown) cell += Step.Ends;
        // The token counts, though the run cannot go on.
        else if (cell === Step.Stops) cell = this.rowOf(STOPPED) + Step.Ends;
      }
    }
    this.cells[row + unit] = cell;
    this.tags[row + unit] = tag;
    return cell;
  }

  /** The row after the first character of what may be a token. */
  private firstStep(behind: Context, unit: number): number {
    const { alphabet } = this.dfa;
    if (this.stops[unit] !== 0) return Step.Stops;
    const flags = this.flagsOf(this.dfa.startState(behind, false), unit);
    if (flags < 0) return Step.Unknown;
    if (flags & Flag.Match) return Step.Stops;
    return this.rowOf(
      flags & Flag.Dead ? ~alphabet.classContexts[alphabet.asciiClasses[unit]] : flags >> Cell.FlagBits,
    );
  }

  /** The DFA's next state with its flags below it, or -1 if its table would have to be cleared first. */
  private flagsOf(state: number, unit: number): number {
    const { table, alphabet } = this.dfa;
    const charClass = alphabet.asciiClasses[unit];
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) {
      if (!table.hasRoomFor(charClass)) return -1;
      cell = this.dfa.fill(state, charClass);
    }
    return cell < 0 ? ~cell : cell << Cell.FlagBits;
  }
}
