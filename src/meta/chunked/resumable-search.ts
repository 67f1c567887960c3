import type { Pace, Sliced } from "../../api/async/turns.js";
import type { Dfa } from "../../engine/lazy-dfa/dfa.js";
import { readBack } from "../../engine/lazy-dfa/reverse-starts.js";
import { Scan, Stop, scanForward } from "../../engine/lazy-dfa/scan.js";
import { Phase, Search } from "../../engine/lazy-dfa/search.js";
import { Row } from "../../engine/state-table.js";
import type { Input } from "../../input/input.js";
import { Window } from "../../native/registers.js";
import type { SpanFinder } from "../span-finder.js";

/** It leaves room for the context that the addon is given with a piece of a string. */
const NATIVE_WINDOW = Window.MaxUnits >> 1;

export interface Scanned {
  /** Where the leftmost match ends, or under `MatchKind.Any` where some match does. It is -1 if none was found. */
  readonly end: number;
  /** How far the text was read. Without a match, none starts before this. */
  readonly reach: number;
}

/** Follows a search that no window can settle, slice by slice, until it has a match or has none under way. */
export function* findEndResumably(
  finder: SpanFinder,
  input: Input,
  from: number,
  anchored: boolean,
  pace: Pace,
): Sliced<Scanned> {
  const { engines } = finder;
  const { dfa } = finder.searcher;
  const search = new Search();
  search.begin(from, anchored);
  search.patient = true;
  search.phase = Phase.Anchored;
  search.start = from;
  search.state = dfa.startState(input.contextBefore(from, dfa.alphabet.contexts), !anchored);
  for (; ; yield* pause(dfa, search)) {
    const limit = Math.min(search.position + Math.min(pace.units, NATIVE_WINDOW), input.end);
    const shortcuts = engines.shortcuts[input.unitEncoding];
    if (shortcuts === undefined) engines.warm(input, limit - search.position);
    // After a search that roams, the addon would go on to find the start, all in one piece.
    else if (anchored && input.isCommon) shortcuts.native?.advance(input, dfa.matchKind, search, limit, undefined);
    if (search.phase >= Phase.Found || scanForward(dfa, input, search, limit) !== Stop.Paused) break;
    if (dfa.table.cells[search.state + Row.Idle] !== 0) return { end: -1, reach: search.position };
  }
  return { end: search.matched, reach: search.matched < 0 ? input.end + 1 : search.position };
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
