// The loops that run a lazy DFA over an input. They give up when it builds a state for nearly every character.

import type { Units } from "../../charset/encoding.js";
import { Ascii } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { type Input, unitAt } from "../../input/input.js";
import type { Context } from "../../syntax/assertion.js";
import { Outcome } from "../outcome.js";
import type { StateTable } from "../state-table.js";
import { Cell, Flag } from "../state-table.js";
import type { Dfa } from "./dfa.js";

/** A table overflow is a strike if the states served fewer characters each than this. */
const MIN_CHARS_PER_STATE = 10;
const MAX_STRIKES = 2;

/** Where a DFA stands in an input. A scan can stop at any position and go on later. */
export class Scan {
  position = 0;
  state = 0;
  /** Where the automaton last reported a match, or -1. */
  matched = -1;
  /** Never give up. Clearing the table over and over is slow, but still linear. */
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
 * Takes the steps that only lead to another state, and returns the position of the first that does more. It calls nothing, so the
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

/** What all the searches of one kind of line have in common. */
export interface LineShape {
  readonly behind: Context;
  /** The class of the boundary at its end. */
  readonly endClass: number;
  readonly anchored: boolean;
  readonly full: boolean;
}

/**
 * One forward run over a short subject, without the cost of setting up a search. A match is reported as starting at
 * `from`. It gives up at a step that is not in the table yet, and at a unit above ASCII.
 */
export function searchAscii(
  dfa: Dfa,
  shape: LineShape,
  units: Units,
  from: number,
  end: number,
  slots: Int32Array,
): Outcome {
  const { asciiClasses } = dfa.alphabet;
  let state = dfa.startState(shape.behind, !shape.anchored);
  const { cells } = dfa.table;
  let matched = -1;
  for (let position = from; ; position++) {
    position = plainSteps(dfa.alphabet, dfa.table, units, position, end, state);
    state = stepped.state;
    const unit = position < end ? unitAt(units, position) : 0;
    if (!(unit < Ascii.End)) return Outcome.GaveUp;
    const cell = cells[state + (position < end ? asciiClasses[unit] : shape.endClass)];
    if (cell === Cell.Unknown) return Outcome.GaveUp;
    if (cell < 0 && ~cell & Flag.Match) matched = position;
    if (position === end || ~cell & Flag.Dead) break;
    state = ~cell >> Cell.FlagBits;
  }
  slots[0] = from;
  slots[1] = matched;
  return (shape.full ? matched === end : matched >= 0) ? Outcome.Match : Outcome.NoMatch;
}

/**
 * Runs from left to right until the DFA dies or the input ends. If it reaches `limit` first, it gives `Outcome.Partial`,
 * and a later call can go on from there.
 */
export function scanForward(dfa: Dfa, input: Input, scan: Scan, limit: number): Outcome {
  const { alphabet, table } = dfa;
  const { units, end } = input;
  let { position, state, matched } = scan;
  let outcome = Outcome.Partial;
  for (;;) {
    position = plainSteps(alphabet, table, units, position, limit, state);
    state = stepped.state;
    if (position >= limit && limit < end) break;
    const charClass = input.classAfter(position, alphabet);
    const width = position < end ? input.width : 0;
    let cell = table.cell(state, charClass);
    if (cell === Cell.Unknown) {
      if (!scan.patient && dfa.isCrowded(state)) return Outcome.GaveUp;
      const { overflows } = dfa;
      cell = dfa.fill(state, charClass);
      if (dfa.overflows !== overflows && scan.givesUp(dfa, position)) return Outcome.GaveUp;
    }
    const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
    state = flags >> Cell.FlagBits;
    if (flags & Flag.Loop)
      position = endOfRun(units, alphabet.asciiClasses, table.cells, state, cell, position + 1, limit) - 1;
    if (flags & Flag.Match) matched = position;
    if (flags & Flag.Dead || width === 0) {
      outcome = matched < 0 ? Outcome.NoMatch : Outcome.Match;
      break;
    }
    position += width;
  }
  scan.position = position;
  scan.state = state;
  scan.matched = matched;
  return outcome;
}

/** Runs from right to left until the DFA dies, or has looked for a match that starts at `limit`. */
export function scanBackward(dfa: Dfa, input: Input, scan: Scan, limit: number): Outcome {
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
      if (!scan.patient && dfa.isCrowded(state)) return Outcome.GaveUp;
      const { overflows } = dfa;
      cell = dfa.fill(state, charClass);
      if (dfa.overflows !== overflows && scan.givesUp(dfa, position)) return Outcome.GaveUp;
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
  return matched < 0 ? Outcome.NoMatch : Outcome.Match;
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
