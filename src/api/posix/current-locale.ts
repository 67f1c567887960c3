// Finds locales by their names and handles. Naming C or C.UTF-8 loads no tables, so the addon can run without them.
import { C_LOCALE, C_TYPES, C_UTF8_LOCALE, makeLocale, UNICODE_TYPES } from "../../charset/builtin.js";
import { CODE_POINT_ORDER } from "../../charset/collation.js";
import { copyOf } from "../../charset/copy-string.js";
import type { Locale } from "../../charset/locale.js";
import { definitionOf } from "../../charset/named/definition.js";
import { enableMultiByteSearch } from "../../meta/codesets.js";
import { LC_COLLATE_MASK, LC_CTYPE_MASK } from "./locale-categories.js";
import {
  Builtin,
  type Categories,
  choices,
  fromEnvironment,
  LC_GLOBAL_LOCALE,
  type LocaleChoice,
  type locale_t,
  localeState,
} from "./locale-state.js";

export { Builtin, type LocaleChoice, type locale_t };

/** `null` once freed. */
export const handles = new WeakMap<object, LocaleChoice | null>();

export function tablesOf(choice: LocaleChoice): Locale {
  choice.tables ??= builtinTables(choice);
  return choice.tables;
}

function builtinTables({ name, builtin }: LocaleChoice): Locale {
  if (name === "C") return C_LOCALE;
  if (name === "C.UTF-8") return C_UTF8_LOCALE;
  return makeLocale(name, builtin === Builtin.C ? C_TYPES : UNICODE_TYPES, CODE_POINT_ORDER);
}

function namedTables(name: string, { ctype, collate }: Categories): Locale | undefined {
  const types = definitionOf(ctype)?.types;
  const collation = definitionOf(collate)?.collation;
  if (types?.encoding.multiByte !== undefined) enableMultiByteSearch();
  return types && collation && makeLocale(name, types, collation);
}

export function currentLocale(): Locale {
  return tablesOf(localeState.current);
}

export function choiceOf(handle: locale_t): LocaleChoice {
  if (handle === LC_GLOBAL_LOCALE) return localeState.global;
  const choice = handles.get(handle);
  if (choice === null) throw new TypeError(`the locale "${handle.name}" has been freed`);
  if (choice === undefined) {
    const given = handle === null ? "null, which newlocale gives for an unknown name" : typeof handle;
    throw new TypeError(`the locale must be a locale_t from newlocale, not ${given}`);
  }
  return choice;
}

export function localeOf(handle: locale_t): Locale {
  return tablesOf(choiceOf(handle));
}

export function handleFor(choice: LocaleChoice): locale_t {
  const handle = Object.freeze({ name: choice.name });
  handles.set(handle, choice);
  return handle;
}

export function handleOf(tables: Locale): locale_t {
  const { name } = tables;
  const known = choices.get(name);
  const isKnown = known !== undefined && tablesOf(known) === tables;
  return handleFor(isKnown ? known : { name, ...categoriesOf(name), builtin: Builtin.None, tables });
}

/** Reads a plain name, "" for the environment's choice, or a list such as "LC_CTYPE=C;LC_COLLATE=cs_CZ". */
export function categoriesOf(name: string): Categories {
  const choose = (variable: string): string => {
    let chosen = name === "" ? fromEnvironment(variable) : name;
    const setting = name.split(";").find((part) => part.startsWith(`${variable}=`));
    if (setting !== undefined) chosen = setting.slice(variable.length + 1);
    // Names are kept for good, and a slice would keep the string that it was cut from.
    return chosen === "POSIX" ? "C" : copyOf(chosen);
  };
  return { ctype: choose("LC_CTYPE"), collate: choose("LC_COLLATE") };
}

function builtinNamed(name: string): Builtin {
  if (name === "C") return Builtin.C;
  return /^(c?\.utf-?8|\.65001)$/i.test(name) ? Builtin.Utf8 : Builtin.None;
}

/** `undefined` if either name is unknown. */
export function choiceWith({ ctype, collate }: Categories): LocaleChoice | undefined {
  const name = ctype === collate ? ctype : `LC_CTYPE=${ctype};LC_COLLATE=${collate}`;
  let choice = choices.get(name);
  if (choice === undefined) {
    // Both built-in locales collate by code point.
    const builtin = builtinNamed(collate) === Builtin.None ? Builtin.None : builtinNamed(ctype);
    const tables = builtin === Builtin.None ? namedTables(name, { ctype, collate }) : undefined;
    if (builtin === Builtin.None && tables === undefined) return undefined;
    choice = { name, ctype, collate, builtin, tables };
    choices.set(name, choice);
  }
  return choice;
}

/** `base` with the categories in `mask` taken from the locale called `name`. */
export function replaceCategories(baseName: string, mask: number, name: string): LocaleChoice | undefined {
  if (typeof name !== "string") throw new TypeError(`a locale's name must be a string, not ${typeof name}`);
  const kept = categoriesOf(baseName);
  const given = categoriesOf(name);
  return choiceWith({
    ctype: (mask & LC_CTYPE_MASK ? given : kept).ctype,
    collate: (mask & LC_COLLATE_MASK ? given : kept).collate,
  });
}

export function localeNamed(name: string): Locale | undefined {
  const choice = choiceWith(categoriesOf(name));
  return choice && tablesOf(choice);
}

/** For calls that take a locale or its name, and have no `null` to return. */
export function localeFrom(given: locale_t | string): Locale {
  if (typeof given !== "string") return localeOf(given);
  const locale = localeNamed(given);
  if (locale === undefined) throw new RangeError(`there is no locale called "${copyOf(given)}"`);
  return locale;
}
