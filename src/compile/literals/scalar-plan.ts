// Plans a scan for some literals without vectors: by `indexOf`, by Horspool's skipping, or by reading every few pairs of units.

import { ASCII_END } from "../../charset/char-set.js";
import { BYTE_COUNT, type ByteSequence, membersOf } from "./byte-sets.js";
import type { Frequencies } from "./frequencies.js";
import { bytesAtOffset } from "./vector-plan.js";

/** Rough times in nanoseconds, in JavaScript. */
const NEEDLE_CALL = 24;
const NEEDLE_STOP = 26;
const NEEDLE_SCAN = 0.05;
const SKIP_STEP = 8;
const SKIP_STOP = 14;
const MAX_NEEDLES = 4;
const MAX_STRIDE = 8;
/** Checking a pair that may belong to a literal costs as much as reading this many pairs. */
const PAIR_HIT = 8;
/** Neighbouring units go together more often than their frequencies say. */
const ADJACENT_PENALTY = 2;

/** ASCII text that a candidate may hold at `offset`. It starts with a rare character, which makes `indexOf` fast. */
export interface Needle {
  readonly text: string;
  readonly offset: number;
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

/** Horspool's method: read one offset, and skip as far as its byte allows. */
export interface Skipping extends Cost {
  readonly offset: number;
  /** By byte. */
  readonly skips: Uint8Array;
}

/** Which units a scan looks at, from `offset` on, and the share of them that need a full check. */
export interface Looks {
  readonly offset: number;
  readonly share: number;
}

/** Every candidate holds `stride` overlapping pairs of units, so one pair in so many need be looked at. */
export interface Striding extends Looks {
  readonly stride: number;
}

export function costOf({ perCall, perUnit }: Cost, length: number): number {
  return perCall + perUnit * length;
}

/** The ways to search for the buckets with `indexOf`: one needle for all, one for each, or an offset's characters. */
export function needleChoices(buckets: readonly ByteSequence[], frequencies: Frequencies): Needles[] {
  const union = buckets[0].map((_, offset) => bytesAtOffset(buckets, offset));
  const choices = [
    [rarestNeedle(union, frequencies)],
    buckets.map((bucket) => rarestNeedle(bucket, frequencies)),
    ...union.map((bytes, offset) =>
      membersOf(bytes).map((byte) => (byte < ASCII_END ? { text: String.fromCharCode(byte), offset } : undefined)),
    ),
  ];
  return choices.flatMap((needles) => {
    if (needles.length > MAX_NEEDLES || !needles.every((needle) => needle !== undefined)) return [];
    const share = needles.reduce((sum, { text }) => sum + frequencies.ofByte(text.charCodeAt(0)), 0);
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

function rarestNeedle(sequence: ByteSequence, frequencies: Frequencies): Needle | undefined {
  const bytes = sequence
    .map(membersOf)
    .map((members) => (members.length === 1 && members[0] < ASCII_END ? members[0] : -1));
  const shares = bytes.map((byte) => (byte < 0 ? Infinity : frequencies.ofByte(byte)));
  const offset = shares.indexOf(Math.min(...shares));
  if (bytes[offset] < 0) return undefined;
  return { text: String.fromCharCode(...bytes.slice(offset, [...bytes, -1].indexOf(-1, offset))), offset };
}

/** A later offset allows longer skips, unless a wide one comes before it. */
export function chooseSkipping(buckets: readonly ByteSequence[], frequencies: Frequencies): Skipping {
  let skips = new Uint8Array(BYTE_COUNT).fill(1);
  let best: Skipping = { offset: 0, skips, perCall: 0, perUnit: Infinity };
  for (let offset = 0; offset < buckets[0].length; offset++) {
    const bytes = bytesAtOffset(buckets, offset);
    const meanSkip = skips.reduce((sum, skip, byte) => sum + skip * frequencies.ofByte(byte), 0);
    const perUnit = (SKIP_STEP + SKIP_STOP * frequencies.of(bytes)) / Math.max(meanSkip, 1);
    if (perUnit < best.perUnit) best = { offset, skips, perCall: 0, perUnit };
    skips = skips.map((skip) => skip + 1);
    for (const byte of membersOf(bytes)) skips[byte] = 1;
  }
  return best;
}

export function rarestOffset(buckets: readonly ByteSequence[], frequencies: Frequencies): Looks {
  const shares = buckets[0].map((_, offset) => frequencies.of(bytesAtOffset(buckets, offset)));
  const share = Math.min(...shares);
  return { offset: shares.indexOf(share), share };
}

export function chooseStriding(buckets: readonly ByteSequence[], frequencies: Frequencies): Striding {
  const shareAt = (offset: number): number =>
    buckets.reduce(
      (sum, bytes) => sum + ADJACENT_PENALTY * frequencies.of(bytes[offset]) * frequencies.of(bytes[offset + 1]),
      0,
    );
  const shares = buckets[0].slice(1).map((_, offset) => shareAt(offset));
  const costOfPairs = ({ share, stride }: Striding): number => (1 + PAIR_HIT * share) / stride;
  let best: Striding = { offset: 0, stride: 1, share: shares[0] ?? 1 };
  for (let offset = 0; offset < shares.length; offset++) {
    for (let stride = 1, share = 0; stride <= Math.min(MAX_STRIDE, shares.length - offset); stride++) {
      share += shares[offset + stride - 1];
      if (costOfPairs({ offset, stride, share }) < costOfPairs(best)) best = { offset, stride, share };
    }
  }
  return best;
}
