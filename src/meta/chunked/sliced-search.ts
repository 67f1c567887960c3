/**
 * One search or count, cut into slices so that its thread can do other things between them. A short text is searched at
 * once. A long one goes through windows, at the engines' full speed. A match that outgrows a window, and any text under
 * a pattern too large for windows, is read by the lazy DFA alone, which can pause anywhere.
 */
import { MAX_CHAR_UNITS, type Units } from "../../charset/encoding.js";
import { Budget } from "../../engine/budget.js";
import { isMultiByte } from "../../input/expanded.js";
import { MatchKind } from "../../input/input.js";
import { type Matcher, SearchFlag } from "../matcher.js";
import { ChunkedSearch, endAtWholeCharacter } from "./chunked-search.js";
import { type Answer, findsGroupsApart, groupFinder, type Job, NO_OFFSETS, tryJob } from "./job.js";
import { findEnd, findStart } from "./resumable-search.js";
import { costOf, MIN_WINDOW, type Pace, SLICE_BUDGET, type Sliced, usesBacktracker } from "./slices.js";

/** The DFA may read the text beyond its matches this many times over. A count that needs more may be quadratic. */
const MAX_REREADING = 2;

export class SlicedSearch {
  /** A job with the same answer as the whole one, less what has been ruled out so far. */
  rest: Job;
  /** The lazy DFA is at work alone. It can be many times slower than the engine that a plain call would choose. */
  isSlow = false;
  private readonly counts: boolean;
  private count = 0;
  /** The last match found depends on no text from here on. */
  private readTo = 0;
  private offsets: Int32Array = NO_OFFSETS;

  constructor(
    private readonly matcher: Matcher,
    private readonly units: Units,
    private readonly job: Job,
    private readonly pace: Pace,
  ) {
    this.rest = job;
    this.counts = job.kind === "count";
  }

  /** Gives the answer, or `undefined` if `rest` has to be done in one piece. */
  *run(): Sliced<Answer | undefined> {
    const { matcher, job, pace } = this;
    const answer = tryJob(matcher, this.units, job, pace.steps);
    // Each window would expand the text from its start again.
    if (answer !== undefined || isMultiByte(matcher.pattern.encoding, this.units)) return answer;
    const cost = costOf(matcher);
    const hasWindows = job.flags < SearchFlag.Anchored && cost.window() >= MIN_WINDOW;
    const window = hasWindows ? Math.max(cost.window(pace.steps), 1) : 0;
    const wanted = findsGroupsApart(matcher, job) ? 1 : job.wanted;
    const progress = { from: job.from, previousEnd: -1, allowance: Infinity };
    const chunks = new ChunkedSearch(matcher, wanted, progress, !this.counts);
    if (usesBacktracker(matcher, wanted)) {
      return hasWindows && job.end - job.from > window ? yield* this.searchBacktracking(chunks, window) : undefined;
    }
    const spans = yield* this.searchRegular(chunks, window);
    return spans?.count === 1 && wanted < job.wanted ? this.withGroups(spans) : spans;
  }

  private withGroups(answer: Answer): Answer | undefined {
    const { matcher, job } = this;
    const [start, end] = answer.offsets;
    this.narrow(start, Math.min(this.readTo + MAX_CHAR_UNITS, job.end));
    if (end - start > costOf(matcher).longestWithGroups(this.pace.steps)) return undefined;
    return { ...answer, offsets: groupFinder(matcher, this.units, job)(start, end).slice(0, 2 * job.wanted) };
  }

  private get answer(): Answer {
    return { count: this.count, offsets: this.offsets, exhausted: false };
  }

  private isDone(chunks: ChunkedSearch): boolean {
    return chunks.from > this.job.end || (this.count > 0 && !this.counts);
  }

  private *searchRegular(chunks: ChunkedSearch, window: number): Sliced<Answer | undefined> {
    const { job, pace } = this;
    const unused = new Budget(0, 0);
    let rereading = MAX_REREADING * (job.end - job.from + 1);
    while (!this.isDone(chunks)) {
      if (window === 0 || 2 * this.searchWindow(chunks, window, unused) >= window) {
        if (this.isDone(chunks)) break;
        this.narrow(chunks.from, job.end);
        this.isSlow = true;
        if (pace.mustYield()) yield;
        this.readTo = yield* this.searchByDfa(chunks);
        rereading -= Math.max(this.readTo - chunks.from, 0);
        if (rereading < 0) return undefined;
      }
      if (pace.mustYield()) yield;
      this.isSlow = false;
    }
    return this.answer;
  }

  /** If the budget seems to run out, only the plain call can say that it does. */
  private *searchBacktracking(chunks: ChunkedSearch, window: number): Sliced<Answer | undefined> {
    const { job, pace } = this;
    let { remaining } = new Budget(job.budget, job.end - job.from);
    while (!this.isDone(chunks)) {
      const { from } = chunks;
      const steps = Math.min(remaining, SLICE_BUDGET);
      const budget = new Budget(steps, 0);
      this.searchWindow(chunks, window, budget);
      remaining -= steps - budget.remaining;
      if (remaining < 0 || (chunks.from === from && !this.isDone(chunks))) return undefined;
      if (pace.mustYield()) yield;
    }
    return this.answer;
  }

  /** Searches the next window, and returns how many of its units are left unsettled. */
  private searchWindow(chunks: ChunkedSearch, size: number, budget: Budget): number {
    const { job } = this;
    const end = Math.min(chunks.from + size + MAX_CHAR_UNITS - 1, job.end);
    const window = this.matcher.inputFor(this.units, job.from, end, job.flags);
    if (end < job.end) endAtWholeCharacter(window);
    const list = chunks.searchWindow(window, end === job.end, budget);
    if (list.count > 0 && !this.counts) this.offsets = list.offsets.slice(0, 2 * list.wanted);
    this.count += list.count;
    this.readTo = window.end;
    return window.end - chunks.from;
  }

  /** Finds the next match without its groups, moves `chunks` on, and returns how far it read. */
  private *searchByDfa(chunks: ChunkedSearch): Sliced<number> {
    const { matcher, job, pace } = this;
    const { from } = chunks;
    const input = matcher.inputFor(this.units, job.from, job.end, job.flags);
    const anchored = job.flags >= SearchFlag.Anchored;
    const full = (job.flags & SearchFlag.Full) !== 0;
    const dfa = matcher.cache.forwardDfa(
      full ? MatchKind.Longest : job.wanted === 0 ? MatchKind.Any : matcher.program.spanKind,
    );
    // The first start is the likeliest, and following it alone takes far fewer threads.
    const first = yield* findEnd(dfa, input, from, true, pace);
    const searchesOn = first.end < 0 && !anchored;
    const { end, readTo } = searchesOn ? yield* findEnd(dfa, input, from, false, pace) : first;
    if (end < 0 || (full && end !== input.end)) {
      chunks.from = anchored ? job.end + 1 : readTo;
      return Math.max(readTo, first.readTo);
    }
    // A count has only to know whether the match is empty.
    const needsStart = searchesOn && (this.counts ? matcher.pattern.root.minLength === 0 : job.wanted > 0);
    const start = needsStart ? yield* findStart(matcher.cache.reverseDfa(), input, from, end, pace) : from;
    if (end > start || end !== chunks.previousEnd) this.count++;
    if (!this.counts) this.offsets = Int32Array.of(start, end);
    chunks.previousEnd = end;
    chunks.from = end > start ? end : input.after(end);
    return Math.max(readTo, first.readTo);
  }

  /** Notes that the search's answer lies between `from` and `end`. */
  private narrow(from: number, end: number): void {
    const { job } = this;
    // A search that began inside a character sees it cut, and one that began just after it would not.
    if (!this.counts) this.rest = { ...job, from: from - job.from < MAX_CHAR_UNITS ? job.from : from, end };
  }
}
