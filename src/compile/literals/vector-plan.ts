// Plans a vector scan for some literals. It looks at up to three offsets of them, its probes. "Packed pair" compares two with
// one value each, as rust's memchr crate does. "Teddy", from Hyperscan, looks each half of a byte up in a table that says
// which of eight buckets of literals can have it there.

import {
  BYTE_COUNT,
  type ByteSequence,
  type ByteSet,
  bytesWhere,
  membersOf,
  NO_BYTES,
  unionOfBytes,
  unionOfSequences,
} from "./byte-sets.js";
import type { Frequencies } from "./frequencies.js";

export const BUCKETS = 8;
export const MAX_PROBES = 3;

/** Rough times in nanoseconds, for each unit of text and for each event. Only their ratios matter. */
const PACKED_PAIR_SCAN = 0.025;
const TEDDY_SCAN_PER_PROBE = 0.03;
const PROBE_HIT = 12;
/** Neighbouring units go together more often than their frequencies say. */
const ADJACENT_PENALTY = 3;

/** The offsets that a vector scan looks at. */
export interface VectorPlan {
  /** If not, it is Teddy. A packed pair compares under a mask, which covers both cases of a letter. */
  readonly isPackedPair: boolean;
  readonly offsets: readonly number[];
  /** Time for each unit of text. */
  readonly cost: number;
}

/** Puts the prefixes into at most eight buckets, each where it lets least extra text through. */
export function intoBuckets(prefixes: readonly ByteSequence[], frequencies: Frequencies): ByteSequence[] {
  // A scan sees only a few offsets, so a bucket must stay narrow in all of them.
  const looseness = (sequence: ByteSequence): number =>
    rateOf(sequence, frequencies) ** Math.min(MAX_PROBES / sequence.length, 1);
  const buckets = prefixes.slice(0, BUCKETS);
  const before = buckets.map(looseness);
  for (const prefix of prefixes.slice(BUCKETS)) {
    const merged = buckets.map((bucket) => unionOfSequences(bucket, prefix));
    const growth = merged.map((bucket, i) => looseness(bucket) - before[i]);
    const best = growth.indexOf(Math.min(...growth));
    buckets[best] = merged[best];
    before[best] += growth[best];
  }
  return buckets;
}

/** The share of positions where the sequence fits. */
export function rateOf(sequence: ByteSequence, frequencies: Frequencies): number {
  return sequence.reduce((rate, bytes) => rate * frequencies.of(bytes), 1);
}

export function bytesAtOffset(buckets: readonly ByteSequence[], offset: number): ByteSet {
  return buckets.reduce<ByteSet>((bytes, bucket) => unionOfBytes(bytes, bucket[offset]), NO_BYTES);
}

/** The bits in which all the bytes agree. */
export function commonBits(bytes: ByteSet): number {
  return membersOf(bytes).reduce((mask, byte, _, [first]) => mask & ~(byte ^ first), BYTE_COUNT - 1);
}

export function chooseVectorPlan(buckets: readonly ByteSequence[], frequencies: Frequencies): VectorPlan {
  const byMask = [buckets[0].map((_, offset) => frequencies.of(passingMask(bytesAtOffset(buckets, offset))))];
  const pair = pickOffsets(byMask, 2).map(({ offsets, rate }) => ({
    isPackedPair: true,
    offsets,
    cost: PACKED_PAIR_SCAN + PROBE_HIT * rate,
  }));
  const byNibbles = buckets.map((bucket) => bucket.map((bytes) => frequencies.of(passingNibbles(bytes))));
  const teddy = pickOffsets(byNibbles, MAX_PROBES).map(({ offsets, rate }) => ({
    isPackedPair: false,
    offsets,
    cost: TEDDY_SCAN_PER_PROBE * (offsets.length + 0.5) + PROBE_HIT * rate,
  }));
  return [...pair, ...teddy].reduce((best, plan) => (plan.cost < best.cost ? plan : best));
}

/** Greedily adds the offset that rules out most text, and gives the choice after each. `shares` is by bucket and offset. */
function pickOffsets(shares: readonly (readonly number[])[], most: number): { offsets: number[]; rate: number }[] {
  const stages: { offsets: number[]; rate: number }[] = [];
  let passing = shares.map(() => 1);
  for (let offsets: number[] = []; offsets.length < Math.min(most, shares[0].length); ) {
    let best = { offset: 0, rate: Infinity, passing };
    for (let offset = 0; offset < shares[0].length; offset++) {
      if (offsets.includes(offset)) continue;
      const penalty = offsets.some((other) => Math.abs(other - offset) === 1) ? ADJACENT_PENALTY : 1;
      const next = passing.map((rate, bucket) => rate * Math.min(penalty * shares[bucket][offset], 1));
      const rate = next.reduce((sum, part) => sum + part);
      if (rate < best.rate) best = { offset, rate, passing: next };
    }
    offsets = [...offsets, best.offset];
    passing = best.passing;
    stages.push({ offsets, rate: Math.min(best.rate, 1) });
  }
  return stages;
}

function passingMask(bytes: ByteSet): ByteSet {
  const mask = commonBits(bytes);
  const [first] = membersOf(bytes);
  return mask === BYTE_COUNT - 1 ? bytes : bytesWhere((byte) => ((byte ^ first) & mask) === 0);
}

function passingNibbles(bytes: ByteSet): ByteSet {
  const lows = bytes.reduce((all, row) => all | row);
  return bytes.map((row) => (row === 0 ? 0 : lows));
}
