/**
 * The reference matcher: it lists every parse of a pattern and picks one by the rules as they are written.
 * It is exponential, and shares no matching code with the engine.
 */
import type { Units } from "../../src/charset/encoding.js";
import { Holds, type Pattern } from "../../src/syntax/ast.js";
import { choosePosix } from "./choose.js";
import { type Captures, Enumerator, type Parse, TooManyParses } from "./parses.js";
import { readText, type Window } from "./text.js";

export { TooManyParses };

export interface Search extends Window {
  /** The match starts at `from`. */
  readonly anchored?: boolean;
  /** The match runs from `from` to `end`. */
  readonly full?: boolean;
  /** How much work to do before throwing `TooManyParses`. */
  readonly steps?: number;
}

/** The start and end offsets of the match and then of each group; -1 for a group that took no part. */
export type Slots = number[];

const DEFAULT_STEPS = 50_000;

export function referenceMatch(pattern: Pattern, subject: Units, search: Search = {}): Slots | null {
  return new Reference(pattern, subject, search).leftmost(0)?.slots ?? null;
}

/** The non-overlapping matches. An empty one that touches the end of the match before it does not count. */
export function referenceAll(pattern: Pattern, subject: Units, search: Search = {}): Slots[] {
  const reference = new Reference(pattern, subject, search);
  const matches: Slots[] = [];
  let previousEnd = -1;
  for (let match = reference.leftmost(0); match !== undefined; ) {
    const { start, end, slots } = match;
    if (end > previousEnd) matches.push(slots);
    previousEnd = end;
    match = reference.leftmost(end > start ? end : end + 1);
  }
  return matches;
}

/** What `solve` returns, or `undefined` if the case is too ambiguous for the reference. */
export function ifTractable<T>(solve: () => T): T | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof TooManyParses) return undefined;
    throw error;
  }
}

/** As in the classic tables: `(0,2)(?,?)`, or `NOMATCH`. */
export function formatSlots(slots: ArrayLike<number> | null): string {
  if (slots === null) return "NOMATCH";
  const offsets = Array.from(slots, (offset) => (offset < 0 ? "?" : offset));
  return offsets.map((offset, i) => (i % 2 === 0 ? `(${offset},` : `${offset})`)).join("");
}

class Reference {
  private readonly offsets: readonly number[];
  private readonly enumerator: Enumerator;

  constructor(
    private readonly pattern: Pattern,
    subject: Units,
    private readonly search: Search,
  ) {
    if (pattern.rule === "first" && pattern.root.holds & Holds.EmptyLoop) {
      throw new Error("the reference matcher does not know Perl's rule for empty iterations");
    }
    const text = readText(pattern, subject, search);
    this.offsets = text.offsets;
    this.enumerator = new Enumerator(pattern, text, search.steps ?? DEFAULT_STEPS);
  }

  leftmost(from: number): { start: number; end: number; slots: Slots } | undefined {
    const { root, rule, groupCount } = this.pattern;
    const { anchored, full } = this.search;
    const textEnd = this.offsets.length - 1;
    const lastStart = anchored || full ? Math.min(from, textEnd) : textEnd;
    for (let start = from; start <= lastStart; start++) {
      const found = new Map<Parse, Captures>();
      this.enumerator.each(root, start, [], (parse, captures) => {
        if (!full || parse.end === textEnd) found.set(parse, captures);
      });
      if (found.size === 0) continue;
      const parses = [...found.keys()];
      const best = rule === "posix" ? choosePosix(parses) : parses[0];
      const spans = Array.from({ length: groupCount + 1 }, (_, index) => (index ? found.get(best)?.[index] : best));
      const slots = spans.flatMap((span) => (span ? [this.offsets[span.start], this.offsets[span.end]] : [-1, -1]));
      return { start, end: best.end, slots };
    }
    return undefined;
  }
}
