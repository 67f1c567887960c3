/** What every engine answers. */
export const enum Outcome {
  /** The offsets are in the slots that the engine was given. */
  Match,
  NoMatch,
  /** This engine cannot decide, or not fast enough. The caller runs a more general one; no interface ever sees it. */
  GaveUp,
  /** A backtracker's budget has no steps left. */
  Exhausted,
  /** A backtracker's budget has no memory left. */
  Overflow,
  /** Nothing matched, but an attempt ran into the end of the input. Only a search for partial matches gives it. */
  Partial,
}
