// Register allocation for a TDFA: where each tag of each thread is kept, and the moves that take one state to the next.

import { Fixed, type Move } from "./tdfa.js";

/**
 * What a state knows of one slot of one thread: `register << 8 | back`. With `Fixed.Position` the slot lies a known
 * distance back and needs no register, so the fields of a date cost nothing until the match ends.
 */
export const enum Value {
  /** No match reads it before writing it again. */
  Dead = -1,
  Here = 0x000,
  Unset = 0x100,
  Origin = 0x200,
  /** Values from here on are in a register of the slot's own. */
  Kept = 0x400,
  MaxBack = 255,
  /** Added to a value that the step under way must put into a register. */
  ToKeep = 1 << 16,
}

export function isRecent(value: number): boolean {
  return value >= Value.Here && value <= Value.MaxBack;
}

export function moveOf(target: number, value: number): Move {
  return { target, source: (value >> 8) & 0xff, back: value & Value.MaxBack };
}

/** The same for two lists of threads' values exactly if they differ only in the names of their registers. */
export function shapeOf(threads: readonly (readonly number[])[]): number[] {
  const shape: number[] = [];
  for (const values of threads) {
    for (let slot = 0; slot < values.length; slot++) {
      const value = values[slot];
      shape.push(value < Value.Kept ? value : Value.Kept + threads.findIndex((other) => other[slot] === value));
    }
  }
  return shape;
}

/** Hands out registers. Each serves one slot. */
export class Registers {
  count: number = Fixed.Count;
  private readonly bySlot: number[][] = [];

  /** The values for a new state: what is in a register stays there, and what is to be kept gets a free one. */
  assign(threads: readonly (readonly number[])[]): number[][] {
    const assigned = threads.map((values) => [...values]);
    for (const values of assigned) {
      values.forEach((value, slot) => {
        if (value < Value.ToKeep) return;
        this.bySlot[slot] ??= [];
        const own = this.bySlot[slot];
        let free = own.find((kept) => assigned.every((other) => other[slot] !== kept));
        if (free === undefined) {
          free = this.count++ << 8;
          own.push(free);
        }
        for (const other of assigned) if (other[slot] === value) other[slot] = free;
      });
    }
    return assigned;
  }
}

/** The moves that turn `given` into `wanted`, which has the same shape. */
export function movesBetween(given: readonly (readonly number[])[], wanted: readonly (readonly number[])[]): Move[] {
  const byTarget = new Map<number, Move>();
  given.forEach((values, thread) => {
    values.forEach((value, slot) => {
      const kept = wanted[thread][slot];
      if (value !== kept) byTarget.set(kept, moveOf(kept >> 8, value));
    });
  });
  return inSafeOrder([...byTarget.values()]);
}

/** Orders moves that are meant to happen at once, so that none overwrites what a later one reads. */
function inSafeOrder(moves: Move[]): Move[] {
  const ordered: Move[] = [];
  while (moves.length > 0) {
    const ready = moves.findIndex(({ target }) => moves.every(({ source }) => source !== target));
    if (ready >= 0) ordered.push(...moves.splice(ready, 1));
    else {
      ordered.push({ ...moves[0], target: Fixed.Spare });
      moves[0] = { ...moves[0], source: Fixed.Spare };
    }
  }
  return ordered;
}
