import { ASCII_CASING, type Casing, UNICODE_CASING } from "./casing.js";
import { Classes } from "./classes.js";
import { elementOf, namedCharacter } from "./collating-names.js";
import { CODE_POINT_ORDER, type Collation } from "./collation.js";
import { type Encoding, UNICODE, UNIT_BY_UNIT } from "./encoding.js";
import type { Locale } from "./locale.js";

/** The part of a locale that `LC_CTYPE` chooses. */
export interface CharacterTypes {
  readonly encoding: Encoding;
  readonly classes: Classes;
  readonly casing: Casing;
}

export const C_TYPES: CharacterTypes = { encoding: UNIT_BY_UNIT, classes: new Classes(true), casing: ASCII_CASING };
export const UNICODE_TYPES: CharacterTypes = { encoding: UNICODE, classes: new Classes(false), casing: UNICODE_CASING };

/** No member of the result uses `this`, so each can be passed around or spread into another locale. */
export function makeLocale(name: string, { encoding, classes, casing }: CharacterTypes, collation: Collation): Locale {
  return {
    name,
    encoding,
    word: classes.word(),
    namedClass: (className) => classes.named(className),
    property: (propertyName) => classes.property(propertyName),
    collatingElement: (symbol) => (collation.isContraction(symbol) ? elementOf(symbol) : namedCharacter(symbol)),
    isContraction: collation.isContraction,
    equivalents: collation.equivalents,
    range: collation.range,
    sortKey: collation.sortKey,
    foldCase: casing.foldCase,
    ignoreCase: casing.ignoreCase,
    toUpper: casing.toUpper,
    toLower: casing.toLower,
  };
}

export const C_LOCALE: Locale = makeLocale("C", C_TYPES, CODE_POINT_ORDER);
export const C_UTF8_LOCALE: Locale = makeLocale("C.UTF-8", UNICODE_TYPES, CODE_POINT_ORDER);
