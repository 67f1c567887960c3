import { covering } from "../../compile/covering.js";
import { isIrregular, Matcher, Outcome } from "../../matcher/matcher.js";
import type { Pattern } from "../../syntax/ast.js";
import { confinedToLines } from "./lines.js";
import type { Window } from "./window.js";

/** Finds the lines of a window that match, by searching all of it at once, and the matches within a line. */
export class Finder {
  matchStart = 0;
  matchEnd = 0;
  /** Searches many lines at once. If the pattern is not regular, it only proposes lines. */
  private readonly buffers: Matcher;
  /** Searches one line, where `buffers` cannot give the whole answer. */
  private readonly single: Matcher | undefined;
  private readonly confirms: boolean;
  private readonly readsUtf8: boolean;

  constructor(
    given: Pattern | Matcher,
    private readonly window: Window,
  ) {
    const pattern = given instanceof Matcher ? given.pattern : given;
    const root = covering(pattern.root, pattern.rule === "posix");
    this.buffers = new Matcher(confinedToLines({ ...pattern, root, rule: "posix" }, window.terminator));
    this.confirms = isIrregular(pattern);
    this.single = given instanceof Matcher ? given : this.confirms ? new Matcher(pattern) : undefined;
    this.readsUtf8 = pattern.encoding.byteChars === undefined;
  }

  /** A position in the first matching line from the one that starts at `from`, or -1. */
  findLine(from: number): number {
    const { window, buffers } = this;
    for (let start = from; start < window.end; ) {
      if (buffers.exec(window.bytes, start, window.end - 1, 0, 0) !== Outcome.Match) break;
      const found = buffers.slots[1];
      if (!this.confirms) return found;
      start = window.nextLine(found);
      const lineStart = window.lineStart(found);
      if (this.searchLine(lineStart, lineStart, start - 1, 0)) return found;
    }
    return -1;
  }

  /** Finds the first match that is not empty from `from` on, in the line from `start` to its terminator at `end`. */
  nextMatch(start: number, from: number, end: number): boolean {
    const { bytes } = this.window;
    for (let at = from; at < end && this.searchLine(start, at, end, 1); ) {
      if (this.matchEnd > this.matchStart) return true;
      at = this.matchEnd + 1;
      while (this.readsUtf8 && bytes[at] >> 6 === 2) at++;
    }
    return false;
  }

  private searchLine(start: number, from: number, end: number, wanted: number): boolean {
    const { bytes } = this.window;
    const matcher = this.single ?? this.buffers;
    const base = this.single === undefined ? 0 : start;
    const subject = this.single === undefined ? bytes : new Uint8Array(bytes.buffer, start, end - start);
    const outcome = matcher.exec(subject, from - base, end - base, 0, wanted);
    if (outcome === Outcome.Exhausted) throw new Error("the pattern needs too much backtracking on one of its lines");
    this.matchStart = base + matcher.slots[0];
    this.matchEnd = base + matcher.slots[1];
    return outcome === Outcome.Match;
  }
}
