/** A call of the engines, and its answer, as data that can go to another thread. */
import type { Units } from "../../charset/encoding.js";
import { Budget } from "../../engine/budget.js";
import { type Matcher, Outcome } from "../matcher.js";
import { ChunkedSearch, endAtWholeCharacter, type Progress } from "./chunked-search.js";
import { isLarge, SLICE_BUDGET, usesBacktracker, windowFor } from "./slices.js";

export interface Job {
  /** The first match, the number of matches, or the matches that one window of a stream settles. */
  readonly kind: "exec" | "count" | "window";
  readonly from: number;
  /** The text from here on does not exist. */
  readonly end: number;
  /** `SearchFlag`s. */
  readonly flags: number;
  /** How many groups to find, counting the whole match, or 0 for yes or no. */
  readonly wanted: number;
  readonly budget: number | undefined;
  /** For a window: where the one before it left off, and whether the stream ends with this one. */
  readonly stream?: Progress & { readonly isLast: boolean };
}

export interface Answer {
  /** How many matches were found. */
  readonly count: number;
  /** `wanted` pairs for each match, unless they were only counted. */
  readonly offsets: Int32Array;
  /** The budget ran out. Only a window has matches from before that. */
  readonly exhausted: boolean;
  /** For a window: where it left off, where its last whole character ends, and the first unit that is still needed. */
  readonly stream?: Progress & { readonly end: number; readonly keepFrom: number };
}

export const NO_OFFSETS: Int32Array = new Int32Array(0);

/** Does all of a job in one call, however long that takes. */
export function runJob(matcher: Matcher, units: Units, job: Job): Answer {
  const { from, end, flags, wanted, budget, stream } = job;
  if (stream !== undefined) {
    const input = matcher.inputFor(units, from, end);
    if (!stream.isLast) endAtWholeCharacter(input);
    const search = new ChunkedSearch(matcher, wanted, stream);
    const list = search.searchWindow(input, stream.isLast, new Budget(budget, input.end - from));
    const { previousEnd, allowance, exhausted } = search;
    const keepFrom = Math.max(search.from - search.extent.behind, 0);
    const progress = { from: search.from, previousEnd, allowance, end: input.end, keepFrom };
    return { count: list.count, offsets: list.finish(), exhausted, stream: progress };
  }
  if (job.kind === "count") {
    const count = matcher.count(units, budget);
    return { count: Math.max(count, 0), offsets: NO_OFFSETS, exhausted: count < 0 };
  }
  const outcome = matcher.exec(units, from, end, flags, wanted, budget);
  if (outcome !== Outcome.Match) return { count: 0, offsets: NO_OFFSETS, exhausted: outcome !== Outcome.NoMatch };
  return { count: 1, offsets: matcher.slots.slice(0, 2 * wanted), exhausted: false };
}

/** Does a job if that takes no more than a slice of `steps`. */
export function tryJob(matcher: Matcher, units: Units, job: Job, steps?: number): Answer | undefined {
  if (isLarge(matcher) || job.end - job.from > windowFor(matcher, job.wanted, steps)) return undefined;
  if (!usesBacktracker(matcher, job.wanted) || (job.budget ?? Infinity) <= SLICE_BUDGET) {
    return runJob(matcher, units, job);
  }
  const answer = runJob(matcher, units, { ...job, budget: SLICE_BUDGET });
  return answer.exhausted ? undefined : answer;
}
