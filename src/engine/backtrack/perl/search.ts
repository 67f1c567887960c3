import type { Budget } from "../../budget.js";
import type { Reader } from "./reader.js";

/** What a match must be, besides a match, as bits. */
export const enum Demand {
  /** It starts where the search does. */
  Anchored = 1,
  NotEmpty = 2,
  /** It ends after the place where the search starts. */
  PastStart = 4,
}

/** One search, as the engines share it. The object is reused. */
export interface Search {
  readonly reader: Reader;
  /** The spans of the match and its groups, two numbers each. */
  slots: Int32Array;
  budget: Budget;
  /** Where the search starts, and `\G` holds. */
  from: number;
  demands: number;
  /** Where the match must end, or -1. */
  end: number;
  /** Where the attempt that gave the result began. After `NoMatch`, where the next one would. */
  start: number;
}

/** A search gives up after `base` steps, and `perUnit` more for each unit of text that it has reached. */
export interface StepLimit {
  readonly base: number;
  readonly perUnit: number;
}
