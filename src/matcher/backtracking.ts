import { Goal } from "../engine/automata/dfa.js";
import { type Attempt, type Backtracker, Outcome } from "../engine/backtracker.js";
import type { MatchList } from "../engine/span/match-list.js";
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
  automata: { finder(goal: Goal): SpanFinder },
  list: MatchList | undefined,
): Outcome {
  const { text, slots, anchored } = attempt;
  let cursor: SpanCursor | undefined;
  const propose = (from: number): number => {
    cursor ??= new SpanCursor(automata.finder(Goal.Shortest), text, anchored);
    return cursor.next(from) ? cursor.search.start : -1;
  };
  let outcome = backtracker.search(attempt, text.floor, propose);
  while (list !== undefined && outcome === Outcome.Match) {
    const from = list.add(text, slots);
    outcome = from > text.end ? Outcome.NoMatch : backtracker.search(attempt, from, propose);
  }
  backtracker.finish();
  return outcome;
}
