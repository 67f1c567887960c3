// Runs the threads of frontier.ts over a span that is known to match, to count its edits and to find its groups.

import type { Alphabet } from "../../compile/alphabet.js";
import type { Input } from "../../input/input.js";
import { type Edits, type Frontier, START, type Thread } from "./frontier.js";

const UNKNOWN = -2;

/** `slots` holds the span. If the frontier's NFA has tags, the groups are filled in after it. */
export function align(frontier: Frontier, alphabet: Alphabet, input: Input, cost: number, slots: Int32Array): Edits {
  const [start, end] = slots;
  let threads = [START];
  let behind = input.contextBefore(start, alphabet.contexts);
  for (let position = start; ; position += input.width) {
    const charClass = input.classAfter(position, alphabet);
    const ahead = alphabet.classContexts[charClass];
    const closed = frontier.close(threads, behind, ahead, cost, position);
    if (position >= end) break;
    threads = frontier.advance(closed, charClass, cost, false);
    behind = ahead;
  }
  const best = frontier.accepted as Thread;
  slots.fill(UNKNOWN, 2);
  for (let trail = best.trail; trail !== undefined; trail = trail.earlier) {
    for (let slot = trail.first; slot < trail.end; slot++) if (slots[slot] === UNKNOWN) slots[slot] = trail.position;
  }
  for (let slot = 2; slot < slots.length; slot++) slots[slot] = Math.max(slots[slot], -1);
  return best;
}
