// To find where a character starts in a multi-byte codeset, one must read from the last byte that surely ends one.
// In a text without ASCII that is its very start, and a loop of searches would take quadratic time.

import { startOfCharacter } from "../charset/decode.js";
import type { Encoding, MultiByte } from "../charset/encoding.js";

/** Within this distance, reading back costs no more than a search does. */
const NEAR = 512;

/** The last start that was costly to find in an array. The bytes before it show whether the array has been refilled. */
const lastStarts = new WeakMap<Uint8Array, { encoding: Encoding; start: number; before: Uint8Array }>();

/** Where some character starts, not far before `index`, or 0. */
export function startNear(encoding: Encoding, bytes: Uint8Array, index: number, end: number): number {
  if (index <= 2 * NEAR) {
    // A loop begins again, perhaps over new text.
    lastStarts.delete(bytes);
    return 0;
  }
  const { endsCharacter } = encoding.multiByte as MultiByte;
  for (let at = index - 1; at > index - NEAR; at--) if (endsCharacter[bytes[at - 1]] === 1) return at;
  const last = lastStarts.get(bytes);
  let known = last?.encoding === encoding && last.start < index ? last.start : 0;
  for (let i = 0; known > 0 && i < NEAR; i++) if (last?.before[i] !== bytes[known - NEAR + i]) known = 0;
  if (index - known < NEAR) return known;
  const start = startOfCharacter(encoding, bytes, index - 1, end, known);
  lastStarts.set(bytes, { encoding, start, before: Uint8Array.prototype.slice.call(bytes, start - NEAR, start) });
  return start;
}
