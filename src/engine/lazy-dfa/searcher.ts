import { Build } from "../../compile/nfa-builder.js";
import type { Input } from "../../input/input.js";
import { NO_LABEL, Simulation } from "../nfa-simulation/simulation.js";
import { Row } from "../state-table.js";
import type { Automata } from "./automata.js";
import { type Dfa, MatchKind } from "./dfa.js";
import { Stop, scanBackward, scanForward } from "./scan.js";
import { MAX_CREDIT, NEVER, Phase, type Search } from "./search.js";

// native/search.h has the same figures.
/** A failed try that read no more than this is simply forgotten. After a longer one, trying again could be quadratic. */
const SHORT_TRY = 16;
const FALSE_CANDIDATE_COST = 12;
/** How far the DFA goes alone when the prefilter does not pay. */
const PENALTY = 4096;

/** Finds the span of a match: the prefilter proposes, the forward DFA finds the end, the reverse DFA the start. */
export class Searcher {
  readonly dfa: Dfa;

  constructor(
    readonly automata: Automata,
    matchKind: MatchKind,
  ) {
    this.dfa = automata.newForwardDfa(matchKind);
  }

  /**
   * Goes on until the phase is `Found` or `NotFound`, or the search has passed `limit`. It may read beyond `limit`.
   * Afterwards `position` is about as far as it read. Under `MatchKind.Any` the span means nothing.
   */
  advance(input: Input, search: Search, limit: number): void {
    while (search.phase < Phase.Found) {
      if (search.phase === Phase.Reverse) {
        this.findStart(input, search, search.matched);
        return;
      }
      if (search.phase === Phase.Prefilter && !this.findCandidate(input, search, limit)) return;
      const unanchored = search.phase === Phase.Unanchored;
      const stop = scanForward(this.dfa, input, search, unanchored && search.hold < limit ? search.hold : limit);
      if (stop === Stop.Thrashing) this.fallBack(input, search);
      else if (stop === Stop.Paused) {
        if (unanchored && search.position >= search.hold) this.reconsider(search);
        if (search.position >= limit && limit < input.end) return;
      } else if (search.matched >= 0)
        search.phase = unanchored && this.dfa.matchKind !== MatchKind.Any ? Phase.Reverse : Phase.Found;
      else if (unanchored || search.anchored || search.start === input.end) search.phase = Phase.NotFound;
      else this.moveOn(input, search);
    }
  }

  /** Finds the leftmost start of a match that ends at `end`. */
  findStart(input: Input, search: Search, end: number): void {
    const dfa = this.automata.reverseDfa();
    const reach = search.position;
    search.state = dfa.startState(input.contextAfter(end, dfa.alphabet.contexts), false);
    search.position = end;
    search.matched = -1;
    if (scanBackward(dfa, input, search, search.origin) === Stop.Thrashing) {
      this.simulate(input, search, false);
      return;
    }
    search.phase = search.matched < 0 ? Phase.NotFound : Phase.Found;
    search.start = search.matched;
    search.matched = end;
    search.position = reach;
  }

  /** Starts the DFA at the next candidate, or returns false if there is none before `limit`. */
  private findCandidate(input: Input, search: Search, limit: number): boolean {
    const { prefilter } = search;
    let start = search.origin;
    if (prefilter !== undefined && !search.anchored) {
      const candidate = prefilter.find(input, search.position, limit);
      if (candidate < 0) {
        search.position = Math.max(search.position, limit);
        if (limit === input.end) search.phase = Phase.NotFound;
        return false;
      }
      search.credit = Math.min(search.credit + candidate - search.position, MAX_CREDIT);
      search.candidate = candidate;
      start = prefilter.startOfInnerPrefix(input, candidate, start);
    }
    this.enter(input, search, Phase.Anchored, start);
    return true;
  }

  private enter(input: Input, search: Search, phase: Phase, position: number): void {
    search.state = this.dfa.startState(
      input.contextBefore(position, this.dfa.alphabet.contexts),
      phase === Phase.Unanchored,
    );
    search.phase = phase;
    search.origin = position;
    search.start = position;
    search.position = position;
    search.matched = -1;
  }

  /** After a failed try. */
  private moveOn(input: Input, search: Search): void {
    const { start, position: reach, candidate } = search;
    const next = input.after(start);
    search.credit -= FALSE_CANDIDATE_COST;
    if (search.prefilter === undefined) search.hold = NEVER;
    else if (search.credit < 0) {
      search.hold = Math.min(Math.max(reach, candidate) + PENALTY, NEVER);
      search.credit = 4 * FALSE_CANDIDATE_COST;
    } else if (next > candidate && reach - start <= SHORT_TRY) {
      search.restart(next);
      return;
    } else search.hold = Math.max(reach, candidate + 1);
    this.enter(input, search, Phase.Unanchored, next);
  }

  /** Hands back to the prefilter if no match is under way, or else sets when to look again. */
  private reconsider(search: Search): void {
    const { position } = search;
    if (this.dfa.table.cells[search.state + Row.Idle] !== 0) search.restart(position);
    else search.hold = Math.min(position + 8 + ((position - search.origin) >> 2), NEVER);
  }

  /** A try is finished first, since it has few threads where a search from every position may have thousands. */
  private fallBack(input: Input, search: Search): void {
    const isTry = search.phase === Phase.Anchored;
    this.simulate(input, search, isTry);
    if (isTry && search.phase === Phase.NotFound && !search.anchored) this.simulate(input, search, false);
  }

  /** Does the search again from `origin`, without tables. */
  private simulate(input: Input, search: Search, anchored: boolean): void {
    const { alphabet, matchKind } = this.dfa;
    const { origin } = search;
    const behind = input.contextBefore(origin, alphabet.contexts);
    const simulation = new Simulation(this.automata.nfa(Build.Counters), alphabet, behind);
    let seeding = true;
    let position = origin;
    search.phase = Phase.NotFound;
    for (; seeding || !simulation.isDead; position += input.width) {
      const label = simulation.step(input.classAfter(position, alphabet), seeding ? position : NO_LABEL);
      if (anchored) seeding = false;
      if (label !== NO_LABEL) {
        search.phase = Phase.Found;
        search.start = label;
        search.matched = position;
        if (matchKind === MatchKind.Any) break;
        seeding = false;
        simulation.cutoff = matchKind === MatchKind.Shortest ? label - 1 : label;
      }
      if (position === input.end) break;
    }
    search.position = position;
    if (matchKind === MatchKind.First && search.phase === Phase.Found) this.findPreferredEnd(input, search);
  }

  /** Replaces the longest end of the match that was found by the one that Perl's order prefers, which is no later. */
  findPreferredEnd(input: Input, search: Search): void {
    const { start, matched: longest, position: reach } = search;
    const { nfa, alphabet } = this.dfa;
    this.enter(input, search, Phase.Anchored, start);
    if (scanForward(this.dfa, input, search, Math.min(input.after(longest), input.end)) === Stop.Thrashing) {
      const simulation = new Simulation(nfa, alphabet, input.contextBefore(start, alphabet.contexts));
      simulation.stopsAtMatch = true;
      for (
        let position = start;
        position === start || (position <= longest && !simulation.isDead);
        position = input.after(position)
      ) {
        const seed = position === start ? 0 : NO_LABEL;
        if (simulation.step(input.classAfter(position, alphabet), seed) !== NO_LABEL) search.matched = position;
      }
    }
    search.phase = Phase.Found;
    search.position = reach;
  }
}
