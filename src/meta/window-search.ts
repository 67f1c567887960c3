/** What the chunked search needs from a `Matcher`, beside the cursors of match-cursor.ts. */
import type { Dfa, MatchKind } from "../engine/lazy-dfa/dfa.js";
import type { MatchList } from "../engine/match-list.js";
import type { Input } from "../input/input.js";
import type { Matcher } from "./matcher.js";
import { SpanCursor } from "./span-cursor.js";

export { Budget } from "../engine/budget.js";

/** The pattern's forward lazy DFA. It is the same object on every call. */
export function forwardDfa(matcher: Matcher, matchKind: MatchKind): Dfa {
  return matcher.finder(matchKind).searcher.dfa;
}

/** Adds to `list` every match in `input` from `from` on, in linear time. The automata must be able to find its spans. */
export function findAll(matcher: Matcher, matchKind: MatchKind, input: Input, from: number, list: MatchList): void {
  new SpanCursor(matcher.finder(matchKind), input, false).drain(from, list);
}
