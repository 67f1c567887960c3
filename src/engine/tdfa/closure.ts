// The epsilon closure of a TDFA state: the best path from its threads to each NFA state, without reading a character.
//
// Read forwards, POSIX's tie-break (see `Rule` in syntax/ast.ts) goes by heights. A path's height is the fewest
// subexpressions that it has had open since it parted from the other, and the path that was higher at the last position
// where they differed wins. See Okui and Suzuki, "Disambiguation in Regular Expression Matching via Position Automata with
// Augmented Transitions". Without brackets the order of forks decides alone, which is Perl's rule.

import { type Nfa, Op } from "../../compile/nfa.js";
import type { Context } from "../../syntax/assertion.js";
import { Value } from "./registers.js";

/** One path through the NFA that is still open, between two characters. */
export interface Thread {
  readonly state: number;
  /** Threads that started earlier have a lower one. */
  readonly start: number;
  /** How many subexpressions are open. */
  readonly depth: number;
  /** By slot. */
  readonly values: readonly number[];
  /** By other thread of the same start: the least depth that this one has had since they parted. */
  readonly heights: readonly number[];
  /** By other thread of the same start: whether this one wins if they meet with equal heights. */
  readonly wins: readonly boolean[];
}

/** A thread's path from one character to the next. */
export interface Path {
  readonly state: number;
  readonly thread: number;
  readonly before: Path | undefined;
  readonly length: number;
  readonly depth: number;
  /** The least depth on the way. */
  readonly height: number;
  /** Whether its last move was along the `next` of a state, which wins a tie at a fork. */
  readonly isFirst: boolean;
  readonly hasForked: boolean;
  readonly values: readonly number[];
}

/** The Okui–Suzuki precedence of one path over another of the same start. */
export interface Precedence {
  readonly height: number;
  readonly otherHeight: number;
  readonly wins: boolean;
}

export class Closure {
  /** The paths that stand before a character. */
  readonly waiting: Path[] = [];
  accepted: Path | undefined = undefined;
  /** How many paths it looked at. */
  work = 0;

  /** With `isRanked`, parses are told apart, and the NFA must have no loop that reads nothing. */
  constructor(
    private readonly nfa: Nfa,
    private readonly threads: readonly Thread[],
    private readonly isRanked: boolean,
  ) {}

  /** False if that takes more work than `allowed`. */
  explore(behind: Context, ahead: Context, allowed: number): boolean {
    const { nfa } = this;
    const best = new Map<number, Path>();
    const pending = this.threads.map(firstPath).reverse();
    for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
      if (++this.work > allowed) return false;
      const { state } = path;
      const incumbent = best.get(state);
      if (incumbent !== undefined && !this.beats(path, incumbent)) continue;
      best.set(state, path);
      const op = nfa.op(state);
      if (op <= Op.Accept || (op === Op.Assert && !nfa.passes(state, behind, ahead))) continue;
      if (op === Op.Fork) pending.push(this.extend(path, op, false));
      pending.push(this.extend(path, op, true));
    }
    for (const [state, path] of best) {
      if (nfa.op(state) === Op.Accept) this.accepted = path;
      else if (nfa.op(state) <= Op.Set) this.waiting.push(path);
    }
    return true;
  }

  startOf(path: Path): number {
    return this.threads[path.thread].start;
  }

  beats(path: Path, other: Path): boolean {
    const lead = this.startOf(other) - this.startOf(path);
    return lead === 0 ? this.isRanked && this.precedence(path, other).wins : lead > 0;
  }

  precedence(path: Path, other: Path): Precedence {
    this.work++;
    if (path.thread === other.thread) return precedenceSinceFork(path, other);
    const thread = this.threads[path.thread];
    const height = Math.min(thread.heights[other.thread], path.height);
    const otherHeight = Math.min(this.threads[other.thread].heights[path.thread], other.height);
    return { height, otherHeight, wins: height === otherHeight ? thread.wins[other.thread] : height > otherHeight };
  }

  private extend(before: Path, op: Op, isFirst: boolean): Path {
    const { nfa } = this;
    const arg = nfa.arg(before.state);
    const depth = before.depth + (op === Op.Open ? 1 : op === Op.Close ? -1 : 0);
    let { values } = before;
    if (op === Op.Save) values = values.slice().fill(Value.Here, arg, arg + 1);
    else if (op === Op.Clear) values = values.slice().fill(Value.Unset, nfa.slotRanges[arg], nfa.slotRanges[arg + 1]);
    return {
      state: isFirst ? nfa.next(before.state) : arg,
      thread: before.thread,
      before,
      length: before.length + 1,
      depth,
      height: Math.min(before.height, depth),
      isFirst,
      hasForked: before.hasForked || op === Op.Fork,
      values,
    };
  }
}

function firstPath({ state, depth, values }: Thread, thread: number): Path {
  return { state, thread, before: undefined, length: 0, depth, height: depth, isFirst: true, hasForked: false, values };
}

function precedenceSinceFork(path: Path, other: Path): Precedence {
  let mine = path;
  let theirs = other;
  let height = mine.depth;
  let otherHeight = theirs.depth;
  let isFirst = false;
  while (mine !== theirs) {
    if (mine.length >= theirs.length) {
      isFirst = mine.isFirst;
      mine = mine.before as Path;
      height = Math.min(height, mine.depth);
    } else {
      theirs = theirs.before as Path;
      otherHeight = Math.min(otherHeight, theirs.depth);
    }
  }
  return { height, otherHeight, wins: height === otherHeight ? isFirst : height > otherHeight };
}
