import { MAX_CODE_POINT } from "../../charset/char-set.js";
import { Nfa, Op } from "../../compile/nfa.js";
import { damaged, type Reader, type Writer } from "./bytes.js";
import type { LeafIndex, Leaves } from "./leaves.js";

/** What a state of an automaton for spans can do. Its stored number is its place here, whatever `Op` calls it. */
const OPS: readonly Op[] = [Op.Literal, Op.Set, Op.Accept, Op.Fork, Op.Assert, Op.Skip];
const OP_CODES = 8;

/** Most states lead to one nearby, so a target is stored as a distance: 0, -1, 1, -2, 2… */
function distance(state: number, target: number): number {
  return target >= state ? 2 * (target - state) : 2 * (state - target) - 1;
}

export function writeAutomaton(writer: Writer, nfa: Nfa, index: LeafIndex): void {
  writer.number(nfa.stateCount);
  for (let state = 0; state < nfa.stateCount; state++) {
    const op = nfa.op(state);
    const arg = nfa.arg(state);
    writer.number(OP_CODES * distance(state, nfa.next(state)) + OPS.indexOf(op));
    if (op === Op.Literal) writer.number(arg);
    else if (op === Op.Set) writer.number(index.ofSet(nfa.sets[arg]));
    else if (op === Op.Fork) writer.number(distance(state, arg));
    else if (op === Op.Assert) writer.number(index.ofAssertion(nfa.assertions[arg]));
  }
  writer.list(nfa.partStarts);
}

export function readAutomaton(reader: Reader, backward: boolean, { sets, assertions }: Leaves): Nfa {
  const stateCount = reader.count("an automaton");
  if (stateCount === 0) throw damaged("an automaton has no states");
  const targetOf = (state: number, stored: number): number => {
    const target = stored & 1 ? state - ((stored + 1) >> 1) : state + (stored >> 1);
    if (target < 0 || target >= stateCount) throw damaged("a state leads out of its automaton");
    return target;
  };
  const nfa = new Nfa(backward, stateCount);
  for (let state = 0; state < stateCount; state++) {
    const code = reader.below(2 ** 30, "a state");
    const op = OPS[code % OP_CODES];
    let arg = 0;
    if (op === Op.Literal) arg = reader.below(MAX_CODE_POINT + 1, "a character");
    else if (op === Op.Set) arg = nfa.sets.push(sets[reader.below(sets.length, "a state's set")]) - 1;
    else if (op === Op.Fork) arg = targetOf(state, reader.below(2 ** 30, "a state"));
    else if (op === Op.Assert) arg = nfa.assertions.push(assertions[reader.below(assertions.length, "a test")]) - 1;
    else if (op === undefined) throw damaged("a state is of no known kind");
    nfa.define(nfa.reserve(), op, targetOf(state, Math.floor(code / OP_CODES)), arg);
  }
  for (const state of reader.list(stateCount, "the milestones")) nfa.partStarts.push(state);
  return nfa;
}
