import type { Nfa } from "../compile/nfa.js";
import { Build } from "../compile/nfa-builder.js";
import { determinize, type TdfaConfig } from "../engine/tdfa/determinize.js";
import type { Tdfa } from "../engine/tdfa/tdfa.js";
import { MatchKind } from "../input/input.js";
import { forEachNode, type Node } from "../syntax/ast.js";
import type { Cache } from "./cache.js";
import { CACHE_SHARE, SIZE, Work } from "./thresholds.js";
import { chargePromotion } from "./tiers.js";

/** About what a transition takes, as objects and in a table. */
const BYTES_PER_CELL = 40;

/** The tagged DFA for `config`, if the pattern has one that fits its cache. */
export function buildTdfa(cache: Cache, config: TdfaConfig, backward: boolean): Tdfa | undefined {
  const { program, memory } = cache;
  const withGroups = config.slotCount > 2;
  if (config.slotCount > 2 * SIZE.maxTdfaGroups + 2) return undefined;
  if ((withGroups || config.matchKind === MatchKind.First) && hasEmptyLoop(program.root)) return undefined;
  let nfa: Nfa;
  if (withGroups) nfa = program.taggedNfa;
  else nfa = backward ? program.nfa(Build.Backward) : program.forwardNfa(config.matchKind);
  const room = memory.limit * CACHE_SHARE.tdfas - memory.tdfaBytes;
  const { tdfa, work } = determinize(nfa, cache.alphabet, config, room / BYTES_PER_CELL);
  if (!program.thresholds.ignoresCosts) chargePromotion(Work.DeterminizationStep * work);
  if (tdfa !== undefined) memory.tdfaBytes += tdfa.states.length * tdfa.classCount * BYTES_PER_CELL;
  return tdfa;
}

/** Whether something that may be empty is repeated without bound. Parses of that cannot be ranked reading forwards. */
function hasEmptyLoop(root: Node): boolean {
  let found = false;
  forEachNode(root, (node) => {
    found ||= node.kind === "repeat" && node.value.max === Infinity && node.children[0].minLength === 0;
  });
  return found;
}
