/** Lazy DFA searches that can pause at any position, for a match that is longer than a window. */
import type { Dfa } from "../../engine/lazy-dfa/dfa.js";
import { readBack } from "../../engine/lazy-dfa/reverse-starts.js";
import { Scan, scanForward } from "../../engine/lazy-dfa/scan.js";
import { Outcome } from "../../engine/outcome.js";
import { Row } from "../../engine/state-table.js";
import type { Input } from "../../input/input.js";
import type { Pace, Sliced } from "./slices.js";

/** Pausing is cheap here, so the clock is read well within a slice's worst case. */
const CHECKS_PER_SLICE = 4;

export interface Scanned {
  /** Where the leftmost match ends, or under `MatchKind.Any` where some match does. It is -1 if none was found. */
  readonly end: number;
  /** How far the text was read. If an unanchored search found nothing, no match starts before this. */
  readonly readTo: number;
}

/** Runs `dfa` from `from` until it has a match, or pauses with no match under way. */
export function* findEnd(dfa: Dfa, input: Input, from: number, anchored: boolean, pace: Pace): Sliced<Scanned> {
  const stride = strideOf(dfa, pace);
  const scan = new Scan();
  scan.patient = true;
  scan.position = from;
  scan.state = dfa.startState(input.contextBefore(from, dfa.alphabet.contexts), !anchored);
  while (scanForward(dfa, input, scan, Math.min(scan.position + stride, input.end)) === Outcome.Partial) {
    if (!pace.mustYield()) continue;
    if (dfa.table.cells[scan.state + Row.Idle] !== 0) return { end: -1, readTo: scan.position };
    yield* pause(dfa, scan);
  }
  return { end: scan.matched, readTo: scan.matched < 0 && !anchored ? input.end + 1 : scan.position };
}

/** The first position from `from` on where a match that ends at `end` starts. `dfa` reads backwards. */
export function* findStart(dfa: Dfa, input: Input, from: number, end: number, pace: Pace): Sliced<number> {
  const stride = strideOf(dfa, pace);
  let start = end;
  const report = (position: number): void => {
    start = position;
  };
  const scan = new Scan();
  scan.position = end;
  scan.state = dfa.startState(input.contextAfter(end, dfa.alphabet.contexts), false);
  while (scan.position >= from && readBack(dfa, input, scan, Math.max(scan.position - stride, from), report)) {
    if (pace.mustYield()) yield* pause(dfa, scan);
  }
  return start;
}

/** How many units may be read at once, if each of them builds a state. */
function strideOf(dfa: Dfa, pace: Pace): number {
  return Math.ceil(pace.steps / CHECKS_PER_SLICE / dfa.nfa.stateCount);
}

/** Other searches with the same pattern may clear the DFA's table meanwhile. */
function* pause({ table }: Dfa, scan: Scan): Sliced<void> {
  const { epoch } = table;
  const saved = table.save(scan.state);
  yield;
  if (table.epoch !== epoch) scan.state = table.restore(saved);
}
