// Memoization for the backtracker. A state that has failed once is never tried again, which makes the search polynomial.
// See Davis, Servant and Lee, "Using Selective Memoization to Defeat Regular Expression Denial of Service".

import { Interner } from "../../interner.js";
import { IntStack } from "../../scratch.js";
import type { Instruction } from "./instruction.js";

/** One entry covers 32 neighbouring positions, a bit for each. */
const BLOCK_BITS = 5;
/** In words. The memo is only a cache, so when it is full it stops growing. */
const CAPACITY = 1 << 24;

/** Adds to `key` what the loops around an instruction will still be asked: their counts, and whether they have moved. */
export function pushLoops(key: IntStack, { loops }: Instruction, registers: Int32Array, position: number): void {
  for (let loop = loops; loop !== undefined; loop = loop.outer) {
    key.push(2 * registers[loop.register] + (registers[loop.register + 1] === position ? 1 : 0));
  }
}

/** The states that have failed. A state is an instruction, a position, and the registers that its future depends on. */
export class Memo {
  readonly key = new IntStack();
  private readonly states = new Interner();

  /** `groups` are those whose spans tell states apart. */
  constructor(private readonly groups: readonly number[]) {}

  get words(): number {
    return this.states.size;
  }

  /** Makes room. No entry may be in use. */
  tidy(): void {
    if (this.states.size > CAPACITY / 2) this.states.clear();
  }

  /** The entry for a state, or 0 if there is no room. */
  entryFor(instruction: Instruction, position: number, registers: Int32Array): number {
    const { key, states } = this;
    if (states.size > CAPACITY) return 0;
    key.length = 0;
    key.push(instruction.id);
    key.push(position >> BLOCK_BITS);
    pushLoops(key, instruction, registers, position);
    for (const group of this.groups) {
      key.push(registers[2 * group]);
      key.push(registers[2 * group + 1]);
    }
    return states.intern(key);
  }

  hasFailed(entry: number, position: number): boolean {
    return (this.states.valueOf(entry) & (1 << position)) !== 0;
  }

  setFailed(entry: number, position: number): void {
    this.states.setValue(entry, this.states.valueOf(entry) | (1 << position));
  }
}
