import type { Frequencies } from "./frequencies.js";
import { KEY_COUNT, type Keys, type Spelling, unionOfKeys } from "./keys.js";
import { unionOfSpellings } from "./openings.js";

export const BUCKETS = 8;
export const MAX_PROBES = 3;

/** Rough times in nanoseconds, for each unit of text and for each event. Only their ratios matter. */
const PAIR_SCAN = 0.025;
const NIBBLE_SCAN_PER_PROBE = 0.03;
const PROBE_HIT = 12;
/** Neighbouring units go together more often than their frequencies say. */
const ADJACENT_PENALTY = 3;

/** The columns that a vector scan looks at. */
export interface Probes {
  /** Compare two columns with a masked value each, in place of looking up nibbles by bucket. */
  readonly isPair: boolean;
  readonly columns: readonly number[];
  /** Time for each unit of text. */
  readonly cost: number;
}

/** Puts the openings into at most eight buckets, each where it lets least extra text through. */
export function intoBuckets(openings: readonly Spelling[], frequencies: Frequencies): Spelling[] {
  const buckets = openings.slice(0, BUCKETS);
  for (const opening of openings.slice(BUCKETS)) {
    const merged = buckets.map((bucket) => unionOfSpellings(bucket, opening));
    // A scan sees only a few columns, so a bucket must stay narrow in all of them.
    const looseness = (spelling: Spelling): number =>
      rateOf(spelling, frequencies) ** Math.min(MAX_PROBES / spelling.length, 1);
    const growth = merged.map((bucket, i) => looseness(bucket) - looseness(buckets[i]));
    const best = growth.indexOf(Math.min(...growth));
    buckets[best] = merged[best];
  }
  return buckets;
}

/** The share of positions where the spelling fits. */
export function rateOf(spelling: Spelling, frequencies: Frequencies): number {
  return spelling.reduce((rate, keys) => rate * frequencies.of(keys), 1);
}

export function keysInColumn(buckets: readonly Spelling[], column: number): Keys {
  return buckets.reduce<Keys>((keys, bucket) => unionOfKeys(keys, bucket[column]), []);
}

/** The bits in which all the keys agree. */
export function commonBits(keys: Keys): number {
  return keys.reduce((mask, key) => mask & ~(key ^ keys[0]), KEY_COUNT - 1);
}

export function chooseProbes(buckets: readonly Spelling[], frequencies: Frequencies): Probes {
  const byMask = [buckets[0].map((_, column) => frequencies.of(passingMask(keysInColumn(buckets, column))))];
  const pair = pickColumns(byMask, 2).map(({ columns, rate }) => ({
    isPair: true,
    columns,
    cost: PAIR_SCAN + PROBE_HIT * rate,
  }));
  const byNibbles = buckets.map((bucket) => bucket.map((keys) => frequencies.of(passingNibbles(keys))));
  const nibbles = pickColumns(byNibbles, MAX_PROBES).map(({ columns, rate }) => ({
    isPair: false,
    columns,
    cost: NIBBLE_SCAN_PER_PROBE * (columns.length + 0.5) + PROBE_HIT * rate,
  }));
  return [...pair, ...nibbles].reduce((best, probes) => (probes.cost < best.cost ? probes : best));
}

/** Adds the most telling column again and again. `shares` is by bucket and column. Gives each stage. */
function pickColumns(shares: readonly (readonly number[])[], most: number): { columns: number[]; rate: number }[] {
  const stages: { columns: number[]; rate: number }[] = [];
  let passing = shares.map(() => 1);
  for (let columns: number[] = []; columns.length < Math.min(most, shares[0].length); ) {
    let best = { column: 0, rate: Infinity, passing };
    for (let column = 0; column < shares[0].length; column++) {
      if (columns.includes(column)) continue;
      const penalty = columns.some((other) => Math.abs(other - column) === 1) ? ADJACENT_PENALTY : 1;
      const next = passing.map((rate, bucket) => rate * Math.min(penalty * shares[bucket][column], 1));
      const rate = next.reduce((sum, part) => sum + part);
      if (rate < best.rate) best = { column, rate, passing: next };
    }
    columns = [...columns, best.column];
    passing = best.passing;
    stages.push({ columns, rate: Math.min(best.rate, 1) });
  }
  return stages;
}

function passingMask(keys: Keys): Keys {
  if (keys.length === 1) return keys;
  const mask = commonBits(keys);
  const passing: number[] = [];
  for (let key = 0; key < KEY_COUNT; key++) if (((key ^ keys[0]) & mask) === 0) passing.push(key);
  return passing;
}

function passingNibbles(keys: Keys): Keys {
  if (keys.length === 1) return keys;
  const lows = [...new Set(keys.map((key) => key & 0x0f))];
  return [...new Set(keys.map((key) => key & 0xf0))].flatMap((high) => lows.map((low) => high | low));
}
