import { type Nfa, Op, predecessorsOf } from "../../../compile/nfa.js";

/** Back-references name groups 1 to 9 only, so their slots fit in the bits of one number. */
export const TRACKED_SLOTS = 20;

/** The slots from `first` up to `end`, as bits. */
export function slotBits(first: number, end: number): number {
  return (1 << Math.min(end, TRACKED_SLOTS)) - (1 << Math.min(first, TRACKED_SLOTS));
}

/** The slots that a `Save` or a `Clear` writes, as bits. */
export function writtenSlots(nfa: Nfa, state: number): number {
  const arg = nfa.arg(state);
  if (nfa.op(state) === Op.Save) return slotBits(arg, arg + 1);
  return nfa.op(state) === Op.Clear ? slotBits(nfa.slotRanges[arg], nfa.slotRanges[arg + 1]) : 0;
}

/** For each state, the slots that a back-reference may read before they are written again, as bits. */
export function liveSlots(nfa: Nfa): Int32Array {
  const live = new Int32Array(nfa.stateCount);
  if (nfa.references.length === 0) return live;
  const { offsets, sources } = predecessorsOf(nfa);
  const changed: number[] = [];
  for (let state = 0; state < nfa.stateCount; state++) {
    if (nfa.op(state) !== Op.Backref) continue;
    const { group } = nfa.references[nfa.arg(state)];
    live[state] = slotBits(2 * group, 2 * group + 2);
    changed.push(state);
  }
  for (let state = changed.pop(); state !== undefined; state = changed.pop()) {
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge++) {
      const source = sources[edge];
      const added = live[state] & ~writtenSlots(nfa, source) & ~live[source];
      if (added === 0) continue;
      live[source] |= added;
      changed.push(source);
    }
  }
  return live;
}
