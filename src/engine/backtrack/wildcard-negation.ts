// The engine for shell wildcards that hold `!(…)`, an extension node that matches whatever its child does not. It carries
// sets of positions through the tree, so a negation is the complement of a set. That is polynomial, and runs under a budget.

import { INVALID } from "../../charset/encoding.js";
import { remember } from "../../charset/once.js";
import { Context, holds } from "../../syntax/assertion.js";
import type { Assert, Extension, Node, Pattern, Repeat } from "../../syntax/ast.js";
import { Outcome } from "../outcome.js";
import type { Attempt, Backtracker, Propose } from "./backtracker.js";

/** Computes a list of positions. It yields the tasks that it needs, so that nesting uses no call stack. */
type Task = Generator<Task, readonly number[], readonly number[]>;

const STEPS_PER_TASK = 16;
const STEPS_PER_POSITION = 4;
/** About what a position takes in a `Set`. */
const BYTES_PER_POSITION = 48;

export class NegationSearch implements Backtracker {
  constructor(private readonly pattern: Pattern) {}

  search(attempt: Attempt, from: number, propose: Propose): Outcome {
    const { input, slots } = attempt;
    let stretch: Stretch | undefined;
    for (let start = propose(from); start >= 0; start = propose(start + input.width)) {
      if (stretch === undefined || start > stretch.end) stretch = new Stretch(this.pattern, attempt, start);
      const ends = stretch.endsFrom(start);
      if (ends === undefined) return Outcome.Exhausted;
      const longest = ends.reduce((a, b) => Math.max(a, b), -1);
      if (attempt.full ? longest === input.end : longest >= 0) {
        slots[0] = start;
        slots[1] = longest;
        return Outcome.Match;
      }
      if (attempt.anchored || start === input.end) break;
      input.charAt(start);
    }
    return Outcome.NoMatch;
  }

  finish(): void {}
}

/** What one walk over a tree has done. What follows a node never varies, so no node needs a position twice. */
class Walk {
  /** For each repetition, where it has been able to stop. */
  readonly stops = new Map<Node, Set<number>>();
  /** For each negation, where it has not yet been able to end, in ascending order. */
  readonly unreached = new Map<Node, number[]>();
}

/** Carries sets of positions through a wildcard, on a stretch of text that holds no invalid byte. */
class Stretch {
  readonly end: number;
  private readonly positions: number[] = [];
  /** Shared by all starts: what a failed start has tried cannot help a later one. */
  private readonly walk = new Walk();
  /** By negation and start, where its child can end. */
  private readonly excluded = new Map<Node, Map<number, ReadonlySet<number>>>();
  private bytes = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly attempt: Attempt,
    start: number,
  ) {
    const { input } = attempt;
    let end = start;
    for (; this.charge(1) && end < input.end && input.charAt(end) !== INVALID; end += input.width)
      this.positions.push(end);
    this.positions.push(end);
    this.end = end;
  }

  /** Where a match from `start` can end, or `undefined` if the budget ran out. */
  endsFrom(start: number): readonly number[] | undefined {
    const tasks = [this.advance(this.pattern.root, [start], this.walk)];
    let result: readonly number[] = [];
    while (tasks.length > 0) {
      this.attempt.budget.remaining -= STEPS_PER_TASK;
      if (!this.charge(0)) return undefined;
      const step = tasks[tasks.length - 1].next(result);
      if (step.done) {
        tasks.pop();
        result = step.value;
      } else {
        tasks.push(step.value);
      }
    }
    return this.charge(0) ? result : undefined;
  }

  /** Pays for handling this many positions. False once the budget is spent. */
  private charge(positions: number): boolean {
    const { budget } = this.attempt;
    budget.remaining -= STEPS_PER_POSITION * positions;
    this.bytes += BYTES_PER_POSITION * positions;
    return budget.remaining >= 0 && this.bytes <= budget.maxBytes;
  }

  /** Where `node` can end if it starts at one of `starts`. */
  private *advance(node: Node, starts: readonly number[], walk: Walk): Task {
    const { input } = this.attempt;
    this.charge(starts.length);
    switch (node.kind) {
      case "chars": {
        const ends: number[] = [];
        for (const start of starts)
          if (start < this.end && node.value.has(input.charAt(start))) ends.push(start + input.width);
        return ends;
      }
      case "assert":
        return starts.filter((start) => this.holdsAt(node, start));
      case "alternation": {
        const ends = new Set<number>();
        for (const branch of node.children) for (const end of yield this.advance(branch, starts, walk)) ends.add(end);
        return [...ends];
      }
      case "repeat":
        return yield* this.repeat(node, starts, walk);
      case "extension":
        return yield* this.negate(node, starts, walk);
      default: {
        let ends = starts;
        for (const item of node.children) {
          if (ends.length === 0) break;
          ends = yield this.advance(item, ends, walk);
        }
        return ends;
      }
    }
  }

  /** A wildcard's counts are `?`, `*` or `+`. */
  private *repeat(node: Repeat, starts: readonly number[], walk: Walk): Task {
    const [body] = node.children;
    const { min, max } = node.value;
    if (max === 1) return [...new Set([...starts, ...(yield this.advance(body, starts, walk))])];
    const stops = remember(walk.stops, node, () => new Set<number>());
    const ends: number[] = [];
    for (let reached = min === 0 ? starts : yield this.advance(body, starts, walk); ; ) {
      const fresh = reached.filter((position) => stops.size < stops.add(position).size);
      if (fresh.length === 0) return ends;
      for (const position of fresh) ends.push(position);
      reached = yield this.advance(body, fresh, walk);
    }
  }

  private *negate(node: Extension, starts: readonly number[], walk: Walk): Task {
    const known = remember(this.excluded, node, () => new Map<number, ReadonlySet<number>>());
    const unreached = remember(walk.unreached, node, () => {
      this.charge(this.positions.length);
      return [...this.positions];
    });
    const ends: number[] = [];
    for (const start of starts) {
      if (!((unreached.at(-1) ?? -1) >= start && this.charge(1))) continue;
      const excluded = known.get(start) ?? new Set(yield this.advance(node.children[0], [start], new Walk()));
      known.set(start, excluded);
      const candidates = unreached.splice(unreached.findLastIndex((position) => position < start) + 1);
      this.charge(candidates.length);
      for (const position of candidates) (excluded.has(position) ? unreached : ends).push(position);
    }
    return ends;
  }

  private holdsAt(node: Assert, position: number): boolean {
    const { input } = this.attempt;
    const before = position === 0 ? Context.Boundary : this.contextOf(input.charBefore(position));
    return holds(
      node.value,
      before,
      position === input.end ? Context.Boundary : this.contextOf(input.charAt(position)),
    );
  }

  private contextOf(codePoint: number): Context {
    if (this.pattern.word.has(codePoint)) return Context.Word;
    return this.pattern.separators.has(codePoint) ? Context.Separator : Context.Other;
  }
}
