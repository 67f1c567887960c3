// One-pass DFA. Where each character leaves at most one way on, a single thread is enough, so its groups can be written as
// the text is read. States are built lazily, so a pattern need only be unambiguous on the text at hand; at an ambiguity the
// search gives up. A state is a look-behind context and one NFA state. See Cox, "Regular Expression Matching in the Wild".

import { Ascii, type Units } from "../../charset/encoding.js";
import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import { type Input, unitAt } from "../../input/input.js";
import type { Context } from "../../syntax/assertion.js";
import { Outcome } from "../outcome.js";
import { IntStack, key, pending, visited } from "../scratch.js";
import { Cell, Flag, Head, Row, StateTable, type TableMemory } from "../state-table.js";
import { applyActions, packActions, prependAction, unsetGroups } from "../tag-actions.js";

const enum Plane {
  Step,
  /** The actions on the way to the character. */
  StepActions,
  /** The actions on the way to the match. */
  MatchActions,
}
const PLANES = 3;
const MAX_EXPLORED = 256;
const AMBIGUOUS = Flag.Dead | Flag.Action;

/** The states that one closure visits, each with the index of the one before it. */
const trail = new IntStack();

export class OnePass {
  readonly table: StateTable;
  // The run under way.
  private state = 0;
  private matched = -1;
  private matchActions = 0;
  /** Whether the slots, or the table, have changed since the last match. */
  private stale = false;

  constructor(
    private readonly nfa: Nfa,
    private readonly alphabet: Alphabet,
    memory: TableMemory,
  ) {
    this.table = new StateTable(alphabet, PLANES, memory);
  }

  /** Fills `slots` for the longest match that starts at `start` and ends no later than `limit`. */
  run(input: Input, start: number, limit: number, slots: Int32Array): Outcome {
    const { alphabet, table } = this;
    this.state = this.startState(input.contextBefore(start, alphabet.contexts));
    this.matched = -1;
    this.stale = false;
    unsetGroups(slots);
    for (let position = start; ; position += input.width) {
      position = this.takeKnownSteps(input.units, position, limit, slots);
      const charClass = input.classAfter(position, alphabet);
      let cell = table.cell(this.state, charClass);
      if (cell === Cell.Unknown) {
        if (!table.hasRoomFor(charClass)) {
          this.state = table.clearKeeping(this.state);
          this.stale = true;
        }
        cell = this.fill(this.state, charClass);
      }
      const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
      const isLast = position >= limit;
      const goesOn = !(flags & Flag.Dead || isLast);
      this.state = this.take(this.state + charClass, goesOn ? flags : flags & Flag.Match, position, slots);
      if (goesOn) continue;
      if ((flags & AMBIGUOUS) !== AMBIGUOUS || (isLast && flags & Flag.Match)) break;
      return Outcome.GaveUp;
    }
    const { matched } = this;
    if (matched < 0) return Outcome.NoMatch;
    if (this.stale) return this.run(input, start, matched, slots);
    applyActions(table.lists.pool, this.matchActions, matched, slots);
    slots[0] = start;
    slots[1] = matched;
    return Outcome.Match;
  }

  /** Whether no text of the classes known so far makes it give up. It looks at a bounded number of states. */
  isUnambiguous(): boolean {
    const { alphabet, table } = this;
    const states = new Set(alphabet.classContexts.map((context) => this.startState(context)));
    for (const state of states) {
      for (let charClass = 0; charClass < table.width && charClass < alphabet.classCount; charClass++) {
        if (states.size > MAX_EXPLORED) return true;
        const cell = this.fill(state, charClass);
        const flags = cell < 0 ? ~cell : cell << Cell.FlagBits;
        if ((flags & AMBIGUOUS) === AMBIGUOUS) return false;
        if (!(flags & Flag.Dead)) states.add(flags >> Cell.FlagBits);
      }
    }
    return true;
  }

  /** Takes the steps over ASCII that are in the table and lead on. Returns the position of the first other one. */
  private takeKnownSteps(units: Units, from: number, limit: number, slots: Int32Array): number {
    const classes = this.alphabet.asciiClasses;
    const { cells } = this.table;
    let { state } = this;
    let position = from;
    for (; position < limit; position++) {
      const unit = unitAt(units, position);
      if (!(unit < Ascii.End)) break;
      const at = state + classes[unit];
      const cell = cells[at];
      if (cell >= 0) state = cell;
      else if ((~cell & Flag.All) !== Flag.Loop) {
        if (cell === Cell.Unknown || ~cell & Flag.Dead) break;
        state = this.take(at, ~cell, position, slots);
      }
    }
    this.state = state;
    return position;
  }

  /** Does what the flags of the cell at `at` ask for, and returns the next state. */
  private take(at: number, flags: number, position: number, slots: Int32Array): number {
    const { cells, width, lists } = this.table;
    if (flags & Flag.Match) {
      this.matched = position;
      this.matchActions = cells[at + Plane.MatchActions * width];
      this.stale = false;
    }
    if (flags & Flag.Action) {
      applyActions(lists.pool, cells[at + Plane.StepActions * width], position, slots);
      this.stale = true;
    }
    return flags >> Cell.FlagBits;
  }

  private startState(behind: Context): number {
    let state = this.table.cells[Head.Starts + behind];
    if (state === 0) {
      state = this.stateOf(behind, 0);
      this.table.cells[Head.Starts + behind] = state;
    }
    return state;
  }

  private stateOf(behind: Context, thread: number): number {
    key.length = 0;
    key.push(behind);
    key.push(thread);
    return this.table.internState();
  }

  /** Works out a step and returns its cell. The caller sees to it that the table has room. */
  private fill(state: number, charClass: number): number {
    const { nfa, alphabet, table } = this;
    const contents = table.cells[state + Row.Contents];
    const behind = table.lists.pool[contents];
    const ahead = alphabet.classContexts[charClass];
    let stepPath = -1;
    let matchPath = -1;
    let steps = 0;
    visited.reset(nfa.stateCount);
    trail.length = 0;
    pending.length = 0;
    pending.push(table.lists.pool[contents + 1]);
    pending.push(-1);
    while (pending.length > 0) {
      const before = pending.pop();
      const current = pending.pop();
      if (!visited.add(current)) return table.store(state, charClass, 0, AMBIGUOUS);
      const path = trail.length;
      trail.push(current);
      trail.push(before);
      const op = nfa.op(current);
      if (op === Op.Accept) matchPath = path;
      else if (op <= Op.Set) {
        if (!nfa.consumes(current, charClass, alphabet)) continue;
        stepPath = path;
        steps++;
      } else if (op !== Op.Assert || nfa.passes(current, behind, ahead)) {
        pending.push(nfa.next(current));
        pending.push(path);
        if (op !== Op.Fork) continue;
        pending.push(nfa.arg(current));
        pending.push(path);
      }
    }
    const match = matchPath >= 0 ? Flag.Match : 0;
    const matchActions = this.actionsAlong(matchPath);
    const stepActions = this.actionsAlong(steps === 1 ? stepPath : -1);
    table.cells[state + charClass + Plane.MatchActions * table.width] = matchActions;
    table.cells[state + charClass + Plane.StepActions * table.width] = stepActions;
    if (steps !== 1) return table.store(state, charClass, 0, match | (steps === 0 ? Flag.Dead : AMBIGUOUS));
    const next = this.stateOf(ahead, nfa.next(trail.items[stepPath]));
    return table.store(state, charClass, next, stepActions === 0 ? match : match | Flag.Action);
  }

  private actionsAlong(path: number): number {
    let actions = 0;
    for (let at = path; at >= 0; at = trail.items[at + 1]) {
      actions = prependAction(this.table, this.nfa, trail.items[at], actions);
    }
    return packActions(this.table.lists.pool, actions);
  }
}
