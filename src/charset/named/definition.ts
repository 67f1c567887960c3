import { C_TYPES, type CharacterTypes, UNICODE_TYPES } from "../builtin.js";
import { TURKIC_CASING } from "../casing.js";
import { CODE_POINT_ORDER, type Collation } from "../collation.js";
import { remember } from "../once.js";
import { encodingOf, impliedCodeset } from "./codesets.js";
import { IntlCollation } from "./intl-collation.js";

/** What a locale's name stands for. */
export interface Definition {
  readonly types: CharacterTypes;
  readonly collation: Collation;
}

/** language[_TERRITORY][.codeset][@modifier], or with the hyphen of a language tag. */
const NAME = /^([a-z]{2,3})(?:([_-])([A-Z]{2}))?(?:\.([\w.:-]+))?(?:@([a-z]+))?$/;
const SCRIPTS = new Map([
  ["latin", "Latn"],
  ["cyrillic", "Cyrl"],
]);
const TURKIC = /^(tr|az(?!.IR)|crh|ku)(?![a-z])|^tt_.*@iqtelif$/;
/** Languages that glibc has a locale for, and `Intl` may have no name for. */
const MORE_LANGUAGES = "agr ayc ber bhb hne miq mjw mnw nhn shs the unm yuw";

function hasName(type: "language" | "region", code: string): boolean {
  return new Intl.DisplayNames("en", { type, fallback: "none" }).of(code) !== undefined;
}

function isKnown(language: string, territory: string | undefined): boolean {
  const hasRules = Intl.Collator.supportedLocalesOf(language).length > 0;
  if (territory === undefined) return hasRules;
  if (territory === "ZZ" || !hasName("region", territory)) return false;
  return hasRules || MORE_LANGUAGES.split(" ").includes(language) || hasName("language", language);
}

/** Locales that differ only in codeset share their ranges. */
const collations = new Map<string, Collation>();

function codesetIn([, language, separator, territory, codeset, modifier]: RegExpExecArray): string {
  return codeset ?? (separator === "_" ? impliedCodeset(language, territory, modifier) : "UTF-8");
}

/** The codeset of the locale called `name`, if it is one that cannot be read here. */
export function lackingCodeset(name: string): string | undefined {
  const parts = NAME.exec(name);
  return parts === null || encodingOf(codesetIn(parts)) !== undefined ? undefined : codesetIn(parts);
}

/** `undefined` for a name that is unknown. */
export function definitionOf(name: string): Definition | undefined {
  if (name === "C") return { types: C_TYPES, collation: CODE_POINT_ORDER };
  if (/^C\.utf-?8$/i.test(name)) return { types: UNICODE_TYPES, collation: CODE_POINT_ORDER };
  const parts = NAME.exec(name);
  if (parts === null) return undefined;
  const [, language, , territory, , modifier] = parts;
  const encoding = encodingOf(codesetIn(parts));
  if (encoding === undefined || !isKnown(language, territory)) return undefined;
  const tag = SCRIPTS.has(modifier) ? `${language}-${SCRIPTS.get(modifier)}` : language;
  return {
    types: { ...UNICODE_TYPES, encoding, casing: TURKIC.test(name) ? TURKIC_CASING : UNICODE_TYPES.casing },
    collation: remember(collations, `${tag}_${territory}`, () => new IntlCollation(tag, territory)),
  };
}
