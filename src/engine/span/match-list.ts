import { withRoom } from "../scratch.js";
import type { Text } from "../text.js";

const NONE = new Int32Array(0);

/** Gathers successive matches, and knows where the search for the next one starts. */
export class MatchList {
  count = 0;
  /** An empty match here would touch the match before it, and does not count. */
  previousEnd = -1;
  offsets: Int32Array = NONE;

  /** It keeps `wanted` pairs of offsets for each match. */
  constructor(readonly wanted: number) {}

  /** Takes the match in `slots`, and returns where to search next. */
  add(text: Text, slots: Int32Array): number {
    const start = slots[0];
    const end = slots[1];
    if (end > start || end !== this.previousEnd) {
      const size = 2 * this.wanted;
      this.reserve(1);
      for (let i = 0, at = this.count * size; i < size; i++) this.offsets[at + i] = i < slots.length ? slots[i] : -1;
      this.count++;
      this.previousEnd = end;
    }
    return end > start ? end : text.after(end);
  }

  /** Takes `count` matches that were gathered elsewhere, whose offsets start at `at` in `source`. */
  addAll(count: number, source: Int32Array, at: number, previousEnd: number): void {
    const size = 2 * this.wanted;
    this.reserve(count);
    if (size > 0) this.offsets.set(source.subarray(at, at + size * count), size * this.count);
    this.count += count;
    this.previousEnd = previousEnd;
  }

  toArray(): Int32Array {
    return this.offsets.slice(0, 2 * this.wanted * this.count);
  }

  private reserve(matches: number): void {
    this.offsets = withRoom(this.offsets, 2 * this.wanted * (this.count + matches));
  }
}
