import type { Input } from "../input/input.js";
import { withRoom } from "./scratch.js";

const NONE = new Int32Array(0);
const MAX_SPARE = 1 << 18;

/** The array of the last list that was finished. Growing a new one costs more than finding dense matches does. */
let spare: Int32Array = NONE;

/** Gathers successive matches, and knows where the search for the next one starts. */
export class MatchList {
  count = 0;
  /** An empty match here would touch the match before it, and does not count. */
  previousEnd = -1;
  offsets: Int32Array = NONE;

  /** It keeps `wanted` pairs of offsets for each match. */
  constructor(readonly wanted: number) {}

  /** Takes the match in `slots`, and returns where to search next. */
  add(input: Input, slots: Int32Array): number {
    const start = slots[0];
    const end = slots[1];
    if (end > start || end !== this.previousEnd) {
      const size = 2 * this.wanted;
      this.reserve(1);
      for (let i = 0, at = this.count * size; i < size; i++) this.offsets[at + i] = i < slots.length ? slots[i] : -1;
      this.count++;
      this.previousEnd = end;
    }
    return end > start ? end : input.after(end);
  }

  /** Takes `count` matches that were gathered elsewhere, with their offsets in `source`. */
  addAll(count: number, source: Int32Array, previousEnd: number): void {
    const size = 2 * this.wanted;
    this.reserve(count);
    if (size > 0) this.offsets.set(source.subarray(0, size * count), size * this.count);
    this.count += count;
    this.previousEnd = previousEnd;
  }

  clear(): void {
    this.count = 0;
    this.previousEnd = -1;
  }

  /** The offsets, which the list then lets go of. */
  finish(): Int32Array {
    const offsets = this.offsets.slice(0, 2 * this.wanted * this.count);
    if (this.offsets.length <= MAX_SPARE && this.offsets.length > spare.length) spare = this.offsets;
    this.offsets = NONE;
    return offsets;
  }

  private reserve(matches: number): void {
    if (this.offsets === NONE && this.wanted > 0) [this.offsets, spare] = [spare, NONE];
    this.offsets = withRoom(this.offsets, 2 * this.wanted * (this.count + matches));
  }
}
