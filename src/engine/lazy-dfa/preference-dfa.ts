// An anchored lazy DFA for many patterns, some of which have Perl's order of preference. It keeps its threads in that
// order, and when such a pattern accepts, drops that pattern's later threads and no other's. So the last end that it
// reports for each pattern is that of the pattern's own match.

import type { Alphabet } from "../../compile/alphabet.js";
import { type Nfa, Op } from "../../compile/nfa.js";
import { MatchKind } from "../../input/input.js";
import { key, pending, reached, visited } from "../scratch.js";
import { Row, type TableMemory } from "../state-table.js";
import { Dfa } from "./dfa.js";

export class PreferenceDfa extends Dfa {
  /** By state, a pattern that it leads to, plus 1. */
  private readonly patterns: Int32Array;

  /** A pattern that `hasPreference` shares no state with another, but for the forks at the start. */
  constructor(
    nfa: Nfa,
    alphabet: Alphabet,
    memory: TableMemory,
    private readonly hasPreference: readonly boolean[],
  ) {
    super(nfa, alphabet, MatchKind.Every, memory);
    this.patterns = patternsOfStates(nfa);
  }

  protected override step(from: number, charClass: number): void {
    const { nfa, alphabet, accepted, patterns } = this;
    const { cells, lists } = this.table;
    const contents = cells[from + Row.Contents];
    const behind = lists.pool[contents];
    const ahead = alphabet.classContexts[charClass];
    visited.reset(nfa.stateCount);
    reached.reset(nfa.stateCount);
    accepted.length = key.length = pending.length = 0;
    key.push(ahead);
    for (let at = contents + lists.lengthOf(contents) - 1; at > contents; at--) pending.push(lists.pool[at]);
    // A pattern's threads lie side by side, so only the last to accept has any left to drop.
    for (let dropped = 0; pending.length > 0; ) {
      const state = pending.pop();
      if (!visited.add(state)) continue;
      const op = nfa.op(state);
      if (op === Op.Accept) {
        accepted.push(nfa.arg(state));
        if (this.hasPreference[nfa.arg(state)]) dropped = patterns[state];
      } else if (op === Op.Literal || op === Op.Set) {
        const goesOn = patterns[state] !== dropped && nfa.consumes(state, charClass, alphabet);
        if (goesOn && reached.add(nfa.next(state))) key.push(nfa.next(state));
      } else if (op !== Op.Assert || nfa.passes(state, behind, ahead)) {
        if (op === Op.Fork) pending.push(nfa.arg(state));
        pending.push(nfa.next(state));
      }
    }
  }
}

/** It goes back from each accepting state. */
function patternsOfStates(nfa: Nfa): Int32Array {
  const patterns = new Int32Array(nfa.stateCount);
  const sources = Array.from(patterns, (): number[] => []);
  const waiting: number[] = [];
  for (let state = 0; state < nfa.stateCount; state++) {
    if (nfa.op(state) === Op.Accept) {
      patterns[state] = nfa.arg(state) + 1;
      waiting.push(state);
      continue;
    }
    sources[nfa.next(state)].push(state);
    if (nfa.op(state) === Op.Fork) sources[nfa.arg(state)].push(state);
  }
  for (let state = waiting.pop(); state !== undefined; state = waiting.pop()) {
    for (const source of sources[state]) {
      if (patterns[source] !== 0) continue;
      patterns[source] = patterns[state];
      waiting.push(source);
    }
  }
  return patterns;
}
