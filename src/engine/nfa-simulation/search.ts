// Searches by NFA simulation, for when a lazy DFA has given up. They never give up themselves.

import type { Alphabet } from "../../compile/alphabet.js";
import type { Nfa } from "../../compile/nfa.js";
import { type Input, MatchKind } from "../../input/input.js";
import type { Search } from "../lazy-dfa/search.js";
import { Outcome } from "../outcome.js";
import { NO_LABEL, Simulation } from "./simulation.js";

/** Leaves in `slots` the span of the first match from `search.origin` on. For `MatchKind.First` it is the longest. */
export function simulate(
  nfa: Nfa,
  alphabet: Alphabet,
  matchKind: MatchKind,
  input: Input,
  search: Search,
  anchored: boolean,
  slots: Int32Array,
): Outcome {
  // The first start is tried alone. It has few threads, where a search from every position may have thousands.
  for (let startsOnce = true; ; startsOnce = false) {
    const simulation = new Simulation(nfa, alphabet, input.contextBefore(search.origin, alphabet.contexts));
    let outcome = Outcome.NoMatch;
    let position = search.origin;
    for (let isStarting = true; isStarting || !simulation.isDead; position += input.width) {
      const start = simulation.step(input.classAfter(position, alphabet), isStarting ? position : NO_LABEL);
      if (startsOnce || start !== NO_LABEL) isStarting = false;
      if (start !== NO_LABEL) {
        outcome = Outcome.Match;
        slots[0] = start;
        slots[1] = position;
        if (matchKind === MatchKind.Any) break;
        simulation.cutoff = matchKind === MatchKind.Shortest ? start - 1 : start;
      }
      if (position === input.end) break;
    }
    search.position = position;
    if (outcome === Outcome.Match || anchored || !startsOnce) return outcome;
  }
}

/** Replaces the longest end in `slots` by the one that Perl's order prefers. `nfa` keeps that order. */
export function simulatePreferredEnd(nfa: Nfa, alphabet: Alphabet, input: Input, slots: Int32Array): void {
  const [start, longest] = slots;
  const simulation = new Simulation(nfa, alphabet, input.contextBefore(start, alphabet.contexts));
  simulation.stopsAtMatch = true;
  for (let at = start; at === start || (at <= longest && !simulation.isDead); at = input.after(at)) {
    if (simulation.step(input.classAfter(at, alphabet), at === start ? 0 : NO_LABEL) !== NO_LABEL) slots[1] = at;
  }
}
