// Runs a lazy DFA from right to left, and gives its steps back from left to right. Only one block of steps is held. The
// others are worked out again from checkpoints, so memory stays bounded however long the text is.

import { Ascii } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { type Input, unitAt } from "../../input/input.js";
import { withRoom } from "../scratch.js";
import { Cell, type StateTable } from "../state-table.js";

/** Its cells hold plain states, without flags. */
export interface ReverseAutomaton {
  readonly table: StateTable;
  readonly alphabet: Alphabet;
  /** Works out a step and returns the next state. The caller sees to it that the table has room. */
  fill(state: number, charClass: number): number;
}

interface Checkpoint {
  readonly position: number;
  readonly state: Int32Array;
}

const MAX_BLOCK_LENGTH = 1 << 16;
const MIN_CHECKPOINTS = 16;

export class ReverseLog {
  /** For position `top - i`, the index of its step's cell. */
  private steps: Int32Array = new Int32Array(16);
  private top = -1;
  private epoch = 0;
  /** From right to left. */
  private checkpoints: Checkpoint[] = [];
  private readonly blockLength: number;

  /** `bytes` bounds the block, and the checkpoints. */
  constructor(
    private readonly automaton: ReverseAutomaton,
    private readonly bytes: number,
  ) {
    this.blockLength = Math.max(Math.min(bytes >> 2, MAX_BLOCK_LENGTH), 1);
  }

  /** `state` is the contents of the state at `position`, the last one that will be asked for. */
  begin(position: number, state: Int32Array): void {
    this.checkpoints = [{ position, state }];
    this.top = -1;
  }

  /** The index of the cell for the step over the character before `position`, which must never decrease. */
  stepAt(input: Input, position: number): number {
    if (position > this.top || this.epoch !== this.automaton.table.epoch) this.load(input, position);
    return this.steps[this.top - position];
  }

  /** Fills the block that holds `lowest`. */
  private load(input: Input, lowest: number): void {
    const { checkpoints } = this;
    const { table } = this.automaton;
    while (checkpoints[checkpoints.length - 1].position < lowest) checkpoints.pop();
    const kept = checkpoints.length;
    let current = checkpoints[kept - 1];
    let size = 0;
    let spacing = 1;
    for (let blocks = 1; ; blocks++) {
      const next = this.readBlock(input, current, lowest);
      if (next === undefined) break;
      current = next;
      if (blocks % spacing !== 0) continue;
      size += current.state.byteLength;
      if (checkpoints.push(current) - kept < MIN_CHECKPOINTS || size <= this.bytes) continue;
      for (const [i, checkpoint] of checkpoints.splice(kept).entries()) if (i % 2 === 1) checkpoints.push(checkpoint);
      size /= 2;
      spacing *= 2;
    }
    if (current !== checkpoints[checkpoints.length - 1]) checkpoints.push(current);
    this.top = current.position;
    this.epoch = table.epoch;
  }

  /** Logs at least one step. Returns where the next block starts, unless this one reaches `lowest`. */
  private readBlock(input: Input, from: Checkpoint, lowest: number): Checkpoint | undefined {
    const { automaton } = this;
    const { table, alphabet } = automaton;
    const { units } = input;
    const top = from.position;
    const bottom = Math.max(top - this.blockLength + 1, lowest);
    this.steps = withRoom(this.steps, top - bottom + 1);
    const { steps } = this;
    let state = table.restore(from.state);
    let position = top;
    while (position >= bottom) {
      const unit = position > 0 ? unitAt(units, position - 1) : Ascii.End;
      const charClass = unit < Ascii.End ? alphabet.asciiClasses[unit] : input.classBefore(position, alphabet);
      let next = table.cell(state, charClass);
      if (next === Cell.Unknown) {
        if (!table.hasRoomFor(charClass)) {
          state = table.clearKeeping(state);
          if (position < top) break;
        }
        next = automaton.fill(state, charClass);
      }
      steps[top - position] = state + charClass;
      if (position <= lowest) return undefined;
      state = next;
      position -= unit < Ascii.End ? 1 : input.width;
    }
    return { position, state: table.save(state) };
  }
}

/**
 * The end of a window of at least `length` units from `start`. Its length is what is left of the input divided by a power
 * of four, so that ever longer windows add up to a third more than the last.
 */
export function windowEnd(input: Input, start: number, length: number): number {
  let size = input.end - start;
  while (size >> 2 >= length) size >>= 2;
  return input.charStartAt(start + size);
}
