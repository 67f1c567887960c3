import type { Alphabet } from "../../compile/alphabet.js";
import { Op } from "../../compile/nfa.js";
import { Build, buildNfa } from "../../compile/nfa-builder.js";
import { type Input, MatchKind } from "../../input/input.js";
import { Context } from "../../syntax/assertion.js";
import { concat, EMPTY, type Node } from "../../syntax/ast.js";
import { withRoom } from "../scratch.js";
import type { TableMemory } from "../state-table.js";
import { Dfa } from "./dfa.js";
import { readBack } from "./reverse-starts.js";
import { Scan } from "./scan.js";

/**
 * The reverse automaton, started just behind every state that reads or tests a character. It accepts the beginnings of
 * matches that still have to look at what comes next.
 */
export function unfinishedDfa(tree: Node, alphabet: Alphabet, memory: TableMemory): Dfa {
  // The empty part makes state 0 one that nothing leads back to, so it can be redefined.
  const nfa = buildNfa(concat([tree, EMPTY]), Build.Backward);
  const { stateCount } = nfa;
  let choice = nfa.define(nfa.reserve(), Op.Skip, stateCount, 0);
  for (let state = 0; state < stateCount; state++) {
    const op = nfa.op(state);
    if (op <= Op.Set || op === Op.Assert) choice = nfa.define(nfa.reserve(), Op.Fork, nfa.next(state), choice);
  }
  nfa.define(0, Op.Skip, choice, 0);
  return new Dfa(nfa, alphabet, MatchKind.Every, memory);
}

const NO_BITS = new Int32Array(0);

/** The positions in a text where it depends on what follows the text whether a match starts, or where it ends. */
export class OpenStarts {
  /** Bit `i` stands for the position `end - i`. */
  private bits: Int32Array = NO_BITS;
  private readonly end: number;
  private lowest: number;

  /** `dfa` is an `unfinishedDfa`. Positions before `from` are left out. */
  constructor(dfa: Dfa, input: Input, from: number) {
    this.end = input.end;
    this.lowest = input.end;
    const scan = new Scan();
    scan.position = input.end;
    scan.state = dfa.startState(Context.Other, false);
    readBack(dfa, input, scan, from, (low, high) => this.add(low, high));
  }

  /** The first from `from` on. The end of the text always is one. */
  next(from: number): number {
    if (from <= this.lowest) return this.lowest;
    for (let index = this.end - from; index > 0; index = (index & ~31) - 1) {
      const word = this.bits[index >> 5] << (31 - (index & 31));
      if (word !== 0) return this.end - index + Math.clz32(word);
    }
    return this.end;
  }

  private add(low: number, high: number): void {
    const last = this.end - low;
    this.bits = withRoom(this.bits, (last >> 5) + 1);
    for (let index = this.end - high; index <= last; index = (index | 31) + 1) {
      const above = (index | 31) > last ? -2 << (last & 31) : 0;
      this.bits[index >> 5] |= (-1 << (index & 31)) & ~above;
    }
    this.lowest = low;
  }
}
