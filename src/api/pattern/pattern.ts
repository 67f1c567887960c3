/** Where a pattern was found: `sequence.slice(start, end)`. */
export interface Match {
  readonly start: number;
  readonly end: number;
}

/** Anything that `pattern_search` can look for. It keeps no state between searches, so it can be shared. */
export interface Pattern<Sequence extends ArrayLike<unknown>, Result extends Match = Match> {
  /** The first match that starts at or after `from`, which is an integer from 0 to the sequence's length. */
  search(sequence: Sequence, from: number): Result | null;
}

export function checkSequence(value: unknown, role: string): void {
  const isIndexed = typeof value === "string" || (typeof value === "object" && value !== null);
  const length = isIndexed ? (value as ArrayLike<unknown>).length : undefined;
  if (length !== undefined && Number.isSafeInteger(length) && length >= 0) return;
  throw new TypeError(`the ${role} must be a string, an array or a typed array`);
}
