import { Plan } from "../backend/registers.js";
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
export interface Quick {
  readonly search: QuickSearch;
  /** It beats the addon while it reads no more units than this. */
  readonly breakEven: number;
  /** It reads all of the text, however early the automaton would stop. */
  readonly readsAll: boolean;
}

const MAX_STATES = 96;
const MAX_SLOTS = 64;

/** Rough times in nanoseconds. What a call of the addon costs, without and with groups, beyond one of JavaScript. */
const NATIVE_CALL = 60;
const NATIVE_CALL_WITH_GROUPS = 180;
/** For each unit, beyond what the addon takes. */
const GENERATED_PER_BYTE = 0.7;
const GENERATED_PER_STRING_UNIT = 2.4;
const TABLE_PER_UNIT = 5;

/** The best that can be had for a request. Code is generated only `isHot`, since the compiler takes time over it. */
export function chooseQuick(
  engines: Engines,
  request: Request,
  plan: Plan,
  prefilter: Prefilter | undefined,
  isHot: boolean,
): Quick | undefined {
  const { goal, anchored, withGroups, isString } = request;
  const oneRunDecides = !withGroups && plan === Plan.Span && (anchored || goal === Goal.Any);
  if (!withGroups && !anchored && prefilter?.isSelective) {
    const search: QuickSearch = (units, end) => (prefilter.rejects(units, end) ? Phase.NotFound : Phase.Seek);
    return { search, breakEven: NATIVE_CALL / prefilter.costPerUnit(isString), readsAll: true };
  }
  const generated = isHot && (withGroups || oneRunDecides) ? generateSearch(engines, request, plan) : undefined;
  if (generated !== undefined) {
    const perUnit = isString ? GENERATED_PER_STRING_UNIT : GENERATED_PER_BYTE;
    return {
      search: generated,
      breakEven: (withGroups ? NATIVE_CALL_WITH_GROUPS : NATIVE_CALL) / perUnit,
      readsAll: false,
    };
  }
  return oneRunDecides
    ? { search: tableSearch(engines, request), breakEven: NATIVE_CALL / TABLE_PER_UNIT, readsAll: false }
    : undefined;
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
