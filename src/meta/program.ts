import { anchorsOf } from "../compile/anchors.js";
import { prefersLongest } from "../compile/greed.js";
import { type LongCounts, longCountsOf, settlesMinimalFirst, withoutLooseMaxima } from "../compile/long-counts.js";
import type { Nfa } from "../compile/nfa.js";
import { Build, buildCountingNfa, buildNfa } from "../compile/nfa-builder.js";
import { overApproximation } from "../compile/over-approximate.js";
import { simplify } from "../compile/simplify.js";
import { MatchKind } from "../input/input.js";
import { Holds, type Node, type Pattern } from "../syntax/ast.js";
import type { Facts } from "./strategy.js";
import { SIZE, type Thresholds } from "./thresholds.js";

/** What a precompiled pattern brings, so that it need not be worked out again. */
export interface Prebuilt {
  readonly tree: Node;
  /** By `Build`. */
  readonly nfas: readonly Nfa[];
}

/** Whether only a backtracker can say if the pattern matches. */
export function isIrregular(pattern: Pattern): boolean {
  return (pattern.root.holds & (Holds.Backref | Holds.Extension)) !== 0;
}

/** Whether only a backtracker can say where a match ends and where its groups are. */
export function needsBacktracker(pattern: Pattern): boolean {
  const beyondAutomata = pattern.rule === "posix" ? Holds.Minimal : Holds.EmptyLoop;
  return isIrregular(pattern) || (pattern.root.holds & beyondAutomata) !== 0;
}

/**
 * A compiled pattern. No search changes it, so any number of caches can share it.
 * Its trees and NFAs depend on the pattern alone, and each is derived when it is first asked for.
 */
export class Program implements Facts {
  /** The pattern's own tree if it is regular, or else a regular over-approximation of it. */
  readonly root: Node;
  readonly isIrregular: boolean;
  readonly backtracks: boolean;
  readonly minLength: number;
  readonly isLarge: boolean;
  readonly fitsBoundedBacktracker: boolean;
  readonly fitsTdfa: boolean;
  readonly fitsMinimalTwoPass: boolean;
  /** It backtracks only for POSIX's minimal repetition, which `MinimalSearch` keeps linear. */
  readonly isMinimalOnly: boolean;
  /** The kind of match that gives this pattern's spans, unless it backtracks. */
  readonly spanKind: MatchKind;
  #anchors = -1;
  #longCounts: LongCounts | undefined;
  #countsMinimal: boolean | undefined;
  #relaxedTree: Node | undefined;
  #tree: Node | undefined;
  #nfas: (Nfa | undefined)[] | undefined;
  #preferenceNfa: Nfa | undefined;
  #taggedNfa: Nfa | undefined;

  /** With `hasOwnBacktracker`, the pattern's syntax supplies the engine that decides spans and groups. */
  constructor(
    readonly pattern: Pattern,
    readonly thresholds: Thresholds,
    hasOwnBacktracker: boolean,
    prebuilt: Prebuilt | undefined,
  ) {
    const { rule } = pattern;
    const root = overApproximation(pattern.root, !hasOwnBacktracker);
    this.root = root;
    this.isIrregular = isIrregular(pattern);
    this.backtracks = hasOwnBacktracker || needsBacktracker(pattern);
    this.minLength = root.minLength | 0;
    this.isLarge = root.size > thresholds.relaxAbove;
    // A precompiled pattern already has the automata that the bounded backtracker would spare it.
    this.fitsBoundedBacktracker =
      rule === "posix" &&
      !this.backtracks &&
      !(root.holds & Holds.EmptyLoop) &&
      root.size <= SIZE.maxBounded &&
      !prebuilt;
    this.fitsTdfa = root.size <= SIZE.maxTdfa;
    this.fitsMinimalTwoPass = root.size <= SIZE.maxMinimalTwoPass;
    this.isMinimalOnly = this.backtracks && !hasOwnBacktracker && rule === "posix" && !this.isIrregular;
    this.spanKind = rule === "posix" || prefersLongest(root) ? MatchKind.Longest : MatchKind.First;
    this.#tree = prebuilt?.tree;
    this.#nfas = prebuilt?.nfas.slice();
  }

  get anchors(): number {
    if (this.#anchors < 0) this.#anchors = anchorsOf(this.root);
    return this.#anchors;
  }

  get longCounts(): LongCounts {
    this.#longCounts ??= longCountsOf(this.root, this.thresholds.loopsFrom);
    return this.#longCounts;
  }

  get hasLongCounts(): boolean {
    const { root, thresholds } = this;
    const { loopsFrom, loopsShrinkBy } = thresholds;
    if (!(root.holds & Holds.Count) || root.leaves < loopsFrom * loopsShrinkBy) return false;
    return root.leaves >= loopsShrinkBy * this.longCounts.size;
  }

  get countsMinimal(): boolean {
    this.#countsMinimal ??= this.hasLongCounts && settlesMinimalFirst(this.root);
    return this.#countsMinimal;
  }

  get unrollsSlowly(): boolean {
    return this.root.leaves > SIZE.maxUnrolledEarly && this.hasLongCounts;
  }

  get hasNestedCounts(): boolean {
    if (this.backtracks || !this.hasLongCounts) return false;
    const { size } = this.longCounts;
    const { loopsFrom, loopsShrinkBy } = this.thresholds;
    return size >= loopsFrom * loopsShrinkBy && size >= loopsShrinkBy * this.relaxedTree.leaves;
  }

  /** `tree` without the maxima of its long counts. */
  get relaxedTree(): Node {
    this.#relaxedTree ??= simplify(withoutLooseMaxima(this.root, this.thresholds.relaxCountsFrom), false);
    return this.#relaxedTree;
  }

  /** An NFA with loops that finds spans. */
  countingNfa(): Nfa {
    const counts = longCountsOf(this.tree, this.thresholds.loopsFrom);
    return counts.size <= this.longCounts.size
      ? buildCountingNfa(this.tree, 0, counts)
      : buildCountingNfa(this.root, 0, this.longCounts);
  }

  /** `root` without its groups and its order of preference. */
  get tree(): Node {
    this.#tree ??= simplify(this.root, false);
    return this.#tree;
  }

  /** The NFA of `tree`. `build` may hold `Build.Backward` and `Build.Counters`. */
  nfa(build: number): Nfa {
    this.#nfas ??= [];
    this.#nfas[build] ??= buildNfa(this.tree, build);
    return this.#nfas[build];
  }

  /** The NFA that finds where a match of this kind ends. */
  forwardNfa(matchKind: MatchKind): Nfa {
    // The union of a set's members is simplified already.
    if (matchKind === MatchKind.Every) return buildNfa(this.root, 0);
    if (matchKind !== MatchKind.First) return this.nfa(0);
    this.#preferenceNfa ??= buildNfa(simplify(this.root, true), 0);
    return this.#preferenceNfa;
  }

  /** The NFA whose tags record the groups. */
  get taggedNfa(): Nfa {
    this.#taggedNfa ??= buildNfa(this.root, this.taggedBuild);
    return this.#taggedNfa;
  }

  get taggedBuild(): number {
    return this.pattern.rule === "posix" ? Build.Posix : 0;
  }
}
