// The reverse pass for POSIX's minimal repetition: a lazy DFA that reads from right to left and records, at every position,
// the best way on from each NFA state. A match may end anywhere.
//
// The tie-break (see `Rule` in syntax/ast.ts) compares where the subexpressions around a fork end, and only the order of
// those ends matters. So a state holds, for each thread, their ranks in place of positions, and states are finitely many.

import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import type { Context } from "../../syntax/assertion.js";
import { key } from "../scratch.js";
import { Row, StateTable, type TableMemory } from "../state-table.js";
import { packActions, prependAction } from "../tag-actions.js";
import type { ReverseAutomaton } from "./reverse-log.js";
import { LINKS_MARKER } from "./reverse-pass.js";

/** What a link may hold in place of a thread. */
export const enum Target {
  None = -1,
  /** The match ends here. */
  Accept = -2,
  /** The best path may lie beyond the window. */
  Undecided = -3,
}

/** Where a state lets a match end. */
export const enum Ending {
  Anywhere,
  /** Anywhere, and any path may also succeed in the text that follows. Only the state at a window's end has this. */
  AnywhereOrBeyond,
  /** Here, and nowhere further left. */
  OnlyHere,
  Nowhere,
}

/** Where one subexpression around a path ends. */
interface End {
  /** Its `Close` state, or `WHOLE_MATCH`. */
  readonly bracket: number;
  /** 0 for the current position. A later end has a higher rank. */
  readonly rank: number;
  /** `BEYOND` follows the last. */
  readonly outer: End;
}
const WHOLE_MATCH = -1;
/** Stands for all the remaining subexpressions of a path that leaves the window. */
const BEYOND: End = { bracket: WHOLE_MATCH, rank: 0x3fffffff, outer: undefined as never };
Object.assign(BEYOND, { outer: BEYOND });

/** The best way on from an NFA state, as far as the next character. */
interface Path {
  /** A thread's index in the state to the right, or a `Target`. */
  readonly target: number;
  readonly actions: number;
  /** The innermost. */
  readonly end: End;
}
const FAILED: Path = { target: Target.None, actions: 0, end: BEYOND };
const UNDECIDED: Path = { target: Target.Undecided, actions: 0, end: BEYOND };
const ACCEPTED: Path = { target: Target.Accept, actions: 0, end: { bracket: WHOLE_MATCH, rank: 0, outer: BEYOND } };

/**
 * A state's contents are its look-ahead context, its `Ending` and its threads, each as: NFA state, number of ends, and a
 * bracket and a rank for each end, outermost first. The table's second plane holds link tables, as in reverse-pass.ts.
 */
export class MinimalPass implements ReverseAutomaton {
  readonly table: StateTable;

  /** `nfa` is built with `Build.Backtracking`, and has no back-references. */
  constructor(
    private readonly nfa: Nfa,
    readonly alphabet: Alphabet,
    memory: TableMemory,
  ) {
    this.table = new StateTable(alphabet, 2, memory);
  }

  fill(state: number, charClass: number): number {
    const { nfa, table, alphabet } = this;
    const before = alphabet.classContexts[charClass];
    const paths = new BestPaths(nfa, table, table.cells[state + Row.Contents], before);
    const links = [paths.from(0)];
    const threads: number[] = [];
    for (let thread = 0; thread < nfa.stateCount; thread++) {
      if (nfa.op(thread) > Op.Set || !nfa.consumes(thread, charClass, alphabet)) continue;
      const path = paths.from(nfa.next(thread));
      if (path === FAILED) continue;
      threads.push(thread);
      links.push(path);
    }
    key.length = 0;
    key.push(LINKS_MARKER);
    for (const { target, actions } of links) {
      key.push(target);
      key.push(packActions(table.lists.pool, actions));
    }
    table.cells[state + charClass + table.width] = table.internList();

    key.length = 0;
    key.push(before);
    key.push(paths.ending >= Ending.OnlyHere ? Ending.Nowhere : Ending.Anywhere);
    writeThreads(threads, links.slice(1));
    const next = table.internState();
    table.cells[state + charClass] = next;
    return next;
  }
}

/** Adds the threads to `key`, with the ends of each bracket ranked anew from 1. */
function writeThreads(threads: readonly number[], paths: readonly Path[]): void {
  const ranks = new Map<number, Map<number, number>>();
  const chains = paths.map((path) => {
    const chain: End[] = [];
    for (let { end } = path; end !== BEYOND; end = end.outer) {
      chain.push(end);
      ranks.set(end.bracket, (ranks.get(end.bracket) ?? new Map()).set(end.rank, 0));
    }
    return chain.reverse();
  });
  for (const renamed of ranks.values()) {
    for (const [i, rank] of [...renamed.keys()].sort((a, b) => a - b).entries()) renamed.set(rank, i + 1);
  }
  for (const [i, chain] of chains.entries()) {
    key.push(threads[i]);
    key.push(chain.length);
    for (const { bracket, rank } of chain) {
      key.push(bracket);
      key.push(ranks.get(bracket)?.get(rank) as number);
    }
  }
}

/**
 * The best paths at one position. A point is an NFA state with the list of the iterations around it that have consumed
 * nothing yet, as `list * stateCount + state`. No iteration may be empty twice, so points form no cycle.
 */
class BestPaths {
  readonly ending: Ending;
  private readonly after: Context;
  private readonly threads = new Map<number, Path>();
  private readonly known = new Map<number, Path>();
  /** By list: the point at which its innermost iteration began, which holds the rest of the list. 0 is the empty list. */
  private readonly openers: number[] = [-1];

  constructor(
    private readonly nfa: Nfa,
    private readonly table: StateTable,
    contents: number,
    private readonly before: Context,
  ) {
    const { pool } = table.lists;
    const limit = contents + table.lists.lengthOf(contents);
    this.after = pool[contents];
    this.ending = pool[contents + 1];
    for (let at = contents + 2; at < limit; ) {
      const thread = pool[at++];
      let end = BEYOND;
      for (let left = pool[at++]; left > 0; left--) end = { bracket: pool[at++], rank: pool[at++], outer: end };
      this.threads.set(thread, { target: this.threads.size, actions: 0, end });
    }
  }

  from(state: number): Path {
    const { nfa, known } = this;
    // An assertion at a window's end depends on the text beyond it.
    if (this.ending === Ending.AnywhereOrBeyond && nfa.assertions.length > 0) return UNDECIDED;
    // Pairs of a point and the point that follows it, which is -1 until it is worked out.
    const stack = [state, -1];
    while (stack.length > 0) {
      const point = stack[stack.length - 2];
      let path = known.get(point) ?? this.leaf(point);
      if (path === undefined) {
        if (stack[stack.length - 1] < 0) stack[stack.length - 1] = this.successor(point);
        const next = stack[stack.length - 1];
        const current = point % nfa.stateCount;
        const op = nfa.op(current);
        const first = known.get(next);
        const hasChoice = op === Op.Fork || op === Op.MinimalFork || (op === Op.EagerFork && first === FAILED);
        const other = point - current + nfa.arg(current);
        const second = hasChoice ? known.get(other) : FAILED;
        if (first === undefined || second === undefined) {
          stack.push(first === undefined ? next : other, -1);
          continue;
        }
        path = hasChoice ? this.better(first, second) : this.prepend(current, first);
      }
      known.set(point, path);
      stack.length -= 2;
    }
    return known.get(state) as Path;
  }

  /** The path from a point that has no successor at this position. */
  private leaf(point: number): Path | undefined {
    const { nfa, ending } = this;
    const state = point % nfa.stateCount;
    const op = nfa.op(state);
    if (op <= Op.Set) return ending === Ending.AnywhereOrBeyond ? UNDECIDED : (this.threads.get(state) ?? FAILED);
    if (op === Op.Accept) return ending === Ending.Nowhere ? FAILED : ACCEPTED;
    if (op === Op.Assert) return nfa.passes(state, this.before, this.after) ? undefined : FAILED;
    const opener = op === Op.IterationEnd ? this.openerEndedBy(point) : -1;
    return opener >= 0 && nfa.op(opener % nfa.stateCount) === Op.MustConsume ? FAILED : undefined;
  }

  /** For a fork, its first branch. */
  private successor(point: number): number {
    const { nfa } = this;
    const state = point % nfa.stateCount;
    const op = nfa.op(state);
    if (op === Op.MustConsume || op === Op.MayBeLast)
      return (this.openers.push(point) - 1) * nfa.stateCount + nfa.next(state);
    const opener = op === Op.IterationEnd ? this.openerEndedBy(point) : -1;
    return opener < 0 ? point - state + nfa.next(state) : opener - (opener % nfa.stateCount) + nfa.arg(state);
  }

  /** Where the iteration that ends at `point` began, if it is empty, or else -1. */
  private openerEndedBy(point: number): number {
    const { stateCount } = this.nfa;
    const opener = this.openers[Math.floor(point / stateCount)];
    return opener >= 0 && this.nfa.arg(opener % stateCount) === point % stateCount ? opener : -1;
  }

  private prepend(state: number, rest: Path): Path {
    if (rest === FAILED) return rest;
    const op = this.nfa.op(state);
    let { end } = rest;
    if (op === Op.Open) end = end.outer;
    else if (op === Op.Close) end = { bracket: state, rank: 0, outer: end };
    return { target: rest.target, actions: prependAction(this.table, this.nfa, state, rest.actions), end };
  }

  /** `first` took the fork's first branch. */
  private better(first: Path, second: Path): Path {
    if (first === FAILED || second === FAILED) return first === FAILED ? second : first;
    let byMinimal = 0;
    let byLength = 0;
    for (let a = first.end, b = second.end; a !== b; a = a.outer, b = b.outer) {
      const lead = b.rank - a.rank;
      const bracket = Math.max(a.bracket, b.bracket);
      if (lead !== 0 && bracket !== WHOLE_MATCH && this.nfa.arg(bracket) === 1) byMinimal = -lead;
      else if (lead !== 0) byLength = lead;
    }
    return (byMinimal || byLength) > 0 ? second : first;
  }
}
