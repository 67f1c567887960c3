// Tag liveness. A tag that no match can read before it is written again needs no register, and need not tell states apart.

import { type Nfa, Op, type Predecessors, predecessorsOf } from "../../compile/nfa.js";

/** What may still happen from each NFA state on. Each array is by state. */
export interface Liveness {
  /** It accepts at once, whatever follows. */
  readonly accepts: Uint8Array;
  /** By slot: a match may end with the value that the slot has now. */
  readonly reads: readonly Uint8Array[];
  /** By slot: a position may yet be stored in it. */
  readonly saves: readonly Uint8Array[];
}

export function livenessOf(nfa: Nfa, slotCount: number): Liveness {
  const predecessors = predecessorsOf(nfa);
  const leadingTo = (isTarget: (state: number) => boolean, passes: (state: number) => boolean): Uint8Array =>
    floodBack(nfa.stateCount, predecessors, isTarget, passes);
  const isAccept = (state: number): boolean => nfa.op(state) === Op.Accept;
  const isSave = (state: number, slot: number): boolean => nfa.op(state) === Op.Save && nfa.arg(state) === slot;
  const isClear = (state: number, slot: number): boolean =>
    nfa.op(state) === Op.Clear && nfa.slotRanges[nfa.arg(state)] <= slot && slot < nfa.slotRanges[nfa.arg(state) + 1];
  const slots = Array.from({ length: slotCount }, (_, slot) => slot);
  return {
    accepts: leadingTo(isAccept, (state) => nfa.op(state) > Op.Set && nfa.op(state) !== Op.Assert),
    reads: slots.map((slot) => leadingTo(isAccept, (state) => !isSave(state, slot) && !isClear(state, slot))),
    saves: slots.map((slot) =>
      leadingTo(
        (state) => isSave(state, slot),
        () => true,
      ),
    ),
  };
}

function floodBack(
  stateCount: number,
  { offsets, sources }: Predecessors,
  isTarget: (state: number) => boolean,
  passes: (state: number) => boolean,
): Uint8Array {
  const reached = new Uint8Array(stateCount);
  const pending: number[] = [];
  for (let state = 0; state < stateCount; state++) if (isTarget(state)) pending.push(state);
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (reached[state]) continue;
    reached[state] = 1;
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge++) {
      if (passes(sources[edge])) pending.push(sources[edge]);
    }
  }
  return reached;
}
