// One step of an NFA whose long counts are loops. Where the unrolled NFA has a thread in each copy of a body, this has one
// thread with a set of counts, so a step costs the same however high the count is. See Turoňová and others, "Regex Matching
// with Counting-Set Automata".
//
// A set holds the numbers of further iterations after which its thread may leave the loop. It starts as the interval from
// the minimum to the maximum. A thread that can do all that another can thus absorbs it, and most sets stay intervals.

import type { Alphabet } from "../../compile/alphabet.js";
import { ACCEPT, type Nfa, Op, type Predecessors, predecessorsOf } from "../../compile/nfa.js";
import type { Context } from "../../syntax/assertion.js";
import { IntStack, key } from "../scratch.js";
import { type CountSet, decremented, has, interval, NO_COUNTS, readSet, union, writeSet, ZERO } from "./count-set.js";

/** As a class: no character is read. */
export const NO_CLASS = -1;

/** A set of counts for each NFA state. */
export class CountsByState {
  /** Those whose set is not empty. */
  readonly states: IntStack = new IntStack();
  readonly sets: CountSet[];

  constructor(stateCount: number) {
    this.sets = new Array<CountSet>(stateCount).fill(NO_COUNTS);
  }

  /** Whether the state's set grew. */
  add(state: number, counts: CountSet): boolean {
    const old = this.sets[state];
    if (old === NO_COUNTS) this.states.push(state);
    const grown = old === NO_COUNTS ? counts : union(old, counts);
    this.sets[state] = grown;
    return grown !== old;
  }

  clear(): void {
    const { states, sets } = this;
    for (let i = 0; i < states.length; i++) sets[states.items[i]] = NO_COUNTS;
    states.length = 0;
  }
}

/** Follows threads through the states that consume nothing, along the NFA's edges or against them. */
export class Closure {
  /** The counts with which each state has been passed. */
  readonly passed: CountsByState;
  /** The contexts around the step's position, in the order of reading. */
  behind: Context = 0;
  ahead: Context = 0;
  /** After the character: forwards the states that follow it, and backwards the states that read it. */
  protected threads: CountsByState;
  /** Threads go no further than this state. */
  protected last = -1;
  private readonly predecessors: Predecessors | undefined;
  private readonly queue = new IntStack();
  private readonly isQueued: Uint8Array;
  private charClass = NO_CLASS;

  constructor(
    protected readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    backward: boolean,
  ) {
    this.passed = new CountsByState(nfa.stateCount);
    this.threads = new CountsByState(nfa.stateCount);
    this.isQueued = new Uint8Array(nfa.stateCount);
    this.predecessors = backward ? predecessorsOf(nfa) : undefined;
  }

  begin(behind: Context, ahead: Context, charClass: number, last: number): void {
    const { queue, isQueued } = this;
    while (queue.length > 0) isQueued[queue.pop()] = 0;
    this.passed.clear();
    this.threads.clear();
    this.behind = behind;
    this.ahead = ahead;
    this.charClass = charClass;
    this.last = last;
  }

  /** Adds the threads that `writeThreads` stored. */
  readThreads(pool: Int32Array, from: number, end: number): void {
    for (let at = from; at < end; at += 2 - Math.min(pool[at + 1], 0)) this.addThread(pool[at], readSet(pool, at + 1));
  }

  addThread(state: number, counts: CountSet): void {
    if (this.predecessors === undefined) this.reach(state, counts);
    else this.pass(state, counts);
  }

  /** Goes on until no set grows. */
  run(): void {
    const { nfa, queue, predecessors, isQueued } = this;
    for (let head = 0; head < queue.length; head++) {
      const state = queue.items[head];
      const counts = this.passed.sets[state];
      isQueued[state] = 0;
      if (predecessors !== undefined) {
        const { offsets, sources } = predecessors;
        for (let edge = offsets[state]; edge < offsets[state + 1]; edge++) this.reach(sources[edge], counts);
      } else if (state !== ACCEPT) {
        this.reach(nfa.next(state), counts);
        if (nfa.op(state) === Op.Fork) this.reach(nfa.arg(state), counts);
      }
    }
    queue.length = 0;
  }

  /** Adds the threads after the character to `key`. */
  writeThreads(): void {
    const { states, sets } = this.threads;
    states.sortFrom(0);
    for (let i = 0; i < states.length; i++) {
      key.push(states.items[i]);
      writeSet(sets[states.items[i]], key);
    }
  }

  protected reach(state: number, counts: CountSet): void {
    const { nfa, behind, ahead } = this;
    const backward = this.predecessors !== undefined;
    const op = nfa.op(state);
    if (op <= Op.Set) {
      if (this.charClass !== NO_CLASS && nfa.consumes(state, this.charClass, this.alphabet))
        this.threads.add(backward ? state : nfa.next(state), counts);
    } else if (op < Op.EnterLoop) {
      if (op !== Op.Assert || (backward ? nfa.passes(state, ahead, behind) : nfa.passes(state, behind, ahead)))
        this.pass(state, counts);
    } else if (op === Op.CountIteration) this.pass(state, decremented(counts));
    else if ((op === Op.LeaveLoop) === backward) {
      const { least, max } = nfa.loops[nfa.arg(state)];
      this.pass(state, interval(least, max));
    } else if (has(counts, 0)) this.pass(state, ZERO);
  }

  protected pass(state: number, counts: CountSet): void {
    if (counts === NO_COUNTS || !this.passed.add(state, counts) || state === this.last || this.isQueued[state]) return;
    this.isQueued[state] = 1;
    this.queue.push(state);
  }
}
