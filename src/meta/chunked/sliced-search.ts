import { MAX_CHAR_UNITS, type Units } from "../../charset/encoding.js";
import { Budget } from "../../engine/budget.js";
import type { Input } from "../../input/input.js";
import { MatchKind } from "../../input/input.js";
import { type Matcher, SearchFlag } from "../matcher.js";
import { ChunkedSearch, endAtWholeCharacter } from "./chunked-search.js";
import { LONG_COUNT } from "./extent.js";
import { type Answer, EXHAUSTED, type Job, runJob } from "./job.js";
import { findEndResumably, findStartResumably } from "./resumable-search.js";
import { MAX_SLICE, MIN_SLICE, type Pace, type Sliced } from "./slices.js";

/** What a backtracker may spend in one slice: a few milliseconds. */
const SLICE_STEPS = 100_000;
/** Following long searches may read the text this many times over. A count that needs more may be quadratic. */
const MAX_WASTE = 2;

/** Does a job in slices, as far as it can be cut into them. */
export class SlicedSearch {
  private readonly input: Input;
  private readonly chunks: ChunkedSearch;
  private readonly counts: boolean;
  private count = 0;
  /** The first match, with its groups if they came from a backtracker. */
  private slots: Int32Array = new Int32Array(2);

  constructor(
    private readonly matcher: Matcher,
    private readonly subject: Units,
    private readonly job: Job,
    private readonly pace: Pace,
  ) {
    this.input = matcher.inputFor(subject, job.from, job.end, job.flags);
    this.counts = job.kind === "count";
    const wanted = this.counts || matcher.backtracks ? job.wanted : Math.min(job.wanted, 1);
    this.chunks = new ChunkedSearch(matcher, job.from, wanted, this.counts ? Infinity : 1);
  }

  /** Gives the answer, or else the job that is left to do in one piece. */
  *run(): Sliced<Answer | Job> {
    const { job, matcher } = this;
    const anchored = job.flags >= SearchFlag.Anchored;
    if (this.chunks.extent.hasLongCount && job.end - job.from > LONG_COUNT) return job;
    if (this.chunks.backtracks && anchored) return this.tryAtOnce();
    if (anchored) yield* this.follow(true);
    else if (!(yield* this.chunks.backtracks ? this.searchBacktracking() : this.searchRegular())) return job;
    const { count, slots } = this;
    if (count === 0 || job.wanted <= 1 || matcher.backtracks || matcher.pattern.groupCount === 0) {
      return { count, slots };
    }
    const groups: Job = { ...job, kind: "groups", spanStart: job.from, from: slots[0], end: slots[1] };
    return groups.end - groups.from > MAX_SLICE ? groups : runJob(matcher, this.subject, groups);
  }

  private get isDone(): boolean {
    return this.chunks.from > this.job.end || (this.count > 0 && !this.counts);
  }

  private tryAtOnce(): Answer | Job {
    const { job } = this;
    if (job.end - job.from > MAX_SLICE) return job;
    const answer = runJob(this.matcher, this.subject, {
      ...job,
      budget: Math.min(job.budget ?? Infinity, SLICE_STEPS),
    });
    return answer.count === EXHAUSTED ? job : answer;
  }

  /** Returns whether it got to the answer. */
  private *searchRegular(): Sliced<boolean> {
    const { chunks, pace, job } = this;
    const unused = new Budget(0, 0);
    let allowance = MAX_WASTE * (job.end - job.from);
    while (!this.isDone) {
      const size = pace.units;
      const pending = this.pass(size, unused);
      yield;
      if (this.isDone || 2 * pending < size) continue;
      allowance -= (yield* this.follow(false)) - chunks.from;
      if (allowance < 0) return false;
    }
    return true;
  }

  /** Returns whether it got to the answer. If the budget seems to run out, only the plain call can say that it does. */
  private *searchBacktracking(): Sliced<boolean> {
    const { chunks, pace, job } = this;
    const whole = new Budget(job.budget, job.end - job.from);
    let wasStuck = false;
    for (let pending = 0; !this.isDone; yield) {
      const { from } = chunks;
      const size = 2 * pending + pace.units;
      const steps = Math.min(whole.remaining, SLICE_STEPS);
      const budget = new Budget(steps, 0);
      pending = this.pass(size, budget);
      whole.remaining -= steps - budget.remaining;
      if (chunks.exhausted) pending = 0;
      if (whole.remaining < 0 || pending > MAX_SLICE) return false;
      if (chunks.from > from) wasStuck = false;
      else if (chunks.exhausted) {
        if (wasStuck) return false;
        // The window may only have held too many starts.
        wasStuck = true;
        pace.units = MIN_SLICE;
      }
    }
    return true;
  }

  /** Searches the next window, and returns how much of it is undecided. */
  private pass(size: number, budget: Budget): number {
    const { chunks, job } = this;
    const end = Math.min(chunks.from + size + MAX_CHAR_UNITS - 1, job.end);
    const window = this.matcher.inputFor(this.subject, job.from, end, job.flags);
    const last = window.end === job.end;
    if (!last) endAtWholeCharacter(window);
    const list = chunks.pass(window, last, budget);
    if (list.count > 0 && !this.counts) this.slots = list.offsets.slice(0, 2 * list.wanted);
    this.count += this.counts ? list.count : Math.min(list.count, 1);
    return window.end - chunks.from;
  }

  /** Chases the search from where the sweep stands, moves the sweep on, and returns how far it read. */
  private *follow(anchored: boolean): Sliced<number> {
    const { matcher, input, chunks, job, pace } = this;
    const { from } = chunks;
    const full = (job.flags & SearchFlag.Full) !== 0;
    const dfa = matcher.cache.forwardDfa(
      full ? MatchKind.Longest : job.wanted === 0 ? MatchKind.Any : matcher.program.spanKind,
    );
    // The start that held the window up is the likeliest, and following it alone takes far fewer threads.
    const tried = yield* findEndResumably(dfa, input, from, true, pace);
    const unanchored = tried.end < 0 && !anchored;
    const { end, reach } = unanchored ? yield* findEndResumably(dfa, input, from, false, pace) : tried;
    if (end < 0 || (full && end !== input.end)) {
      chunks.from = reach;
      return reach;
    }
    // A count has only to know whether the match is empty.
    const needsStart = unanchored && (this.counts ? matcher.pattern.root.minLength === 0 : job.wanted > 0);
    const start = needsStart ? yield* findStartResumably(matcher.cache.reverseDfa(), input, from, end, pace) : from;
    if (end > start || end !== chunks.previousEnd) this.count++;
    this.slots.set([start, end]);
    chunks.previousEnd = end;
    chunks.from = end > start ? end : input.after(end);
    return reach;
  }
}
