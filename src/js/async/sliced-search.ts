import { addon } from "../../backend/addon.js";
import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { Goal } from "../../engine/automata/dfa.js";
import { Budget } from "../../engine/backtracker.js";
import type { Text } from "../../engine/text.js";
import { textFor } from "../../matcher/match-cursor.js";
import { type Matcher, SearchFlag } from "../../matcher/matcher.js";
import type { Subject } from "../../posix/arguments.js";
import { LONG_COUNT } from "../window/reach.js";
import { endAtWholeCharacter, Sweep } from "../window/sweep.js";
import { chaseEnd, chaseStart } from "./chase.js";
import { type Answer, EXHAUSTED, type Job, runJob } from "./job.js";
import { MAX_SLICE, MIN_SLICE, type Pace, type Sliced } from "./turns.js";

/** What a backtracker may spend in one slice: a few milliseconds. */
const SLICE_STEPS = 100_000;
/** Following long searches may read the text this many times over. A count that needs more may be quadratic. */
const MAX_WASTE = 2;

/** Does a job in slices, as far as it can be cut into them. */
export class SlicedSearch {
  private readonly text: Text;
  private readonly sweep: Sweep;
  private readonly counts: boolean;
  private count = 0;
  /** The first match, with its groups if they came from a backtracker. */
  private slots: Int32Array = new Int32Array(2);

  constructor(
    private readonly matcher: Matcher,
    private readonly subject: Subject,
    private readonly job: Job,
    private readonly pace: Pace,
  ) {
    this.text = textFor(matcher, subject, job.from, job.end, job.flags);
    this.counts = job.kind === "count";
    const wanted = this.counts || matcher.backtracks ? job.wanted : Math.min(job.wanted, 1);
    this.sweep = new Sweep(matcher, job.from, wanted, this.counts ? Infinity : 1);
  }

  /** Gives the answer, or else the job that is left to do in one piece. */
  *run(): Sliced<Answer | Job> {
    const { job, matcher } = this;
    const anchored = job.flags >= SearchFlag.Anchored;
    if (this.sweep.reach.hasLongCount && job.end - job.from > LONG_COUNT) return job;
    if (this.sweep.backtracks && anchored) return this.tryAtOnce();
    if (job.end - job.from > MAX_SLICE) {
      // It would be loaded in the same slice that chooses a prefilter, and either takes milliseconds.
      addon();
      yield;
    }
    if (anchored) yield* this.follow(true);
    else if (!(yield* this.sweep.backtracks ? this.sweepBacktracking() : this.sweepRegular())) return job;
    const { count, slots } = this;
    if (count === 0 || job.wanted <= 1 || matcher.backtracks || matcher.pattern.groupCount === 0) {
      return { count, slots };
    }
    const groups: Job = { ...job, kind: "groups", floor: job.from, from: slots[0], end: slots[1] };
    return groups.end - groups.from > MAX_SLICE ? groups : runJob(matcher, this.subject, groups);
  }

  private get isDone(): boolean {
    return this.sweep.from > this.job.end || (this.count > 0 && !this.counts);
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
  private *sweepRegular(): Sliced<boolean> {
    const { sweep, pace, job } = this;
    const unused = new Budget(0, 0);
    let allowance = MAX_WASTE * (job.end - job.from);
    while (!this.isDone) {
      const size = pace.units;
      const pending = this.pass(size, unused);
      yield;
      if (this.isDone || 2 * pending < size) continue;
      allowance -= (yield* this.follow(false)) - sweep.from;
      if (allowance < 0) return false;
    }
    return true;
  }

  /** Returns whether it got to the answer. If the budget seems to run out, only the plain call can say that it does. */
  private *sweepBacktracking(): Sliced<boolean> {
    const { sweep, pace, job } = this;
    const whole = new Budget(job.budget, job.end - job.from);
    let wasStuck = false;
    for (let pending = 0; !this.isDone; yield) {
      const { from } = sweep;
      const size = 2 * pending + pace.units;
      const steps = Math.min(whole.remaining, SLICE_STEPS);
      const budget = new Budget(steps, 0);
      pending = this.pass(size, budget);
      whole.remaining -= steps - budget.remaining;
      if (sweep.exhausted) pending = 0;
      if (whole.remaining < 0 || pending > MAX_SLICE) return false;
      if (sweep.from > from) wasStuck = false;
      else if (sweep.exhausted) {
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
    const { sweep, job } = this;
    const end = Math.min(sweep.from + size + MAX_CHAR_UNITS - 1, job.end);
    const window = textFor(this.matcher, this.subject, job.from, end, job.flags);
    const last = window.end === job.end;
    if (!last) endAtWholeCharacter(window);
    const list = sweep.pass(window, last, budget);
    if (list.count > 0 && !this.counts) this.slots = list.offsets.slice(0, 2 * list.wanted);
    this.count += this.counts ? list.count : Math.min(list.count, 1);
    return window.end - sweep.from;
  }

  /** Chases the search from where the sweep stands, moves the sweep on, and returns how far it read. */
  private *follow(anchored: boolean): Sliced<number> {
    const { matcher, text, sweep, job, pace } = this;
    const { from } = sweep;
    const full = (job.flags & SearchFlag.Full) !== 0;
    const finder = matcher.finder(full ? Goal.Longest : job.wanted === 0 ? Goal.Any : matcher.spanGoal);
    // The start that held the window up is the likeliest, and following it alone takes far fewer threads.
    const tried = yield* chaseEnd(finder, text, from, true, pace);
    const roams = tried.end < 0 && !anchored;
    const { end, reach } = roams ? yield* chaseEnd(finder, text, from, false, pace) : tried;
    if (end < 0 || (full && end !== text.end)) {
      sweep.from = reach;
      return reach;
    }
    // A count has only to know whether the match is empty.
    const needsStart = roams && (this.counts ? matcher.pattern.root.minLength === 0 : job.wanted > 0);
    const start = needsStart ? yield* chaseStart(matcher.automata.reverseDfa(), text, from, end, pace) : from;
    if (end > start || end !== sweep.previousEnd) this.count++;
    this.slots.set([start, end]);
    sweep.previousEnd = end;
    sweep.from = end > start ? end : text.after(end);
    return reach;
  }
}
