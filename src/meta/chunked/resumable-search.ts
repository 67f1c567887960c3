import type { Dfa } from "../../engine/lazy-dfa/dfa.js";
import { readBack } from "../../engine/lazy-dfa/reverse-starts.js";
import { Scan, scanForward } from "../../engine/lazy-dfa/scan.js";
import { Outcome } from "../../engine/outcome.js";
import { Row } from "../../engine/state-table.js";
import type { Input } from "../../input/input.js";
import type { Pace, Sliced } from "./slices.js";

export interface Scanned {
  /** Where the leftmost match ends, or under `MatchKind.Any` where some match does. It is -1 if none was found. */
  readonly end: number;
  /** How far the text was read. Without a match, none starts before this. */
  readonly reach: number;
}

/** Follows a search that no window can settle, slice by slice, until it has a match or has none under way. */
export function* findEndResumably(
  dfa: Dfa,
  input: Input,
  from: number,
  anchored: boolean,
  pace: Pace,
): Sliced<Scanned> {
  const scan = new Scan();
  scan.patient = true;
  scan.position = from;
  scan.state = dfa.startState(input.contextBefore(from, dfa.alphabet.contexts), !anchored);
  while (scanForward(dfa, input, scan, Math.min(scan.position + pace.units, input.end)) === Outcome.Partial) {
    if (dfa.table.cells[scan.state + Row.Idle] !== 0) return { end: -1, reach: scan.position };
    yield* pause(dfa, scan);
  }
  return { end: scan.matched, reach: scan.matched < 0 ? input.end + 1 : scan.position };
}

/** The first position from `from` on where a match that ends at `end` starts. `dfa` reads backwards. */
export function* findStartResumably(dfa: Dfa, input: Input, from: number, end: number, pace: Pace): Sliced<number> {
  let start = end;
  const report = (position: number): void => {
    start = position;
  };
  const scan = new Scan();
  scan.position = end;
  scan.state = dfa.startState(input.contextAfter(end, dfa.alphabet.contexts), false);
  while (scan.position >= from && readBack(dfa, input, scan, Math.max(scan.position - pace.units, from), report)) {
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
