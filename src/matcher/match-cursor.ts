import type { Units } from "../charset/encoding.js";
import { Goal } from "../engine/automata/dfa.js";
import { type Budget, Outcome, type Propose } from "../engine/backtracker.js";
import { Text } from "../engine/text.js";
import type { Matcher } from "./matcher.js";
import { SpanCursor } from "./span-cursor.js";

/** A subject of its own, for a search that outlasts one call of the matcher. */
export function textFor(matcher: Matcher, units: Units, floor = 0, end = units.length, edges = 0): Text {
  const text = new Text(matcher.pattern.encoding);
  text.set(units, floor, end, edges);
  return text;
}

/** Runs the matcher's backtracker over the starts that `propose` gives. A match is left in its `slots`. */
export function backtrack(
  matcher: Matcher,
  text: Text,
  from: number,
  propose: Propose,
  budget: Budget,
  anchored = false,
): Outcome {
  const { slots } = matcher;
  const backtracker = matcher.backtracking();
  const attempt = { text, anchored, full: false, wanted: slots.length >> 1, slots, budget };
  const outcome = backtracker.search(attempt, from, propose);
  backtracker.finish();
  return outcome;
}

/** Where the matches of the matcher's automata start: all that a backtracker has to try. */
export function proposals(matcher: Matcher, text: Text): Propose {
  const cursor = new SpanCursor(matcher.finder(Goal.Shortest), text, false);
  return (from) => (cursor.next(from) ? cursor.search.start : -1);
}

/** Finds one match after another, as the caller asks for them, in linear time and under one budget for them all. */
export class MatchCursor {
  /** Finds the first match from `from` on, which must never decrease, and leaves it in the matcher's `slots`. */
  readonly next: (from: number) => Outcome;

  constructor(matcher: Matcher, text: Text, budget: Budget) {
    if (matcher.backtracks) {
      const propose = proposals(matcher, text);
      this.next = (from) => (from > text.end ? Outcome.NoMatch : backtrack(matcher, text, from, propose, budget));
      return;
    }
    const { slots } = matcher;
    const cursor = new SpanCursor(matcher.finder(matcher.spanGoal), text, false);
    this.next = (from) => {
      if (!cursor.next(from)) return Outcome.NoMatch;
      slots[0] = cursor.search.start;
      slots[1] = cursor.search.matched;
      if (slots.length > 2) matcher.groupsWithin(text, slots[0], slots[1]);
      return Outcome.Match;
    };
  }
}
