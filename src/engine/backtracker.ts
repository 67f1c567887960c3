import type { Text } from "./text.js";

export const enum Outcome {
  Match,
  NoMatch,
  /** The work budget ran out. */
  Exhausted,
}

const BASE_STEPS = 100_000_000;
const STEPS_PER_UNIT = 128;
const BYTES_PER_STEP = 8;
const MAX_BYTES = 768 * 2 ** 20;

/** The work that a search may still do. A step is about one simple instruction of a backtracker. */
export class Budget {
  remaining: number;
  /** What a backtracker's stacks and memo may take at one time. */
  readonly maxBytes: number;

  /** Without `steps`, the budget grows with the `length` of the text that is searched. */
  constructor(steps: number | undefined, length: number) {
    this.remaining = steps ?? BASE_STEPS + STEPS_PER_UNIT * length;
    this.maxBytes = Math.min(BYTES_PER_STEP * this.remaining + 2 ** 16, MAX_BYTES);
  }
}

/** What one call asks of a backtracker. */
export interface Attempt {
  readonly text: Text;
  /** Only a match that starts where the search does counts. */
  readonly anchored: boolean;
  /** Only a match that ends at the end of the text counts. */
  readonly full: boolean;
  /** 0 if yes or no is enough, or else the number of groups to report, counting the whole match. */
  readonly wanted: number;
  /** Two for each group. On a match it sets them all, -1 for a group that took no part. */
  readonly slots: Int32Array;
  readonly budget: Budget;
}

/** The first position from `from` on where a match might start, or -1. `from` must never decrease. */
export type Propose = (from: number) => number;

/** An engine for what automata cannot decide. */
export interface Backtracker {
  /** Finds the leftmost match from `from` on. What `propose` gives does not depend on the back end. */
  search(attempt: Attempt, from: number, propose: Propose): Outcome;
  /** The call is over: large stacks can go. */
  finish(): void;
}
