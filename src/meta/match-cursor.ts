import type { Units } from "../charset/encoding.js";
import type { Propose } from "../engine/backtrack/backtracker.js";
import type { Budget } from "../engine/budget.js";
import { MatchKind } from "../engine/lazy-dfa/dfa.js";
import { Outcome } from "../engine/outcome.js";
import { Input } from "../input/input.js";
import type { Matcher } from "./matcher.js";
import { SpanCursor } from "./span-cursor.js";

/** A subject of its own, for a search that outlasts one call of the matcher. */
export function inputFor(matcher: Matcher, units: Units, spanStart = 0, end = units.length, boundaries = 0): Input {
  const input = new Input(matcher.pattern.encoding);
  input.set(units, spanStart, end, boundaries);
  return input;
}

/** Runs the matcher's backtracker over the starts that `propose` gives. A match is left in its `slots`. */
export function backtrack(
  matcher: Matcher,
  input: Input,
  from: number,
  propose: Propose,
  budget: Budget,
  anchored = false,
): Outcome {
  const { slots } = matcher;
  const backtracker = matcher.backtracking();
  const attempt = { input, anchored, full: false, wanted: slots.length >> 1, slots, budget };
  const outcome = backtracker.search(attempt, from, propose);
  backtracker.finish();
  return outcome;
}

/** Where the matches of the matcher's automata start: all that a backtracker has to try. */
export function proposals(matcher: Matcher, input: Input): Propose {
  const cursor = new SpanCursor(matcher.finder(MatchKind.Shortest), input, false);
  return (from) => (cursor.next(from) ? cursor.search.start : -1);
}

/** Finds one match after another, as the caller asks for them, in linear time and under one budget for them all. */
export class MatchCursor {
  /** Finds the first match from `from` on, which must never decrease, and leaves it in the matcher's `slots`. */
  readonly next: (from: number) => Outcome;

  constructor(matcher: Matcher, input: Input, budget: Budget) {
    if (matcher.backtracks) {
      const propose = proposals(matcher, input);
      this.next = (from) => (from > input.end ? Outcome.NoMatch : backtrack(matcher, input, from, propose, budget));
      return;
    }
    const { slots } = matcher;
    const cursor = new SpanCursor(matcher.finder(matcher.spanKind), input, false);
    this.next = (from) => {
      if (!cursor.next(from)) return Outcome.NoMatch;
      slots[0] = cursor.search.start;
      slots[1] = cursor.search.matched;
      if (slots.length > 2) matcher.groupsWithin(input, slots[0], slots[1]);
      return Outcome.Match;
    };
  }
}
