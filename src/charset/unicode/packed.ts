import { countLeading } from "../bisect.js";
import { ASCII_END, CharSet, inRanges } from "../char-set.js";

const MORE = 0x23;
const LAST = 0x5d;

/** Reads numbers written five bits to a character, lowest first. Each ends at a character from `LAST` up. */
export function unpack(text: string): Int32Array {
  const numbers = new Int32Array(text.length);
  let count = 0;
  let shift = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= LAST) {
      numbers[count++] |= (unit - LAST) << shift;
      shift = 0;
    } else {
      numbers[count] |= (unit - MORE) << shift;
      shift += 5;
    }
  }
  return numbers.subarray(0, count);
}

/** Undoes the zigzag code, in which 0, -1, 1, -2 are 0, 1, 2, 3. */
export function signed(zigzag: number): number {
  return (zigzag >> 1) ^ -(zigzag & 1);
}

/** Code points and their images, from pairs of a step and a change in the distance between the two. */
export function unpackMapping(text: string): Map<number, number> {
  const numbers = unpack(text);
  const mapping = new Map<number, number>();
  for (let i = 0, c = 0, distance = 0; i < numbers.length; i += 2) {
    c += numbers[i];
    distance += signed(numbers[i + 1]);
    mapping.set(c, c + distance);
  }
  return mapping;
}

/** A table with a small number for every code point, from the values of its runs and then their lengths. */
export function unpackRuns(text: string): (codePoint: number) => number {
  const runs = unpack(text);
  const lasts = new Int32Array(runs.length >> 1);
  for (let run = 0, last = -1; run < lasts.length; run++) {
    last += runs[lasts.length + run];
    lasts[run] = last;
  }
  const values = runs.subarray(0, lasts.length);
  return (codePoint) => values[countLeading(lasts, (last) => last < codePoint)] ?? 0;
}

/** A set from the steps between the ends of its ranges. */
export function unpackSet(text: string): CharSet {
  const bounds = unpack(text);
  for (let i = 1; i < bounds.length; i++) bounds[i] += bounds[i - 1];
  const inAscii = countLeading(bounds, (bound) => bound < ASCII_END);
  return CharSet.lazy(CharSet.fromRanges([...bounds.subarray(0, (inAscii + 1) & ~1)]), (c) => inRanges(bounds, c));
}
