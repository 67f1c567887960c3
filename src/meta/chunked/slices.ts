/**
 * How much of a search fits in one slice of the calling thread's time. No engine can be interrupted, so its work is
 * bounded beforehand: at worst an automaton visits each of its states for each unit of text. Such a visit is a step.
 * The figures here are fitted to the slowest cases of bench/suites/hostile.mjs, in a process that has just started.
 */
import { remember } from "../../charset/once.js";
import { fold, Holds, type Node } from "../../syntax/ast.js";
import { isIrregular, type Matcher } from "../matcher.js";
import type { Regex } from "../regex.js";

/** The most steps in one slice. That is about 10 ms on the worst text, and far less on most. */
export const SLICE_STEPS: number = 1 << 18;
/** What a backtracker may spend of its budget in one slice. */
export const SLICE_BUDGET: number = 50_000;
/** A window shorter than this costs more to set up than to search. */
export const MIN_WINDOW = 512;

/** What a match costs, whatever the pattern. */
const STEPS_PER_MATCH = 24;
/** What finding groups costs for each node of the pattern and each unit of the match. */
const GROUP_STEPS = 12;
/** Building the automaton that finds groups costs as much as running it over this many units. */
const GROUP_BUILD_UNITS = 12;

// Beyond these, building the engines takes more than a slice.
const MAX_SIZE = 8192;
const MAX_SOURCE_LENGTH = 1 << 14;
const MAX_SETS = 256;
const MAX_BACKTRACKER_NODES = 2048;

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

/** The worst case of one pattern. */
export class Cost {
  /** The most steps that finding spans can take for each unit of text. */
  readonly perUnit: number;
  /** Its nodes, with counts multiplied out. */
  private readonly nodes: number;
  private readonly isHuge: boolean;

  constructor(private readonly matcher: Matcher) {
    const { pattern, program } = matcher;
    // In the automata a back-reference stands for a copy of its group, so they can be larger than the pattern.
    const size = Math.max(pattern.root.size, program.root.size);
    const sets = new Set<unknown>();
    const count = (node: Node, children: number[]): number => {
      if (node.kind === "chars") sets.add(node.value);
      const inner = children.reduce((sum, nodes) => sum + nodes, 0);
      if (node.kind !== "repeat") return 1 + inner;
      return (1 + inner) * Math.max(node.value.max === Infinity ? node.value.min : node.value.max, 1);
    };
    const isWorthCounting = size <= MAX_SIZE;
    this.nodes = isWorthCounting ? fold(pattern.root, count) : size;
    this.isHuge = !isWorthCounting || sets.size > MAX_SETS;
    this.perUnit = STEPS_PER_MATCH / Math.max(pattern.root.minLength, 1) + Math.max(size, (size + this.nodes) / 2);
    // Minimal repetition and look-around have linear engines, which no budget stops. They cost as much as groups do.
    const { holds } = pattern.root;
    if (matcher.backtracks && holds & (Holds.Minimal | Holds.Extension) && !(holds & Holds.Backref)) {
      this.perUnit += GROUP_STEPS * this.nodes;
    }
  }

  /** Whether the first search for `wanted` groups could be too long for a slice, on any text. */
  isLarge(wanted: number): boolean {
    return this.isHuge || (this.nodes > MAX_BACKTRACKER_NODES && usesBacktracker(this.matcher, wanted));
  }

  /** The longest text whose spans can be found in `steps`. */
  window(steps: number = SLICE_STEPS): number {
    return Math.floor(steps / this.perUnit);
  }

  /** The longest match whose groups the automata can find in `steps`. It may be negative. */
  longestWithGroups(steps: number = SLICE_STEPS): number {
    return Math.floor(steps / (GROUP_STEPS * this.nodes)) - GROUP_BUILD_UNITS;
  }
}

const costs = new WeakMap<Matcher, Cost>();

export function costOf(matcher: Matcher): Cost {
  return remember(costs, matcher, () => new Cost(matcher));
}

/** Whether even asking for the pattern's matcher, which parses it if only the addon has, could take more than a slice. */
export function isTooLongToParse({ origin }: Regex): boolean {
  return (origin?.source.length ?? 0) > MAX_SOURCE_LENGTH;
}

/** `Cost.perUnit`, or for a long pattern a guess. */
export function stepsPerUnit(regex: Regex): number {
  return isTooLongToParse(regex) ? (regex.origin?.source.length as number) : costOf(regex.matcher).perUnit;
}
