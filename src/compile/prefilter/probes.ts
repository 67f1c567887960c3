import type { Frequencies } from "./frequencies.js";
import {
  KEY_COUNT,
  type Keys,
  keysWhere,
  membersOf,
  NO_KEYS,
  type Spelling,
  unionOfKeys,
  unionOfSpellings,
} from "./keys.js";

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
  // A scan sees only a few columns, so a bucket must stay narrow in all of them.
  const looseness = (spelling: Spelling): number =>
    rateOf(spelling, frequencies) ** Math.min(MAX_PROBES / spelling.length, 1);
  const buckets = openings.slice(0, BUCKETS);
  const before = buckets.map(looseness);
  for (const opening of openings.slice(BUCKETS)) {
    const merged = buckets.map((bucket) => unionOfSpellings(bucket, opening));
    const growth = merged.map((bucket, i) => looseness(bucket) - before[i]);
    const best = growth.indexOf(Math.min(...growth));
    buckets[best] = merged[best];
    before[best] += growth[best];
  }
  return buckets;
}

/** The share of positions where the spelling fits. */
export function rateOf(spelling: Spelling, frequencies: Frequencies): number {
  return spelling.reduce((rate, keys) => rate * frequencies.of(keys), 1);
}

export function keysInColumn(buckets: readonly Spelling[], column: number): Keys {
  return buckets.reduce<Keys>((keys, bucket) => unionOfKeys(keys, bucket[column]), NO_KEYS);
}

/** The bits in which all the keys agree. */
export function commonBits(keys: Keys): number {
  return membersOf(keys).reduce((mask, key, _, [first]) => mask & ~(key ^ first), KEY_COUNT - 1);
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
  const mask = commonBits(keys);
  const [first] = membersOf(keys);
  return mask === KEY_COUNT - 1 ? keys : keysWhere((key) => ((key ^ first) & mask) === 0);
}

function passingNibbles(keys: Keys): Keys {
  const lows = keys.reduce((all, row) => all | row);
  return keys.map((row) => (row === 0 ? 0 : lows));
}
