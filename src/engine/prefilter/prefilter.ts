import type { Units } from "../../charset/encoding.js";
import { Ascii } from "../../charset/encoding.js";
import type { Nfa } from "../../compile/nfa.js";
import { chooseFingerprint, type Fingerprint, Layout } from "../../compile/prefilter/fingerprint.js";
import { Frequencies } from "../../compile/prefilter/frequencies.js";
import { Gram, type Grams, hashGram, rehash } from "../../compile/prefilter/grams.js";
import { keyOf } from "../../compile/prefilter/keys.js";
import { type Cost, costOf, type Needle } from "../../compile/prefilter/scalar-plan.js";
import { Speller } from "../../compile/prefilter/speller.js";
import type { Node } from "../../syntax/ast.js";
import { lengthOf, samplesOf, type Text, unitAt } from "../text.js";
import { vectorScan } from "./vector-scan.js";

const SAMPLE_PIECE = 128;
/** `indexOf` beats copying the text if the needle's first character is rarer than this. */
const RARE_NEEDLE = 0.002;
/** A plain loop looks this far before the text is copied for a vector scan: the next candidate is often near. */
const NEAR = 24;
const SELECTIVE = 0.01;

const GRAM_COST: Cost = { perCall: 0, perUnit: 4 };

/** Tells whether a whole short text surely holds no match. */
export interface Screen extends Cost {
  rejects(units: Units, end: number): boolean;
}

export interface PrefilterOptions {
  /** WebAssembly scans stretches of at least this many units. */
  readonly vectorFrom: number;
}

/** Skips text where no match can be. It may propose too much, never too little. */
export class Prefilter {
  /** One that every candidate holds, if `indexOf` beats the skipping loop. */
  private readonly needle: Needle | undefined;
  private readonly isNeedleRare: boolean;
  /** Whether most lines hold no candidate. */
  readonly isSelective: boolean;

  private constructor(
    readonly fingerprint: Fingerprint,
    private readonly vectorFrom: number,
  ) {
    const [single] = fingerprint.needleChoices.filter(({ needles }) => needles.length === 1);
    this.needle = single !== undefined && single.perUnit < fingerprint.skipping.perUnit ? single.needles[0] : undefined;
    this.isNeedleRare = this.needle !== undefined && single.share <= RARE_NEEDLE;
    this.isSelective = fingerprint.rate < SELECTIVE || fingerprint.grams !== undefined;
  }

  /** For subjects of the same form as `text`, which also shows what is rare. `nfa` is that of the simplified `tree`. */
  static choose(tree: Node, nfa: Nfa, text: Text, options: PrefilterOptions): Prefilter | undefined {
    const sample: number[] = [];
    for (const [from, to] of samplesOf(text, SAMPLE_PIECE))
      for (let at = from; at < to; at++) sample.push(keyOf(unitAt(text.units, at)));
    const fingerprint = chooseFingerprint(tree, nfa, new Speller(text.form, text.encoding), new Frequencies(sample));
    return fingerprint && new Prefilter(fingerprint, options.vectorFrom);
  }

  /** The first candidate from `from` on and before `limit`, or -1. Every match holds a candidate. */
  find(text: Text, from: number, limit: number): number {
    const { grams, length } = this.fingerprint;
    const { units } = text;
    const to = Math.min(limit, text.end - length + 1);
    if (from >= to) return -1;
    if (grams !== undefined) return findGram(grams, this.fingerprint.table, units, from, to);
    const vectorPays = typeof units === "string" ? !this.isNeedleRare : units.BYTES_PER_ELEMENT === 1;
    return vectorPays && to - from >= this.vectorFrom
      ? this.findByVectors(text, from, to)
      : this.findPlainly(units, from, to);
  }

  /** Whether a whole short text has one. */
  holdsCandidate(units: Units, end: number): boolean {
    const { grams, table, length } = this.fingerprint;
    const to = end - length + 1;
    return (grams === undefined ? this.findBySkipping(units, 0, to) : findGram(grams, table, units, 0, to)) >= 0;
  }

  /** The cheapest screen for texts of about this length. */
  screen(isString: boolean, typicalLength: number): Screen {
    const { grams, length, skipping, needleChoices } = this.fingerprint;
    const last = length - 1;
    let best: Screen = { ...(grams ? GRAM_COST : skipping), rejects: (units, end) => !this.holdsCandidate(units, end) };
    for (const choice of isString ? needleChoices : []) {
      if (costOf(choice, typicalLength) >= costOf(best, typicalLength)) continue;
      const { needles } = choice;
      const rejects = (units: Units, end: number): boolean => {
        for (let i = 0; i < needles.length; i++)
          if (this.findByNeedle(needles[i], units as string, 0, end - last) >= 0) return false;
        return true;
      };
      best = { ...choice, rejects };
    }
    return best;
  }

  /** A position, no lower than `origin`, before which no match starts if this is the first candidate. */
  reachBack(text: Text, candidate: number, origin: number): number {
    const { table, maxLeadIn } = this.fingerprint;
    const { units } = text;
    const lowest = Math.max(origin, candidate - maxLeadIn);
    let start = candidate;
    while (start > lowest && isAllowed(table, unitAt(units, start - 1))) start--;
    return unitAt(units, start) < Ascii.End ? start : Math.max(text.boundaryAt(start), origin);
  }

  private findByVectors(text: Text, from: number, to: number): number {
    const vectors = vectorScan();
    if (vectors === null) return this.findPlainly(text.units, from, to);
    let position = from;
    if (!vectors.covers(text, from)) {
      position = Math.min(from + NEAR, to);
      const near = this.findBySkipping(text.units, from, position);
      if (near >= 0) return near;
    }
    while (position < to) {
      const stop = Math.min(vectors.prepare(text, position, this.fingerprint.length), to);
      const found = vectors.find(this.fingerprint, position, stop) ?? this.findPlainly(text.units, position, stop);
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

  private findByNeedle({ text, column }: Needle, units: string, from: number, to: number): number {
    const { length } = this.fingerprint;
    // Without the cut, a search of a small range could read all the text after it.
    const haystack = to + length < lengthOf(units) ? String.prototype.slice.call(units, 0, to + length) : units;
    for (let position = from; ; position++) {
      position = String.prototype.indexOf.call(haystack, text, position + column) - column;
      if (position < from || position >= to) return -1;
      if (this.fits(units, position)) return position;
    }
  }

  private findBySkipping(units: Units, from: number, to: number): number {
    const { table, skipping } = this.fingerprint;
    const { column, skips } = skipping;
    for (let position = from; position < to; ) {
      const key = keyOf(unitAt(units, position + column));
      if (table[Layout.Columns + (column << 8) + key] !== 0 && this.fits(units, position)) return position;
      position += skips[key];
    }
    return -1;
  }

  private fits(units: Units, position: number): boolean {
    const { table, length } = this.fingerprint;
    let buckets = 0xff;
    for (let column = 0; column < length && buckets !== 0; column++) {
      buckets &= table[Layout.Columns + (column << 8) + keyOf(unitAt(units, position + column))];
    }
    return buckets !== 0;
  }
}

function hasBit(bits: Uint8Array, index: number): boolean {
  return ((bits[index >> 3] >> (index & 7)) & 1) !== 0;
}

/** Whether the unit may be part of the lead-in, or with grams part of a match. */
function isAllowed(table: Uint8Array, unit: number): boolean {
  if (unit < Ascii.End) return ((table[Layout.LeadInChars + (unit & 15)] >> (unit >> 4)) & 1) !== 0;
  return table[Layout.LeadInIsWide] !== 0;
}

/** Each window is read from its end, so that a unit that no match holds rules out every position up to it. */
function findGram({ length, bits, shift }: Grams, table: Uint8Array, units: Units, from: number, to: number): number {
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
    for (let column = 0; column < length; column++) {
      const key = (keyOf(unitAt(units, position + column)) | Gram.CaseBit) << (8 * (column & 3));
      if (column < 4) low |= key;
      else high |= key;
    }
    const hash = hashGram(low, high);
    if (hasBit(bits, hash >>> shift) && hasBit(bits, rehash(hash) >>> shift)) return position;
    position++;
  }
  return -1;
}
