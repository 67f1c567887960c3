// What a path through a tagged NFA does to the slots, stored so that one-pass and two-pass steps can replay it.

import { type Nfa, Op } from "../compile/nfa.js";
import { key } from "./scratch.js";
import type { StateTable } from "./state-table.js";

/** The fields of one action in a table's pool. Actions form lists that share their tails; 0 is the empty list. */
const enum Action {
  /** Tells an action from a state or a link table with the same numbers, which share its pool. */
  Marker,
  Slot,
  /** 0 stores the position in `Slot`. A positive number unsets the slots up to it. A negative one is a tally's limit. */
  Extent,
  Next,
}
const ACTION_MARKER = -1;

const enum Packed {
  Bits = 10,
  Slot = 1023,
}

/** The list `rest`, after what `state` does to the slots, if anything. */
export function prependAction(table: StateTable, nfa: Nfa, state: number, rest: number): number {
  const op = nfa.op(state);
  if (op !== Op.Save && op !== Op.Clear && op !== Op.Tally) return rest;
  const arg = nfa.arg(state);
  key.length = 0;
  key.push(ACTION_MARKER);
  key.push(op === Op.Save ? arg : nfa.slotRanges[arg]);
  key.push(op === Op.Save ? 0 : op === Op.Clear ? nfa.slotRanges[arg + 1] : -nfa.slotRanges[arg + 1]);
  key.push(rest);
  return table.internList();
}

/** A list that only stores up to three slots, as most do, fits in one negative number. Other lists stay as they are. */
export function packActions(pool: Int32Array, actions: number): number {
  let packed = 1 << 31;
  let at = actions;
  for (let shift = 0; shift < 3 * Packed.Bits && actions !== 0; shift += Packed.Bits) {
    // A shorter list repeats its first slot.
    const slot = pool[(at || actions) + Action.Slot];
    if (slot > Packed.Slot || pool[(at || actions) + Action.Extent] !== 0) return actions;
    packed |= slot << shift;
    at &&= pool[at + Action.Next];
  }
  return at === 0 && actions !== 0 ? packed : actions;
}

export function applyActions(pool: Int32Array, actions: number, position: number, slots: Int32Array): void {
  if (actions < 0) {
    slots[actions & Packed.Slot] = position;
    slots[(actions >> Packed.Bits) & Packed.Slot] = position;
    slots[(actions >> (2 * Packed.Bits)) & Packed.Slot] = position;
    return;
  }
  for (let at = actions; at !== 0; at = pool[at + Action.Next]) {
    const slot = pool[at + Action.Slot];
    const extent = pool[at + Action.Extent];
    if (extent === 0) slots[slot] = position;
    else if (extent > 0) for (let i = slot; i < extent; i++) slots[i] = -1;
    else if (++slots[slot] >= -extent) slots[slot + 1] = 0;
  }
}

/** Faster than `fill` on the few slots that a pattern usually has. */
export function unsetGroups(slots: Int32Array): void {
  for (let i = 2; i < slots.length; i++) slots[i] = -1;
}
