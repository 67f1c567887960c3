// Finds successive matches in linear time where each search would read far past its match, as `a|a*b` does on a run of
// `a`. A state that has led to no match from some position will not do so the next time either (Reps, "Maximal-munch
// tokenization in linear time", 1998). Reps keeps a table of those. This steps them along beside the search instead,
// which stops as soon as it is in one of them.

import type { Input } from "../../input/input.js";
import { Outcome } from "../outcome.js";
import { Cell, Flag } from "../state-table.js";
import type { Dfa } from "./dfa.js";

/** Forgetting a dead end costs only time. */
const ROOM = 6;

export class DeadEnds {
  /** The steps that the last search took in vain. */
  wasted = 0;
  /** States at `position` from which no match ends at any later one, and the same as an attempt goes on. */
  private readonly known = new Int32Array(ROOM + 1);
  private readonly stepped = new Int32Array(ROOM + 1);
  private count = 0;
  private position = -1;
  private epoch = -1;

  constructor(
    private readonly dfa: Dfa,
    private readonly input: Input,
  ) {}

  /** Leaves in `slots` the match that starts here, if there is one. It gives up if the DFA's table is cleared. */
  attempt(start: number, slots: Int32Array): Outcome {
    const { dfa, input, known, stepped } = this;
    const { alphabet, table } = dfa;
    let state = dfa.startState(input.contextBefore(start, alphabet.contexts), false);
    if (this.epoch !== table.epoch) this.count = 0;
    this.epoch = table.epoch;
    if (this.position !== start && this.count > 0) {
      const charClass = input.classAfter(this.position, alphabet);
      this.count = this.position + input.width === start ? this.advance(known, this.count, charClass) : 0;
    }
    let count = this.count;
    for (let i = 0; i < count; i++) stepped[i] = known[i];
    this.note(start, state, count);
    let matched = -1;
    this.wasted = 0;
    for (let position = start; this.epoch === table.epoch; position += input.width) {
      const charClass = input.classAfter(position, alphabet);
      const flags = this.step(state, charClass);
      if (flags & Flag.Match) {
        matched = position;
        this.wasted = 0;
        for (let i = 0; i < count; i++) known[i] = stepped[i];
        this.note(position, state, count);
      }
      if (flags & Flag.Dead || position === input.end) break;
      state = flags >> Cell.FlagBits;
      count = this.advance(stepped, count, charClass);
      this.wasted += 1 + count;
      if (holds(stepped, count, state)) break;
    }
    if (this.epoch !== table.epoch) return Outcome.GaveUp;
    slots[0] = start;
    slots[1] = matched;
    return matched < 0 ? Outcome.NoMatch : Outcome.Match;
  }

  /** Adds the attempt's own state to the `count` that are known at a position. */
  private note(position: number, state: number, count: number): void {
    this.position = position;
    this.known[count] = state;
    this.count = Math.min(count + 1, ROOM);
  }

  /** The next state, and its flags. */
  private step(state: number, charClass: number): number {
    const { dfa } = this;
    if (this.epoch !== dfa.table.epoch) return Flag.Dead;
    let cell = dfa.table.cell(state, charClass);
    if (cell === Cell.Unknown) cell = dfa.fill(state, charClass);
    return cell < 0 ? ~cell : cell << Cell.FlagBits;
  }

  /** Steps the states on, and returns how many different ones are left. */
  private advance(states: Int32Array, count: number, charClass: number): number {
    let left = 0;
    for (let i = 0; i < count; i++) {
      const flags = this.step(states[i], charClass);
      const next = flags >> Cell.FlagBits;
      if (!(flags & Flag.Dead || holds(states, left, next))) states[left++] = next;
    }
    return left;
  }
}

function holds(states: Int32Array, count: number, state: number): boolean {
  for (let i = 0; i < count; i++) if (states[i] === state) return true;
  return false;
}
