// Thompson's construction. For groups the NFA is tagged: `Save` states record positions, and under POSIX's rule `Open` and
// `Close` states bracket each subexpression whose length the rule compares.

import type { CharSet } from "../charset/char-set.js";
import { type Chars, forEachNode, Holds, type Node, type Repeat } from "../syntax/ast.js";
import { GroupRanges } from "./group-ranges.js";
import type { LongCounts } from "./long-counts.js";
import { ACCEPT, Nfa, Op } from "./nfa.js";
import { isWord, itemsOf, MAX_COUNTED_WORD } from "./simplify.js";

/** What an automaton is built for, as bits. With none, it finds spans from left to right. */
export const enum Build {
  Backward = 1,
  /** Long counts of a fixed word become `Counter` states. */
  Counters = 2,
  /** Brackets, clearing of groups, and forks in POSIX's order of ties. Without it, forks are in Perl's order. */
  Posix = 4,
  /** With `Posix`: what the memoized backtracker needs to see empty iterations and minimal repetitions. */
  Backtracking = 8,
}

/** Shorter counts are cheaper unrolled. */
const MIN_COUNTED = 8;

const NO_TALLIES: ReadonlyMap<Node, number> = new Map();

/** A repetition in `tallied` is built without its maximum. It counts its iterations in the slot given there instead. */
export function buildNfa(root: Node, build: number, tallied: ReadonlyMap<Node, number> = NO_TALLIES): Nfa {
  return new Builder(root, build, tallied, undefined).nfa;
}

/** An automaton for the counting engines, in which `counts` are loops. */
export function buildCountingNfa(root: Node, build: number, counts: LongCounts): Nfa {
  return new Builder(root, build, NO_TALLIES, counts).nfa;
}

/** What encloses a node, as bits. */
const enum Inside {
  Minimal = 1,
  Loop = 2,
}

/** Works from the top down with a list of tasks, so that no depth of nesting can overflow the stack. */
class Builder {
  readonly nfa: Nfa;
  private readonly posix: boolean;
  private readonly isForBacktracker: boolean;
  private readonly taskNodes: Node[] = [];
  /** Three for each task: its first state, the state after it, and what it is `Inside`. */
  private readonly taskStates: number[] = [];
  private inside = 0;
  private groupRanges: GroupRanges | undefined;

  constructor(
    private readonly root: Node,
    private readonly build: number,
    private readonly tallied: ReadonlyMap<Node, number>,
    private readonly counts: LongCounts | undefined,
  ) {
    this.posix = (build & Build.Posix) !== 0;
    this.isForBacktracker = (build & Build.Backtracking) !== 0;
    const expected = build & Build.Counters || tallied.size > 0 || counts ? Math.min(root.size, 256) : root.size;
    this.nfa = new Nfa((build & Build.Backward) !== 0, expected + (expected >> 1) + 32);
    const start = this.nfa.reserve();
    this.emit(root, start, this.add(Op.Accept, 0, 0));
    for (let node = this.taskNodes.pop(); node !== undefined; node = this.taskNodes.pop()) {
      this.inside = this.taskStates.pop() as number;
      const next = this.taskStates.pop() as number;
      this.emit(node, this.taskStates.pop() as number, next);
    }
  }

  private get fork(): Op {
    return this.isForBacktracker && this.inside & Inside.Minimal ? Op.MinimalFork : Op.Fork;
  }

  private add(op: Op, next: number, arg: number): number {
    return this.nfa.define(this.nfa.reserve(), op, next, arg);
  }

  /** Arranges for `node` to start at state `entry` and go on to `next`. */
  private place(node: Node, entry: number, next: number): number {
    if (node.kind === "chars") this.emitSet(node.value, entry, next);
    else {
      this.taskNodes.push(node);
      this.taskStates.push(entry, next, this.inside);
    }
    return entry;
  }

  private placeBracketed(node: Node, entry: number, next: number): number {
    const close = this.add(Op.Close, next, 0);
    return this.nfa.define(entry, Op.Open, this.place(node, this.nfa.reserve(), close), 0);
  }

  private emitSet(set: CharSet, entry: number, next: number): void {
    if (set.single >= 0) this.nfa.define(entry, Op.Literal, next, set.single);
    else this.nfa.define(entry, Op.Set, next, this.nfa.sets.push(set) - 1);
  }

  private emit(node: Node, entry: number, next: number): void {
    const { nfa } = this;
    switch (node.kind) {
      case "chars":
        this.emitSet(node.value, entry, next);
        break;
      case "concat":
        this.emitConcat(node, entry, next);
        break;
      case "alternation":
        this.emitAlternation(node.children, entry, next);
        break;
      case "repeat":
        this.emitRepeat(node, entry, next);
        break;
      case "group": {
        const end = this.add(Op.Save, next, 2 * node.value + 1);
        nfa.define(entry, Op.Save, this.place(node.children[0], nfa.reserve(), end), 2 * node.value);
        break;
      }
      case "assert":
        nfa.define(entry, Op.Assert, next, nfa.assertions.push(node.value) - 1);
        break;
      case "backref":
        nfa.define(entry, Op.Backref, next, nfa.references.push(node.value) - 1);
        break;
      case "accept":
        // The counting engines tell no patterns apart, and know only the first `Accept`.
        if (this.counts !== undefined) nfa.define(entry, Op.Skip, ACCEPT, 0);
        else nfa.define(entry, Op.Accept, 0, node.value);
        break;
      case "extension":
        throw new Error("an automaton cannot run a syntax's own construct");
    }
  }

  private emitConcat(node: Node, entry: number, next: number): void {
    const { nfa } = this;
    const items = node.children;
    if (items.length === 0) nfa.define(entry, Op.Skip, next, 0);
    // The end of the last part that varies in length follows from the end of the whole, so it needs no bracket.
    let varyingFollows = false;
    let after = next;
    for (let i = items.length - 1; i >= 0; i--) {
      const item = items[nfa.backward ? items.length - 1 - i : i];
      const first = i === 0 ? entry : nfa.reserve();
      const varies = this.posix && item.minLength !== item.maxLength;
      after = varies && varyingFollows ? this.placeBracketed(item, first, after) : this.place(item, first, after);
      varyingFollows ||= varies;
      if (node === this.root) nfa.partStarts.push(first);
    }
    if (node === this.root) nfa.partStarts.reverse();
  }

  private emitAlternation(branches: readonly Node[], entry: number, next: number): void {
    const { nfa } = this;
    let rest = this.place(branches[branches.length - 1], nfa.reserve(), next);
    for (let i = branches.length - 2; i >= 0; i--) {
      const branch = this.place(branches[i], nfa.reserve(), next);
      rest = nfa.define(i === 0 ? entry : nfa.reserve(), this.fork, branch, rest);
    }
  }

  private emitRepeat(node: Repeat, entry: number, next: number): void {
    const { nfa } = this;
    const { min, max, minimal } = node.value;
    if (max === 0) nfa.define(entry, Op.Skip, next, 0);
    else if (this.counts !== undefined && this.posix && minimal && !(this.inside & Inside.Minimal)) {
      const first = nfa.reserve();
      this.inside |= Inside.Minimal;
      this.emitRepeat(node, first, this.add(Op.Close, next, 1));
      nfa.define(entry, Op.Open, first, 1);
    } else if (this.counts?.loops.has(node) && !(this.inside & Inside.Loop)) this.emitLoop(node, entry, next);
    else if (this.isForBacktracker && minimal) {
      // An empty iteration is as short as none, and through a back-reference it may lead to a longer match.
      const mayTie = node.children[0].minLength === 0 && this.ranges().holdsReferenced(node);
      const fork = this.inside & Inside.Minimal || mayTie ? Op.MinimalFork : Op.EagerFork;
      this.inside |= Inside.Minimal;
      const first = nfa.reserve();
      this.unroll(node, fork, first, this.add(Op.Close, next, 1));
      nfa.define(entry, Op.Open, first, 1);
    } else if (this.build & Build.Counters && isCountable(node)) {
      const body = itemsOf(node.children[0]).map((item) => (item as Chars).value);
      if (nfa.backward) body.reverse();
      const index = nfa.counters.push({ body, min: Math.max(min, 1), max: max === Infinity ? min : max }) - 1;
      let after = next;
      if (max === Infinity) {
        after = nfa.reserve();
        nfa.define(after, Op.Fork, this.place(node.children[0], nfa.reserve(), after), next);
      }
      if (min > 0) nfa.define(entry, Op.Counter, after, index);
      else nfa.define(entry, Op.Fork, this.add(Op.Counter, after, index), next);
    } else {
      const tally = this.tallyOf(node);
      const first = tally === undefined ? entry : nfa.reserve();
      if (tally !== undefined) nfa.define(entry, Op.Clear, first, nfa.slotRanges.push(tally, tally + 1) - 2);
      this.unroll(node, this.fork, first, next);
    }
  }

  private emitLoop(node: Repeat, entry: number, next: number): void {
    const { nfa } = this;
    const { min, max, minimal } = node.value;
    const least = this.counts?.loops.get(node) ? 0 : min;
    const leavesFrom = minimal ? 0 : this.posix ? 1 : Infinity;
    const index = nfa.loops.push({ min, max, least, leavesFrom }) - 1;
    const fork = nfa.reserve();
    this.inside |= Inside.Loop;
    const iteration = this.placeIteration(node, nfa.reserve(), this.add(Op.CountIteration, fork, index));
    nfa.define(fork, Op.Fork, iteration, this.add(Op.LeaveLoop, next, index));
    nfa.define(entry, Op.EnterLoop, fork, index);
  }

  /** Lays out `x{2,4}` as `xx(x(x)?)?`, and `x{2,}` as `xx+`, from the last copy to the first. */
  private unroll(node: Repeat, fork: Op, entry: number, exit: number): void {
    const { nfa } = this;
    const { min, minimal } = node.value;
    const tally = this.tallyOf(node);
    const max = tally === undefined ? node.value.max : Infinity;
    const body = node.children[0];
    const mayBeEmpty = body.minLength === 0;
    const watched = this.isForBacktracker && mayBeEmpty;
    // A back-reference may need one last empty iteration to leave its group empty.
    const later = watched && this.ranges().holdsReferenced(node) ? Op.MayBeLast : Op.MustConsume;
    const choose = (state: number, iteration: number, end: number, isFirst: boolean): number => {
      const enter = watched ? this.add(isFirst ? Op.MayBeLast : later, iteration, end) : iteration;
      // Under POSIX only an empty iteration can tie with leaving, and it wins only as the first.
      const leaveFirst = minimal || (this.posix && mayBeEmpty && !isFirst);
      return leaveFirst ? nfa.define(state, fork, exit, enter) : nfa.define(state, fork, enter, exit);
    };
    const copies = max === Infinity ? Math.max(min, 1) : max;
    let after = exit;
    for (let copy = copies - 1; copy >= 0; copy--) {
      const optional = copy >= min;
      const loops = max === Infinity && copy === copies - 1;
      const first = copy === 0 ? entry : nfa.reserve();
      if (loops) after = nfa.reserve();
      const end = watched && (optional || loops) ? this.add(Op.IterationEnd, after, exit) : after;
      const counted =
        tally === undefined ? end : this.add(Op.Tally, end, nfa.slotRanges.push(tally, node.value.max) - 2);
      const iteration = this.placeIteration(node, optional ? nfa.reserve() : first, counted);
      if (loops) choose(after, iteration, end, false);
      after = optional ? choose(first, iteration, end, copy === 0) : first;
    }
  }

  private placeIteration(node: Repeat, entry: number, next: number): number {
    const { nfa } = this;
    const body = node.children[0];
    if (!this.posix || node.value.max === 1) return this.place(body, entry, next);
    let first = entry;
    const cleared = body.holds & Holds.Group ? this.ranges().clearedBy(node) : undefined;
    if (cleared !== undefined) {
      first = nfa.reserve();
      nfa.define(entry, Op.Clear, first, nfa.slotRanges.push(2 * cleared.first, 2 * cleared.last + 2) - 2);
    }
    if (body.minLength === body.maxLength) this.place(body, first, next);
    else this.placeBracketed(body, first, next);
    return entry;
  }

  private tallyOf(node: Repeat): number | undefined {
    return this.tallied.size === 0 ? undefined : this.tallied.get(node);
  }

  private ranges(): GroupRanges {
    this.groupRanges ??= new GroupRanges(this.root);
    return this.groupRanges;
  }
}

/** Whether `Build.Counters` leaves no long count unrolled. */
export function hasOnlyCountedWords(root: Node): boolean {
  let isUnrolled = false;
  forEachNode(root, (node) => {
    isUnrolled ||= node.kind === "repeat" && node.leaves >= MIN_COUNTED * node.children[0].leaves && !isCountable(node);
  });
  return !isUnrolled;
}

function isCountable(node: Repeat): boolean {
  const { min, max } = node.value;
  const body = node.children[0];
  const isFixedWord = body.kind === "chars" || (isWord(body) && body.size <= MAX_COUNTED_WORD && body.minLength > 0);
  return isFixedWord && (max === Infinity ? min : max) >= MIN_COUNTED;
}
