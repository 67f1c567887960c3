// Finds the match of least cost in four linear passes: forwards for its cost and an end, backwards for the earliest
// start, forwards again for the latest end, and over that span alone for the edits and the groups.

import { MAX_CHAR_UNITS, type Units } from "../charset/encoding.js";
import { once } from "../charset/once.js";
import type { Nfa } from "../compile/nfa.js";
import { Build } from "../compile/nfa-builder.js";
import { piecesOf } from "../compile/pieces.js";
import { align } from "../engine/approximate/align.js";
import { EditDfa } from "../engine/approximate/edit-dfa.js";
import { type EditLimits, type Edits, Frontier } from "../engine/approximate/frontier.js";
import { Outcome } from "../engine/outcome.js";
import type { Input } from "../input/input.js";
import { Matcher } from "./matcher.js";

export type { EditLimits, Edits };

const SHORT_SUBJECT = 256;
const NO_EDITS: Edits = { cost: 0, insertions: 0, deletions: 0, substitutions: 0 };

/** One regular pattern under one set of limits. */
export class ApproximateSearch {
  /** After `find`, as a matcher's. */
  readonly slots: Int32Array;
  private readonly unanchored: EditDfa;
  private readonly backward: () => EditDfa;
  private readonly anchored: () => EditDfa;
  private readonly plainFrontier: () => Frontier;
  private readonly taggedFrontier: () => Frontier;
  private readonly limits: EditLimits;
  private readonly input: Input;
  private readonly pieces: () => Matcher | null;

  constructor(
    private readonly matcher: Matcher,
    given: EditLimits,
  ) {
    const { program, cacheSize } = matcher;
    const { alphabet } = matcher.cache;
    const limits = tightened(given);
    const dfa = (nfa: Nfa, restarts: boolean): EditDfa =>
      new EditDfa(nfa, alphabet, limits, restarts, restarts ? cacheSize : cacheSize / 8);
    this.limits = limits;
    let pieces: Matcher | null | undefined;
    this.pieces = () => {
      if (pieces === undefined) pieces = matcherOfPieces(matcher, mostEdits(limits));
      return pieces;
    };
    this.input = matcher.inputFor("");
    this.slots = new Int32Array(matcher.slots.length);
    this.unanchored = dfa(program.nfa(0), true);
    this.backward = once(() => dfa(program.nfa(Build.Backward), false));
    this.anchored = once(() => dfa(program.nfa(0), false));
    this.plainFrontier = once(() => new Frontier(program.nfa(0), alphabet, limits));
    this.taggedFrontier = once(() => new Frontier(program.taggedNfa, alphabet, limits));
  }

  /** Whether any match from `from` on is within the limits. `boundaries` are `SearchFlag`s. */
  test(units: Units, from: number, end: number, boundaries: number): boolean {
    const { input } = this;
    input.set(units, from, end, boundaries);
    const isFound = this.scan(input, Infinity) >= 0;
    input.release();
    return isFound;
  }

  /** The edits of a match of least cost, with `wanted` of its groups in `slots`, or `undefined` if there is none. */
  find(units: Units, from: number, end: number, boundaries: number, wanted: number): Edits | undefined {
    const { input } = this;
    const { insertionCost, deletionCost, substitutionCost, maxCost } = this.limits;
    // Once a fast search has ruled out an exact match, the scan can end at the first with a single edit.
    const isExactFirst = end - from > SHORT_SUBJECT && !this.matcher.backtracks;
    if (isExactFirst && this.findExact(units, from, end, boundaries, wanted)) return NO_EDITS;
    const least = isExactFirst ? Math.min(insertionCost, deletionCost, substitutionCost) : 0;
    if (least > maxCost) return undefined;
    input.set(units, from, end, boundaries);
    const firstEnd = this.scan(input, least);
    let edits: Edits | undefined;
    if (firstEnd >= 0) {
      const isExact =
        this.unanchored.cost === 0 && !isExactFirst && this.findExact(units, from, end, boundaries, wanted);
      edits = isExact ? NO_EDITS : this.describe(input, firstEnd, this.unanchored.cost, wanted);
    }
    input.release();
    return edits;
  }

  /** `scanForward` over all of `input`, but in a long one only around the places that hold a piece of the pattern. */
  private scan(input: Input, enough: number): number {
    const { unanchored } = this;
    const { units, spanStart, end, boundaries } = input;
    let bound = this.limits.maxCost;
    const pieces = end - spanStart > SHORT_SUBJECT ? this.pieces() : null;
    if (pieces === null) return unanchored.scanForward(input, spanStart, bound, enough);
    const reach = MAX_CHAR_UNITS * (this.matcher.program.tree.maxLength + mostEdits(this.limits));
    let found = -1;
    for (let from = spanStart, extra = 0; pieces.exec(units, from, end, boundaries, 1) === Outcome.Match; ) {
      const [hit] = pieces.slots;
      // Where pieces are dense, the DFA runs on for longer and longer.
      extra = 2 * MAX_CHAR_UNITS + (hit - from < 4 * reach ? 2 * extra : 0);
      const limit = Math.min(hit + reach + extra, end);
      const matched = unanchored.scanForward(
        input,
        input.charStartAt(Math.max(hit - reach, spanStart)),
        bound,
        enough,
        limit,
      );
      if (matched >= 0) {
        found = matched;
        bound = unanchored.cost - 1;
      }
      if (limit === end || (matched >= 0 && unanchored.cost <= enough)) break;
      from = input.charStartAt(limit - reach);
    }
    return found;
  }

  /** An exact match has POSIX's span and groups, unless finding those would take a backtracker. */
  private findExact(units: Units, from: number, end: number, boundaries: number, wanted: number): boolean {
    const { matcher } = this;
    if (matcher.backtracks || matcher.exec(units, from, end, boundaries, Math.max(wanted, 1)) !== Outcome.Match)
      return false;
    this.slots.set(matcher.slots);
    return true;
  }

  /**
   * Leaves in `slots` the span of the first match from `from` on, for a loop over all of them. The first within the limits
   * is often cut short, so of those that start where it does, this takes the cheapest.
   */
  findFirst(input: Input, from: number): boolean {
    const { slots, unanchored } = this;
    const end = unanchored.scanForward(input, from, this.limits.maxCost, Infinity);
    if (end < 0) return false;
    let { cost } = unanchored;
    const start = this.backward().scanBackward(input, end, from, cost);
    while (cost > 0) {
      if (this.anchored().scanForward(input, start, cost - 1, Infinity) < 0) break;
      cost = this.anchored().cost;
    }
    slots[0] = start;
    slots[1] = this.anchored().scanForward(input, start, cost, -1);
    return true;
  }

  private describe(input: Input, firstEnd: number, cost: number, wanted: number): Edits {
    const { slots } = this;
    slots[0] = this.backward().scanBackward(input, firstEnd, input.spanStart, cost);
    slots[1] = this.anchored().scanForward(input, slots[0], cost, -1);
    const frontier = wanted > 1 && slots.length > 2 ? this.taggedFrontier() : this.plainFrontier();
    return align(frontier, this.matcher.cache.alphabet, input, cost, slots);
  }
}

function mostEdits({ insertionCost, deletionCost, substitutionCost, maxCost, maxEdits }: EditLimits): number {
  const cheapest = Math.min(insertionCost, deletionCost, substitutionCost);
  return Math.min(maxEdits, cheapest === 0 ? Infinity : Math.floor(maxCost / cheapest));
}

function matcherOfPieces({ pattern, program, cacheSize }: Matcher, edits: number): Matcher | null {
  const root = piecesOf(program.tree, edits);
  const pieces = root && new Matcher({ ...pattern, root, groupCount: 0, rule: "posix" }, { cacheSize: cacheSize / 8 });
  return pieces?.isLinear ? pieces : null;
}

/** The same limits, with a bound on the cost that the others imply. Threads then differ in fewer measures. */
function tightened(limits: EditLimits): EditLimits {
  const { insertionCost, deletionCost, substitutionCost } = limits;
  const times = (count: number, cost: number): number => (cost === 0 ? 0 : count * cost);
  const byKind =
    times(limits.maxInsertions, insertionCost) +
    times(limits.maxDeletions, deletionCost) +
    times(limits.maxSubstitutions, substitutionCost);
  const byEdits = times(limits.maxEdits, Math.max(insertionCost, deletionCost, substitutionCost));
  return { ...limits, maxCost: Math.min(limits.maxCost, byKind, byEdits) };
}
