// Tagged DFA (TDFA): a DFA whose transitions also store positions in registers, so that one pass from left to right gives
// the match and its groups, however ambiguous the pattern is. Every state is built ahead, so only small patterns have one.
// See Laurikari, "NFAs with Tagged Transitions, their Conversion to Deterministic Automata and Application to Regular
// Expressions", and Trofimovich, "Tagged Deterministic Finite Automata with Lookahead".

import type { Context } from "../../syntax/assertion.js";

/** The registers that every TDFA has. */
export const enum Fixed {
  /** Where the character that is being read starts. */
  Position,
  /** Always -1. */
  Unset,
  /** Where the search starts. */
  Origin,
  /** Holds nothing from one step to the next. */
  Spare,
  Count,
}

export const MAX_REGISTERS = 256;

/** `target = source - back`. */
export interface Move {
  readonly target: number;
  readonly source: number;
  readonly back: number;
}

export const enum Effect {
  Step,
  /** The search is over. The targets of the moves are slots, and each slot has one. */
  Found,
  NotFound,
}

export interface Transition {
  readonly effect: Effect;
  /** The next state's index, for a `Step`. */
  readonly next: number;
  /** To be done in order. */
  readonly moves: readonly Move[];
}

export interface State {
  readonly behind: Context;
  /** By class. Classes that the state treats alike share one object. */
  readonly transitions: readonly Transition[];
  /** What happens at the end of the input. Never a `Step`. */
  readonly atEnd: Transition;
}

export interface Tdfa {
  /** The first is where a search starts. */
  readonly states: readonly State[];
  /** By look-behind context. Only an unanchored automaton has more than the first. */
  readonly starts: ReadonlyMap<Context, number>;
  /** The classes that the alphabet had. It may have gained more since. */
  readonly classCount: number;
  readonly registerCount: number;
}

/** Whether the transition changes nothing, so that a run of its characters can be skipped. */
export function stays(transition: Transition, state: number): boolean {
  return transition.effect === Effect.Step && transition.next === state && transition.moves.length === 0;
}
