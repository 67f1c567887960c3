import { C_TYPES, type CharacterTypes, UNICODE_TYPES } from "../builtin.js";
import { TURKIC_CASING } from "../casing.js";
import { CODE_POINT_ORDER, type Collation } from "../collation.js";
import { remember } from "../once.js";
import { encodingOf, impliedCodeset } from "./codesets.js";
import { IntlCollation } from "./intl-collation.js";
import { codesetNamed, type NameParts, parseWindowsName } from "./windows-names.js";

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
const TURKIC = /^(tr|az(?!_IR)|crh|ku)_/;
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

function parsePosixName(name: string): NameParts | undefined {
  const [, language, separator, territory, codeset, modifier] = NAME.exec(name) ?? [];
  if (language === undefined) return undefined;
  const implied = (): string => (separator === "_" ? impliedCodeset(language, territory, modifier) : "UTF-8");
  const tag = territory === undefined ? language : `${language}-${territory}`;
  return { language, script: SCRIPTS.get(modifier), territory, codeset: codesetNamed(codeset ?? implied(), tag) };
}

/** `undefined` if the name has no known form, language or territory. */
function partsOf(name: string): NameParts | undefined {
  const known = (parts: NameParts | undefined): NameParts | undefined =>
    parts?.language === undefined || isKnown(parts.language, parts.territory) ? parts : undefined;
  return known(parsePosixName(name)) ?? known(parseWindowsName(name));
}

/** The codeset of the locale called `name`, if it is one that cannot be read here. */
export function lackingCodeset(name: string): string | undefined {
  const codeset = (partsOf(name) ?? parsePosixName(name))?.codeset;
  return codeset === undefined || encodingOf(codeset) !== undefined ? undefined : codeset;
}

/** `undefined` for a name that is unknown. */
export function definitionOf(name: string): Definition | undefined {
  if (name === "C") return { types: C_TYPES, collation: CODE_POINT_ORDER };
  if (/^C\.utf-?8$/i.test(name)) return { types: UNICODE_TYPES, collation: CODE_POINT_ORDER };
  const parts = partsOf(name);
  const encoding = parts && encodingOf(parts.codeset);
  if (parts === undefined || encoding === undefined) return undefined;
  const { language, script, territory } = parts;
  if (language === undefined) return { types: { ...UNICODE_TYPES, encoding }, collation: CODE_POINT_ORDER };
  const tag = script === undefined ? language : `${language}-${script}`;
  const isTurkic = TURKIC.test(`${language}_${territory}`) || /^tt_.*@iqtelif$/.test(name);
  return {
    types: { ...UNICODE_TYPES, encoding, casing: isTurkic ? TURKIC_CASING : UNICODE_TYPES.casing },
    collation: remember(collations, `${tag}_${territory}`, () => new IntlCollation(tag, territory)),
  };
}
