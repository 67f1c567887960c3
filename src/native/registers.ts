// The addon reads its arguments from one shared array, and leaves its results there: native/session.h has the same
// layout. Passing them as arguments would cost more than a short search.

export const MAX_INT = 0x7fffffff;

export const enum Register {
  Program,
  Mode,
  /** Where the window starts. A string is handed over from there on, and bytes are handed over whole. */
  Base,
  Floor,
  End,
  Status,
  Phase,
  Position,
  Limit,
  State,
  Matched,
  Origin,
  Start,
  Candidate,
  Hold,
  Credit,
  /** Pairs of offsets for each match, or -1 to stop at the first match. */
  Wanted,
  Count,
  PreviousEnd,
  Allowance,
  /** The rest of the array takes the offsets of matches. */
  Offsets,
}

/** The bits of `Register.Mode`, above the six of the text's edges. */
export const enum Mode {
  Anchored = 1 << 6,
  Groups = 1 << 7,
  FormShift = 8,
  GoalShift = 10,
  PlanShift = 13,
  /** Before looking for the span, see whether it is all of the text. */
  TriesWhole = 1 << 15,
}

export const enum Status {
  Done,
  /** A table lacks a step, or the text that is needed lies outside the window. JavaScript must go on. */
  Stuck,
}

/** How to go about one search. */
export const enum Plan {
  /** Find the span, then its groups. */
  Span,
  /** The same for a pattern that can only match at the end. */
  SpanFromEnd,
  /** The start is known, and one pass may find both the end and the groups. */
  OnePass,
  /** Both ends are known, so finding the groups also tells whether it matches. */
  Whole,
}

export const enum Window {
  /** Units before a position that the addon needs, to know the character there. */
  Context = 8,
  /** Units after the limit that it needs, unless the text ends first. */
  Lookahead = 20,
  /** How far a string's window reaches back, so that most lead-ins and match starts lie inside it. */
  LookBack = 256,
  MaxUnits = 1 << 15,
  MaxBytes = 1 << 28,
}
