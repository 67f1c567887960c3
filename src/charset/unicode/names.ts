import { loadTable } from "#platform/unicode";
import { once } from "../once.js";
import { signed, unpack } from "./packed.js";

const HANGUL_PREFIX = "HANGUL SYLLABLE ";
const FIRST_SYLLABLE = 0xac00;
const LEADS = "G GG N D DD R M B BB S SS  J JJ C K T P H";
const VOWELS = "A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I";
const TAILS = " G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H";

const listed = once(() => {
  const table = loadTable("names");
  if (table === undefined) return undefined;
  const words = table.words.split(" ");
  const numbers = unpack(table.entries);
  const codePoints = new Map<string, number>();
  const name: string[] = [];
  for (let i = 0, c = 0; i < numbers.length; ) {
    c += signed(numbers[i++]);
    name.length = numbers[i++];
    for (let rest = numbers[i++]; rest > 0; rest--) name.push(words[numbers[i++]]);
    codePoints.set(name.join(" "), c);
  }
  return { codePoints, numbered: table.numbered.split(";").map((range) => range.split(",")) };
});

/** Syllables are numbered in the order of their parts. */
const syllables = once(() => {
  const [leads, vowels, tails] = [LEADS, VOWELS, TAILS].map((parts) => parts.split(" "));
  const names = leads.flatMap((lead) => vowels.flatMap((vowel) => tails.map((tail) => lead + vowel + tail)));
  return new Map(names.map((name, i) => [HANGUL_PREFIX + name, FIRST_SYLLABLE + i]));
});

/**
 * The character with this Unicode name or alias, or written `U+20AC`. A name of several words may be in any case and
 * have underscores for spaces. One of a single word must be in capitals, since `ht` or `ff` could be a digraph.
 */
export function characterNamed(given: string): number | undefined {
  if (/^U\+(10|0?[\dA-F])?[\dA-F]{1,4}$/i.test(given)) return Number.parseInt(given.slice(2), 16);
  if (!/^[A-Z][A-Z\d-]+$|^[A-Za-z][A-Za-z\d-]*[ _][\w -]+$/.test(given)) return undefined;
  const names = listed();
  if (names === undefined) return undefined;
  const name = given.toUpperCase().replaceAll("_", " ");
  if (name.startsWith(HANGUL_PREFIX)) return syllables().get(name);
  const c = Number.parseInt(name.slice(name.lastIndexOf("-") + 1), 16);
  const isNumbered = ([prefix, low, high]: string[]): boolean =>
    c >= Number(low) && c <= Number(high) && name === `${prefix}-${c.toString(16).toUpperCase()}`;
  return names.codePoints.get(name) ?? (names.numbered.some(isNumbered) ? c : undefined);
}
