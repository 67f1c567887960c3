import { BYTE_COUNT, type ByteSet } from "./byte-sets.js";

const LETTERS_BY_FREQUENCY = "etaoinshrdlucmfwygpbvkxjqz";
/** The guess counts as much as this many units of a sample. */
const GUESS_WEIGHT = 256;

let guess: Float64Array | undefined;

/** Roughly English, with some of everything else. */
function guessFrequencies(): Float64Array {
  const shares = new Float64Array(BYTE_COUNT).fill(0.0001).fill(0.002, 0x21, 0x7f).fill(0.004, 0x30, 0x3a);
  [...LETTERS_BY_FREQUENCY].forEach((letter, rank) => {
    const share = rank < 21 ? 0.08 * 0.885 ** rank : 0.001;
    shares[letter.charCodeAt(0)] = share;
    shares[letter.charCodeAt(0) - 0x20] = 0.0005 + share / 30;
  });
  shares[0x20] = 0.14;
  for (const mark of "\n.,") shares[mark.charCodeAt(0)] = 0.012;
  return shares;
}

/** How often each byte turns up in a subject, judging by a sample of it. It decides speed, never answers. */
export class Frequencies {
  /** For each four bytes in a row, the share of each subset of them. */
  private readonly subsets = new Float64Array(4 * BYTE_COUNT);
  private readonly shares: Float64Array;

  constructor(sample: readonly number[]) {
    guess ??= guessFrequencies();
    const total = sample.length + GUESS_WEIGHT;
    this.shares = guess.map((share) => (share * GUESS_WEIGHT) / total);
    for (const byte of sample) this.shares[byte] += 1 / total;
    for (let at = 0; at < this.subsets.length; at++) {
      const lowest = at & -at & 15;
      if (lowest !== 0)
        this.subsets[at] = this.subsets[at - lowest] + this.shares[4 * (at >> 4) + 31 - Math.clz32(lowest)];
    }
  }

  ofByte(byte: number): number {
    return this.shares[byte];
  }

  of(bytes: ByteSet): number {
    let share = 0;
    for (let row = 0; row < 16; row++) {
      for (let bits = bytes[row], at = 64 * row; bits !== 0; bits >>= 4, at += 16)
        share += this.subsets[at + (bits & 15)];
    }
    return Math.min(share, 1);
  }
}
