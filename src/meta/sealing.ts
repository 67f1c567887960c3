import type { Nfa } from "../compile/nfa.js";
import { Build } from "../compile/nfa-builder.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { determinize, type TdfaConfig } from "../engine/tdfa/determinize.js";
import type { Tdfa } from "../engine/tdfa/tdfa.js";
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
export function sealedFor(engines: Engines, config: TdfaConfig, backward: boolean): Tdfa | undefined {
  const { automata, alphabet, cache } = engines;
  const withGroups = config.slotCount > 2;
  if (cache.limit < MIN_CACHE || automata.root.size > MAX_SIZE || config.slotCount > MAX_SLOTS) return undefined;
  if ((withGroups || config.matchKind === MatchKind.First) && loopsOnNothing(automata.root)) return undefined;
  let nfa: Nfa;
  if (withGroups) nfa = engines.groups().exactNfa();
  else if (config.matchKind === MatchKind.First) nfa = engines.searcher(MatchKind.First).dfa.nfa;
  else nfa = automata.nfa(backward ? Build.Backward : 0);
  const room = cache.limit / SEALED_SHARE - cache.tdfaBytes;
  const tdfa = determinize(nfa, alphabet, config, room / BYTES_PER_CELL);
  if (tdfa !== undefined) cache.tdfaBytes += tdfa.states.length * tdfa.classCount * BYTES_PER_CELL;
  return tdfa;
}

function loopsOnNothing(root: Node): boolean {
  let found = false;
  forEachNode(root, (node) => {
    found ||= node.kind === "repeat" && node.value.max === Infinity && node.children[0].minLength === 0;
  });
  return found;
}
