// Approximate matching of a regular expression, after Myers and Miller, "Approximate matching of regular expressions"
// (1989). Each thread of the NFA carries the edits that its path has needed. Of two threads in one state, one is dropped
// if the other is no worse in any measure that has a limit, so a step's work depends on the pattern and the limits alone.

import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import type { Context } from "../../syntax/assertion.js";

/** What each edit costs, and how many a match may have. A limit may be `Infinity`. */
export interface EditLimits {
  /** An insertion is an extra character in the subject. */
  readonly insertionCost: number;
  readonly deletionCost: number;
  readonly substitutionCost: number;
  readonly maxCost: number;
  readonly maxInsertions: number;
  readonly maxDeletions: number;
  readonly maxSubstitutions: number;
  readonly maxEdits: number;
}

export interface Edits {
  readonly cost: number;
  readonly insertions: number;
  readonly deletions: number;
  readonly substitutions: number;
}

/** The slots from `first` up to `end` were set to `position`, after all that `earlier` holds. */
export interface Trail {
  readonly first: number;
  readonly end: number;
  readonly position: number;
  readonly earlier: Trail | undefined;
}

export class Thread implements Edits {
  /** Another in the same state, during a step. */
  sibling: Thread | undefined = undefined;
  isDropped = false;

  constructor(
    readonly state: number,
    readonly cost: number,
    readonly insertions: number,
    readonly deletions: number,
    readonly substitutions: number,
    readonly trail: Trail | undefined,
  ) {}
}

/** Takes one step for all the threads. */
export class Frontier {
  /** The cheapest thread that the last `close` brought to the end of the pattern. */
  accepted: Thread | undefined = undefined;
  // 1 for a count whose limit can bind before that of the cost, and otherwise 0.
  private readonly byInsertions: number;
  private readonly byDeletions: number;
  private readonly bySubstitutions: number;
  private readonly byEdits: number;
  /** By state, the threads gathered so far. */
  private readonly heads: (Thread | undefined)[];
  private gathered: Thread[] = [];
  private bound = 0;

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private readonly limits: EditLimits,
  ) {
    const { insertionCost, deletionCost, substitutionCost, maxCost } = limits;
    const binds = (limit: number, cost: number): number => Number(limit < Infinity && (limit + 1) * cost <= maxCost);
    this.byInsertions = binds(limits.maxInsertions, insertionCost);
    this.byDeletions = binds(limits.maxDeletions, deletionCost);
    this.bySubstitutions = binds(limits.maxSubstitutions, substitutionCost);
    this.byEdits = binds(limits.maxEdits, Math.min(insertionCost, deletionCost, substitutionCost));
    this.heads = new Array(nfa.stateCount).fill(undefined);
  }

  /** The same for threads that behave alike. */
  hashOf({ state, cost, insertions, deletions, substitutions }: Thread): number {
    const counts =
      this.byInsertions * insertions + 7 * this.byDeletions * deletions + 61 * this.bySubstitutions * substitutions;
    const mixed = Math.imul(state + 1, 0x9e3779b1) + Math.imul(cost + 509 * counts, 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  }

  /** Whether two results of `advance`, of which `latest` is the last, behave alike. */
  isSame(latest: readonly Thread[], other: readonly Thread[]): boolean {
    if (latest.length !== other.length) return false;
    for (const thread of latest) {
      thread.sibling = this.heads[thread.state];
      this.heads[thread.state] = thread;
    }
    const isSame = other.every((thread) => {
      let twin = this.heads[thread.state];
      while (twin !== undefined && !(this.covers(twin, thread) && this.covers(thread, twin))) twin = twin.sibling;
      return twin !== undefined;
    });
    for (const thread of latest) this.heads[thread.state] = undefined;
    return isSame;
  }

  /** Follows `threads` through all that reads no character, deletions included. None may cost more than `bound`. */
  close(threads: readonly Thread[], behind: Context, ahead: Context, bound: number, position: number): Thread[] {
    const { nfa, limits } = this;
    this.bound = bound;
    for (const thread of threads) this.move(thread, thread.state, thread.trail);
    const { gathered } = this;
    for (let i = 0; i < gathered.length; i++) {
      const thread = gathered[i];
      if (thread.isDropped) continue;
      const { state, trail } = thread;
      const next = nfa.next(state);
      const arg = nfa.arg(state);
      switch (nfa.op(state)) {
        case Op.Literal:
        case Op.Set:
          if (this.hasMembers(state)) this.edit(thread, next, limits.deletionCost, 0, 1, 0);
          break;
        case Op.Accept:
          break;
        case Op.Assert:
          if (nfa.passes(state, behind, ahead)) this.move(thread, next, trail);
          break;
        case Op.Fork:
          this.move(thread, next, trail);
          this.move(thread, arg, trail);
          break;
        case Op.Save:
          this.move(thread, next, { first: arg, end: arg + 1, position, earlier: trail });
          break;
        case Op.Clear:
          this.move(thread, next, {
            first: nfa.slotRanges[arg],
            end: nfa.slotRanges[arg + 1],
            position: -1,
            earlier: trail,
          });
          break;
        default:
          this.move(thread, next, trail);
      }
    }
    const closed = this.take();
    this.accepted = undefined;
    for (const thread of closed) {
      if (nfa.op(thread.state) === Op.Accept && thread.cost < (this.accepted?.cost ?? Infinity)) this.accepted = thread;
    }
    return closed;
  }

  /** Reads one character, as itself, as a substitution or as an insertion. With `restarts`, a match may begin after it. */
  advance(closed: readonly Thread[], charClass: number, bound: number, restarts: boolean): Thread[] {
    const { nfa, limits } = this;
    this.bound = bound;
    if (restarts) this.move(START, 0, undefined);
    for (const thread of closed) {
      const { state } = thread;
      const op = nfa.op(state);
      if (op <= Op.Set) {
        if (nfa.consumes(state, charClass, this.alphabet)) this.move(thread, nfa.next(state), thread.trail);
        else if (this.hasMembers(state)) this.edit(thread, nfa.next(state), limits.substitutionCost, 0, 0, 1);
      }
      // An extra character may also wait before an anchor, so that `^abc$` is one edit from "abcd".
      if (op <= Op.Set || op === Op.Assert) {
        this.edit(thread, state, limits.insertionCost, 1, 0, 0);
      }
    }
    return this.take();
  }

  /** No edit makes a character that an empty set holds. */
  private hasMembers(state: number): boolean {
    if (this.nfa.op(state) === Op.Literal) return true;
    const { isAscii, ascii } = this.nfa.sets[this.nfa.arg(state)];
    return !isAscii || (ascii[0] | ascii[1] | ascii[2] | ascii[3]) !== 0;
  }

  private move({ cost, insertions, deletions, substitutions }: Thread, state: number, trail: Trail | undefined): void {
    if (cost <= this.bound) this.add(new Thread(state, cost, insertions, deletions, substitutions, trail));
  }

  private edit(
    from: Thread,
    state: number,
    price: number,
    inserted: number,
    deleted: number,
    substituted: number,
  ): void {
    const { limits } = this;
    const cost = from.cost + price;
    if (cost > this.bound) return;
    const insertions = from.insertions + inserted;
    const deletions = from.deletions + deleted;
    const substitutions = from.substitutions + substituted;
    if (insertions > limits.maxInsertions || deletions > limits.maxDeletions) return;
    if (substitutions > limits.maxSubstitutions || insertions + deletions + substitutions > limits.maxEdits) return;
    this.add(new Thread(state, cost, insertions, deletions, substitutions, from.trail));
  }

  private add(thread: Thread): void {
    const head = this.heads[thread.state];
    for (let other = head; other !== undefined; other = other.sibling) if (this.covers(other, thread)) return;
    let last = thread;
    for (let other = head; other !== undefined; other = other.sibling) {
      if (this.covers(thread, other)) other.isDropped = true;
      else last = last.sibling = other;
    }
    last.sibling = undefined;
    this.heads[thread.state] = thread;
    this.gathered.push(thread);
  }

  /** Whether `a` can do all that `b` can, at no more cost. */
  private covers(a: Edits, b: Edits): boolean {
    if (a.cost > b.cost) return false;
    const insertions = a.insertions - b.insertions;
    const deletions = a.deletions - b.deletions;
    const substitutions = a.substitutions - b.substitutions;
    return (
      this.byInsertions * insertions <= 0 &&
      this.byDeletions * deletions <= 0 &&
      this.bySubstitutions * substitutions <= 0 &&
      this.byEdits * (insertions + deletions + substitutions) <= 0
    );
  }

  private take(): Thread[] {
    const { gathered } = this;
    let kept = 0;
    for (const thread of gathered) {
      this.heads[thread.state] = undefined;
      if (!thread.isDropped) gathered[kept++] = thread;
    }
    gathered.length = kept;
    this.gathered = [];
    return gathered;
  }
}

/** A thread at the start of the pattern. */
export const START: Thread = new Thread(0, 0, 0, 0, 0, undefined);
