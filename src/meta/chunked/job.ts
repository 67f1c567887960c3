import type { Units } from "../../charset/encoding.js";
import { Outcome } from "../../engine/outcome.js";
import type { Matcher } from "../matcher.js";

/** A call of the matcher, as data that can go to another thread. */
export interface Job {
  /** `groups` finds those of the match that is known to run from `from` to `end`. */
  readonly kind: "exec" | "count" | "groups";
  /** For `groups`, where the search began: no character reaches across it. */
  readonly spanStart?: number;
  readonly from: number;
  readonly end: number;
  /** Where the text ends, which for `groups` may be after `end`. */
  readonly length: number;
  readonly flags: number;
  readonly wanted: number;
  readonly budget: number | undefined;
}

export interface Answer {
  /** How many matches were found, or `EXHAUSTED`. */
  readonly count: number;
  readonly slots: Int32Array;
}

export const EXHAUSTED = -1;

export function runJob(matcher: Matcher, units: Units, job: Job): Answer {
  const { kind, from, end, length, flags, wanted, budget } = job;
  let count = 1;
  if (kind === "count") count = matcher.count(units, budget);
  else if (kind === "exec") {
    const outcome = matcher.exec(units, from, end, flags, wanted, budget);
    if (outcome !== Outcome.Match) count = outcome === Outcome.NoMatch ? 0 : EXHAUSTED;
  } else {
    matcher.groupsWithin(matcher.inputFor(units, job.spanStart, length, flags), from, end);
    matcher.slots.set([from, end]);
  }
  return { count, slots: matcher.slots.slice() };
}
