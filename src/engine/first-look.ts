import { type Nfa, Op } from "../compile/nfa.js";
import { Build, buildNfa } from "../compile/nfa-builder.js";
import { Sides } from "../compile/sides.js";
import { Holds, type Pattern } from "../syntax/ast.js";
import { Pass } from "./submatch/one-pass.js";
import type { Text } from "./text.js";

const MAX_SIZE = 256;

/**
 * Tries every path through the NFA, for a new pattern's first few short searches. Much code compiles a pattern to use
 * it once, and tables would cost several times as much as that search. It knows no rule for choosing between parses:
 * if two end at the same place, or its steps run out, it leaves the search to the other engines.
 */
export class FirstLook {
  private readonly nfa: Nfa;
  private readonly sides: Sides;
  /** Pairs: a state to go on from and its position, or the complement of a slot and the value to put back. */
  private readonly trail: number[] = [];
  private readonly captures: number[] = [];

  static suits({ root, rule }: Pattern): boolean {
    const unsuited = Holds.Backref | Holds.Extension | Holds.Minimal | Holds.EmptyLoop;
    return rule === "posix" && root.size <= MAX_SIZE && (root.holds & unsuited) === 0;
  }

  /** `steps` is all the work that it may ever do. */
  constructor(
    pattern: Pattern,
    public steps: number,
  ) {
    this.nfa = buildNfa(pattern.root, Build.Posix);
    this.sides = new Sides(pattern, this.nfa.assertions);
  }

  /** With `wanted` below 2, parses need not be told apart. */
  search(text: Text, anchored: boolean, full: boolean, wanted: number, slots: Int32Array): Pass {
    for (let start = text.floor; start <= text.end; start = text.after(start)) {
      const pass = this.matchAt(text, start, full, wanted, slots);
      if (pass !== Pass.NoMatch || anchored) return pass;
    }
    return Pass.NoMatch;
  }

  private matchAt(text: Text, start: number, full: boolean, wanted: number, slots: Int32Array): Pass {
    const { nfa, trail, captures, sides } = this;
    let longest = -1;
    let isTied = false;
    for (let slot = 0; slot < slots.length; slot++) captures[slot] = -1;
    let top = 0;
    for (let state = 0, position = start; this.steps-- > 0; ) {
      const op = nfa.op(state);
      const arg = nfa.arg(state);
      let goesOn = true;
      if (op <= Op.Set) {
        const char = position < text.end ? text.charAt(position) : -1;
        goesOn = op === Op.Literal ? char === arg : nfa.sets[arg].has(char);
        position += text.width;
      } else if (op === Op.Fork) {
        trail[top++] = arg;
        trail[top++] = position;
      } else if (op === Op.Assert) {
        goesOn = nfa.passes(state, text.sideBefore(position, sides), text.sideAfter(position, sides));
      } else if (op === Op.Save || op === Op.Clear) {
        const end = op === Op.Save ? arg + 1 : nfa.slotRanges[arg + 1];
        for (let slot = op === Op.Save ? arg : nfa.slotRanges[arg]; slot < end; slot++) {
          trail[top++] = ~slot;
          trail[top++] = captures[slot];
          captures[slot] = op === Op.Save ? position : -1;
        }
      } else if (op === Op.Accept) {
        goesOn = false;
        if (position >= longest && (!full || position === text.end)) {
          isTied = position === longest;
          longest = position;
          for (let slot = 2; slot < slots.length; slot++) slots[slot] = captures[slot];
          if (wanted === 0) top = 0;
        }
      }
      if (goesOn) {
        state = nfa.next(state);
        continue;
      }
      for (; top > 0 && trail[top - 2] < 0; top -= 2) captures[~trail[top - 2]] = trail[top - 1];
      if (top === 0) {
        slots[0] = start;
        slots[1] = longest;
        return longest < 0 ? Pass.NoMatch : isTied && wanted > 1 ? Pass.Ambiguous : Pass.Match;
      }
      position = trail[--top];
      state = trail[--top];
    }
    return Pass.Ambiguous;
  }
}
