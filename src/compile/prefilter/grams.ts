import { remember } from "../../charset/once.js";
import type { Nfa } from "../nfa.js";
import { type Keys, membersOf } from "./keys.js";
import { nextCharStates, spellState } from "./openings.js";
import type { Speller } from "./speller.js";

// native/tables.h hashes in the same way.
export const enum Gram {
  MinLength = 4,
  MaxLength = 8,
  /** Joined to every key, so that the two cases of an ASCII letter hash alike. */
  CaseBit = 0x20,
}
const MAX_STEPS = 1 << 21;
const MAX_KEYS_PER_UNIT = 12;
const BITS_PER_GRAM = 128;
const MAX_BITS_LOG = 23;

/** A two-hash Bloom filter of the first units of every match. It serves word lists too long for the vector scans. */
export interface Grams {
  readonly length: number;
  /** A power of two in size. */
  readonly bits: Uint8Array;
  /** The hash's top `32 - shift` bits are the index. */
  readonly shift: number;
}

/** `low` holds the first four keys, the first of them lowest, and `high` the rest. */
export function hashGram(low: number, high: number): number {
  return (Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b)) | 0;
}

export function rehash(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** `undefined` if matches are too short, or start in too many ways. */
export function gramsOf(nfa: Nfa, minLength: number, speller: Speller): Grams | undefined {
  const length = Math.min(minLength, Gram.MaxLength);
  if (length < Gram.MinLength) return undefined;
  const hashes: number[] = [];
  let steps = 0;
  const folded = new Map<Keys, number[]>();
  const foldedKeys = (keys: Keys): number[] =>
    remember(folded, keys, () => [...new Set(membersOf(keys).map((key) => key | Gram.CaseBit))]);
  // Recursion is at most `length` characters deep.
  const visit = (state: number, depth: number, low: number, high: number): boolean => {
    for (const way of nextCharStates(nfa, [state]) ?? []) {
      for (const spelling of spellState(nfa, way, speller)) {
        const add = (column: number, lowSoFar: number, highSoFar: number): boolean => {
          const at = depth + column;
          if (++steps > MAX_STEPS) return false;
          if (at === length) return hashes.push(hashGram(lowSoFar, highSoFar)) > 0;
          if (column === spelling.length) return visit(nfa.next(way), at, lowSoFar, highSoFar);
          const keys = foldedKeys(spelling[column]);
          if (keys.length > MAX_KEYS_PER_UNIT) return false;
          const shift = 8 * (at & 3);
          return keys.every((key) =>
            add(column + 1, at < 4 ? lowSoFar | (key << shift) : lowSoFar, at < 4 ? 0 : highSoFar | (key << shift)),
          );
        };
        if (!add(0, low, high)) return false;
      }
    }
    return true;
  };
  if (!visit(0, 0, 0, 0)) return undefined;
  const sizeLog = Math.min(Math.max(32 - Math.clz32(hashes.length * BITS_PER_GRAM), 12), MAX_BITS_LOG);
  const bits = new Uint8Array(1 << (sizeLog - 3));
  const shift = 32 - sizeLog;
  for (const hash of hashes.concat(hashes.map(rehash))) bits[hash >>> (shift + 3)] |= 1 << ((hash >>> shift) & 7);
  return { length, bits, shift };
}
