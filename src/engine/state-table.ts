// The transition table that the lazy DFA, the one-pass DFA and the two-pass submatcher fill as subjects ask for states.

import type { Alphabet } from "../compile/alphabet.js";
import { newIntegers } from "../compile/small-arrays.js";
import { Interner } from "./interner.js";
import { key, withRoom } from "./scratch.js";

/**
 * A cell holds the next state, or a negative number when the step does more than that: `~(state << Cell.FlagBits | flags)`.
 * A state is the offset of its row, so a step is `cells[state + class]`.
 */
export const enum Flag {
  /** A match ends before this character. */
  Match = 1,
  /** No state follows. */
  Dead = 2,
  /** The state stays, and so a run of such characters can be skipped. */
  Loop = 4,
  /** The step writes slots. With `Dead`: more than one path goes on. */
  Action = 8,
  All = 15,
}

export const enum Cell {
  FlagBits = 4,
  /** The step has not been worked out yet. */
  Unknown = -1,
}

/** The fields before each row. */
export const enum Row {
  /** Where the row's first `Loop` step is, or 0. */
  LoopCell = -3,
  /** 1 if no match is under way. */
  Idle = -2,
  /** The id of the state's contents in the interner. */
  Contents = -1,
}
const ROW_HEADER = 3;
const FIRST_ROWS = 24;
const FIRST_CELLS = 2000;

/** The fields at the start of the table. */
export const enum Head {
  /** The start state for each look-behind context, or 0: first the anchored ones, then the unanchored. */
  Starts = 0,
  Size = 32,
}
/** A state must fit in a cell beside the flags. */
const MAX_CELLS = 1 << 26;

export function special(state: number, flags: number): number {
  return flags === 0 ? state : ~((state << Cell.FlagBits) | flags);
}

/** The memory that the automata of one pattern share. */
export class TableMemory {
  readonly tables: StateTable[] = [];
  /** About what the pattern's tagged DFAs take. */
  tdfaBytes = 0;

  constructor(readonly limit: number) {}

  get bytes(): number {
    let total = this.tdfaBytes;
    for (const table of this.tables) total += table.bytes;
    return total;
  }

  /** The size of the arrays, which a clearing does not shrink. */
  get capacity(): number {
    let total = this.tdfaBytes;
    for (const { cells, lists } of this.tables) total += 4 * (cells.length + lists.pool.length);
    return total;
  }

  release(): void {
    for (const table of this.tables) table.release();
    this.tdfaBytes = 0;
  }

  /** Whether `asker` must be cleared before it grows. It first evicts the others if they hold the larger part. */
  isFullFor(asker: StateTable): boolean {
    if (this.bytes <= this.limit) return false;
    if (2 * asker.bytes > this.limit) return true;
    for (const table of this.tables) if (table !== asker) table.release();
    return false;
  }
}

/** The states of an automaton that is built as subjects ask for them. A row has `planes` cells for each class. */
export class StateTable {
  cells: Int32Array;
  /** Columns in a plane. Classes that the alphabet added since the last clearing may lie beyond it. */
  width = 0;
  lists: Interner = new Interner();
  stateCount = 0;
  /** Counts clearings: a state, or an id in `lists`, is good only while this stays the same. */
  epoch = 0;
  private top: number = Head.Size;

  constructor(
    private readonly alphabet: Alphabet,
    readonly planes: number,
    private readonly memory: TableMemory,
  ) {
    this.cells = newIntegers(
      Head.Size + Math.min(FIRST_ROWS * (ROW_HEADER + planes * alphabet.classCount), FIRST_CELLS),
    );
    this.clear();
    memory.tables.push(this);
  }

  /** Arrays double as they grow, so what is in use counts twice. */
  get bytes(): number {
    return 8 * (this.top + this.lists.size);
  }

  /** Whether a step on `charClass` can be added without clearing first. */
  hasRoomFor(charClass: number): boolean {
    return charClass < this.width && this.top < MAX_CELLS && (this.stateCount < 2 || !this.memory.isFullFor(this));
  }

  cell(state: number, charClass: number): number {
    return charClass < this.width ? this.cells[state + charClass] : Cell.Unknown;
  }

  /** The state whose contents are in `key`. */
  internState(): number {
    const contents = this.internList();
    let state = this.lists.valueOf(contents);
    if (state !== 0) return state;
    state = this.top + ROW_HEADER;
    this.top = state + this.planes * this.width;
    this.cells = withRoom(this.cells, this.top);
    const { cells } = this;
    for (let i = state - ROW_HEADER; i < state; i++) cells[i] = 0;
    for (let i = state + this.width - 1; i >= state; i--) cells[i] = Cell.Unknown;
    cells[state + Row.Contents] = contents;
    this.lists.setValue(contents, state);
    this.stateCount++;
    return state;
  }

  /** The id of the list in `key`. */
  internList(): number {
    return this.lists.intern(key);
  }

  /** A copy of a state that outlives clearing. */
  save(state: number): Int32Array {
    const contents = this.cells[state + Row.Contents];
    return this.lists.pool.slice(contents, contents + this.lists.lengthOf(contents));
  }

  restore(saved: Int32Array): number {
    key.items = withRoom(key.items, saved.length);
    key.items.set(saved);
    key.length = saved.length;
    return this.internState();
  }

  /** Clears the table but for `state`, and gives that state's new number. */
  clearKeeping(state: number): number {
    const saved = this.save(state);
    this.clear();
    return this.restore(saved);
  }

  /** Stores a step whose other planes are already written, and returns its cell. */
  store(state: number, charClass: number, next: number, flags: number): number {
    const loops = next === state && (flags & Flag.Action) === 0 && this.joinLoop(state, charClass, flags);
    const cell = special(next, loops ? flags | Flag.Loop : flags);
    this.cells[state + charClass] = cell;
    return cell;
  }

  clear(): void {
    const { classCount, uniformClass } = this.alphabet;
    if (classCount > this.width) this.width = uniformClass >= 0 ? classCount : classCount + 2 + (classCount >> 2);
    if (this.stateCount > 0) this.cells.fill(0, 0, Head.Size);
    this.lists.clear();
    this.top = Head.Size;
    this.stateCount = 0;
    this.epoch++;
  }

  release(): void {
    if (this.cells.length === Head.Size) return;
    this.cells = new Int32Array(Head.Size);
    this.lists = new Interner();
    this.clear();
  }

  /** Adds the class to the row's loop, if it is ASCII and its step is the same as the loop's in every plane. */
  private joinLoop(state: number, charClass: number, flags: number): boolean {
    const { cells, width, alphabet } = this;
    // An idle state is left too often for skipping to pay. That is the prefilter's job.
    if (charClass >= alphabet.asciiClassCount || cells[state + Row.Idle] !== 0) return false;
    const model = cells[state + Row.LoopCell];
    if (model === 0) cells[state + Row.LoopCell] = state + charClass;
    else {
      if (cells[model] !== special(state, flags | Flag.Loop)) return false;
      for (let plane = 1; plane < this.planes; plane++) {
        if (cells[model + plane * width] !== cells[state + charClass + plane * width]) return false;
      }
    }
    return true;
  }
}
