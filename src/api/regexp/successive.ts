import { Budget, type Matcher, SearchFlag } from "../../meta/matcher.js";
import { isMatch } from "../posix/outcome.js";
import { budgetError } from "../posix/regex-error.js";

/**
 * A function that finds the next match, into the matcher's `slots`, each time that it is called. These are the matches
 * of JavaScript's global search: unlike `sed`, it counts an empty match that touches the one before.
 */
export function successiveMatches(
  matcher: Matcher,
  subject: string,
  start: number,
  sticky: boolean,
  budget: number | undefined,
): () => boolean {
  const { slots } = matcher;
  const input = matcher.inputFor(subject, Math.min(start, subject.length));
  const next = matcher.matches(input, new Budget(budget, subject.length));
  let from = start;
  return () => {
    if (from > input.end) return false;
    // Only the cursor keeps a loop of searches linear, but it would look past `from`.
    if (sticky && !isMatch(matcher.exec(subject, from, input.end, SearchFlag.Anchored, 0, budget))) return false;
    if (!isMatch(next(from))) return false;
    from = slots[1] > slots[0] ? slots[1] : input.after(slots[1]);
    return true;
  };
}

/** All those matches, `wanted` pairs of offsets each. */
export function globalMatches(
  matcher: Matcher,
  subject: string,
  sticky: boolean,
  wanted: number,
  budget: number | undefined,
): Int32Array {
  if (!sticky && matcher.pattern.root.minLength > 0) {
    const offsets = matcher.all(subject, wanted, budget);
    if (offsets === undefined) throw budgetError();
    return offsets;
  }
  const next = successiveMatches(matcher, subject, 0, sticky, budget);
  const size = 2 * wanted;
  let offsets = new Int32Array(8 * size);
  let length = 0;
  while (next()) {
    if (length === offsets.length) {
      const full = offsets;
      offsets = new Int32Array(2 * length);
      offsets.set(full);
    }
    for (let slot = 0; slot < size; slot++) offsets[length++] = matcher.slots[slot];
  }
  return offsets.subarray(0, length);
}
