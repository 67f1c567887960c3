import { Plan } from "../backend/registers.js";
import { type Cost, costOf } from "../compile/prefilter/scalar-plan.js";
import { Goal } from "../engine/automata/dfa.js";
import { lastMatchInAscii, Run } from "../engine/automata/scan.js";
import { generate, type QuickSearch } from "../engine/generated/generate.js";
import { graphOf, type Steppable } from "../engine/generated/graph.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import { Phase } from "../engine/span/search.js";
import type { Engines } from "./engines.js";

/** One kind of request for one match of a regular pattern. */
export interface Request {
  readonly goal: Goal;
  readonly anchored: boolean;
  /** The match must also end at the end of the text. */
  readonly full: boolean;
  readonly withGroups: boolean;
  readonly isString: boolean;
}

/** A way to answer most calls on a short text without setting up a search. */
export interface Quick extends Cost {
  readonly search: QuickSearch;
}

const MAX_STATES = 96;
const MAX_SLOTS = 64;

/** Rough times in nanoseconds. */
const NATIVE: Cost = { perCall: 54, perUnit: 0.2 };
const NATIVE_WITH_GROUPS: Cost = { perCall: 180, perUnit: 0 };
const GENERATED_PER_BYTE = 1.7;
const GENERATED_PER_STRING_UNIT = 2.8;
const TABLE_PER_UNIT = 5;

/** Whether it is faster than the addon when a search reads this many units. */
export function beatsAddon(quick: Quick, { withGroups }: Request, read: number): boolean {
  return costOf(quick, read) < costOf(withGroups ? NATIVE_WITH_GROUPS : NATIVE, read);
}

/** The best that can be had for a request. Code is generated only if it `isHot`, since V8 takes time to compile it. */
export function chooseQuick(
  engines: Engines,
  request: Request,
  plan: Plan,
  prefilter: Prefilter | undefined,
  isHot: boolean,
): Quick | undefined {
  const { goal, anchored, withGroups, isString } = request;
  const { typicalRead } = engines;
  const oneRunDecides = !withGroups && plan === Plan.Span && (anchored || goal === Goal.Any);
  let best: Quick | undefined;
  const isCheaper = (cost: Cost): boolean =>
    best === undefined || costOf(cost, typicalRead) < costOf(best, typicalRead);
  if (!withGroups && !anchored && prefilter?.isSelective) {
    const { rejects, perCall, perUnit } = prefilter.screen(isString, typicalRead);
    best = { search: (units, end) => (rejects(units, end) ? Phase.NotFound : Phase.Seek), perCall, perUnit };
  }
  const generatedCost = { perCall: 0, perUnit: isString ? GENERATED_PER_STRING_UNIT : GENERATED_PER_BYTE };
  if (isHot && (withGroups || oneRunDecides) && isCheaper(generatedCost)) {
    const search = generateSearch(engines, request, plan);
    if (search !== undefined) return { ...generatedCost, search };
  }
  const tableCost = { perCall: 0, perUnit: TABLE_PER_UNIT };
  return oneRunDecides && isCheaper(tableCost) ? { ...tableCost, search: tableSearch(engines, request) } : best;
}

function tableSearch(engines: Engines, { goal, anchored, full }: Request): QuickSearch {
  const { dfa } = engines.searcher(goal);
  const { slots } = engines;
  return (units, end) => {
    const matched = lastMatchInAscii(dfa, units, end, !anchored);
    if (matched === Run.Undecided) return Phase.Seek;
    slots[0] = 0;
    slots[1] = matched;
    return (full ? matched === end : matched >= 0) ? Phase.Found : Phase.NotFound;
  };
}

function generateSearch(engines: Engines, request: Request, plan: Plan): QuickSearch | undefined {
  const { alphabet, slots } = engines;
  const { goal, anchored, withGroups, isString } = request;
  const full = request.full || plan === Plan.Whole;
  const edge = alphabet.sides.ofEdge(0);
  let automaton: Steppable;
  let start: number;
  if (withGroups) {
    const { onePass } = engines.groups();
    // One pass finds the longest match, which is not always the one that Perl's order prefers.
    if (onePass === undefined || slots.length > MAX_SLOTS || !(full || goal === Goal.Longest)) return undefined;
    automaton = onePass;
    start = onePass.startState(edge);
  } else {
    const { dfa } = engines.searcher(goal);
    automaton = dfa;
    start = dfa.startState(edge, !anchored);
  }
  const graph = graphOf(automaton, alphabet, start, MAX_STATES);
  // One pass tries only the first position. A match there is the leftmost, and otherwise the search goes on.
  const onFailure = withGroups && !anchored ? Phase.Seek : Phase.NotFound;
  return graph && generate(graph, { isString, full, withGroups, onFailure, slots });
}
