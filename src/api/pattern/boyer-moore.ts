import { type Equality, Needle } from "./needle.js";
import type { Match, Pattern } from "./pattern.js";

/** Finds `elements` exactly. It compares from the needle's end and skips ahead, so most elements are never read. */
export function boyer_moore<T>(elements: ArrayLike<T>, equality: Equality<T> = {}): Pattern<ArrayLike<T>> {
  const needle = new Needle(elements, equality);
  const { length } = needle;
  const shifts = goodSuffixShifts(needle);
  // With `equals` alone, looking an element up would cost as many comparisons as the skip saves.
  const lastIndexOf = needle.isHashable ? needle.lookup() : () => length;
  return Object.freeze({
    search(sequence: ArrayLike<T>, from: number): Match | null {
      needle.checkComparable(sequence);
      for (let start = from; start + length <= sequence.length; ) {
        let index = length - 1;
        for (; index >= 0; index--) {
          const value = needle.valueFor(sequence[start + index]);
          if (needle.hasAt(index, value)) continue;
          start += Math.max(shifts[index], index - lastIndexOf(value));
          break;
        }
        if (index < 0) return { start, end: start + length };
      }
      return null;
    },
  });
}

/** After a mismatch at each index, the least shift that agrees with the matched suffix and changes what failed. */
function goodSuffixShifts<T>(needle: Needle<T>): Int32Array {
  const { length } = needle;
  const overlaps = overlapsOf(needle);
  const shifts = new Int32Array(length);
  // A shift that moves the failed index off the needle's start only has to be a period.
  for (let index = length - 1, period = length; index >= 0; index--) {
    if (index + 1 + overlaps[index + 1] === length) period = index + 1;
    shifts[index] = period;
  }
  for (let shift = length - 1; shift > 0; shift--) {
    const failed = length - 1 - overlaps[shift];
    shifts[failed] = Math.min(shifts[failed], shift);
  }
  return shifts;
}

/** For each shift, how many of the needle's last elements agree with the shifted needle: the Z algorithm, mirrored. */
function overlapsOf<T>(needle: Needle<T>): Int32Array {
  const { length } = needle;
  const last = length - 1;
  const overlaps = new Int32Array(length + 1);
  for (let shift = 1, known = 0, reach = 0; shift < length; shift++) {
    let overlap = shift < reach ? Math.min(reach - shift, overlaps[shift - known]) : 0;
    while (shift + overlap < length && needle.repeats(last - overlap, last - shift - overlap)) overlap++;
    overlaps[shift] = overlap;
    if (shift + overlap > reach) {
      known = shift;
      reach = shift + overlap;
    }
  }
  return overlaps;
}
