import { CharSet } from "../../charset/char-set.js";
import { overApproximation } from "../../compile/over-approximate.js";
import { confinedToLines } from "../../meta/lines/confine.js";
import { isIrregular, Matcher, Outcome } from "../../meta/matcher.js";
import { chars, concat, type Pattern, repeat } from "../../syntax/ast.js";
import type { Window } from "./window.js";

/** With a matching line in every so many bytes, one more pass over the window costs less than a call for each match. */
const DENSE_SPACING = 1000;

const NONE = new Int32Array(0);

/** What selecting and printing ask of a search. */
export type LineFinder = Pick<Finder, "matchStart" | "matchEnd" | "scan" | "nextLine" | "nextMatch">;

/** Finds the lines of a window that match, by searching all of it at once, and the matches within a line. */
export class Finder {
  /** The match that was found last. For a line, `matchEnd` is just after its terminator. */
  matchStart = 0;
  matchEnd = 0;
  /** The pattern and then the rest of its line, so that a line matches once. If it is not regular, this only proposes. */
  private readonly lines: Matcher;
  private readonly confirms: boolean;
  /** The pattern for a subject of one line. */
  private readonly single: Matcher | undefined;
  /** The pattern for a whole window, unless its matches must be found line by line. */
  private readonly confined: Pattern | undefined;
  private matches: Matcher | undefined;
  /** Pairs of offsets from the window's `start`, and the index of the next pair. */
  private lineSpans: Int32Array = NONE;
  private lineIndex = 0;
  private isDense = false;
  /** Every match in a dense window, once one has been asked for. */
  private matchSpans: Int32Array | undefined;
  private matchIndex = 0;
  private readonly readsUtf8: boolean;

  constructor(
    given: Pattern | Matcher,
    private readonly window: Window,
  ) {
    const pattern = given instanceof Matcher ? given.pattern : given;
    const toLineEnd = concat([
      overApproximation(pattern.root, pattern.rule === "posix"),
      repeat(chars(CharSet.ALL), 0, Infinity),
    ]);
    this.lines = new Matcher(
      confinedToLines({ ...pattern, root: toLineEnd, rule: "posix" }, Number(window.terminator === 0)),
    );
    this.confirms = isIrregular(pattern);
    this.single = given instanceof Matcher ? given : this.confirms ? new Matcher(pattern) : undefined;
    this.confined = this.single === undefined ? confinedToLines(pattern, Number(window.terminator === 0)) : undefined;
    this.readsUtf8 = pattern.encoding.byteChars === undefined && pattern.encoding.multiByte === undefined;
  }

  /** Searches the window's new lines. */
  scan(): void {
    const { bytes, start, end } = this.window;
    this.lineSpans = this.lines.all(bytes.subarray(start, end - 1), 1) as Int32Array;
    this.lineIndex = 0;
    this.isDense = this.confined !== undefined && (this.lineSpans.length / 2) * DENSE_SPACING > end;
    this.matchSpans = undefined;
    this.matchIndex = 0;
  }

  /** Finds the next matching line, which starts at `from` or later. `matchStart` is then some position in it. */
  nextLine(from: number): boolean {
    const { window, lineSpans } = this;
    for (let nextLine = from; this.lineIndex < lineSpans.length; ) {
      const start = window.start + lineSpans[this.lineIndex++];
      const stop = window.start + lineSpans[this.lineIndex++];
      // A byte that is no character stops the match short of its line's end, and the line may then match again.
      if (start < nextLine) continue;
      nextLine = window.bytes[stop] === window.terminator ? stop + 1 : window.nextLine(stop);
      if (this.confirms && !this.confirm(window.lineStart(start), nextLine - 1)) continue;
      this.matchStart = start;
      this.matchEnd = nextLine;
      return true;
    }
    return false;
  }

  /** Finds the first match that is not empty from `from` on, in the line from `start` to its terminator at `end`. */
  nextMatch(start: number, from: number, end: number): boolean {
    if (this.isDense) return this.lookUpMatch(from, end);
    const { bytes } = this.window;
    for (let at = from; at < end && this.searchLine(start, at, end, 1); ) {
      if (this.matchEnd > this.matchStart) return true;
      at = this.matchEnd + 1;
      while (this.readsUtf8 && at < end && bytes[at] >> 6 === 2) at++;
    }
    return false;
  }

  private lookUpMatch(from: number, end: number): boolean {
    const { window } = this;
    this.matchSpans ??= this.matcher().all(window.bytes.subarray(0, window.end - 1), 1) as Int32Array;
    const spans = this.matchSpans;
    let i = this.matchIndex;
    while (i > 0 && spans[i - 2] >= from) i -= 2;
    while (i < spans.length && (spans[i] < from || spans[i] === spans[i + 1]) && spans[i] < end) i += 2;
    this.matchIndex = i;
    if (i === spans.length || spans[i] >= end) return false;
    this.matchStart = spans[i];
    this.matchEnd = spans[i + 1];
    return true;
  }

  private confirm(start: number, end: number): boolean {
    return this.searchLine(start, start, end, 0);
  }

  private matcher(): Matcher {
    this.matches ??= this.single ?? new Matcher(this.confined as Pattern);
    return this.matches;
  }

  private searchLine(start: number, from: number, end: number, wanted: number): boolean {
    const { bytes } = this.window;
    const matcher = this.matcher();
    const base = this.single === undefined ? 0 : start;
    const subject = this.single === undefined ? bytes : new Uint8Array(bytes.buffer, start, end - start);
    const outcome = matcher.exec(subject, from - base, end - base, 0, wanted);
    if (outcome === Outcome.Exhausted) throw new Error("the pattern needs too much backtracking on one of its lines");
    this.matchStart = base + matcher.slots[0];
    this.matchEnd = base + matcher.slots[1];
    return outcome === Outcome.Match;
  }
}
