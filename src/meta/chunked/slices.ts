/**
 * How much of a search fits in one slice of the calling thread's time. No engine can be interrupted, so its work is
 * bounded beforehand: at worst an automaton visits each of its states for each unit of text.
 */
import { isIrregular, type Matcher } from "../matcher.js";

/** The most steps in one slice. That is about 10 ms on the worst text, and a thousandth of it on most. */
export const SLICE_STEPS: number = 1 << 18;
/** What a backtracker may spend in one slice. Its steps are real, where an automaton's are only a bound. */
export const SLICE_BUDGET: number = 50_000;
/** A window shorter than this costs more to set up than to search. */
export const MIN_WINDOW = 512;
/** Building the automata of a larger pattern takes more than a slice. */
const MAX_SIZE = 8192;
/** What a match costs, whatever the pattern. */
const STEPS_PER_MATCH = 24;
/** Finding groups copies offsets for each thread. This many groups cost as much as the thread itself. */
const GROUPS_PER_STEP = 16;

/** Tells work that comes in slices when to give way. */
export interface Pace {
  /** The most steps between two calls of `mustYield`. */
  readonly steps: number;
  mustYield(): boolean;
}

/** Work that yields between its slices. */
export type Sliced<T> = Generator<undefined, T, undefined>;

/** Whether a search for `wanted` groups, counting the whole match, runs under the budget. */
export function usesBacktracker(matcher: Matcher, wanted: number): boolean {
  return wanted === 0 ? isIrregular(matcher.pattern) : matcher.backtracks;
}

/** Whether the pattern's first search, which builds its automata, could be too long for a slice on any text. */
export function isLarge(matcher: Matcher): boolean {
  return sizeOf(matcher) > MAX_SIZE;
}

/** The most steps that a unit of text can cost the automata, in a search for `wanted` groups. */
export function stepsPerUnit(matcher: Matcher, wanted: number): number {
  const { root, groupCount } = matcher.pattern;
  const perState = wanted > 1 ? 2 + groupCount / GROUPS_PER_STEP : 1;
  return STEPS_PER_MATCH / Math.max(root.minLength, 1) + perState * sizeOf(matcher);
}

/** How many units one call of the engines may be given, if it is to take at most `steps`. */
export function windowFor(matcher: Matcher, wanted: number, steps: number = SLICE_STEPS): number {
  return Math.floor(steps / stepsPerUnit(matcher, wanted));
}

/** In the automata a back-reference stands for a copy of its group, so they can be larger than the pattern. */
function sizeOf({ pattern, program }: Matcher): number {
  return Math.max(pattern.root.size, program.root.size);
}
