/**
 * A position in a window is an open start if text beyond the window could change whether a match starts there, or where
 * that match ends. These are the positions from which the rest of the window is a prefix of some match, so one backward
 * pass of an automaton for the pattern's prefixes finds them all.
 */
import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import { Build, buildNfa } from "../../compile/nfa-builder.js";
import { Dfa } from "../../engine/lazy-dfa/dfa.js";
import { readBack } from "../../engine/lazy-dfa/reverse-starts.js";
import { Scan } from "../../engine/lazy-dfa/scan.js";
import { key, withRoom } from "../../engine/scratch.js";
import type { TableMemory } from "../../engine/state-table.js";
import { type Input, MatchKind } from "../../input/input.js";
import { Context } from "../../syntax/assertion.js";
import { concat, EMPTY, type Node } from "../../syntax/ast.js";

/** What building a DFA state costs, in steps, beside one for each of its threads. */
const STEPS_PER_STATE = 16;
/** The allowance is checked after at most this many steps. */
const STEPS_PER_CHECK = 1 << 18;

/** Reads backwards, and accepts the prefixes of matches that still have to look at what comes next. */
export class PrefixDfa extends Dfa {
  /** The steps that building its states has taken so far. */
  steps = 0;

  constructor(tree: Node, alphabet: Alphabet, memory: TableMemory) {
    super(prefixNfa(tree), alphabet, MatchKind.Every, memory);
  }

  override fill(from: number, charClass: number): number {
    const cell = super.fill(from, charClass);
    this.steps += STEPS_PER_STATE + key.length;
    return cell;
  }
}

/** The reverse NFA, started just behind every state that reads or tests a character. */
function prefixNfa(tree: Node): Nfa {
  // The empty part makes state 0 one that nothing leads back to, so it can be redefined.
  const nfa = buildNfa(concat([tree, EMPTY]), Build.Backward);
  const { stateCount } = nfa;
  let choice = nfa.define(nfa.reserve(), Op.Skip, stateCount, 0);
  for (let state = 0; state < stateCount; state++) {
    const op = nfa.op(state);
    if (op <= Op.Set || op === Op.Assert) choice = nfa.define(nfa.reserve(), Op.Fork, nfa.next(state), choice);
  }
  nfa.define(0, Op.Skip, choice, 0);
  return nfa;
}

const NO_BITS = new Int32Array(0);

/** The open starts of one window. It may hold more positions than that, which only delays their matches. */
export class OpenStarts {
  /** The steps that finding them took. */
  readonly steps: number = 0;
  /** Bit `i` stands for the position `end - i`. */
  private bits: Int32Array = NO_BITS;
  private readonly end: number;
  private lowest: number;

  /** Looks at the positions from `from` on. Those that `dfa` does not get to within `allowance` steps count as open. */
  constructor(dfa: PrefixDfa | undefined, input: Input, from: number, allowance: number) {
    this.end = input.end;
    this.lowest = input.end;
    const scan = new Scan();
    scan.position = input.end;
    if (dfa !== undefined) {
      const before = dfa.steps;
      const stride = Math.ceil(STEPS_PER_CHECK / dfa.nfa.stateCount);
      const add = (low: number, high: number): void => this.add(low, high);
      scan.state = dfa.startState(Context.Other, false);
      while (scan.position >= from && this.steps < allowance) {
        if (!readBack(dfa, input, scan, Math.max(scan.position - stride, from), add)) scan.position = -1;
        this.steps = dfa.steps - before;
      }
    }
    if (scan.position >= from) this.add(from, scan.position);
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
