import { IntStack } from "../../scratch.js";
import type { Instruction } from "./instruction.js";

const enum Field {
  Caller,
  Call,
  Position,
  Registers,
}

/** Stands for the frame of the pattern itself. */
export const NO_FRAME = -1;

/**
 * The frames of recursions, each with a copy of the registers. A frame outlives its return, because backtracking can
 * go back into the call. A frame is known by its offset.
 */
export class Calls {
  readonly memory = new IntStack();

  constructor(private readonly instructions: readonly Instruction[]) {}

  push(caller: number, call: Instruction, position: number, registers: Int32Array): number {
    const { memory } = this;
    const frame = memory.length;
    memory.push(caller);
    memory.push(call.id);
    memory.push(position);
    for (let i = 0; i < registers.length; i++) memory.push(registers[i]);
    return frame;
  }

  /** Copies the frame's registers back. */
  load(frame: number, registers: Int32Array): void {
    const { items } = this.memory;
    for (let i = 0; i < registers.length; i++) registers[i] = items[frame + Field.Registers + i];
  }

  /** Undoes `push`, and gives the frame that was running then. */
  pop(frame: number, registers: Int32Array): number {
    this.load(frame, registers);
    this.memory.length = frame;
    return this.callerOf(frame);
  }

  callerOf(frame: number): number {
    return this.memory.items[frame + Field.Caller];
  }

  callOf(frame: number): Instruction {
    return this.instructions[this.memory.items[frame + Field.Call]];
  }

  /** The group that is running in `frame`, or -1. */
  groupOf(frame: number): number {
    return frame === NO_FRAME ? -1 : this.callOf(frame).groups[0];
  }

  /** Whether `group` has already been called at this position, and has not returned. */
  isLeftRecursive(innermost: number, group: number, position: number): boolean {
    const { items } = this.memory;
    let frame = innermost;
    for (; frame !== NO_FRAME && items[frame + Field.Position] === position; frame = this.callerOf(frame)) {
      if (this.groupOf(frame) === group) return true;
    }
    return false;
  }
}
