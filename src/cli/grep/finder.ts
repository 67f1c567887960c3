import { LineMode, type LinePattern, type LineQuery, LineRecord, type Lines } from "../../meta/lines/query.js";
import { completed, searchLines } from "../../meta/lines/search.js";
import type { Settings } from "./settings.js";
import type { Window } from "./window.js";

export const TOO_MUCH_BACKTRACKING = "the pattern needs too much backtracking on one of its lines";

/** The selected lines of a stretch of the window. Their offsets count from `origin`. */
export interface Selection extends Lines {
  readonly origin: number;
}

/** Finds the lines of a window that are selected. */
export class Finder {
  readonly query: LineQuery;

  constructor(
    readonly pattern: LinePattern,
    { terminator, invert, lineNumbers }: Settings,
    private readonly window: Window,
  ) {
    const mode =
      (terminator === 0 ? LineMode.Nul : 0) | (invert ? LineMode.Invert : 0) | (lineNumbers ? 0 : LineMode.Unnumbered);
    this.query = { mode, wanted: 0, threads: 1, budget: undefined };
  }

  /** For the window's new lines, in order. Another thread may have searched all but the first and the last. */
  scan(): Selection[] {
    const { pattern, query } = this;
    const { start, end, searched } = this.window;
    if (searched === undefined) return [this.search(start, end)];
    const { origin, block } = searched;
    const [from, to] = [origin + block.linesStart, origin + block.linesEnd];
    const selections: Selection[] = from > start ? [this.search(start, from)] : [];
    const { records, lineCount, isExhausted } = completed(
      pattern,
      block.bytes,
      query,
      block.lines,
      block.linesStart,
      block.linesEnd,
    );
    selections.push({ records, lineCount, isExhausted, origin });
    if (end > to) selections.push(this.search(to, end));
    return selections;
  }

  private search(from: number, to: number): Selection {
    const { records, lineCount, isExhausted } = searchLines(
      this.pattern,
      this.window.bytes.subarray(from, to),
      this.query,
    );
    return { records, lineCount, isExhausted, origin: from };
  }
}

export function countOf({ records }: Selection): number {
  return records.length / LineRecord.Groups;
}
