// One pass over the text from right to left, which knows at each position the states of a forward NFA that can still
// reach a match. At a fork, Perl's order takes the first way on that can, so each state's match follows from those of the
// states after it, and nothing is ever tried twice. Linear time; no memory for the text. It is the dynamic programming
// of Frisch and Cardelli, "Greedy Regular Expression Matching", with each choice made during the pass.

import { INVALID } from "../../charset/encoding.js";
import { Contexts } from "../../compile/contexts.js";
import { type Nfa, Op, type Predecessors, predecessorsOf } from "../../compile/nfa.js";
import type { Input } from "../../input/input.js";
import { type Assertion, holds } from "../../syntax/assertion.js";
import type { Pattern } from "../../syntax/ast.js";

/** What a pass finds out about the match from each state. For all but `Existence`, no loop's body may be empty. */
export const enum Detail {
  Existence,
  End,
  Groups,
}

/** The slots that a path sets, each with its last value. Paths share their tails. */
interface Tag {
  readonly slot: number;
  readonly position: number;
  readonly rest: Tag | undefined;
}

/** For an assertion that stands for a look-around: a bit for each position, counted back from the end of the text. */
export type Truths = ReadonlyMap<Assertion, Int32Array>;

/** What passes over one NFA share. */
export class ReversedNfa {
  readonly predecessors: Predecessors;
  readonly contexts: Contexts;
  readonly accept: number;

  constructor(
    readonly nfa: Nfa,
    pattern: Pattern,
  ) {
    this.predecessors = predecessorsOf(nfa);
    this.contexts = new Contexts(pattern, [...new Set(nfa.assertions)]);
    let state = 0;
    while (nfa.op(state) !== Op.Accept) state++;
    this.accept = state;
  }
}

/** The states that can reach a match from one position. */
class Live {
  count = 0;
  readonly states: Int32Array;
  /** By state: the position at which it was last added. */
  readonly addedAt: Int32Array;
  /** By state, once its path is known. */
  readonly tags: (Tag | undefined)[];

  constructor(stateCount: number) {
    this.states = new Int32Array(stateCount);
    this.addedAt = new Int32Array(stateCount).fill(-1);
    this.tags = new Array(stateCount).fill(undefined);
  }

  add(state: number, position: number, tag: Tag | undefined): void {
    this.states[this.count++] = state;
    this.addedAt[state] = position;
    this.tags[state] = tag;
  }
}

/** Where a pass stood. */
type Saved = readonly (readonly [state: number, tag: Tag | undefined])[];

export class BackwardPass {
  private live: Live;
  private later: Live;
  private readonly path: Int32Array;
  /** By the index of an assertion. */
  private readonly truths: (Int32Array | undefined)[];

  constructor(
    private readonly reversed: ReversedNfa,
    private readonly input: Input,
    private readonly detail: Detail,
    truths?: Truths,
  ) {
    const { stateCount, assertions } = reversed.nfa;
    this.live = new Live(stateCount);
    this.later = new Live(stateCount);
    this.path = new Int32Array(stateCount);
    this.truths = assertions.map((assertion) => truths?.get(assertion));
  }

  /**
   * Moves to `position`, one character before the last. Gives the end of the match that starts there, or -1.
   * With `Detail.Existence`, a match gives 0. Only if `mayEnd` can a match end here.
   */
  step(position: number, mayEnd: boolean): number {
    const { input, later: live, live: later } = this;
    const { nfa, predecessors, accept } = this.reversed;
    const { offsets, sources } = predecessors;
    this.live = live;
    this.later = later;
    this.forget(live);
    const c = later.count > 0 ? input.charAt(position) : INVALID;
    for (let i = 0; i < later.count; i++) {
      const target = later.states[i];
      for (let edge = offsets[target]; edge < offsets[target + 1]; edge++) {
        const state = sources[edge];
        const op = nfa.op(state);
        const consumes = op === Op.Literal ? nfa.arg(state) === c : op === Op.Set && nfa.sets[nfa.arg(state)].has(c);
        if (consumes) live.add(state, position, later.tags[target]);
      }
    }
    if (mayEnd)
      live.add(accept, position, this.detail === Detail.Existence ? undefined : { slot: 1, position, rest: undefined });
    const firstUnresolved = live.count;
    for (let i = 0; i < live.count; i++) {
      const target = live.states[i];
      for (let edge = offsets[target]; edge < offsets[target + 1]; edge++) {
        const state = sources[edge];
        const op = nfa.op(state);
        if (op === Op.Literal || op === Op.Set || live.addedAt[state] === position) continue;
        if (op !== Op.Assert || this.passes(nfa.arg(state), position)) live.add(state, position, undefined);
      }
    }
    if (this.detail !== Detail.Existence) {
      for (let i = firstUnresolved; i < live.count; i++) this.resolve(live.states[i], position);
    }
    if (live.addedAt[0] !== position) return -1;
    return this.detail === Detail.End ? (live.tags[0] as Tag).position : 0;
  }

  /** Fills in the groups of the match from `start` to `end`. */
  findGroups(start: number, end: number, slots: Int32Array): void {
    this.restore([]);
    for (let position = end; ; position = positionBefore(this.input, position)) {
      this.step(position, position === end);
      if (position <= start) break;
    }
    slots.fill(-1, 1);
    for (let tag = this.live.tags[0]; tag !== undefined; tag = tag.rest) slots[tag.slot] = tag.position;
  }

  save(): Saved {
    const { states, count, tags } = this.live;
    return Array.from(states.subarray(0, count), (state) => [state, tags[state]] as const);
  }

  restore(saved: Saved): void {
    this.forget(this.later);
    this.forget(this.live);
    for (const [state, tag] of saved) this.live.add(state, -1, tag);
  }

  /** A pass may come to the same position again, so no state may still seem to be there. */
  private forget(live: Live): void {
    for (let i = 0; i < live.count; i++) live.addedAt[live.states[i]] = -1;
    live.count = 0;
  }

  private passes(index: number, position: number): boolean {
    const { input } = this;
    const { nfa, contexts } = this.reversed;
    const bits = this.truths[index];
    if (bits !== undefined) return ((bits[(input.end - position) >> 5] >> (input.end - position)) & 1) !== 0;
    return holds(
      nfa.assertions[index],
      input.contextBefore(position, contexts),
      input.contextAfter(position, contexts),
    );
  }

  /** Follows the preferred path from `first` to a state whose tags are known, and hands them back along it. */
  private resolve(first: number, position: number): void {
    const { path } = this;
    const { nfa } = this.reversed;
    const { tags, addedAt } = this.live;
    let length = 0;
    let state = first;
    while (tags[state] === undefined) {
      path[length++] = state;
      state = addedAt[nfa.next(state)] === position ? nfa.next(state) : nfa.arg(state);
    }
    let tag = tags[state] as Tag;
    while (length > 0) {
      state = path[--length];
      if (this.detail === Detail.Groups && nfa.op(state) === Op.Save) tag = withSlot(tag, nfa.arg(state), position);
      tags[state] = tag;
    }
  }
}

/** A later iteration has been seen first, and its value stays. */
function withSlot(rest: Tag, slot: number, position: number): Tag {
  for (let tag: Tag | undefined = rest; tag !== undefined; tag = tag.rest) if (tag.slot === slot) return rest;
  return { slot, position, rest };
}

/** The position one character back. From the start of the text it is -1. */
export function positionBefore(input: Input, position: number): number {
  if (position <= 0) return -1;
  input.charBefore(position);
  return position - input.width;
}
