import { ACCEPT, type Loop, type Nfa, Op, START } from "../../compile/nfa.js";

/** A subexpression between an `Open` and a `Close` state. */
export interface Bracket {
  close: number;
  holdsGroup: boolean;
  /** A minimal repetition lies inside it. */
  holdsMinimal: boolean;
  readonly outer: Bracket | undefined;
}

export interface Nesting {
  /** By state: the bracket that it opens. */
  readonly brackets: readonly (Bracket | undefined)[];
  /** By state: the loop that it is in. */
  readonly loops: readonly (Loop | undefined)[];
  /** The `Close` of the last minimal repetition, or -1. */
  readonly lastMinimal: number;
}

export function nestingOf(nfa: Nfa): Nesting {
  const brackets = new Array<Bracket | undefined>(nfa.stateCount).fill(undefined);
  const loops = new Array<Loop | undefined>(nfa.stateCount).fill(undefined);
  const isSeen = new Uint8Array(nfa.stateCount);
  const work: [number, Bracket | undefined, Loop | undefined][] = [[START, undefined, undefined]];
  let lastMinimal = -1;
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
        for (let around = inner; nfa.arg(state) === 1 && around !== undefined; around = around.outer)
          around.holdsMinimal = true;
        inner = { close: -1, holdsGroup: false, holdsMinimal: false, outer: inner };
        brackets[state] = inner;
      } else if (op === Op.Close && inner !== undefined) {
        if (nfa.arg(state) === 1) lastMinimal = state;
        inner.close = state;
        inner = inner.outer;
      } else if (op === Op.Save) {
        for (let around = inner; around?.holdsGroup === false; around = around.outer) around.holdsGroup = true;
      }
    }
  }
  return { brackets, loops, lastMinimal };
}
