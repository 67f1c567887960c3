// Counting sets. A count of a fixed word, such as `(ab){1000}`, stays one NFA state, and its threads are kept as the times
// at which they entered. A character then costs the same however large the count is. See Turoňová and others, "Regex
// Matching with Counting-Set Automata".

import type { Alphabet } from "../../compile/alphabet.js";
import type { Counter } from "../../compile/nfa.js";

/** A queue of threads inside a counter: when each entered, and its label. */
class Entries {
  private head = 0;

  constructor(private items: number[] = []) {}

  get isEmpty(): boolean {
    return this.head === this.items.length;
  }

  get firstTime(): number {
    return this.items[this.head];
  }

  get firstLabel(): number {
    return this.items[this.head + 1];
  }

  push(time: number, label: number): void {
    this.items.push(time, label);
  }

  dropFirst(): void {
    this.head += 2;
    if (this.head > 1024 && 2 * this.head > this.items.length) {
      this.items = this.items.slice(this.head);
      this.head = 0;
    }
  }

  /** Drops from the back the entries that a newer one with `label` outlasts and is at least as good as. */
  dropNoBetterThan(label: number): void {
    const { items } = this;
    while (!this.isEmpty && items[items.length - 1] >= label) {
      items.pop();
      items.pop();
    }
  }

  clear(): void {
    if (this.items.length > 0) this.items = [];
    this.head = 0;
  }

  copy(): Entries {
    return new Entries(this.items.slice(this.head));
  }
}

/** The threads inside one `Counter` state. Those that entered a whole number of words apart have the same phase. */
export class CounterRun {
  constructor(
    readonly state: number,
    private readonly counter: Counter,
    /** By phase: the threads that have not reached the minimum yet. */
    private readonly waiting: Entries[] = counter.body.map(() => new Entries()),
    /** By phase: the threads that may leave, the best first. */
    private readonly ready: Entries[] = counter.body.map(() => new Entries()),
  ) {}

  /** `time` counts characters. */
  enter(time: number, label: number): void {
    this.waiting[time % this.waiting.length].push(time, label);
  }

  /** Reads the character at `time`. Returns whether any thread is left. */
  consume(time: number, charClass: number, alphabet: Alphabet): boolean {
    const { body } = this.counter;
    let alive = false;
    for (let offset = 0; offset < body.length && offset <= time; offset++) {
      const phase = (time - offset) % body.length;
      if (this.waiting[phase].isEmpty && this.ready[phase].isEmpty) continue;
      if (alphabet.isIn(charClass, body[offset])) alive = true;
      else {
        this.waiting[phase].clear();
        this.ready[phase].clear();
      }
    }
    return alive;
  }

  /** The best label among the threads that may leave at `time`, or -1. */
  leaver(time: number): number {
    const { body, min, max } = this.counter;
    const waiting = this.waiting[time % body.length];
    const ready = this.ready[time % body.length];
    if (!waiting.isEmpty && time - waiting.firstTime >= min * body.length) {
      ready.dropNoBetterThan(waiting.firstLabel);
      ready.push(waiting.firstTime, waiting.firstLabel);
      waiting.dropFirst();
    }
    if (ready.isEmpty) return -1;
    const label = ready.firstLabel;
    if (time - ready.firstTime >= max * body.length) ready.dropFirst();
    return label;
  }

  copy(): CounterRun {
    const copyAll = (phases: Entries[]): Entries[] => phases.map((phase) => phase.copy());
    return new CounterRun(this.state, this.counter, copyAll(this.waiting), copyAll(this.ready));
  }
}
