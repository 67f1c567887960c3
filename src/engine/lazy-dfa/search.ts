// Finds the span of a match with lazy DFAs. A prefilter proposes a start, and the DFA runs anchored there: most matches
// end that way, with no reverse scan. Trying every start could be quadratic, so after a long failure the DFA runs
// unanchored to the end of the match, and the reverse DFA finds its start. Linear time.

import { type Input, MatchKind } from "../../input/input.js";
import { Outcome } from "../outcome.js";
import type { Prefilter } from "../prefilter/prefilter.js";
import type { Dfa } from "./dfa.js";
import { Scan, scanBackward, scanForward } from "./scan.js";

/** A failed anchored run that read no more than this is simply forgotten. */
const SHORT_FAILURE = 16;
// A prefilter's effectiveness is the units that it has skipped, less a charge for each false candidate.
const MAX_EFFECTIVENESS = 1024;
const FALSE_CANDIDATE_COST = 12;
/** How far the DFA goes alone once that is negative. */
const WITHOUT_PREFILTER = 4096;

export interface Dfas {
  forwardDfa(matchKind: MatchKind): Dfa;
  reverseDfa(): Dfa;
}

/** The state of one search, or of a loop of searches in one input. Afterwards `position` is about as far as it read. */
export class Search extends Scan {
  /** No match starts before this. An engine that gives up leaves it for the next to go on from. */
  origin = 0;
  effectiveness = 0;

  /** Starts on a new input. */
  begin(from: number): void {
    this.effectiveness = MAX_EFFECTIVENESS >> 3;
    this.strikes = 0;
    this.restart(from);
  }

  /** Looks for a further match in the same input. */
  restart(from: number): void {
    this.origin = from;
    this.position = from;
  }
}

/** Leaves the span in `slots`. Under `MatchKind.Any`, its start means nothing. */
export function findSpan(
  dfas: Dfas,
  matchKind: MatchKind,
  prefilter: Prefilter | undefined,
  input: Input,
  search: Search,
  anchored: boolean,
  slots: Int32Array,
): Outcome {
  const dfa = dfas.forwardDfa(matchKind);
  const { end } = input;
  for (;;) {
    let candidate = search.origin;
    if (prefilter !== undefined) {
      candidate = prefilter.find(input, search.origin, end);
      search.position = end;
      if (candidate < 0) return Outcome.NoMatch;
      const matchEnd = prefilter.endOfMatch(input.units, candidate);
      if (matchEnd >= 0) {
        search.position = matchEnd;
        return report(candidate, matchEnd, slots);
      }
      search.effectiveness = Math.min(search.effectiveness + candidate - search.origin, MAX_EFFECTIVENESS);
      search.origin = prefilter.startOfInnerPrefix(input, candidate, search.origin);
    }
    const start = search.origin;
    enter(dfa, input, search, start, false);
    let outcome = scanForward(dfa, input, search, end);
    if (outcome === Outcome.Match) return report(start, search.matched, slots);
    if (outcome === Outcome.GaveUp || anchored || start === end) return outcome;

    search.origin = input.after(start);
    let until = prefilter === undefined ? end : unanchoredUntil(search, start, candidate);
    if (until < 0) continue;
    enter(dfa, input, search, search.origin, true);
    do {
      outcome = scanForward(dfa, input, search, Math.min(until, end));
      until = search.position + 8 + ((search.position - search.origin) >> 2);
    } while (outcome === Outcome.Partial && !dfa.isIdle(search.state));
    if (outcome === Outcome.Partial) search.origin = search.position;
    else if (outcome !== Outcome.Match) return outcome;
    else if (matchKind === MatchKind.Any) return report(search.origin, search.matched, slots);
    else return findStart(dfas.reverseDfa(), input, search, search.matched, slots);
  }
}

/** For a pattern whose every match ends at the end of the input. */
export function findFromEnd(reverse: Dfa, input: Input, search: Search, slots: Int32Array): Outcome {
  return findStart(reverse, input, search, input.end, slots);
}

/** Replaces the longest end in `slots` by the one that Perl's order prefers. `dfa` is for `MatchKind.First`. */
export function findPreferredEnd(dfa: Dfa, input: Input, slots: Int32Array): Outcome {
  const scan = new Scan();
  enter(dfa, input, scan, slots[0], false);
  if (scanForward(dfa, input, scan, Math.min(input.after(slots[1]), input.end)) === Outcome.GaveUp)
    return Outcome.GaveUp;
  return report(slots[0], scan.matched, slots);
}

/** After a false candidate: how far the DFA must run unanchored before the prefilter is asked again, or -1 for at once. */
function unanchoredUntil(search: Search, start: number, candidate: number): number {
  const { position, origin } = search;
  search.effectiveness -= FALSE_CANDIDATE_COST;
  if (search.effectiveness < 0) {
    search.effectiveness = 4 * FALSE_CANDIDATE_COST;
    return Math.max(position, candidate) + WITHOUT_PREFILTER;
  }
  return origin > candidate && position - start <= SHORT_FAILURE ? -1 : Math.max(position, candidate + 1);
}

/** Finds the leftmost start of a match that ends at `end`. */
function findStart(reverse: Dfa, input: Input, search: Search, end: number, slots: Int32Array): Outcome {
  const { position } = search;
  search.state = reverse.startState(input.contextAfter(end, reverse.alphabet.contexts), false);
  search.position = end;
  search.matched = -1;
  const outcome = scanBackward(reverse, input, search, search.origin);
  search.position = position;
  return outcome === Outcome.Match ? report(search.matched, end, slots) : outcome;
}

function enter(dfa: Dfa, input: Input, scan: Scan, position: number, unanchored: boolean): void {
  scan.state = dfa.startState(input.contextBefore(position, dfa.alphabet.contexts), unanchored);
  scan.position = position;
  scan.matched = -1;
}

function report(start: number, end: number, slots: Int32Array): Outcome {
  slots[0] = start;
  slots[1] = end;
  return Outcome.Match;
}

export const enum Phase {
  Prefilter,
  Found,
  NotFound,
}
