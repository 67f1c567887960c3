import { ASCII_END, CharSet, inRanges, MAX_CODE_POINT } from "../../charset/char-set.js";
import { remember } from "../../charset/once.js";
import { type Assertion, CONTEXT_COUNT, defineAssertion } from "../../syntax/assertion.js";
import { damaged, type Reader, type Writer } from "./bytes.js";

/** Numbers the sets and the assertions that trees and automata refer to. */
export class LeafIndex {
  private readonly sets = new Map<CharSet, number>();
  private readonly assertions = new Map<Assertion, number>();

  ofSet(set: CharSet): number {
    return remember(this.sets, set, () => this.sets.size);
  }

  ofAssertion(assertion: Assertion): number {
    return remember(this.assertions, assertion, () => this.assertions.size);
  }

  /** How many sets `write` would have to ask about every code point. */
  get unlistedCount(): number {
    return [...this.sets.keys()].filter(({ ranges }) => ranges === undefined).length;
  }

  write(writer: Writer): void {
    writer.number(this.sets.size);
    for (const set of this.sets.keys()) {
      writer.number(set.ranges === undefined ? 1 : 0);
      const bounds = [...boundsBetween(set, 0, ASCII_END), ...(set.ranges ?? boundsAboveAscii(set))];
      // A range's start counts from just after the range before it, and its end from its start.
      writer.list(bounds.map((bound, i) => (i === 0 ? bound : bound - bounds[i - 1] - (i % 2 === 0 ? 1 : 0))));
    }
    writer.number(this.assertions.size);
    for (const { table } of this.assertions.keys()) for (const row of table) writer.number(row);
  }
}

/** Classes such as `\w` are shared by many patterns. */
const knownBounds = new WeakMap<CharSet, number[]>();

function boundsAboveAscii(set: CharSet): number[] {
  return remember(knownBounds, set, () => boundsBetween(set, ASCII_END, MAX_CODE_POINT + 1));
}

function boundsBetween(set: CharSet, first: number, end: number): number[] {
  const bounds: number[] = [];
  for (let c = first; c <= end; c++) {
    const wasInside = bounds.length % 2 === 1;
    if ((c < end && set.has(c)) !== wasInside) bounds.push(wasInside ? c - 1 : c);
  }
  return bounds;
}

/** The sets and the assertions of a stored pattern. */
export class Leaves {
  readonly sets: CharSet[] = [];
  readonly assertions: Assertion[] = [];

  constructor(reader: Reader) {
    for (let left = reader.count("the sets"); left > 0; left--) this.sets.push(readSet(reader));
    for (let left = reader.count("the assertions"); left > 0; left--) {
      const table = Array.from({ length: CONTEXT_COUNT }, () => reader.below(1 << CONTEXT_COUNT, "an assertion"));
      this.assertions.push(defineAssertion((before, after) => ((table[before] >> after) & 1) === 1));
    }
  }
}

function readSet(reader: Reader): CharSet {
  const isLazy = reader.below(2, "a set's kind") === 1;
  const bounds = reader.list(MAX_CODE_POINT + 1, "a set");
  for (let i = 1; i < bounds.length; i++) bounds[i] += bounds[i - 1] + (i % 2 === 0 ? 1 : 0);
  if (bounds.length % 2 !== 0 || bounds[bounds.length - 1] > MAX_CODE_POINT) throw damaged("a set's ranges are wrong");
  if (!isLazy)
    return bounds.length === 2 && bounds[0] === bounds[1] ? CharSet.of(bounds[0]) : CharSet.fromRanges(bounds);
  const above = bounds.findIndex((bound, i) => i % 2 === 0 && bound >= ASCII_END);
  return CharSet.lazy(CharSet.fromRanges(above < 0 ? bounds : bounds.slice(0, above)), (c) => inRanges(bounds, c));
}
