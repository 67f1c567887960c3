export const ASCII_END = 0x80;
export const MAX_CODE_POINT = 0x10ffff;

/** Sorted, disjoint, non-touching inclusive ranges, flattened: `[low, high, low, high, …]`. */
export type Ranges = readonly number[];
export type CodePointTest = (codePoint: number) => boolean;

const NO_RANGES: Ranges = [];

/**
 * An immutable set of code points. Its ASCII part is always known. The rest is either listed or left to a test that
 * runs only when a subject holds such a character, so that ASCII text never loads a Unicode table or a collator.
 */
export class CharSet {
  static readonly EMPTY: CharSet = new CharSet([0, 0, 0, 0], NO_RANGES, undefined, -1);
  static readonly ALL: CharSet = CharSet.EMPTY.complement();

  private constructor(
    /** Four 32-bit words: bit `c & 31` of word `c >> 5`. */
    readonly ascii: readonly number[],
    /** The members above ASCII, or `undefined` when only `has` can tell. */
    readonly ranges: Ranges | undefined,
    private readonly test: CodePointTest | undefined,
    /** The only member, or -1. */
    readonly single: number,
  ) {}

  /** One ASCII character always gives the same object. */
  static of(codePoint: number): CharSet {
    if (codePoint >= ASCII_END) return CharSet.fromRanges([codePoint, codePoint]);
    asciiSingles[codePoint] ??= CharSet.fromRanges([codePoint, codePoint]);
    return asciiSingles[codePoint];
  }

  /** From flattened inclusive ranges, in any order; they may overlap. */
  static fromRanges(bounds: readonly number[]): CharSet {
    const ascii = [0, 0, 0, 0];
    const upper: number[] = [];
    for (let i = 0; i < bounds.length; i += 2) {
      const low = bounds[i];
      const high = bounds[i + 1];
      for (let first = low; first <= high && first < ASCII_END; first = (first | 31) + 1) {
        const last = Math.min(high, first | 31);
        ascii[first >> 5] |= (-1 << (first & 31)) & (-1 >>> (31 - (last & 31)));
      }
      if (high >= ASCII_END) upper.push(Math.max(low, ASCII_END), high);
    }
    return CharSet.listed(ascii, normalize(upper));
  }

  /** The ASCII members of `ascii`, and the code points above ASCII that pass `test`. */
  static lazy(ascii: CharSet, test: CodePointTest): CharSet {
    return new CharSet(ascii.ascii, undefined, test, -1);
  }

  static union(sets: readonly CharSet[]): CharSet {
    if (sets.length === 1) return sets[0];
    const ascii = [0, 0, 0, 0];
    const bounds: number[] = [];
    let unlisted: Set<CharSet> | undefined;
    for (const set of sets) {
      for (let word = 0; word < 4; word++) ascii[word] |= set.ascii[word];
      if (set.ranges === undefined) unlisted = (unlisted ?? new Set<CharSet>()).add(set);
      else for (const bound of set.ranges) bounds.push(bound);
    }
    const ranges = normalize(bounds);
    if (unlisted === undefined) return CharSet.listed(ascii, ranges);
    const others = [...unlisted];
    return new CharSet(ascii, undefined, (c) => inRanges(ranges, c) || others.some((set) => set.has(c)), -1);
  }

  private static listed(ascii: readonly number[], ranges: Ranges): CharSet {
    return new CharSet(ascii, ranges, undefined, onlyMember(ascii, ranges));
  }

  /** False for a negative number, which stands for an invalid byte. */
  has(codePoint: number): boolean {
    if (codePoint < ASCII_END) return codePoint >= 0 && (this.ascii[codePoint >> 5] & (1 << (codePoint & 31))) !== 0;
    return this.test === undefined ? inRanges(this.ranges as Ranges, codePoint) : this.test(codePoint);
  }

  complement(): CharSet {
    const ascii = this.ascii.map((word) => ~word);
    if (this.ranges === undefined) return new CharSet(ascii, undefined, (c) => !this.has(c), -1);
    const gaps: number[] = [];
    let next = ASCII_END;
    for (let i = 0; i < this.ranges.length; i += 2) {
      if (this.ranges[i] > next) gaps.push(next, this.ranges[i] - 1);
      next = this.ranges[i + 1] + 1;
    }
    if (next <= MAX_CODE_POINT) gaps.push(next, MAX_CODE_POINT);
    return CharSet.listed(ascii, gaps);
  }

  minus(other: CharSet): CharSet {
    return CharSet.union([this.complement(), other]).complement();
  }

  /** Its members above ASCII, if they are listed and no more than `limit`. */
  membersAboveAscii(limit: number): number[] | undefined {
    if (this.ranges === undefined) return undefined;
    const members: number[] = [];
    for (let i = 0; i < this.ranges.length; i += 2) {
      if (members.length + this.ranges[i + 1] - this.ranges[i] >= limit) return undefined;
      for (let c = this.ranges[i]; c <= this.ranges[i + 1]; c++) members.push(c);
    }
    return members;
  }

  /** Known to hold nothing above ASCII. */
  get isAscii(): boolean {
    return this.ranges?.length === 0;
  }

  /** Known to hold everything above ASCII. */
  get hasAllAboveAscii(): boolean {
    return this.ranges?.[0] === ASCII_END && this.ranges[1] === MAX_CODE_POINT;
  }
}

const asciiSingles: CharSet[] = new Array(ASCII_END);

export function inRanges(ranges: ArrayLike<number>, codePoint: number): boolean {
  let low = 0;
  let high = ranges.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (codePoint > ranges[2 * middle + 1]) low = middle + 1;
    else high = middle;
  }
  return 2 * low < ranges.length && codePoint >= ranges[2 * low];
}

function normalize(bounds: number[]): Ranges {
  if (bounds.length === 0) return NO_RANGES;
  if (bounds.length === 2) return bounds;
  const starts = Array.from({ length: bounds.length >> 1 }, (_, i) => 2 * i).sort((a, b) => bounds[a] - bounds[b]);
  const merged: number[] = [];
  for (const i of starts) {
    const last = merged.length - 1;
    if (last > 0 && bounds[i] <= merged[last] + 1) merged[last] = Math.max(merged[last], bounds[i + 1]);
    else merged.push(bounds[i], bounds[i + 1]);
  }
  return merged;
}

function onlyMember(ascii: readonly number[], ranges: Ranges): number {
  if (ranges.length > 2 || ranges[0] !== ranges[1]) return -1;
  let member = ranges.length === 2 ? ranges[0] : -1;
  for (let word = 0; word < 4; word++) {
    const bits = ascii[word];
    if (bits === 0) continue;
    if (member >= 0 || (bits & (bits - 1)) !== 0) return -1;
    member = 32 * word + 31 - Math.clz32(bits);
  }
  return member;
}
