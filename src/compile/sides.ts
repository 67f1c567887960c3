import { CharSet } from "../charset/char-set.js";
import { type Assertion, SIDE_COUNT, Side } from "../syntax/assertion.js";
import type { Pattern } from "../syntax/ast.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** The kinds of neighbour that one pattern's assertions tell apart. Kinds that they treat alike share a value. */
export class Sides {
  /** For each `Side`, the lowest one that the assertions treat like it. */
  readonly merged: readonly Side[];
  /** The sets whose members differ, as neighbours, from other characters. */
  readonly sets: CharSet[] = [];
  private readonly word: CharSet = CharSet.EMPTY;
  private readonly separators: CharSet = CharSet.EMPTY;

  constructor(pattern: Pattern, assertions: readonly Assertion[]) {
    const merged = assertions.reduce(refine, ALL_ALIKE);
    this.merged = merged;
    if (merged[Side.Word] !== Side.Other) this.word = pattern.word;
    if (merged[Side.Separator] !== Side.Other) this.separators = pattern.separators;
    for (const set of [this.word, this.separators]) if (set !== CharSet.EMPTY) this.sets.push(set);
    if (merged[Side.LineFeed] !== Side.Other) this.sets.push(CharSet.of(LINE_FEED));
    if (merged[Side.CarriageReturn] !== Side.Other) this.sets.push(CharSet.of(CARRIAGE_RETURN));
  }

  /** `codePoint` may be `INVALID`. */
  ofChar(codePoint: number): Side {
    if (codePoint === LINE_FEED) return this.merged[Side.LineFeed];
    if (codePoint === CARRIAGE_RETURN) return this.merged[Side.CarriageReturn];
    if (this.word.has(codePoint)) return this.merged[Side.Word];
    return this.separators.has(codePoint) ? this.merged[Side.Separator] : Side.Other;
  }

  ofEdge(edgeFlags: number): Side {
    return this.merged[Side.Edge + edgeFlags];
  }
}

const ALL_ALIKE: readonly Side[] = new Array(SIDE_COUNT).fill(Side.Other);

/** Patterns use the same few assertions over and over, so each partition is worked out once. */
const refinements = new WeakMap<readonly Side[], WeakMap<Assertion, readonly Side[]>>();

function refine(merged: readonly Side[], assertion: Assertion): readonly Side[] {
  let known = refinements.get(merged);
  if (known === undefined) {
    known = new WeakMap();
    refinements.set(merged, known);
  }
  let refined = known.get(assertion);
  if (refined === undefined) {
    const { table } = assertion;
    const alike = (a: Side, b: Side): boolean =>
      merged[a] === merged[b] && table[a] === table[b] && table.every((row) => ((row >> a) & 1) === ((row >> b) & 1));
    refined = merged.map((_, side) => merged.findIndex((_, other) => alike(side, other)));
    known.set(assertion, refined);
  }
  return refined;
}
