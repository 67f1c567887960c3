import { Ascii } from "../../charset/encoding.js";
import { type Input, unitAt } from "../../input/input.js";
import { Cell, Flag } from "../state-table.js";
import type { Dfa } from "./dfa.js";
import type { Scan } from "./scan.js";

/** Takes the positions from `low` to `high`, at each of which a match starts. */
export type ReportStarts = (low: number, high: number) => void;

/**
 * Runs a reverse DFA over the positions from `scan.position` down to `lowest`, and returns whether it is still alive.
 * Unlike `scanBackward` it reports every start, and also takes its last step, so that a later call can go on.
 */
export function readBack(dfa: Dfa, input: Input, scan: Scan, lowest: number, report: ReportStarts): boolean {
  const { alphabet, table } = dfa;
  const { asciiClasses } = alphabet;
  const { units } = input;
  let { position, state } = scan;
  while (position >= lowest) {
    const charClass = input.classBefore(position, alphabet);
    const width = position > 0 ? input.width : 1;
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) cell = dfa.fill(state, charClass);
    const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
    const high = position;
    state = flags >> Cell.FlagBits;
    if (flags & Flag.Loop) {
      const { cells } = table;
      for (; position > lowest && position > 1; position--) {
        const unit = unitAt(units, position - 2);
        if (!(unit < Ascii.End) || cells[state + asciiClasses[unit]] !== cell) break;
      }
    }
    if (flags & Flag.Match) report(position, high);
    if (flags & Flag.Dead) return false;
    position -= width;
  }
  scan.position = position;
  scan.state = state;
  return true;
}
