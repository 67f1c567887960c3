import { KEY_COUNT, type Keys } from "./keys.js";

const LETTERS_BY_FREQUENCY = "etaoinshrdlucmfwygpbvkxjqz";
/** The guess counts as much as this many units of a sample. */
const GUESS_WEIGHT = 256;

let guess: Float64Array | undefined;

/** Roughly English, with some of everything else. */
function guessFrequencies(): Float64Array {
  const shares = new Float64Array(KEY_COUNT).fill(0.0001).fill(0.002, 0x21, 0x7f).fill(0.004, 0x30, 0x3a);
  [...LETTERS_BY_FREQUENCY].forEach((letter, rank) => {
    const share = rank < 21 ? 0.08 * 0.885 ** rank : 0.001;
    shares[letter.charCodeAt(0)] = share;
    shares[letter.charCodeAt(0) - 0x20] = 0.0005 + share / 30;
  });
  shares[0x20] = 0.14;
  for (const mark of "\n.,") shares[mark.charCodeAt(0)] = 0.012;
  return shares;
}

/** How often each key turns up in a subject, judging by a sample of it. It decides speed, never answers. */
export class Frequencies {
  private readonly shares: Float64Array;

  constructor(sample: Keys) {
    guess ??= guessFrequencies();
    const total = sample.length + GUESS_WEIGHT;
    this.shares = guess.map((share) => (share * GUESS_WEIGHT) / total);
    for (const key of sample) this.shares[key] += 1 / total;
  }

  of(keys: Keys): number {
    let share = 0;
    for (const key of keys) share += this.shares[key];
    return Math.min(share, 1);
  }
}
