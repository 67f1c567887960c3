import { ASCII_END } from "../../charset/char-set.js";
import type { Units } from "../../charset/encoding.js";
import { type Text, unitAt } from "../text.js";
import type { Dfa } from "./dfa.js";
import { FLAG_BITS, Flag, UNKNOWN } from "./state-table.js";

export const enum Stop {
  /** The automaton died, or the text ended. */
  Finished,
  /** It reached the limit, and can go on from there. */
  Paused,
  /** It builds a state for nearly every character, so another engine would be faster. */
  Thrashing,
}

/** A table overflow is a strike if the states served fewer characters each than this. */
const MIN_CHARS_PER_STATE = 10;
const MAX_STRIKES = 2;

/** Where a DFA stands in a text. A scan can stop at any position and go on later. */
export class Scan {
  position = 0;
  state = 0;
  /** Where the automaton last reported a match, or -1. */
  matched = -1;
  /** Never report `Thrashing`. Clearing the table over and over is slow, but still linear. */
  patient = false;
  strikes = 0;
  private overflowPosition = 0;

  /** Notes that the DFA's table overflowed at `position`, and says whether to give up. */
  givesUp(dfa: Dfa, position: number): boolean {
    const poor = Math.abs(position - this.overflowPosition) < MIN_CHARS_PER_STATE * dfa.statesAtOverflow;
    this.overflowPosition = position;
    this.strikes = poor ? this.strikes + 1 : 1;
    return !this.patient && this.strikes >= MAX_STRIKES;
  }
}

/** Runs from left to right until the DFA dies or reaches `limit`. At the end of the text it also reads the edge. */
export function scanForward(dfa: Dfa, text: Text, scan: Scan, limit: number): Stop {
  const { alphabet, table } = dfa;
  const classes = alphabet.asciiClasses;
  const { units, end } = text;
  let { position, state, matched } = scan;
  let { cells } = table;
  let stop = Stop.Paused;
  for (;;) {
    let charClass: number;
    let cell: number;
    let width = 1;
    if (position < limit) {
      const unit = unitAt(units, position);
      if (unit < ASCII_END) {
        charClass = classes[unit];
        cell = cells[state + charClass];
      } else {
        charClass = alphabet.classOf(text.charAt(position));
        cell = table.cell(state, charClass);
        width = text.width;
      }
      if (cell >= 0) {
        state = cell;
        position += width;
        continue;
      }
    } else if (limit === end) {
      charClass = alphabet.edgeClasses[(text.edges >> 3) & 7];
      cell = cells[state + charClass];
      width = 0;
    } else break;

    if (cell === UNKNOWN) {
      const { overflows } = dfa;
      cell = dfa.fill(state, charClass);
      cells = table.cells;
      if (dfa.overflows !== overflows && scan.givesUp(dfa, position)) return Stop.Thrashing;
    }
    const flags = cell < 0 ? ~cell : cell << FLAG_BITS;
    state = flags >> FLAG_BITS;
    if (flags & Flag.Loop) position = endOfRun(units, classes, cells, state, cell, position + 1, limit) - 1;
    if (flags & Flag.Match) matched = position;
    if (flags & Flag.Dead || width === 0) {
      stop = Stop.Finished;
      break;
    }
    position += width;
  }
  scan.position = position;
  scan.state = state;
  scan.matched = matched;
  return stop;
}

/** Runs from right to left until the DFA dies, or has looked for a match that starts at `limit`. */
export function scanBackward(dfa: Dfa, text: Text, scan: Scan, limit: number): Stop {
  const { alphabet, table } = dfa;
  const classes = alphabet.asciiClasses;
  const { units } = text;
  let { position, state, matched } = scan;
  for (;;) {
    const unit = position > 0 ? unitAt(units, position - 1) : ASCII_END;
    const charClass = unit < ASCII_END ? classes[unit] : text.classBefore(position, alphabet);
    const width = unit < ASCII_END ? 1 : text.width;
    let cell = table.cell(state, charClass);
    if (cell === UNKNOWN) {
      const { overflows } = dfa;
      cell = dfa.fill(state, charClass);
      if (dfa.overflows !== overflows && scan.givesUp(dfa, position)) return Stop.Thrashing;
    }
    const flags = cell < 0 ? ~cell : cell << FLAG_BITS;
    if (flags & Flag.Match) matched = position;
    if (flags & Flag.Dead || position <= limit) break;
    state = flags >> FLAG_BITS;
    position -= width;
  }
  scan.position = position;
  scan.state = state;
  scan.matched = matched;
  return Stop.Finished;
}

/** The first position from `from` on whose step is not `cell`. No step waits for the one before, so this is fast. */
export function endOfRun(
  units: Units,
  classes: Uint8Array,
  cells: Int32Array,
  state: number,
  cell: number,
  from: number,
  limit: number,
): number {
  let position = from;
  for (; position < limit; position++) {
    const unit = unitAt(units, position);
    if (!(unit < ASCII_END) || cells[state + classes[unit]] !== cell) break;
  }
  return position;
}
