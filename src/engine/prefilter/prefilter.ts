// Prefilter: a scan for literals that every match must contain, which skips the text where none can be. It may propose too
// much, never too little. The literals may lie inside the pattern; the search then steps back over the characters that can
// come before them, as in rust-lang/regex's reverse-inner search. compile/literals chooses them.

import type { Units } from "../../charset/encoding.js";
import { Ascii } from "../../charset/encoding.js";
import { lengthOf } from "../../charset/units.js";
import { ByteEncoder } from "../../compile/literals/byte-encoder.js";
import { byteOf } from "../../compile/literals/byte-sets.js";
import { Frequencies } from "../../compile/literals/frequencies.js";
import { hashQGram, QGram, type QGramFilter, rehash } from "../../compile/literals/q-grams.js";
import { chooseLiterals, Layout, type RequiredLiterals } from "../../compile/literals/required-literals.js";
import { type Cost, costOf, type Needle } from "../../compile/literals/scalar-plan.js";
import type { Nfa } from "../../compile/nfa.js";
import { itemsOf } from "../../compile/simplify.js";
import { type Input, samplesOf, unitAt } from "../../input/input.js";
import type { Node } from "../../syntax/ast.js";
import { vectorScan } from "./vector-scan.js";

const SAMPLE_PIECE = 128;
/** `indexOf` beats copying the text if the needle's first character is rarer than this. */
const RARE_NEEDLE = 0.002;
/** A plain loop looks this far before the text is copied for a vector scan: the next candidate is often near. */
const NEAR = 24;
const SELECTIVE = 0.01;

const Q_GRAM_COST: Cost = { perCall: 0, perUnit: 4 };

/** Tells whether a line surely holds no match. */
export interface LineTest extends Cost {
  rejects(units: Units, from: number, end: number): boolean;
}

export class Prefilter {
  /** One that every candidate holds, if `indexOf` beats the skipping loop. */
  private readonly needle: Needle | undefined;
  private readonly isNeedleRare: boolean;
  /** Whether most lines hold no candidate. */
  readonly isSelective: boolean;
  private readonly innerPrefixHasAllAscii: boolean;

  private constructor(
    readonly literals: RequiredLiterals,
    private readonly vectorFrom: number,
    /** The pattern is one sequence of ASCII sets, and the literals are all of it. */
    private readonly isExact: boolean,
  ) {
    const [single] = literals.needleChoices.filter(({ needles }) => needles.length === 1);
    this.needle = single !== undefined && single.perUnit < literals.skipping.perUnit ? single.needles[0] : undefined;
    this.isNeedleRare = this.needle !== undefined && single.share <= RARE_NEEDLE;
    this.innerPrefixHasAllAscii = literals.table
      .subarray(Layout.InnerPrefixChars, Layout.TeddyMasks)
      .every((row) => row === 0xff);
    this.isSelective = literals.rate < SELECTIVE || literals.qGrams !== undefined;
  }

  /** For subjects in the same encoding as `input`, which also shows what is rare. `nfa` is that of the simplified `tree`. */
  static choose(tree: Node, nfa: Nfa, input: Input, vectorFrom: number): Prefilter | undefined {
    const sample: number[] = [];
    for (const [from, to] of samplesOf(input, SAMPLE_PIECE))
      for (let at = from; at < to; at++) sample.push(byteOf(unitAt(input.units, at)));
    const literals = chooseLiterals(
      tree,
      nfa,
      new ByteEncoder(input.unitEncoding, input.encoding),
      new Frequencies(sample),
    );
    const items = itemsOf(tree);
    const isExact =
      literals?.length === items.length &&
      literals.qGrams === undefined &&
      items.every((item) => item.kind === "chars" && item.value.isAscii);
    return literals && new Prefilter(literals, vectorFrom, isExact);
  }

  /** The first candidate from `from` on and before `limit`, or -1. Every match holds a candidate. */
  find(input: Input, from: number, limit: number): number {
    const { qGrams, length } = this.literals;
    const { units } = input;
    const to = Math.min(limit, input.end - length + 1);
    if (from >= to) return -1;
    if (qGrams !== undefined) return findQGram(qGrams, this.literals.table, units, from, to);
    const vectorPays = typeof units === "string" ? !this.isNeedleRare : units.BYTES_PER_ELEMENT === 1;
    return vectorPays && to - from >= this.vectorFrom
      ? this.findByVectors(input, from, to)
      : this.findPlainly(units, from, to);
  }

  /** The end of the match that comparing alone shows to start at a candidate, or -1. */
  endOfMatch(units: Units, candidate: number): number {
    return this.isExact && this.fits(units, candidate) ? candidate + this.literals.length : -1;
  }

  /** Whether a line holds a candidate. */
  holdsCandidate(units: Units, from: number, end: number): boolean {
    const { qGrams, table, length } = this.literals;
    const to = end - length + 1;
    return (
      (qGrams === undefined ? this.findBySkipping(units, from, to) : findQGram(qGrams, table, units, from, to)) >= 0
    );
  }

  /** The cheapest test for lines of about this length. */
  lineTest(isString: boolean, typicalLength: number): LineTest {
    const { qGrams, length, skipping, needleChoices } = this.literals;
    const last = length - 1;
    let best: LineTest = {
      ...(qGrams ? Q_GRAM_COST : skipping),
      rejects: (units, from, end) => !this.holdsCandidate(units, from, end),
    };
    for (const choice of isString ? needleChoices : []) {
      if (costOf(choice, typicalLength) >= costOf(best, typicalLength)) continue;
      const { needles } = choice;
      const rejects = (units: Units, from: number, end: number): boolean => {
        for (let i = 0; i < needles.length; i++)
          if (this.findByNeedle(needles[i], units as string, from, end - last) >= 0) return false;
        return true;
      };
      best = { ...choice, rejects };
    }
    return best;
  }

  /** A position, no lower than `origin`, before which no match starts if this is the first candidate. */
  startOfInnerPrefix(input: Input, candidate: number, origin: number): number {
    const { table, maxInnerPrefix } = this.literals;
    const { units } = input;
    const lowest = Math.max(origin, candidate - maxInnerPrefix);
    const takesAll = table[Layout.InnerPrefixIsWide] !== 0 && this.innerPrefixHasAllAscii;
    let start = takesAll ? lowest : candidate;
    while (start > lowest && isAllowed(table, unitAt(units, start - 1))) start--;
    return unitAt(units, start) < Ascii.End ? start : Math.max(input.charStartAt(start), origin);
  }

  private findByVectors(input: Input, from: number, to: number): number {
    const vectors = vectorScan();
    if (vectors === null) return this.findPlainly(input.units, from, to);
    let position = from;
    if (!vectors.covers(input, from)) {
      position = Math.min(from + NEAR, to);
      const near = this.findBySkipping(input.units, from, position);
      if (near >= 0) return near;
    }
    while (position < to) {
      const stop = Math.min(vectors.prepare(input, position, this.literals.length), to);
      const found = vectors.find(this.literals, position, stop) ?? this.findPlainly(input.units, position, stop);
      if (found >= 0) return found;
      position = stop;
    }
    return -1;
  }

  private findPlainly(units: Units, from: number, to: number): number {
    const { needle } = this;
    return needle !== undefined && typeof units === "string"
      ? this.findByNeedle(needle, units, from, to)
      : this.findBySkipping(units, from, to);
  }

  private findByNeedle({ text, offset }: Needle, units: string, from: number, to: number): number {
    const { length } = this.literals;
    // Without the cut, a search of a small range could read all the text after it.
    const haystack = to + length < lengthOf(units) ? String.prototype.slice.call(units, 0, to + length) : units;
    for (let position = from; ; position++) {
      position = String.prototype.indexOf.call(haystack, text, position + offset) - offset;
      if (position < from || position >= to) return -1;
      if (this.fits(units, position)) return position;
    }
  }

  private findBySkipping(units: Units, from: number, to: number): number {
    const { table, skipping } = this.literals;
    const { offset, skips } = skipping;
    for (let position = from; position < to; ) {
      const byte = byteOf(unitAt(units, position + offset));
      if (table[Layout.Offsets + (offset << 8) + byte] !== 0 && this.fits(units, position)) return position;
      position += skips[byte];
    }
    return -1;
  }

  private fits(units: Units, position: number): boolean {
    const { table, length } = this.literals;
    let buckets = 0xff;
    for (let offset = 0; offset < length && buckets !== 0; offset++) {
      buckets &= table[Layout.Offsets + (offset << 8) + byteOf(unitAt(units, position + offset))];
    }
    return buckets !== 0;
  }
}

function hasBit(bits: Uint8Array, index: number): boolean {
  return ((bits[index >> 3] >> (index & 7)) & 1) !== 0;
}

/** Whether the unit may be part of the inner prefix, or with a q-gram filter part of a match. */
function isAllowed(table: Uint8Array, unit: number): boolean {
  if (unit < Ascii.End) return ((table[Layout.InnerPrefixChars + (unit & 15)] >> (unit >> 4)) & 1) !== 0;
  return table[Layout.InnerPrefixIsWide] !== 0;
}

/** Each window is read from its end, so that a unit that no match holds rules out every position up to it. */
function findQGram(
  { length, bits, shift }: QGramFilter,
  table: Uint8Array,
  units: Units,
  from: number,
  to: number,
): number {
  // The units from `position` up to `allowedTo` are known to be allowed.
  for (let position = from, allowedTo = from; position < to; ) {
    let at = position + length;
    while (at > allowedTo && isAllowed(table, unitAt(units, at - 1))) at--;
    const isWhole = at <= allowedTo;
    allowedTo = position + length;
    if (!isWhole) {
      position = at;
      continue;
    }
    let low = 0;
    let high = 0;
    for (let offset = 0; offset < length; offset++) {
      const byte = (byteOf(unitAt(units, position + offset)) | QGram.CaseBit) << (8 * (offset & 3));
      if (offset < 4) low |= byte;
      else high |= byte;
    }
    const hash = hashQGram(low, high);
    if (hasBit(bits, hash >>> shift) && hasBit(bits, rehash(hash) >>> shift)) return position;
    position++;
  }
  return -1;
}
