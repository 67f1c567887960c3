import { CharSet } from "../char-set.js";
import { once } from "../once.js";
import { unpackSet } from "./packed.js";
import { GRAPHEME_BREAKS } from "./perl-graphemes.generated.js";

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;
/** A Hangul syllable without a final consonant is followed by the 27 that have one. */
const TAILS = 28;

function syllables(hasTail: boolean): CharSet {
  return CharSet.lazy(
    CharSet.EMPTY,
    (c) => c >= FIRST_SYLLABLE && c <= LAST_SYLLABLE && ((c - FIRST_SYLLABLE) % TAILS !== 0) === hasTail,
  );
}

/** The values of Unicode's Grapheme_Cluster_Break, and Extended_Pictographic, by name. */
export const graphemeBreaks: () => Readonly<Record<string, CharSet>> = once(() => ({
  ...Object.fromEntries(Object.entries(GRAPHEME_BREAKS).map(([name, packed]) => [name, unpackSet(packed)])),
  LV: syllables(false),
  LVT: syllables(true),
}));
