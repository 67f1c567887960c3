import { loadTable } from "#platform/unicode";
import { ASCII_END } from "./char-set.js";
import { type CaseGroup, Folding } from "./folding.js";
import type { Locale } from "./locale.js";
import { once, remember } from "./once.js";
import { unpackMapping } from "./unicode/packed.js";
import { DOTLESS_I, LONG_S } from "./unicode/table-set.js";

/** A locale's idea of case. */
export type Casing = Pick<Locale, "foldCase" | "ignoreCase" | "toUpper" | "toLower">;

const CAPITAL_A = 0x41;
const CAPITAL_I = 0x49;
const CAPITAL_S = 0x53;
const CAPITAL_Z = 0x5a;
const SMALL_I = 0x69;
const SMALL_S = 0x73;
const DOTTED_CAPITAL_I = 0x130;
const KELVIN_SIGN = 0x212a;
const CASE_DISTANCE = 0x20;

/** The capitals whose small letter is ASCII. Knowing them spares ASCII patterns the table. */
const INTO_ASCII = new Map([
  [DOTTED_CAPITAL_I, SMALL_I],
  [KELVIN_SIGN, 0x6b],
]);

const smallLetters = once(() => unpackMapping(loadTable("cases").lower));

/** As in glibc, characters are the same but for case when they have the same capital: σ and ς are, ß and ẞ are not. */
const groupsAboveAscii = once(() => {
  const groups = new Map<number, number[]>();
  for (const [c, capital] of unpackMapping(loadTable("cases").upper)) {
    if (capital >= ASCII_END) remember(groups, capital, () => [capital]).push(c);
  }
  return [...groups.values()];
});

/** A to Z and, unless `asciiOnly`, Unicode's pairs, but for `special`. Groups start with a capital and its small letter. */
function defineCasing(asciiOnly: boolean, special: readonly CaseGroup[]): Casing {
  const alphabet = once(() => {
    const groups = new Map<number, CaseGroup>();
    for (let c = CAPITAL_A; c <= CAPITAL_Z; c++) groups.set(c, [c, c + CASE_DISTANCE]);
    for (const group of special) groups.set(group[0], group);
    return groups;
  });
  const { foldCase, ignoreCase } = new Folding(
    () => [...alphabet().values()],
    asciiOnly ? undefined : groupsAboveAscii,
  );
  const toLower = (c: number): number =>
    alphabet().get(c)?.[1] ?? (asciiOnly || c < ASCII_END ? c : (INTO_ASCII.get(c) ?? smallLetters().get(c) ?? c));
  return { foldCase, ignoreCase, toUpper: foldCase, toLower };
}

/** Closes sets over the characters that have the same small letter, which is how glibc's `fnmatch` ignores case. */
export function foldingByLowerCase({ toLower }: Pick<Casing, "toLower">): Folding {
  return remember(lowerCaseFoldings, toLower, () => {
    const groupsOf = (capitals: Iterable<number>, reachesAscii: boolean): CaseGroup[] => {
      const groups = new Map<number, number[]>();
      for (const c of capitals) if (toLower(c) !== c) remember(groups, toLower(c), () => [toLower(c)]).push(c);
      return [...groups.values()].filter((group) => group.some((c) => c < ASCII_END) === reachesAscii);
    };
    const alphabet = Array.from({ length: 26 }, (_, i) => CAPITAL_A + i);
    if (toLower === ASCII_CASING.toLower) return new Folding(() => groupsOf(alphabet, true));
    return new Folding(
      () => groupsOf([...alphabet, DOTTED_CAPITAL_I, KELVIN_SIGN], true),
      () => groupsOf(smallLetters().keys(), false),
    );
  });
}

const lowerCaseFoldings = new WeakMap<object, Folding>();

const S_GROUP: CaseGroup = [CAPITAL_S, SMALL_S, LONG_S];

export const ASCII_CASING: Casing = defineCasing(true, []);
export const UNICODE_CASING: Casing = defineCasing(false, [[CAPITAL_I, SMALL_I, DOTLESS_I], S_GROUP]);
/** The dot is kept: I goes with ı, and İ with i. */
export const TURKIC_CASING: Casing = defineCasing(false, [
  [CAPITAL_I, DOTLESS_I],
  [DOTTED_CAPITAL_I, SMALL_I],
  S_GROUP,
]);
