import { ACCEPT, type Loop, type Nfa, Op, START } from "../../compile/nfa.js";

/** A subexpression between an `Open` and a `Close` state. */
export interface Bracket {
  close: number;
  holdsGroup: boolean;
  readonly outer: Bracket | undefined;
}

/** By state. */
export interface Nesting {
  /** The bracket that it opens. */
  readonly brackets: readonly (Bracket | undefined)[];
  /** The loop that it is in. */
  readonly loops: readonly (Loop | undefined)[];
}

export function nestingOf(nfa: Nfa): Nesting {
  const brackets = new Array<Bracket | undefined>(nfa.stateCount).fill(undefined);
  const loops = new Array<Loop | undefined>(nfa.stateCount).fill(undefined);
  const isSeen = new Uint8Array(nfa.stateCount);
  const work: [number, Bracket | undefined, Loop | undefined][] = [[START, undefined, undefined]];
  for (let item = work.pop(); item !== undefined; item = work.pop()) {
    let [state, inner, loop] = item;
    for (; state !== ACCEPT && !isSeen[state]; state = nfa.next(state)) {
      isSeen[state] = 1;
      loops[state] = loop;
      const op = nfa.op(state);
      if (op === Op.Fork) work.push([nfa.arg(state), inner, loop]);
      else if (op === Op.EnterLoop) loop = nfa.loops[nfa.arg(state)];
      else if (op === Op.LeaveLoop) loop = undefined;
      else if (op === Op.Open) {
        inner = { close: -1, holdsGroup: false, outer: inner };
        brackets[state] = inner;
      } else if (op === Op.Close && inner !== undefined) {
        inner.close = state;
        inner = inner.outer;
      } else if (op === Op.Save) {
        for (let around = inner; around?.holdsGroup === false; around = around.outer) around.holdsGroup = true;
      }
    }
  }
  return { brackets, loops };
}
