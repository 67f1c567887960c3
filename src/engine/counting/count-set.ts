// Immutable sets of iteration counts. Nearly all are intervals, which fit in one number. The rest are bit sets whose equal
// words are stored once, so a periodic set, such as the even counts of `(a|aaa){1000}`, stays short too.

import type { IntStack } from "../scratch.js";

/** Pairs of a word's index and the bits of the words from there on. The first index is 0, and the last pair never ends. */
type Runs = readonly number[];

/** `NO_COUNTS`, an interval as `low << 16 | high`, or the runs of a set that is neither. */
export type CountSet = number | Runs;

export const NO_COUNTS = -1;
/** The set of 0 alone, which is also what a thread outside any count holds. */
export const ZERO = 0;

const enum Interval {
  Shift = 16,
  /** As the high end, it means that there is none. */
  High = 0xffff,
}

const enum Word {
  /** The periods 2, 3, 4, 6 and 8 divide it. */
  Bits = 24,
  Top = 23,
  Full = 0xffffff,
}

/** `high` may be `Infinity`. */
export function interval(low: number, high: number): number {
  return low > high ? NO_COUNTS : (low << Interval.Shift) | Math.min(high, Interval.High);
}

export function has(set: CountSet, count: number): boolean {
  if (typeof set === "number") return set >= 0 && set >> Interval.Shift <= count && count <= (set & Interval.High);
  let at = 0;
  while (at + 2 < set.length && set[at + 2] * Word.Bits <= count) at += 2;
  return ((set[at + 1] >> (count % Word.Bits)) & 1) !== 0;
}

/** For a set that is not empty. */
export function lowest(set: CountSet): number {
  if (typeof set === "number") return set >> Interval.Shift;
  const at = set[1] === 0 ? 2 : 0;
  return set[at] * Word.Bits + 31 - Math.clz32(set[at + 1] & -set[at + 1]);
}

/** It is `a` itself if `b` adds nothing. */
export function union(a: CountSet, b: CountSet): CountSet {
  if (a === b || b === NO_COUNTS) return a;
  if (a === NO_COUNTS) return b;
  if (typeof a === "number" && typeof b === "number") {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    if (high >> Interval.Shift <= (low & Interval.High) + 1)
      return (low & ~Interval.High) | Math.max(a & Interval.High, b & Interval.High);
  }
  const both = combine(runsOf(a), runsOf(b), true);
  return typeof a !== "number" && areEqual(a, both) ? a : fromRuns(both);
}

export function intersection(a: CountSet, b: CountSet): CountSet {
  if (a === NO_COUNTS || b === NO_COUNTS) return NO_COUNTS;
  if (typeof a !== "number" || typeof b !== "number") return fromRuns(combine(runsOf(a), runsOf(b), false));
  return interval(Math.max(a, b) >> Interval.Shift, Math.min(a & Interval.High, b & Interval.High));
}

/** Each count less one. 0 drops out. */
export function decremented(set: CountSet): CountSet {
  if (typeof set === "number") {
    const high = set & Interval.High;
    return interval(Math.max((set >> Interval.Shift) - 1, 0), high === Interval.High ? high : high - 1);
  }
  const runs: number[] = [];
  let at = 0;
  for (; at + 2 < set.length; at += 2) {
    const bits = set[at + 1];
    if (set[at + 2] - set[at] > 1) append(runs, set[at], (bits >> 1) | ((bits & 1) << Word.Top));
    append(runs, set[at + 2] - 1, (bits >> 1) | ((set[at + 3] & 1) << Word.Top));
  }
  append(runs, set[at], set[at + 1]);
  return fromRuns(runs);
}

/** Each count plus one, for a finite set. */
export function incremented(set: CountSet): CountSet {
  if (typeof set === "number") return set + (1 << Interval.Shift) + 1;
  const runs: number[] = [];
  for (let at = 0; at < set.length; at += 2) {
    const shifted = (set[at + 1] << 1) & Word.Full;
    append(runs, set[at], shifted | (at === 0 ? 0 : set[at - 1] >> Word.Top));
    if (set[at + 2] !== set[at] + 1) append(runs, set[at] + 1, shifted | (set[at + 1] >> Word.Top));
  }
  return runs;
}

/** Writes a set that is not empty: an interval as itself, and runs after their negated length. */
export function writeSet(set: CountSet, list: IntStack): void {
  list.push(typeof set === "number" ? set : -set.length);
  if (typeof set !== "number") for (const field of set) list.push(field);
}

export function readSet(pool: Int32Array, at: number): CountSet {
  if (pool[at] >= 0) return pool[at];
  const runs: number[] = [];
  for (let i = 1; i <= -pool[at]; i++) runs.push(pool[at + i]);
  return runs;
}

function append(runs: number[], word: number, bits: number): void {
  if (runs.length === 0 || runs[runs.length - 1] !== bits) runs.push(word, bits);
}

function runsOf(set: CountSet): Runs {
  if (typeof set !== "number") return set;
  const low = set >> Interval.Shift;
  const high = set & Interval.High;
  const first = (low / Word.Bits) | 0;
  const last = (high / Word.Bits) | 0;
  const fromLow = (Word.Full << (low % Word.Bits)) & Word.Full;
  const toHigh = Word.Full >> (Word.Top - (high % Word.Bits));
  const runs = first > 0 ? [0, 0] : [];
  if (first < last) append(runs, first, fromLow);
  if (first + 1 < last) append(runs, first + 1, Word.Full);
  if (high === Interval.High) return runs;
  append(runs, last, first < last ? toHigh : fromLow & toHigh);
  append(runs, last + 1, 0);
  return runs;
}

/** Every set has one form, so that equal DFA states are found. */
function fromRuns(runs: Runs): CountSet {
  const { length } = runs;
  if (length === 2 && runs[1] === 0) return NO_COUNTS;
  // A set is an interval if its members are as many as its bounds allow.
  let members = 0;
  for (let at = 0; at + 2 < length; at += 2) {
    const bits = runs[at + 1];
    if ((bits + (bits & -bits)) & bits) return runs;
    members += (runs[at + 2] - runs[at]) * (Math.clz32((bits & -bits) - 1) - Math.clz32(bits)) * Math.sign(bits);
  }
  const low = lowest(runs);
  const isEndless = runs[length - 1] !== 0;
  const end = runs[length - 2] * Word.Bits - (isEndless ? 0 : Math.clz32(runs[length - 3]) - (32 - Word.Bits));
  return members === end - low ? interval(low, isEndless ? Infinity : end - 1) : runs;
}

function combine(a: Runs, b: Runs, isUnion: boolean): Runs {
  const runs: number[] = [];
  for (let i = 0, j = 0, word = 0; word !== Interval.High; ) {
    append(runs, word, isUnion ? a[i + 1] | b[j + 1] : a[i + 1] & b[j + 1]);
    const nextA = i + 2 < a.length ? a[i + 2] : Interval.High;
    const nextB = j + 2 < b.length ? b[j + 2] : Interval.High;
    word = Math.min(nextA, nextB);
    if (nextA === word) i += 2;
    if (nextB === word) j += 2;
  }
  return runs;
}

function areEqual(a: Runs, b: Runs): boolean {
  return a.length === b.length && a.every((field, i) => field === b[i]);
}
