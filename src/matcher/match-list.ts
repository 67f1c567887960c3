import { withRoom } from "../engine/scratch.js";
import type { Text } from "../engine/text.js";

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

  /** Makes room for this many more matches. */
  reserve(matches: number): void {
    this.offsets = withRoom(this.offsets, 2 * this.wanted * (this.count + matches));
  }

  toArray(): Int32Array {
    return this.offsets.slice(0, 2 * this.wanted * this.count);
  }
}
