import { Build } from "../../compile/nfa-builder.js";
import { type Dfa, Goal } from "../automata/dfa.js";
import { Stop, scanBackward, scanForward } from "../automata/scan.js";
import { NO_LABEL, Simulation } from "../automata/simulation.js";
import { Row } from "../automata/state-table.js";
import type { Text } from "../text.js";
import type { Automata } from "./automata.js";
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
    goal: Goal,
  ) {
    this.dfa = automata.newForwardDfa(goal);
  }

  /**
   * Goes on until the phase is `Found` or `NotFound`, or the search has passed `limit`. It may read beyond `limit`.
   * Afterwards `position` is about as far as it read. Under `Goal.Any` the span means nothing.
   */
  advance(text: Text, search: Search, limit: number): void {
    while (search.phase < Phase.Found) {
      if (search.phase === Phase.Reverse) {
        this.findStart(text, search, search.matched);
        return;
      }
      if (search.phase === Phase.Seek && !this.seek(text, search, limit)) return;
      const roams = search.phase === Phase.Roam;
      const stop = scanForward(this.dfa, text, search, roams && search.hold < limit ? search.hold : limit);
      if (stop === Stop.Thrashing) this.fallBack(text, search);
      else if (stop === Stop.Paused) {
        if (roams && search.position >= search.hold) this.reconsider(search);
        if (search.position >= limit && limit < text.end) return;
      } else if (search.matched >= 0) search.phase = roams && this.dfa.goal !== Goal.Any ? Phase.Reverse : Phase.Found;
      else if (roams || search.anchored || search.start === text.end) search.phase = Phase.NotFound;
      else this.moveOn(text, search);
    }
  }

  /** Finds the leftmost start of a match that ends at `end`. */
  findStart(text: Text, search: Search, end: number): void {
    const dfa = this.automata.reverseDfa();
    const reach = search.position;
    search.state = dfa.startState(text.sideAfter(end, dfa.alphabet.sides), false);
    search.position = end;
    search.matched = -1;
    if (scanBackward(dfa, text, search, search.origin) === Stop.Thrashing) {
      this.simulate(text, search, false);
      return;
    }
    search.phase = search.matched < 0 ? Phase.NotFound : Phase.Found;
    search.start = search.matched;
    search.matched = end;
    search.position = reach;
  }

  /** Starts the DFA at the next candidate, or returns false if there is none before `limit`. */
  private seek(text: Text, search: Search, limit: number): boolean {
    const { prefilter } = search;
    let start = search.origin;
    if (prefilter !== undefined && !search.anchored) {
      const candidate = prefilter.find(text, search.position, limit);
      if (candidate < 0) {
        search.position = Math.max(search.position, limit);
        if (limit === text.end) search.phase = Phase.NotFound;
        return false;
      }
      search.credit = Math.min(search.credit + candidate - search.position, MAX_CREDIT);
      search.candidate = candidate;
      start = prefilter.reachBack(text, candidate, start);
    }
    this.enter(text, search, Phase.Try, start);
    return true;
  }

  private enter(text: Text, search: Search, phase: Phase, position: number): void {
    search.state = this.dfa.startState(text.sideBefore(position, this.dfa.alphabet.sides), phase === Phase.Roam);
    search.phase = phase;
    search.origin = position;
    search.start = position;
    search.position = position;
    search.matched = -1;
  }

  /** After a failed try. */
  private moveOn(text: Text, search: Search): void {
    const { start, position: reach, candidate } = search;
    const next = text.after(start);
    search.credit -= FALSE_CANDIDATE_COST;
    if (search.prefilter === undefined) search.hold = NEVER;
    else if (search.credit < 0) {
      search.hold = Math.min(Math.max(reach, candidate) + PENALTY, NEVER);
      search.credit = 4 * FALSE_CANDIDATE_COST;
    } else if (next > candidate && reach - start <= SHORT_TRY) {
      search.restart(next);
      return;
    } else search.hold = Math.max(reach, candidate + 1);
    this.enter(text, search, Phase.Roam, next);
  }

  /** Hands back to the prefilter if no match is under way, or else sets when to look again. */
  private reconsider(search: Search): void {
    const { position } = search;
    if (this.dfa.table.cells[search.state + Row.Idle] !== 0) search.restart(position);
    else search.hold = Math.min(position + 8 + ((position - search.origin) >> 2), NEVER);
  }

  /** A try is finished first, since it has few threads where a search from every position may have thousands. */
  private fallBack(text: Text, search: Search): void {
    const isTry = search.phase === Phase.Try;
    this.simulate(text, search, isTry);
    if (isTry && search.phase === Phase.NotFound && !search.anchored) this.simulate(text, search, false);
  }

  /** Does the search again from `origin`, without tables. */
  private simulate(text: Text, search: Search, anchored: boolean): void {
    const { alphabet, goal } = this.dfa;
    const { origin } = search;
    const behind = text.sideBefore(origin, alphabet.sides);
    const simulation = new Simulation(this.automata.nfa(Build.Counters), alphabet, behind);
    let seeding = true;
    let position = origin;
    search.phase = Phase.NotFound;
    for (; seeding || !simulation.isDead; position += text.width) {
      const label = simulation.step(text.classAfter(position, alphabet), seeding ? position : NO_LABEL);
      if (anchored) seeding = false;
      if (label !== NO_LABEL) {
        search.phase = Phase.Found;
        search.start = label;
        search.matched = position;
        if (goal === Goal.Any) break;
        seeding = false;
        simulation.cutoff = goal === Goal.Shortest ? label - 1 : label;
      }
      if (position === text.end) break;
    }
    search.position = position;
    if (goal === Goal.First && search.phase === Phase.Found) this.findPreferredEnd(text, search);
  }

  /** Replaces the longest end of the match that was found by the one that Perl's order prefers, which is no later. */
  findPreferredEnd(text: Text, search: Search): void {
    const { start, matched: longest, position: reach } = search;
    const { nfa, alphabet } = this.dfa;
    this.enter(text, search, Phase.Try, start);
    if (scanForward(this.dfa, text, search, Math.min(text.after(longest), text.end)) === Stop.Thrashing) {
      const simulation = new Simulation(nfa, alphabet, text.sideBefore(start, alphabet.sides));
      simulation.stopsAtMatch = true;
      for (
        let position = start;
        position === start || (position <= longest && !simulation.isDead);
        position = text.after(position)
      ) {
        const seed = position === start ? 0 : NO_LABEL;
        if (simulation.step(text.classAfter(position, alphabet), seed) !== NO_LABEL) search.matched = position;
      }
    }
    search.phase = Phase.Found;
    search.position = reach;
  }
}
