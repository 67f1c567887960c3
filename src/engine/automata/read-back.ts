import type { Text } from "../text.js";
import type { Dfa } from "./dfa.js";
import { type Scan, startOfRun } from "./scan.js";
import { Cell, Flag } from "./state-table.js";

/** Takes the positions from `low` to `high`, at each of which a match starts. */
export type ReportStarts = (low: number, high: number) => void;

/**
 * Runs a reverse DFA over the positions from `scan.position` down to `lowest`, and returns whether it is still alive.
 * Unlike `scanBackward` it reports every start, and also takes its last step, so that a later call can go on.
 */
export function readBack(dfa: Dfa, text: Text, scan: Scan, lowest: number, report: ReportStarts): boolean {
  const { alphabet, table } = dfa;
  let { position, state } = scan;
  while (position >= lowest) {
    const charClass = text.classBefore(position, alphabet);
    const width = position > 0 ? text.width : 1;
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) cell = dfa.fill(state, charClass);
    const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
    const high = position;
    state = flags >> Cell.FlagBits;
    if (flags & Flag.Loop) {
      position = startOfRun(text.units, alphabet.asciiClasses, table.cells, state, cell, position - 1, lowest) + 1;
    }
    if (flags & Flag.Match) report(position, high);
    if (flags & Flag.Dead) return false;
    position -= width;
  }
  scan.position = position;
  scan.state = state;
  return true;
}
