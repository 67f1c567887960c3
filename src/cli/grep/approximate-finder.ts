import { ApproximateSearch } from "../../meta/approximate.js";
import { isIrregular, Matcher } from "../../meta/matcher.js";
import type { Pattern } from "../../syntax/ast.js";
import type { LineFinder } from "./finder.js";
import type { Window } from "./window.js";

/** Finds the lines that match within a number of edits, for `--max-errors`. */
export class ApproximateFinder implements LineFinder {
  matchStart = 0;
  matchEnd = 0;
  private readonly matcher: Matcher;
  private readonly search: ApproximateSearch;

  constructor(
    given: Pattern | Matcher,
    private readonly window: Window,
    maxErrors: number,
  ) {
    this.matcher = given instanceof Matcher ? given : new Matcher(given);
    if (isIrregular(this.matcher.pattern)) {
      throw new Error("--max-errors needs a regular pattern: one without back-references or look-around");
    }
    const costs = { insertionCost: 1, deletionCost: 1, substitutionCost: 1, maxCost: maxErrors };
    const counts = { maxInsertions: Infinity, maxDeletions: Infinity, maxSubstitutions: Infinity, maxEdits: Infinity };
    this.search = new ApproximateSearch(this.matcher, { ...costs, ...counts });
  }

  scan(): void {}

  nextLine(from: number): boolean {
    const { window } = this;
    for (let start = from; start < window.end; start = this.matchEnd) {
      this.matchStart = start;
      this.matchEnd = window.nextLine(start);
      const line = this.lineAt(start, this.matchEnd - 1);
      if (this.search.test(line, 0, line.length, 0)) return true;
    }
    return false;
  }

  nextMatch(start: number, from: number, end: number): boolean {
    const { search } = this;
    const line = this.lineAt(start, end);
    const input = this.matcher.inputFor(line);
    for (let at = from - start; at < line.length && search.findFirst(input, at); at = input.after(search.slots[1])) {
      this.matchStart = start + search.slots[0];
      this.matchEnd = start + search.slots[1];
      if (this.matchEnd > this.matchStart) return true;
    }
    return false;
  }

  private lineAt(start: number, end: number): Uint8Array {
    return new Uint8Array(this.window.bytes.buffer, start, end - start);
  }
}
