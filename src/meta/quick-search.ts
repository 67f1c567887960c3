import { type Cost, costOf } from "../compile/literals/scalar-plan.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { lastMatchInAscii, Run } from "../engine/lazy-dfa/scan.js";
import { Phase } from "../engine/lazy-dfa/search.js";
import type { Prefilter } from "../engine/prefilter/prefilter.js";
import type { QuickSearch } from "../engine/tdfa/generate.js";
import { Plan } from "../native/registers.js";
import type { Engines } from "./engines.js";

/** One kind of request for one match of a regular pattern. */
export interface Request {
  readonly matchKind: MatchKind;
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

/** Rough times in nanoseconds. */
const NATIVE: Cost = { perCall: 54, perUnit: 0.2 };
const TABLE_PER_UNIT = 5;

/** Whether it is faster than the addon when a search reads this many units. */
export function beatsAddon(quick: Quick, read: number): boolean {
  return costOf(quick, read) < costOf(NATIVE, read);
}

/** The best that the lazy tables and the prefilter can do for a request. */
export function chooseQuick(
  engines: Engines,
  request: Request,
  plan: Plan,
  prefilter: Prefilter | undefined,
): Quick | undefined {
  const { matchKind, anchored, withGroups, isString } = request;
  const { typicalRead } = engines;
  const oneRunDecides = !withGroups && plan === Plan.Span && (anchored || matchKind === MatchKind.Any);
  let best: Quick | undefined;
  const isCheaper = (cost: Cost): boolean =>
    best === undefined || costOf(cost, typicalRead) < costOf(best, typicalRead);
  if (!withGroups && !anchored && prefilter?.isSelective) {
    const { rejects, perCall, perUnit } = prefilter.screen(isString, typicalRead);
    best = { search: (units, end) => (rejects(units, end) ? Phase.NotFound : Phase.Prefilter), perCall, perUnit };
  }
  const tableCost = { perCall: 0, perUnit: TABLE_PER_UNIT };
  return oneRunDecides && isCheaper(tableCost) ? { ...tableCost, search: tableSearch(engines, request) } : best;
}

function tableSearch(engines: Engines, { matchKind, anchored, full }: Request): QuickSearch {
  const { dfa } = engines.searcher(matchKind);
  const { slots } = engines;
  return (units, end) => {
    const matched = lastMatchInAscii(dfa, units, end, !anchored);
    if (matched === Run.Undecided) return Phase.Prefilter;
    slots[0] = 0;
    slots[1] = matched;
    return (full ? matched === end : matched >= 0) ? Phase.Found : Phase.NotFound;
  };
}
