// What classes, properties and case mean under `REG_PCRE` and `REG_PERL`.

import { loadTable } from "#platform/unicode";
import { withBoostNames } from "./boost-names.js";
import { C_LOCALE } from "./builtin.js";
import { UNICODE_CASING } from "./casing.js";
import { ASCII_END, CharSet } from "./char-set.js";
import { isPosixClass } from "./classes.js";
import type { Encoding } from "./encoding.js";
import { type CaseGroup, Folding } from "./folding.js";
import type { Locale } from "./locale.js";
import { once, remember } from "./once.js";
import { unpackMapping } from "./unicode/packed.js";
import { categories, HORIZONTAL_SPACE, pcreProperty, VERTICAL_SPACE } from "./unicode/perl-properties.js";
import { asciiWhere, LONG_S } from "./unicode/table-set.js";

const KELVIN_SIGN = 0x212a;
const ASCII = CharSet.fromRanges([0, ASCII_END - 1]);

function asciiGroups(): CaseGroup[] {
  const third: Readonly<Record<number, number[]>> = { 75: [KELVIN_SIGN], 83: [LONG_S] };
  return Array.from({ length: 26 }, (_, i) => [0x41 + i, 0x61 + i, ...(third[0x41 + i] ?? [])]);
}

function otherGroups(): CaseGroup[] {
  const [upper, lower] = [loadTable("cases").upper, loadTable("cases").lower].map(unpackMapping);
  const groups = new Map<number, number[]>();
  for (const c of new Set([...upper.keys(), ...lower.keys(), ...lower.values()])) {
    const capital = upper.get(c) ?? c;
    const folded = lower.get(capital) ?? capital;
    if (folded >= ASCII_END) remember(groups, folded, () => []).push(c);
  }
  return [...groups.values()];
}

/** Unicode's simple case folding. Unlike glibc's rule, it joins k with the Kelvin sign and ß with ẞ, but not i with ı. */
export const SIMPLE_FOLDING: Folding = new Folding(asciiGroups, otherGroups);
const { foldCase, ignoreCase } = SIMPLE_FOLDING;

const property = (name: string): CharSet => pcreProperty(name) as CharSet;
const NOT_SHOWN = CharSet.fromRanges([0x61c, 0x61c, 0x2066, 0x2069]);

/** The classes that `REG_UCP` takes from Unicode's categories. */
const UCP_CLASSES: Readonly<Record<string, () => CharSet>> = {
  alnum: () => property("Xan"),
  alpha: () => property("L"),
  blank: () => HORIZONTAL_SPACE,
  cntrl: () => property("Cc"),
  digit: () => property("Nd"),
  graph: once(() => categories("L M N P S Cf").minus(NOT_SHOWN).minus(CharSet.of(0x180e))),
  lower: () => property("Ll"),
  print: once(() => categories("L M N P S Cf Zs").minus(NOT_SHOWN)),
  punct: once(() => CharSet.union([property("P"), C_LOCALE.namedClass("punct") as CharSet])),
  space: () => property("Xsp"),
  upper: () => property("Lu"),
  word: () => property("Xwd"),
};

function withUcpClasses(locale: Locale): Locale {
  return {
    ...locale,
    word: UCP_CLASSES.word(),
    namedClass: (name) => (Object.hasOwn(UCP_CLASSES, name) ? UCP_CLASSES[name]() : locale.namedClass(name)),
    foldCase,
    ignoreCase,
  };
}

/** PCRE2 takes nothing from a locale but the encoding. Its classes are ASCII's unless `ucp` is set. */
export function pcreLocale(encoding: Encoding, ucp: boolean): Locale {
  const locale: Locale = {
    ...C_LOCALE,
    ...(encoding.byteChars === undefined && { foldCase, ignoreCase }),
    encoding,
    namedClass: (name) => {
      if (isPosixClass(name)) return C_LOCALE.namedClass(name);
      return name === "word" ? C_LOCALE.word : name === "ascii" ? ASCII : undefined;
    },
    property: pcreProperty,
  };
  return ucp ? withUcpClasses(locale) : locale;
}

/** `base` with Boost's names, and with Perl's meaning for those that both have. */
export function perlLocale(base: Locale, ucp: boolean): Locale {
  const boost = withBoostNames(base);
  const hasOnlyAscii = base.word.isAscii && !ucp;
  const within = (set: CharSet | undefined): CharSet | undefined =>
    set && hasOnlyAscii && set !== CharSet.ALL ? asciiWhere((c) => set.has(c)) : set;
  const locale: Locale = {
    ...boost,
    ...(base.foldCase === UNICODE_CASING.foldCase && { foldCase, ignoreCase }),
    namedClass: (name) => {
      const small = name.toLowerCase();
      if (small === "h" || small === "v") return within(small === "h" ? HORIZONTAL_SPACE : VERTICAL_SPACE);
      return small === "blank" ? base.namedClass(small) : boost.namedClass(name);
    },
    // `\p{alpha}` and its kin stay the locale's classes.
    property: (name) =>
      (isPosixClass(name.toLowerCase()) ? undefined : within(pcreProperty(name))) ?? locale.namedClass(name),
  };
  return ucp ? withUcpClasses(locale) : locale;
}
