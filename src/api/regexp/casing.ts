/** The flag `i` as `RegExp` has it. glibc joins all characters that share a capital, so its `[a-z]` takes the dotless ı. */
import { loadTable } from "#platform/unicode";
import { UNICODE_CASING } from "../../charset/casing.js";
import { ASCII_END } from "../../charset/char-set.js";
import { type CaseGroup, Folding } from "../../charset/folding.js";
import type { Locale } from "../../charset/locale.js";
import { remember } from "../../charset/once.js";
import { pcreLocale } from "../../charset/perl-locales.js";
import { unpackMapping } from "../../charset/unicode/packed.js";

const asciiGroups = (): CaseGroup[] => Array.from({ length: 26 }, (_, i) => [0x41 + i, 0x61 + i]);

function otherGroups(): CaseGroup[] {
  const groups = new Map<number, number[]>();
  for (const [c, capital] of unpackMapping(loadTable("cases").upper)) {
    const hasOneCapital = [...String.fromCodePoint(c).toUpperCase()].length === 1;
    if (capital >= ASCII_END && hasOneCapital) remember(groups, capital, () => [capital]).push(c);
  }
  return [...groups.values()];
}

/** Without `u`, characters with the same capital are the same, but none beyond ASCII is the same as one within it. */
const BY_CAPITAL = new Folding(asciiGroups, otherGroups);

const withoutU = new WeakMap<Locale, Locale>();
const withU = new WeakMap<Locale, Locale>();

/** A locale with a rule of its own, such as Turkish or `C`, keeps it. */
export function withRegExpCasing(locale: Locale, isUnicode: boolean): Locale {
  if (locale.foldCase !== UNICODE_CASING.foldCase) return locale;
  return remember(isUnicode ? withU : withoutU, locale, () => {
    // With `u` it is Unicode's simple case folding, as in PCRE2.
    const { foldCase, ignoreCase } = isUnicode ? pcreLocale(locale.encoding, false) : BY_CAPITAL;
    return { ...locale, foldCase, ignoreCase };
  });
}
