import { ASCII_END } from "../../charset/char-set.js";
import type { Frequencies } from "./frequencies.js";
import { KEY_COUNT, membersOf, type Spelling } from "./keys.js";
import { keysInColumn } from "./probes.js";

/** Rough times in nanoseconds, in JavaScript. */
const NEEDLE_CALL = 24;
const NEEDLE_STOP = 26;
const NEEDLE_SCAN = 0.05;
const SKIP_STEP = 8;
const SKIP_STOP = 14;
const MAX_NEEDLES = 4;
const MAX_STRIDE = 8;
/** A closer look costs as much as this many pairs. */
const PAIR_HIT = 8;
/** Neighbouring units go together more often than their frequencies say. */
const ADJACENT_PENALTY = 2;

/** ASCII text that a candidate may hold at `column`. It starts with a rare character, which makes `indexOf` fast. */
export interface Needle {
  readonly text: string;
  readonly column: number;
}

export interface Cost {
  readonly perCall: number;
  readonly perUnit: number;
}

/** Every candidate holds one of these. */
export interface Needles extends Cost {
  readonly needles: readonly Needle[];
  /** How much of the text is one of their first characters. */
  readonly share: number;
}

/** Horspool's method: read one column, and skip as far as its key allows. */
export interface Skipping extends Cost {
  readonly column: number;
  /** By key. */
  readonly skips: Uint8Array;
}

/** Which units a scan looks at, from `column` on, and the share of its looks that need a closer one. */
export interface Looks {
  readonly column: number;
  readonly share: number;
}

/** Every candidate holds `stride` overlapping pairs of units, so one pair in so many need be looked at. */
export interface Striding extends Looks {
  readonly stride: number;
}

export function costOf({ perCall, perUnit }: Cost, length: number): number {
  return perCall + perUnit * length;
}

/** The ways to search for the buckets with `indexOf`: one needle for all, one for each, or a column's characters. */
export function needleChoices(buckets: readonly Spelling[], frequencies: Frequencies): Needles[] {
  const union = buckets[0].map((_, column) => keysInColumn(buckets, column));
  const choices = [
    [rarestNeedle(union, frequencies)],
    buckets.map((bucket) => rarestNeedle(bucket, frequencies)),
    ...union.map((keys, column) =>
      membersOf(keys).map((key) => (key < ASCII_END ? { text: String.fromCharCode(key), column } : undefined)),
    ),
  ];
  return choices.flatMap((needles) => {
    if (needles.length > MAX_NEEDLES || !needles.every((needle) => needle !== undefined)) return [];
    const share = needles.reduce((sum, { text }) => sum + frequencies.ofKey(text.charCodeAt(0)), 0);
    return [
      {
        needles,
        share,
        perCall: NEEDLE_CALL * needles.length,
        perUnit: NEEDLE_SCAN * needles.length + NEEDLE_STOP * share,
      },
    ];
  });
}

function rarestNeedle(spelling: Spelling, frequencies: Frequencies): Needle | undefined {
  const keys = spelling
    .map(membersOf)
    .map((members) => (members.length === 1 && members[0] < ASCII_END ? members[0] : -1));
  const shares = keys.map((key) => (key < 0 ? Infinity : frequencies.ofKey(key)));
  const column = shares.indexOf(Math.min(...shares));
  if (keys[column] < 0) return undefined;
  return { text: String.fromCharCode(...keys.slice(column, [...keys, -1].indexOf(-1, column))), column };
}

/** A later column allows longer skips, unless a wide one comes before it. */
export function chooseSkipping(buckets: readonly Spelling[], frequencies: Frequencies): Skipping {
  let skips = new Uint8Array(KEY_COUNT).fill(1);
  let best: Skipping = { column: 0, skips, perCall: 0, perUnit: Infinity };
  for (let column = 0; column < buckets[0].length; column++) {
    const keys = keysInColumn(buckets, column);
    const meanSkip = skips.reduce((sum, skip, key) => sum + skip * frequencies.ofKey(key), 0);
    const perUnit = (SKIP_STEP + SKIP_STOP * frequencies.of(keys)) / Math.max(meanSkip, 1);
    if (perUnit < best.perUnit) best = { column, skips, perCall: 0, perUnit };
    skips = skips.map((skip) => skip + 1);
    for (const key of membersOf(keys)) skips[key] = 1;
  }
  return best;
}

export function rarestColumn(buckets: readonly Spelling[], frequencies: Frequencies): Looks {
  const shares = buckets[0].map((_, column) => frequencies.of(keysInColumn(buckets, column)));
  const share = Math.min(...shares);
  return { column: shares.indexOf(share), share };
}

export function chooseStriding(buckets: readonly Spelling[], frequencies: Frequencies): Striding {
  const shareAt = (column: number): number =>
    buckets.reduce(
      (sum, keys) => sum + ADJACENT_PENALTY * frequencies.of(keys[column]) * frequencies.of(keys[column + 1]),
      0,
    );
  const shares = buckets[0].slice(1).map((_, column) => shareAt(column));
  const costOfPairs = ({ share, stride }: Striding): number => (1 + PAIR_HIT * share) / stride;
  let best: Striding = { column: 0, stride: 1, share: shares[0] ?? 1 };
  for (let column = 0; column < shares.length; column++) {
    for (let stride = 1, share = 0; stride <= Math.min(MAX_STRIDE, shares.length - column); stride++) {
      share += shares[column + stride - 1];
      if (costOfPairs({ column, stride, share }) < costOfPairs(best)) best = { column, stride, share };
    }
  }
  return best;
}
