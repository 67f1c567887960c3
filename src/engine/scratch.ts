import { withRoom } from "../compile/small-arrays.js";

export { withRoom };

/** A set of NFA states that is emptied in constant time. */
export class StateSet {
  private stamps: Int32Array = new Int32Array(256);
  private stamp = 0;

  reset(stateCount: number): void {
    if (stateCount > this.stamps.length || this.stamp === 0x3fffffff) {
      this.stamps = new Int32Array(Math.max(stateCount, this.stamps.length));
      this.stamp = 0;
    }
    this.stamp++;
  }

  has(state: number): boolean {
    return this.stamps[state] === this.stamp;
  }

  /** Whether it is new. */
  add(state: number): boolean {
    if (this.stamps[state] === this.stamp) return false;
    this.stamps[state] = this.stamp;
    return true;
  }
}

/** A stack of 32-bit integers that keeps its memory when it is emptied. */
export class IntStack {
  items: Int32Array = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  /** Sorts the items from `start` on. */
  sortFrom(start: number): void {
    const { items, length } = this;
    if (length - start > 24) {
      items.subarray(start, length).sort();
      return;
    }
    for (let i = start + 1; i < length; i++) {
      const item = items[i];
      let at = i;
      for (; at > start && items[at - 1] > item; at--) items[at] = items[at - 1];
      items[at] = item;
    }
  }
}

// Shared by all patterns, so that compiling one allocates little. Each use ends before any user's code can run.
export const visited = new StateSet();
export const reached = new StateSet();
export const pending = new IntStack();
/** The list that is about to be looked up in an `Interner`. */
export const key = new IntStack();
