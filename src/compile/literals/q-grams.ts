// A q-gram filter: a Bloom filter, with two hashes, of the first q units of every match. It serves word lists that are too
// long for the vector scans.

import { remember } from "../../charset/once.js";
import type { Nfa } from "../nfa.js";
import type { ByteEncoder } from "./byte-encoder.js";
import { type ByteSet, membersOf } from "./byte-sets.js";
import { encodeState, nextCharStates } from "./prefixes.js";

export const enum QGram {
  MinLength = 4,
  MaxLength = 8,
  /** Joined to every byte, so that the two cases of an ASCII letter hash alike. */
  CaseBit = 0x20,
}
const MAX_STEPS = 1 << 21;
/** Words have few q-grams for each NFA state. Classes in a row, as in `[0-9]{8}`, have millions, which filter nothing. */
const FREE_STEPS = 1 << 14;
const STEPS_PER_STATE = 256;
const MAX_BYTES_PER_UNIT = 12;
const BITS_PER_Q_GRAM = 128;
const MAX_BITS_LOG = 23;

export interface QGramFilter {
  readonly length: number;
  /** A power of two in size. */
  readonly bits: Uint8Array;
  /** The hash's top `32 - shift` bits are the index. */
  readonly shift: number;
}

/** `low` holds the first four bytes, the first of them lowest, and `high` the rest. */
export function hashQGram(low: number, high: number): number {
  return (Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b)) | 0;
}

export function rehash(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** `undefined` if matches are too short, or start in too many ways. */
export function qGramFilterOf(nfa: Nfa, minLength: number, encoder: ByteEncoder): QGramFilter | undefined {
  const length = Math.min(minLength, QGram.MaxLength);
  if (length < QGram.MinLength) return undefined;
  const hashes: number[] = [];
  let steps = 0;
  let allowed = FREE_STEPS;
  const isVisited = new Uint8Array(nfa.stateCount);
  const folded = new Map<ByteSet, number[]>();
  const foldedBytes = (bytes: ByteSet): number[] =>
    remember(folded, bytes, () => [...new Set(membersOf(bytes).map((byte) => byte | QGram.CaseBit))]);
  // Recursion is at most `length` characters deep.
  const visit = (state: number, depth: number, low: number, high: number): boolean => {
    if (isVisited[state] === 0) allowed = Math.min(allowed + STEPS_PER_STATE, MAX_STEPS);
    isVisited[state] = 1;
    for (const way of nextCharStates(nfa, [state]) ?? []) {
      for (const sequence of encodeState(nfa, way, encoder)) {
        const add = (offset: number, lowSoFar: number, highSoFar: number): boolean => {
          const at = depth + offset;
          if (++steps > allowed) return false;
          if (at === length) return hashes.push(hashQGram(lowSoFar, highSoFar)) > 0;
          if (offset === sequence.length) return visit(nfa.next(way), at, lowSoFar, highSoFar);
          const bytes = foldedBytes(sequence[offset]);
          if (bytes.length > MAX_BYTES_PER_UNIT) return false;
          const shift = 8 * (at & 3);
          return bytes.every((byte) =>
            add(offset + 1, at < 4 ? lowSoFar | (byte << shift) : lowSoFar, at < 4 ? 0 : highSoFar | (byte << shift)),
          );
        };
        if (!add(0, low, high)) return false;
      }
    }
    return true;
  };
  if (!visit(0, 0, 0, 0)) return undefined;
  const sizeLog = Math.min(Math.max(32 - Math.clz32(hashes.length * BITS_PER_Q_GRAM), 12), MAX_BITS_LOG);
  const bits = new Uint8Array(1 << (sizeLog - 3));
  const shift = 32 - sizeLog;
  for (const hash of hashes.concat(hashes.map(rehash))) bits[hash >>> (shift + 3)] |= 1 << ((hash >>> shift) & 7);
  return { length, bits, shift };
}
