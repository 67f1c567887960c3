import { ApproximateSearch } from "../../meta/approximate.js";
import type { LinePattern, Text } from "../../meta/lines/query.js";
import { isIrregular, type Matcher, Outcome } from "../../meta/matcher.js";

/** A pattern that matches within a number of edits, for `--max-errors`. */
export class ApproximateLines implements LinePattern {
  private readonly search: ApproximateSearch;

  constructor(
    private readonly matcher: Matcher,
    maxErrors: number,
  ) {
    if (isIrregular(matcher.pattern)) {
      throw new Error("--max-errors needs a regular pattern: one without back-references or look-around");
    }
    const costs = { insertionCost: 1, deletionCost: 1, substitutionCost: 1, maxCost: maxErrors };
    const counts = { maxInsertions: Infinity, maxDeletions: Infinity, maxSubstitutions: Infinity, maxEdits: Infinity };
    this.search = new ApproximateSearch(matcher, { ...costs, ...counts });
  }

  get slots(): Int32Array {
    return this.search.slots;
  }

  nativeFor(): undefined {
    return undefined;
  }

  isNativeExact(): boolean {
    return false;
  }

  propose(): undefined {
    return undefined;
  }

  exec(line: Text, from: number, wanted: number): Outcome {
    if (wanted === 0) return this.search.test(line, from, line.length, 0) ? Outcome.Match : Outcome.NoMatch;
    const input = this.matcher.inputFor(line);
    const start = input.charStartAt(from);
    return this.search.findFirst(input, start < from ? input.after(start) : from) ? Outcome.Match : Outcome.NoMatch;
  }
}
