import type { CharSet } from "../charset/char-set.js";
import type { Assertion } from "../syntax/assertion.js";
import type { Reference } from "../syntax/ast.js";
import type { Alphabet } from "./alphabet.js";
import { newIntegers, withRoom } from "./small-arrays.js";

/** What a state does. Each has a `next` state and an `arg`. */
export const enum Op {
  /** Consumes the code point `arg`. */
  Literal,
  /** Consumes a member of `sets[arg]`. */
  Set,
  /** Ends pattern number `arg`. */
  Accept,
  /** Goes to `next` or to `arg`. `next` wins a tie. */
  Fork,
  /** Passes where `assertions[arg]` holds. */
  Assert,
  Skip,
  /** Stores the position in slot `arg`. */
  Save,
  /** Unsets the slots from `slotRanges[arg]` up to `slotRanges[arg + 1]`. */
  Clear,
  /** Counts an iteration in slot `slotRanges[arg]`, and sets the slot after it on passing `slotRanges[arg + 1]`. */
  Tally,
  /** `Open` and `Close` bracket a subexpression whose length the POSIX rule compares. `arg` is 1 if it is minimal. */
  Open,
  Close,
  /** Consumes `counters[arg]`. Only the simulation has these. */
  Counter,
  // Only the memoized backtracker has the rest.
  /** Consumes the text of `references[arg]`. */
  Backref,
  /** A fork inside a minimal repetition. */
  MinimalFork,
  /** A fork that takes `next` whenever that leads to a match. */
  EagerFork,
  /** Starts an iteration that must not be empty. `arg` is its `IterationEnd`. */
  MustConsume,
  /** Starts an iteration that, if it is empty, is the last. `arg` is its `IterationEnd`. */
  MayBeLast,
  /** Goes to `next`, or after an empty last iteration to `arg`. */
  IterationEnd,
  // Only the counting engines have these, for `loops[arg]`. A `Fork` follows the first two: to the body, or to the third.
  EnterLoop,
  CountIteration,
  LeaveLoop,
}

/** A long count that is not unrolled. Its body holds no other. */
export interface Loop {
  readonly min: number;
  readonly max: number;
  /** `min`, or 0 if empty iterations can always make up for it. */
  readonly least: number;
  /** After this many iterations, leaving wins a tie with going on. */
  readonly leavesFrom: number;
}

/** From `min` to `max` runs of `body`, kept as one state. `min` is at least 1 and `max` is finite. */
export interface Counter {
  readonly body: readonly CharSet[];
  readonly min: number;
  readonly max: number;
}

const enum Code {
  OpBits = 5,
}

/** The builder makes these two states first. */
export const START = 0;
export const ACCEPT = 1;

/** A Thompson automaton. */
export class Nfa {
  readonly sets: CharSet[] = [];
  readonly assertions: Assertion[] = [];
  readonly slotRanges: number[] = [];
  readonly counters: Counter[] = [];
  readonly loops: Loop[] = [];
  readonly references: Reference[] = [];
  /** The first state of each part of the outermost concatenation. Every match passes through them all. */
  readonly partStarts: number[] = [];
  stateCount = 0;
  private code: Int32Array;

  /** A `backward` automaton reads the text from right to left. */
  constructor(
    readonly backward: boolean,
    expectedStates: number,
  ) {
    this.code = newIntegers(2 * expectedStates);
  }

  op(state: number): Op {
    return this.code[2 * state] & ((1 << Code.OpBits) - 1);
  }

  next(state: number): number {
    return this.code[2 * state] >>> Code.OpBits;
  }

  arg(state: number): number {
    return this.code[2 * state + 1];
  }

  /** For a `Literal` or a `Set`. */
  consumes(state: number, charClass: number, alphabet: Alphabet): boolean {
    const arg = this.arg(state);
    if (this.op(state) === Op.Literal) return arg === alphabet.representatives[charClass];
    return alphabet.isIn(charClass, this.sets[arg]);
  }

  /** For an `Assert`, between the character already read and the one ahead. */
  passes(state: number, behind: number, ahead: number): boolean {
    const { table } = this.assertions[this.arg(state)];
    return ((this.backward ? table[ahead] >> behind : table[behind] >> ahead) & 1) !== 0;
  }

  /** Makes room for a state that `define` fills in later. */
  reserve(): number {
    if (2 * this.stateCount === this.code.length) this.code = withRoom(this.code, 2 * this.stateCount + 2);
    return this.stateCount++;
  }

  define(state: number, op: Op, next: number, arg: number): number {
    this.code[2 * state] = op | (next << Code.OpBits);
    this.code[2 * state + 1] = arg;
    return state;
  }
}

/** The states that lead to each state: those of `state` are `sources[offsets[state]]` up to the next offset. */
export interface Predecessors {
  readonly offsets: Int32Array;
  readonly sources: Int32Array;
}

export function predecessorsOf(nfa: Nfa): Predecessors {
  const forEachEdge = (visit: (source: number, target: number) => void): void => {
    for (let state = 0; state < nfa.stateCount; state++) {
      const op = nfa.op(state);
      if (op !== Op.Accept) visit(state, nfa.next(state));
      if (op === Op.Fork || op === Op.MinimalFork || op === Op.EagerFork || op === Op.IterationEnd)
        visit(state, nfa.arg(state));
    }
  };
  const offsets = newIntegers(nfa.stateCount + 1);
  forEachEdge((_, target) => offsets[target]++);
  for (let state = 1; state <= nfa.stateCount; state++) offsets[state] += offsets[state - 1];
  const sources = newIntegers(offsets[nfa.stateCount]);
  forEachEdge((source, target) => {
    sources[--offsets[target]] = source;
  });
  return { offsets, sources };
}
