// NFA simulation: Thompson's method, or a Pike VM without captures. It keeps the set of live NFA states and builds no table,
// so it serves where a DFA would need a new state at every character. Each thread carries a label for where it started,
// and where threads meet the lowest survives. See Cox, "Regular Expression Matching: the Virtual Machine Approach".

import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import type { Context } from "../../syntax/assertion.js";
import { IntStack, pending, visited } from "../scratch.js";
import { CounterRun } from "./counter-run.js";

export const NO_LABEL = -1;

export class Simulation {
  /** Threads with a higher label are dropped. */
  cutoff = 0x7fffffff;
  /** Drop the threads that are less preferred than a match, as Perl does. The NFA must have no counters. */
  stopsAtMatch = false;
  /** Pairs of a state and a label, in the order of their labels. */
  private threads = new IntStack();
  private survivors = new IntStack();
  private running: CounterRun[] = [];
  /** By counter, those in `running`. */
  private readonly runOf: (CounterRun | undefined)[] = [];
  private time = 0;
  private accepted = NO_LABEL;

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    private behind: Context,
  ) {}

  get isDead(): boolean {
    return this.threads.length === 0 && this.running.length === 0;
  }

  /**
   * Starts a thread labelled `seed`, unless that is `NO_LABEL`, and reads one character or boundary.
   * Returns the lowest label of a match that ends before it, or `NO_LABEL`.
   */
  step(charClass: number, seed: number): number {
    const { threads, survivors } = this;
    visited.reset(this.nfa.stateCount);
    survivors.length = 0;
    this.accepted = NO_LABEL;
    if (seed !== NO_LABEL) {
      threads.push(0);
      threads.push(seed);
    }
    const { items, length } = threads;
    for (let at = 0; at < length && items[at + 1] <= this.cutoff; at += 2) {
      this.close(items[at], items[at + 1], charClass);
      if (this.stopsAtMatch && this.accepted !== NO_LABEL) break;
    }
    this.threads = survivors;
    this.survivors = threads;
    if (this.running.length > 0) this.advanceCounters(charClass);
    this.behind = this.alphabet.classContexts[charClass];
    this.time++;
    return this.accepted;
  }

  copy(): Simulation {
    const twin = new Simulation(this.nfa, this.alphabet, this.behind);
    twin.cutoff = this.cutoff;
    twin.time = this.time;
    for (let i = 0; i < this.threads.length; i++) twin.threads.push(this.threads.items[i]);
    twin.running = this.running.map((run) => run.copy());
    for (const run of twin.running) twin.runOf[this.nfa.arg(run.state)] = run;
    return twin;
  }

  private close(thread: number, label: number, charClass: number): void {
    const { nfa, alphabet, survivors } = this;
    pending.length = 0;
    for (let state = thread; ; state = pending.pop()) {
      if (visited.add(state)) {
        const op = nfa.op(state);
        if (op <= Op.Set) {
          if (nfa.consumes(state, charClass, alphabet)) {
            survivors.push(nfa.next(state));
            survivors.push(label);
          }
        } else if (op === Op.Accept) {
          if (this.accepted === NO_LABEL) this.accepted = label;
          if (this.stopsAtMatch) return;
        } else if (op === Op.Counter) this.enterCounter(state, label);
        else if (op !== Op.Assert || nfa.passes(state, this.behind, alphabet.classContexts[charClass])) {
          if (op === Op.Fork) pending.push(nfa.arg(state));
          pending.push(nfa.next(state));
        }
      }
      if (pending.length === 0) return;
    }
  }

  private enterCounter(state: number, label: number): void {
    const index = this.nfa.arg(state);
    let run = this.runOf[index];
    if (run === undefined) {
      run = new CounterRun(state, this.nfa.counters[index]);
      this.runOf[index] = run;
      this.running.push(run);
    }
    run.enter(this.time, label);
  }

  private advanceCounters(charClass: number): void {
    const { running, threads, nfa } = this;
    let kept = 0;
    for (const run of running) {
      if (!run.consume(this.time, charClass, this.alphabet)) {
        this.runOf[nfa.arg(run.state)] = undefined;
        continue;
      }
      running[kept++] = run;
      const label = run.leaver(this.time + 1);
      if (label === NO_LABEL || label > this.cutoff) continue;
      threads.push(0);
      threads.push(0);
      const { items } = threads;
      let at = threads.length - 2;
      for (; at > 0 && items[at - 1] > label; at -= 2) {
        items[at] = items[at - 2];
        items[at + 1] = items[at - 1];
      }
      items[at] = nfa.next(run.state);
      items[at + 1] = label;
    }
    if (kept < running.length) running.length = kept;
  }
}
