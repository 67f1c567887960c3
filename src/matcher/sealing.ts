import type { Nfa } from "../compile/nfa.js";
import { Build } from "../compile/nfa-builder.js";
import { Goal } from "../engine/automata/dfa.js";
import type { Sealed } from "../engine/sealed/automaton.js";
import { type Question, seal } from "../engine/sealed/seal.js";
import { forEachNode, type Node } from "../syntax/ast.js";
import type { Engines } from "./engines.js";

const MAX_SIZE = 500;
const MAX_SLOTS = 64;
/** About what a cell takes, as objects and in the tables. */
const BYTES_PER_CELL = 40;
/** A pattern's sealed automata take at most this part of the cache's size. */
const SEALED_SHARE = 8;
/** A smaller cache could not hold what the addon derives from one. */
const MIN_CACHE = 1 << 21;

/** The sealed automaton that answers the question, if the pattern is small enough to have one. */
export function sealedFor(engines: Engines, question: Question, backward: boolean): Sealed | undefined {
  const { automata, alphabet, cache } = engines;
  const withGroups = question.slotCount > 2;
  if (cache.limit < MIN_CACHE || automata.root.size > MAX_SIZE || question.slotCount > MAX_SLOTS) return undefined;
  if ((withGroups || question.goal === Goal.First) && loopsOnNothing(automata.root)) return undefined;
  let nfa: Nfa;
  if (withGroups) nfa = engines.groups().exactNfa();
  else if (question.goal === Goal.First) nfa = engines.searcher(Goal.First).dfa.nfa;
  else nfa = automata.nfa(backward ? Build.Backward : 0);
  const room = cache.limit / SEALED_SHARE - cache.sealedBytes;
  const sealed = seal(nfa, alphabet, question, room / BYTES_PER_CELL);
  if (sealed !== undefined) cache.sealedBytes += sealed.states.length * sealed.classCount * BYTES_PER_CELL;
  return sealed;
}

function loopsOnNothing(root: Node): boolean {
  let found = false;
  forEachNode(root, (node) => {
    found ||= node.kind === "repeat" && node.value.max === Infinity && node.children[0].minLength === 0;
  });
  return found;
}
