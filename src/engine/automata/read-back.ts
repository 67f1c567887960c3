import { ASCII_END } from "../../charset/char-set.js";
import { type Text, unitAt } from "../text.js";
import type { Dfa } from "./dfa.js";
import type { Scan } from "./scan.js";
import { Cell, Flag } from "./state-table.js";

/**
 * Runs a reverse DFA over the positions from `scan.position` down to `lowest`, and reports each where a match starts.
 * Returns whether it is still alive. Unlike `scanBackward` it also takes its last step, so a later call can go on.
 */
export function readBack(dfa: Dfa, text: Text, scan: Scan, lowest: number, report: (start: number) => void): boolean {
  const { alphabet, table } = dfa;
  const classes = alphabet.asciiClasses;
  const { units } = text;
  let { position, state } = scan;
  while (position >= lowest) {
    const unit = position > 0 ? unitAt(units, position - 1) : ASCII_END;
    const charClass = unit < ASCII_END ? classes[unit] : text.classBefore(position, alphabet);
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) cell = dfa.fill(state, charClass);
    if (cell < 0) {
      if (~cell & Flag.Match) report(position);
      if (~cell & Flag.Dead) return false;
    }
    state = cell < 0 ? ~cell >> Cell.FlagBits : cell;
    position -= unit < ASCII_END || position === 0 ? 1 : text.width;
  }
  scan.position = position;
  scan.state = state;
  return true;
}
