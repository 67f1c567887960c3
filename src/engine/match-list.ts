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

  /** The same for an array that holds only matches, and that the list may keep. */
  take(offsets: Int32Array): void {
    const size = 2 * this.wanted;
    if (offsets.length === 0) return;
    const previousEnd = offsets[offsets.length - size + 1];
    if (this.count > 0) this.addAll(offsets.length / size, offsets, previousEnd);
    else [this.offsets, this.count, this.previousEnd] = [offsets, offsets.length / size, previousEnd];
  }

  clear(): void {
    this.count = 0;
    this.previousEnd = -1;
  }

  /** The offsets, which the list then lets go of. */
  finish(): Int32Array {
    const room = this.offsets;
    const length = 2 * this.wanted * this.count;
    this.offsets = NONE;
    if (length > 0 && room.buffer.byteLength === 4 * length) return room;
    if (room.length <= MAX_SPARE && room.length > spare.length) spare = room;
    return room.slice(0, length);
  }

  private reserve(matches: number): void {
    if (this.offsets === NONE && this.wanted > 0) [this.offsets, spare] = [spare, NONE];
    this.offsets = withRoom(this.offsets, 2 * this.wanted * (this.count + matches));
  }
}
