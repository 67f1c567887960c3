/** A call of the engines, and its answer, as data that can go to another thread. */
import type { Units } from "../../charset/encoding.js";
import { Budget } from "../../engine/budget.js";
import { type Matcher, Outcome, SearchFlag } from "../matcher.js";
import { ChunkedSearch, endAtWholeCharacter, type Progress } from "./chunked-search.js";
import { costOf, SLICE_BUDGET, usesBacktracker } from "./slices.js";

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
  /** The same number of pairs for each match, unless they were only counted. */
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
    // A multi-byte codeset can be read only from the start of a character.
    const keepFrom = input.charStartAt(Math.max(search.from - search.extent.behind, 0));
    const progress = { from: search.from, previousEnd, allowance, end: input.end, keepFrom };
    return { count: list.count, offsets: list.count === 0 ? NO_OFFSETS : list.finish(), exhausted, stream: progress };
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
  const cost = costOf(matcher);
  const longest = findsGroupsApart(matcher, job) ? cost.longestWithGroups(steps) : cost.window(steps);
  if (cost.isLarge(job.wanted) || job.end - job.from > longest) return undefined;
  if (!usesBacktracker(matcher, job.wanted) || (job.budget ?? Infinity) <= SLICE_BUDGET) {
    return runJob(matcher, units, job);
  }
  const answer = runJob(matcher, units, { ...job, budget: SLICE_BUDGET });
  return answer.exhausted ? undefined : answer;
}

/** Whether the job's groups can be found after its spans. They cost far more, but only for the text that matched. */
export function findsGroupsApart(matcher: Matcher, { wanted }: Job): boolean {
  return wanted > 1 && !matcher.backtracks;
}

/** Does a window's job in a slice, perhaps without its groups. Then `groupFinder` takes at most a slice for each match. */
export function tryWindow(matcher: Matcher, units: Units, job: Job): Answer | undefined {
  if (!findsGroupsApart(matcher, job)) return tryJob(matcher, units, job);
  const answer = tryJob(matcher, units, { ...job, wanted: 1 });
  const offsets = answer?.offsets ?? NO_OFFSETS;
  const longest = costOf(matcher).longestWithGroups();
  for (let at = 0; at < offsets.length; at += 2) if (offsets[at + 1] - offsets[at] > longest) return undefined;
  return answer;
}

/** Gives a function from the span of one of the job's matches to its groups, which are good until the next search. */
export function groupFinder(matcher: Matcher, units: Units, job: Job): (start: number, end: number) => Int32Array {
  const input = matcher.inputFor(units, job.from, job.end, job.flags & SearchFlag.Boundaries);
  return (start, end) => {
    matcher.groupsWithin(input, start, end);
    matcher.slots[0] = start;
    matcher.slots[1] = end;
    return matcher.slots;
  };
}
