import { CharSet } from "../charset/char-set.js";
import { type Assertion, CONTEXT_COUNT, Context } from "../syntax/assertion.js";
import type { Pattern } from "../syntax/ast.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** The kinds of neighbour that one pattern's assertions tell apart. Kinds that they treat alike share a value. */
export class Contexts {
  /** For each `Context`, the lowest one that the assertions treat like it. */
  readonly merged: readonly Context[];
  /** The sets whose members differ, as neighbours, from other characters. */
  readonly sets: CharSet[] = [];
  private readonly word: CharSet = CharSet.EMPTY;
  private readonly separators: CharSet = CharSet.EMPTY;

  constructor(pattern: Pattern, assertions: readonly Assertion[]) {
    const merged = assertions.reduce(refine, ALL_ALIKE);
    this.merged = merged;
    if (merged[Context.Word] !== Context.Other) this.word = pattern.word;
    if (merged[Context.Separator] !== Context.Other) this.separators = pattern.separators;
    for (const set of [this.word, this.separators]) if (set !== CharSet.EMPTY) this.sets.push(set);
    if (merged[Context.LineFeed] !== Context.Other) this.sets.push(CharSet.of(LINE_FEED));
    if (merged[Context.CarriageReturn] !== Context.Other) this.sets.push(CharSet.of(CARRIAGE_RETURN));
  }

  /** `codePoint` may be `INVALID`. */
  ofChar(codePoint: number): Context {
    if (codePoint === LINE_FEED) return this.merged[Context.LineFeed];
    if (codePoint === CARRIAGE_RETURN) return this.merged[Context.CarriageReturn];
    if (this.word.has(codePoint)) return this.merged[Context.Word];
    return this.separators.has(codePoint) ? this.merged[Context.Separator] : Context.Other;
  }

  ofBoundary(boundaryFlags: number): Context {
    return this.merged[Context.Boundary + boundaryFlags];
  }
}

const ALL_ALIKE: readonly Context[] = new Array(CONTEXT_COUNT).fill(Context.Other);

/** Patterns use the same few assertions over and over, so each partition is worked out once. */
const refinements = new WeakMap<readonly Context[], WeakMap<Assertion, readonly Context[]>>();

function refine(merged: readonly Context[], assertion: Assertion): readonly Context[] {
  let known = refinements.get(merged);
  if (known === undefined) {
    known = new WeakMap();
    refinements.set(merged, known);
  }
  let refined = known.get(assertion);
  if (refined === undefined) {
    const { table } = assertion;
    const alike = (a: Context, b: Context): boolean =>
      merged[a] === merged[b] && table[a] === table[b] && table.every((row) => ((row >> a) & 1) === ((row >> b) & 1));
    refined = merged.map((_, context) => merged.findIndex((_, other) => alike(context, other)));
    known.set(assertion, refined);
  }
  return refined;
}
