import { confinedToLines, isConfinedExactly } from "../../meta/lines/confine.js";
import type { LinePattern } from "../../meta/lines/query.js";
import { RegexLines } from "../../meta/lines/regex-lines.js";
import { Matcher, Outcome } from "../../meta/matcher.js";
import { TOO_MUCH_BACKTRACKING } from "./finder.js";
import type { Window } from "./window.js";

/** With a matching line in every so many bytes, one more pass over the window costs less than a call for each match. */
const DENSE_SPACING = 1000;

/** Finds the matches within a line, for `-o` and for colour. */
export class MatchFinder {
  /** The match that was found last. */
  start = 0;
  end = 0;
  /** The pattern for a whole window, or `null` if its matches must be found line by line. */
  private confined: Matcher | null | undefined = undefined;
  private isDense = false;
  /** Every match in a dense window, once one has been asked for, and the index of the next. */
  private spans: Int32Array | undefined = undefined;
  private index = 0;

  /** `mode` is a sum of `LineMode`s. */
  constructor(
    private readonly pattern: LinePattern,
    private readonly mode: number,
    private readonly window: Window,
  ) {}

  /** The window has moved, and so many of its lines match. */
  reset(matchingLines: number): void {
    this.isDense = matchingLines * DENSE_SPACING > this.window.end;
    this.spans = undefined;
    this.index = 0;
  }

  /** Finds the first match that is not empty from `from` on, in the line from `start` to its terminator at `end`. */
  next(start: number, from: number, end: number): boolean {
    if (this.isDense && this.confined === undefined) this.confined = this.confine();
    if (this.isDense && this.confined) return this.lookUp(this.confined, from, end);
    const { pattern } = this;
    const { bytes, codeset } = this.window;
    const line = new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);
    for (let at = from; at < end; ) {
      const outcome = pattern.exec(line, at - start, 1, undefined);
      if (outcome === Outcome.NoMatch) break;
      if (outcome !== Outcome.Match) throw new Error(TOO_MUCH_BACKTRACKING);
      this.start = start + pattern.slots[0];
      this.end = start + pattern.slots[1];
      if (this.end > this.start) return true;
      at = this.end + 1;
      while (codeset === "utf-8" && at < end && bytes[at] >> 6 === 2) at++;
    }
    return false;
  }

  private confine(): Matcher | null {
    const matcher = this.pattern instanceof RegexLines ? this.pattern.lines.matcher : undefined;
    if (matcher === undefined || matcher.backtracks || !isConfinedExactly(matcher.pattern, this.mode)) return null;
    return new Matcher(confinedToLines(matcher.pattern, this.mode));
  }

  private lookUp(confined: Matcher, from: number, end: number): boolean {
    const { window } = this;
    this.spans ??= confined.all(window.bytes.subarray(0, window.end - 1), 1) as Int32Array;
    const { spans } = this;
    let i = this.index;
    while (i > 0 && spans[i - 2] >= from) i -= 2;
    while (i < spans.length && (spans[i] < from || spans[i] === spans[i + 1]) && spans[i] < end) i += 2;
    this.index = i;
    if (i === spans.length || spans[i] >= end) return false;
    this.start = spans[i];
    this.end = spans[i + 1];
    return true;
  }
}
