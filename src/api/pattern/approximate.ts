import { EditColumn, type Masks, masksOf } from "./edit-distance.js";
import { type Equality, Needle } from "./needle.js";
import type { Match, Pattern } from "./pattern.js";

export interface ApproximateMatch extends Match {
  /** How many insertions, deletions and substitutions turn the needle into the match. */
  readonly edits: number;
}

/**
 * Finds `elements` with up to `maxEdits` insertions, deletions and substitutions. Of the stretches that start before
 * the first one ends, it gives the one with the fewest edits, then the leftmost, then the longest.
 * A string is read by code point.
 */
export function approximate<T>(
  elements: ArrayLike<T>,
  maxEdits: number,
  equality: Equality<T> = {},
): Pattern<ArrayLike<T>, ApproximateMatch> {
  if (typeof maxEdits !== "number") throw new TypeError(`maxEdits must be a number, not ${typeof maxEdits}`);
  if (maxEdits < 0 || Math.floor(maxEdits) !== maxEdits) {
    throw new RangeError(`maxEdits must be a whole number, not ${maxEdits}`);
  }
  const needle = new Needle(elements, equality, (text) => [...text]);
  const finder = new Finder(needle, Math.min(maxEdits, needle.length));
  return Object.freeze({ search: (sequence: ArrayLike<T>, from: number) => finder.search(sequence, from) });
}

class Finder<T> {
  private readonly kindOf: (value: unknown) => number;
  private readonly forwards: Masks;
  private readonly backwards: Masks;

  constructor(
    private readonly needle: Needle<T>,
    private readonly maxEdits: number,
  ) {
    this.kindOf = needle.lookup();
    const kinds = needle.lastIndexes(this.kindOf);
    this.forwards = masksOf(kinds);
    this.backwards = masksOf(kinds.reverse());
  }

  search(sequence: ArrayLike<T>, from: number): ApproximateMatch | null {
    this.needle.checkComparable(sequence);
    const column = new EditColumn(this.forwards, false);
    let end = from;
    while (column.distance > this.maxEdits) {
      if (end >= sequence.length) return null;
      const width = widthAt(sequence, end);
      column.advance(this.kindAt(sequence, end, width));
      end += width;
    }
    return this.bestAround(sequence, from, end);
  }

  /** The first stretch to end is often a better one cut short, so its whole neighbourhood is weighed. */
  private bestAround(sequence: ArrayLike<T>, from: number, firstEnd: number): ApproximateMatch {
    // No match is longer than this, even in surrogate pairs.
    const reach = 2 * (this.needle.length + this.maxEdits);
    const offsets = [Math.max(from, firstEnd - reach)];
    const kinds: number[] = [];
    for (let at = offsets[0]; at < Math.min(sequence.length, firstEnd + reach); ) {
      const width = widthAt(sequence, at);
      kinds.push(this.kindAt(sequence, at, width));
      at += width;
      offsets.push(at);
    }

    let edits = this.maxEdits;
    let start = 0;
    const fromRight = new EditColumn(this.backwards, false);
    for (let index = kinds.length - 1; index >= 0; index--) {
      const distance = fromRight.advance(kinds[index]);
      if (distance > edits || offsets[index] >= Math.max(firstEnd, from + 1)) continue;
      edits = distance;
      start = index;
    }

    let end = start;
    const fromStart = new EditColumn(this.forwards, true);
    for (let index = start; index < kinds.length; index++) {
      if (fromStart.advance(kinds[index]) === edits) end = index + 1;
    }
    return { start: offsets[start], end: offsets[end], edits };
  }

  private kindAt(sequence: ArrayLike<T>, index: number, width: number): number {
    const element = width === 1 ? sequence[index] : (`${sequence[index]}${sequence[index + 1]}` as T);
    return this.kindOf(this.needle.valueFor(element));
  }
}

function widthAt(sequence: ArrayLike<unknown>, index: number): number {
  return typeof sequence === "string" && (sequence.codePointAt(index) as number) > 0xffff ? 2 : 1;
}
