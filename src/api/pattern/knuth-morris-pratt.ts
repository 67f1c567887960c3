import { type Equality, Needle } from "./needle.js";
import type { Match, Pattern } from "./pattern.js";

/** Finds `elements` exactly. It reads each element of the sequence once, in order, and compares at most 2n times. */
export function knuth_morris_pratt<T>(elements: ArrayLike<T>, equality: Equality<T> = {}): Pattern<ArrayLike<T>> {
  const needle = new Needle(elements, equality);
  const borders = bordersOf(needle);
  return Object.freeze({
    search(sequence: ArrayLike<T>, from: number): Match | null {
      needle.checkComparable(sequence);
      let matched = 0;
      let end = from;
      for (; matched < needle.length; matched++, end++) {
        if (end >= sequence.length) return null;
        const value = needle.valueFor(sequence[end]);
        while (matched >= 0 && !needle.hasAt(matched, value)) matched = borders[matched];
      }
      return { start: end - matched, end };
    },
  });
}

/** Entry `n` is the length of the longest proper prefix of the first `n` elements that also ends them; -1 for none. */
function bordersOf<T>(needle: Needle<T>): Int32Array {
  const borders = new Int32Array(needle.length + 1);
  borders[0] = -1;
  for (let index = 0; index < needle.length; index++) {
    let border = borders[index];
    while (border >= 0 && !needle.repeats(border, index)) border = borders[border];
    borders[index + 1] = border + 1;
  }
  return borders;
}
