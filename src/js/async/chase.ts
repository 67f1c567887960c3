import { type Dfa, Goal } from "../../engine/automata/dfa.js";
import { readBack } from "../../engine/automata/read-back.js";
import { Scan, Stop, scanForward } from "../../engine/automata/scan.js";
import { Row } from "../../engine/automata/state-table.js";
import type { Text } from "../../engine/text.js";
import type { Matcher } from "../../matcher/matcher.js";
import type { Pace, Sliced } from "./turns.js";

export interface Chased {
  /** The match, if `end` is not -1. Under `Goal.Any` its span means nothing. */
  readonly start: number;
  readonly end: number;
  /** How far the text was read. Without a match, none starts before this. */
  readonly reach: number;
}

/**
 * Follows a search that no window can settle, slice by slice on the DFAs, until it finds the leftmost match or has no
 * match under way.
 */
export function* chase(
  matcher: Matcher,
  goal: Goal,
  text: Text,
  from: number,
  anchored: boolean,
  pace: Pace,
): Sliced<Chased> {
  const { dfa } = matcher.finder(goal).searcher;
  const { sides } = dfa.alphabet;
  const scan = new Scan();
  scan.patient = true;
  scan.position = from;
  scan.state = dfa.startState(text.sideBefore(from, sides), !anchored);
  while (scanForward(dfa, text, scan, Math.min(scan.position + pace.units, text.end)) === Stop.Paused) {
    if (dfa.table.cells[scan.state + Row.Idle] !== 0) return { start: -1, end: -1, reach: scan.position };
    yield* pause(dfa, scan);
  }
  const { matched: end, position: reach } = scan;
  if (end < 0) return { start: -1, end, reach: text.end + 1 };
  if (anchored || goal === Goal.Any) return { start: from, end, reach };

  const reverse = matcher.automata.reverseDfa();
  let start = end;
  const report = (position: number): void => {
    start = position;
  };
  scan.position = end;
  scan.state = reverse.startState(text.sideAfter(end, sides), false);
  while (scan.position >= from && readBack(reverse, text, scan, Math.max(scan.position - pace.units, from), report)) {
    yield* pause(reverse, scan);
  }
  return { start, end, reach };
}

/** Other searches with the same pattern may clear its table meanwhile. */
function* pause({ table }: Dfa, scan: Scan): Sliced<void> {
  const { epoch } = table;
  const saved = table.save(scan.state);
  yield;
  if (table.epoch !== epoch) scan.state = table.restore(saved);
}
