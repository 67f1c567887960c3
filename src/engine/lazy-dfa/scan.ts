import type { Units } from "../../charset/encoding.js";
import { Ascii } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { type Input, unitAt } from "../../input/input.js";
import type { StateTable } from "../state-table.js";
import { Cell, Flag } from "../state-table.js";
import type { Dfa } from "./dfa.js";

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

/** Where `plainSteps` left off. */
export const stepped = { state: 0 };

/**
 * Takes steps that need no attention, and returns the position of the first that does. It calls nothing, so the
 * compiler can keep every check on the tables outside the loop.
 */
export function plainSteps(
  alphabet: Alphabet,
  table: StateTable,
  units: Units,
  from: number,
  limit: number,
  first: number,
): number {
  const { asciiClasses, pages, uniformClass } = alphabet;
  const { cells, width } = table;
  let state = first;
  let position = from;
  if (typeof units === "string") {
    for (; position < limit; position++) {
      const unit = String.prototype.charCodeAt.call(units, position);
      let charClass = 0;
      if (unit < Ascii.End) charClass = asciiClasses[unit];
      else if (unit >> 11 === 0x1b) break;
      else if (uniformClass >= 0) charClass = uniformClass;
      else {
        if (pages.length === 0 || pages[unit >> 8] === 0) break;
        charClass = pages[pages[unit >> 8] + (unit & 0xff)] - 1;
        if (charClass < 0 || charClass >= width) break;
      }
      const cell = cells[state + charClass];
      if (cell >= 0) state = cell;
      else if ((~cell & Flag.All) !== Flag.Loop) break;
    }
  } else {
    for (; position < limit; position++) {
      const unit = units[position];
      if (!(unit < Ascii.End)) break;
      const cell = cells[state + asciiClasses[unit]];
      if (cell >= 0) state = cell;
      else if ((~cell & Flag.All) !== Flag.Loop) break;
    }
  }
  stepped.state = state;
  return position;
}

export const enum Run {
  Undecided = -2,
}

/**
 * A run over a whole short text with no edge flags, without the cost of setting up a search. Returns where the last match
 * ends, -1 if there is none, or `Run.Undecided` on meeting a missing step or a unit above ASCII.
 */
export function lastMatchInAscii(dfa: Dfa, units: Units, end: number, unanchored: boolean): number {
  const { asciiClasses, boundaryClasses, classContexts } = dfa.alphabet;
  let state = dfa.startState(classContexts[boundaryClasses[0]], unanchored);
  const { cells } = dfa.table;
  let matched = -1;
  for (let position = 0; ; position++) {
    position = plainSteps(dfa.alphabet, dfa.table, units, position, end, state);
    state = stepped.state;
    if (position === end) break;
    const unit = unitAt(units, position);
    if (!(unit < Ascii.End)) return Run.Undecided;
    state = cells[state + asciiClasses[unit]];
    if (state === Cell.Unknown) return Run.Undecided;
    if (~state & Flag.Match) matched = position;
    if (~state & Flag.Dead) return matched;
    state = ~state >> Cell.FlagBits;
  }
  const cell = cells[state + boundaryClasses[0]];
  if (cell === Cell.Unknown) return Run.Undecided;
  return cell < 0 && ~cell & Flag.Match ? end : matched;
}

/** Runs from left to right until the DFA dies or reaches `limit`. At the end of the text it also reads the edge. */
export function scanForward(dfa: Dfa, input: Input, scan: Scan, limit: number): Stop {
  const { alphabet, table } = dfa;
  const { units, end } = input;
  let { position, state, matched } = scan;
  let stop = Stop.Paused;
  for (;;) {
    position = plainSteps(alphabet, table, units, position, limit, state);
    state = stepped.state;
    if (position >= limit && limit < end) break;
    const charClass = input.classAfter(position, alphabet);
    const width = position < end ? input.width : 0;
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) {
      const { overflows } = dfa;
      cell = dfa.fill(state, charClass);
      if (dfa.overflows !== overflows && scan.givesUp(dfa, position)) return Stop.Thrashing;
    }
    const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
    state = flags >> Cell.FlagBits;
    if (flags & Flag.Loop)
      position = endOfRun(units, alphabet.asciiClasses, table.cells, state, cell, position + 1, limit) - 1;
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
export function scanBackward(dfa: Dfa, input: Input, scan: Scan, limit: number): Stop {
  const { alphabet, table } = dfa;
  const classes = alphabet.asciiClasses;
  const { units } = input;
  let { position, state, matched } = scan;
  for (;;) {
    const unit = position > 0 ? unitAt(units, position - 1) : Ascii.End;
    const charClass = unit < Ascii.End ? classes[unit] : input.classBefore(position, alphabet);
    const width = unit < Ascii.End ? 1 : input.width;
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) {
      const { overflows } = dfa;
      cell = dfa.fill(state, charClass);
      if (dfa.overflows !== overflows && scan.givesUp(dfa, position)) return Stop.Thrashing;
    }
    const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
    if (flags & Flag.Match) matched = position;
    if (flags & Flag.Dead || position <= limit) break;
    state = flags >> Cell.FlagBits;
    position -= width;
  }
  scan.position = position;
  scan.state = state;
  scan.matched = matched;
  return Stop.Finished;
}

/** The first position from `from` on whose step is not `cell`. No step waits for the one before, so this is fast. */
function endOfRun(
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
    if (!(unit < Ascii.End) || cells[state + classes[unit]] !== cell) break;
  }
  return position;
}
