import type { Input } from "../../input/input.js";
import type { Budget } from "../budget.js";
import type { Outcome } from "../outcome.js";

/** What one call asks of a backtracker. */
export interface Attempt {
  readonly input: Input;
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
