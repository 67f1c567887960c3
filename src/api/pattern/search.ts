import { type Subject, typeName } from "../posix/arguments.js";
import { checkSequence, type Match, type Pattern } from "./pattern.js";
import { isRegex, type Regex, type RegexMatch, searchRegex } from "./text.js";

/** The first match of a compiled regex at or after `from`, or `null`. The text before `from` is context. */
export function pattern_search(pattern: Regex, sequence: string | Uint8Array, from?: number): RegexMatch | null;
/** The first match of `pattern` in `sequence` that starts at or after `from`, or `null`. */
export function pattern_search<Sequence extends ArrayLike<unknown>, Result extends Match>(
  pattern: Pattern<Sequence, Result>,
  sequence: Sequence,
  from?: number,
): Result | null;
export function pattern_search(
  pattern: Regex | Pattern<ArrayLike<unknown>>,
  sequence: ArrayLike<unknown>,
  from = 0,
): Match | null {
  if (typeof pattern !== "object" || pattern === null || !(isRegex(pattern) || typeof pattern.search === "function")) {
    throw new TypeError(
      `the pattern must be a regex_t, a PosixRegExp or an object with a search method, not ${typeName(pattern)}`,
    );
  }
  checkSequence(sequence, "sequence");
  if (typeof from !== "number") throw new TypeError(`from must be a number, not ${typeName(from)}`);
  if (!Number.isInteger(from) || from < 0) throw new RangeError(`from must be a whole number, not ${from}`);
  // So that a loop may step past an empty match at the end.
  if (from > sequence.length) return null;
  if (isRegex(pattern)) return searchRegex(pattern, sequence as Subject, from);

  const match = pattern.search(sequence, from);
  if (match === null || isWithin(match, from, sequence.length)) return match;
  throw new TypeError(`search must return null, or { start, end } with ${from} <= start <= end <= ${sequence.length}`);
}

function isWithin(match: Match | undefined, from: number, length: number): boolean {
  if (match === undefined) return false;
  const { start, end } = match;
  return Number.isInteger(start) && Number.isInteger(end) && from <= start && start <= end && end <= length;
}
