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

/**
 * All the threads inside one `Counter` state. Threads that entered a whole number of words apart move in step, so each
 * such lane is a queue, and a character costs the same however large the count is.
 */
export class CounterRun {
  constructor(
    readonly state: number,
    private readonly counter: Counter,
    /** By lane: the threads that have not reached the minimum yet. */
    private readonly waiting: Entries[] = counter.body.map(() => new Entries()),
    /** By lane: the threads that may leave, the best first. */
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
      const lane = (time - offset) % body.length;
      if (this.waiting[lane].isEmpty && this.ready[lane].isEmpty) continue;
      if (alphabet.isIn(charClass, body[offset])) alive = true;
      else {
        this.waiting[lane].clear();
        this.ready[lane].clear();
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
    const copyAll = (lanes: Entries[]): Entries[] => lanes.map((lane) => lane.copy());
    return new CounterRun(this.state, this.counter, copyAll(this.waiting), copyAll(this.ready));
  }
}
