import { Window } from "../../backend/registers.js";
import type { Dfa } from "../../engine/automata/dfa.js";
import { readBack } from "../../engine/automata/read-back.js";
import { Scan, Stop, scanForward } from "../../engine/automata/scan.js";
import { Row } from "../../engine/automata/state-table.js";
import { Phase, Search } from "../../engine/span/search.js";
import type { Text } from "../../engine/text.js";
import type { SpanFinder } from "../../matcher/span-finder.js";
import type { Pace, Sliced } from "./turns.js";

/** It leaves room for the context that the addon is given with a piece of a string. */
const NATIVE_WINDOW = Window.MaxUnits >> 1;

export interface Chased {
  /** Where the leftmost match ends, or under `Goal.Any` where some match does. It is -1 if none was found. */
  readonly end: number;
  /** How far the text was read. Without a match, none starts before this. */
  readonly reach: number;
}

/** Follows a search that no window can settle, slice by slice, until it has a match or has none under way. */
export function* chaseEnd(finder: SpanFinder, text: Text, from: number, anchored: boolean, pace: Pace): Sliced<Chased> {
  const { engines } = finder;
  const { dfa } = finder.searcher;
  const search = new Search();
  search.begin(from, anchored);
  search.patient = true;
  search.phase = Phase.Try;
  search.start = from;
  search.state = dfa.startState(text.sideBefore(from, dfa.alphabet.sides), !anchored);
  for (; ; yield* pause(dfa, search)) {
    const limit = Math.min(search.position + Math.min(pace.units, NATIVE_WINDOW), text.end);
    const shortcuts = engines.shortcuts[text.form];
    if (shortcuts === undefined) engines.warm(text, limit - search.position);
    // After a search that roams, the addon would go on to find the start, all in one piece.
    else if (anchored && text.isCommon) shortcuts.native?.advance(text, dfa.goal, search, limit, undefined);
    if (search.phase >= Phase.Found || scanForward(dfa, text, search, limit) !== Stop.Paused) break;
    if (dfa.table.cells[search.state + Row.Idle] !== 0) return { end: -1, reach: search.position };
  }
  return { end: search.matched, reach: search.matched < 0 ? text.end + 1 : search.position };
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
