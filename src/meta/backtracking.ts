import type { Attempt, Backtracker } from "../engine/backtrack/backtracker.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import type { MatchList } from "../engine/match-list.js";
import { Outcome } from "../engine/outcome.js";
import { Holds, type Pattern } from "../syntax/ast.js";
import { SpanCursor } from "./span-cursor.js";
import type { SpanFinder } from "./span-finder.js";

/** Whether only a backtracker can say if the pattern matches. */
export function isIrregular(pattern: Pattern): boolean {
  return (pattern.root.holds & (Holds.Backref | Holds.Extension)) !== 0;
}

/** Whether only a backtracker can say where a match ends and where its groups are. */
export function needsBacktracker(pattern: Pattern): boolean {
  const beyondAutomata = pattern.rule === "posix" ? Holds.Minimal : Holds.EmptyLoop;
  return isIrregular(pattern) || (pattern.root.holds & beyondAutomata) !== 0;
}

/**
 * Finds one match, or with `list` all of them. The starts that are proposed are exactly those where the covering
 * pattern matches, however they were found, so the budget runs out at the same point on every back end.
 */
export function backtrack(
  backtracker: Backtracker,
  attempt: Attempt,
  automata: { finder(matchKind: MatchKind): SpanFinder },
  list: MatchList | undefined,
): Outcome {
  const { input, slots, anchored } = attempt;
  let cursor: SpanCursor | undefined;
  const propose = (from: number): number => {
    cursor ??= new SpanCursor(automata.finder(MatchKind.Shortest), input, anchored);
    return cursor.next(from) ? cursor.search.start : -1;
  };
  let outcome = backtracker.search(attempt, input.spanStart, propose);
  while (list !== undefined && outcome === Outcome.Match) {
    const from = list.add(input, slots);
    outcome = from > input.end ? Outcome.NoMatch : backtracker.search(attempt, from, propose);
  }
  backtracker.finish();
  return outcome;
}
