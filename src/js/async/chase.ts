import type { Dfa } from "../../engine/automata/dfa.js";
import { readBack } from "../../engine/automata/read-back.js";
import { Scan, Stop, scanForward } from "../../engine/automata/scan.js";
import { Row } from "../../engine/automata/state-table.js";
import type { Text } from "../../engine/text.js";
import type { Pace, Sliced } from "./turns.js";

export interface Chased {
  /** Where the leftmost match ends, or under `Goal.Any` where some match does. It is -1 if none was found. */
  readonly end: number;
  /** How far the text was read. Without a match, none starts before this. */
  readonly reach: number;
}

/** Follows a search that no window can settle, slice by slice, until it has a match or has none under way. */
export function* chaseEnd(dfa: Dfa, text: Text, from: number, anchored: boolean, pace: Pace): Sliced<Chased> {
  const scan = new Scan();
  scan.patient = true;
  scan.position = from;
  scan.state = dfa.startState(text.sideBefore(from, dfa.alphabet.sides), !anchored);
  while (scanForward(dfa, text, scan, Math.min(scan.position + pace.units, text.end)) === Stop.Paused) {
    if (dfa.table.cells[scan.state + Row.Idle] !== 0) return { end: -1, reach: scan.position };
    yield* pause(dfa, scan);
  }
  return { end: scan.matched, reach: scan.matched < 0 ? text.end + 1 : scan.position };
}

/** The first position from `from` on where a match that ends at `end` starts. `dfa` reads backwards. */
export function* chaseStart(dfa: Dfa, text: Text, from: number, end: number, pace: Pace): Sliced<number> {
  let start = end;
  const report = (position: number): void => {
    start = position;
  };
  const scan = new Scan();
  scan.position = end;
  scan.state = dfa.startState(text.sideAfter(end, dfa.alphabet.sides), false);
  while (scan.position >= from && readBack(dfa, text, scan, Math.max(scan.position - pace.units, from), report)) {
    yield* pause(dfa, scan);
  }
  return start;
}

/** Other searches with the same pattern may clear its table meanwhile. */
function* pause({ table }: Dfa, scan: Scan): Sliced<void> {
  const { epoch } = table;
  const saved = table.save(scan.state);
  yield;
  if (table.epoch !== epoch) scan.state = table.restore(saved);
}
