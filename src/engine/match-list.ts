import type { Input } from "../input/input.js";
import { IntStack, withRoom } from "./scratch.js";

const NONE = new Int32Array(0);
const MAX_SPARE = 1 << 18;
/** From this many groups on most take no part in a match, and an array that grew with them all would be mostly -1. */
const MIN_SPARSE = 24;

/** The array of the last list that was finished. Growing a new one costs more than finding dense matches does. */
let spare: Int32Array = NONE;

/** Gathers successive matches, and knows where the search for the next one starts. */
export class MatchList {
  count = 0;
  /** An empty match here would touch the match before it, and does not count. */
  previousEnd = -1;
  /** It may lack the matches after the first. */
  offsets: Int32Array = NONE;
  /** For each group of those that took part: where it belongs in the result, and its span. */
  private sparse: IntStack | undefined = undefined;

  /** It keeps `wanted` pairs of offsets for each match. */
  constructor(readonly wanted: number) {}

  /** Takes the match in `slots`, and returns where to search next. */
  add(input: Input, slots: Int32Array): number {
    const start = slots[0];
    const end = slots[1];
    if (end > start || end !== this.previousEnd) {
      const size = 2 * this.wanted;
      const at = this.count * size;
      if (this.wanted < MIN_SPARSE || at === 0) {
        this.reserve(1);
        for (let i = 0; i < size; i++) this.offsets[at + i] = i < slots.length ? slots[i] : -1;
      } else this.addSparsely(at, slots, Math.min(size, slots.length));
      this.count++;
      this.previousEnd = end;
    }
    return end > start ? end : input.after(end);
  }

  /** Takes `count` matches that were gathered elsewhere, with their offsets in `source`. */
  addAll(count: number, source: Int32Array, previousEnd: number): void {
    const size = 2 * this.wanted;
    if (this.sparse !== undefined) this.offsets = this.finish();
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
    this.sparse = undefined;
    this.previousEnd = -1;
  }

  /** The offsets, which the list then lets go of. */
  finish(): Int32Array {
    const room = this.offsets;
    const length = 2 * this.wanted * this.count;
    this.offsets = NONE;
    if (this.sparse !== undefined) {
      const { items, length: used } = this.sparse;
      const all = new Int32Array(length).fill(-1);
      all.set(room.subarray(0, items[0]));
      for (let i = 0; i < used; i += 3) {
        all[items[i]] = items[i + 1];
        all[items[i] + 1] = items[i + 2];
      }
      this.sparse = undefined;
      return all;
    }
    if (length > 0 && room.buffer.byteLength === 4 * length) return room;
    if (room.length <= MAX_SPARE && room.length > spare.length) spare = room;
    return room.slice(0, length);
  }

  private addSparsely(at: number, slots: Int32Array, count: number): void {
    this.sparse ??= new IntStack();
    const { sparse } = this;
    for (let i = 0; i < count; i += 2) {
      if (slots[i + 1] < 0) continue;
      sparse.push(at + i);
      sparse.push(slots[i]);
      sparse.push(slots[i + 1]);
    }
  }

  private reserve(matches: number): void {
    if (this.offsets === NONE && this.wanted > 0) [this.offsets, spare] = [spare, NONE];
    this.offsets = withRoom(this.offsets, 2 * this.wanted * (this.count + matches));
  }
}
