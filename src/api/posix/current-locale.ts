// Which locale is current. Naming C or C.UTF-8 here loads no tables, so a program in those can start without them.
import { C_LOCALE, C_TYPES, C_UTF8_LOCALE, makeLocale, UNICODE_TYPES } from "../../charset/builtin.js";
import { CODE_POINT_ORDER } from "../../charset/collation.js";
import { copyOf } from "../../charset/copy-string.js";
import type { Locale } from "../../charset/locale.js";
import { definitionOf } from "../../charset/named/definition.js";

/** A locale from `newlocale`. */
export interface locale_t {
  /** Its name, as `setlocale(LC_ALL, null)` would give it. */
  readonly name: string;
}

/** The name of the locale that supplies each category. */
export interface Categories {
  readonly ctype: string;
  readonly collate: string;
}

/** Which of the two built-in locales a locale behaves as. */
export const enum Builtin {
  None,
  C,
  Utf8,
}

/** A locale that is known to exist. There is one object for each name. */
export interface LocaleChoice extends Categories {
  readonly name: string;
  readonly builtin: Builtin;
  /** Its tables. Those of a built-in locale wait for `tablesOf`. */
  tables: Locale | undefined;
}

const INITIAL: LocaleChoice = {
  name: "C.UTF-8",
  ctype: "C.UTF-8",
  collate: "C.UTF-8",
  builtin: Builtin.Utf8,
  tables: undefined,
};
const choices = new Map([["C.UTF-8", INITIAL]]);
/** `null` once freed. */
export const handles = new WeakMap<object, LocaleChoice | null>();

/** For `uselocale`: whatever `setlocale` has chosen. */
export const LC_GLOBAL_LOCALE: locale_t = Object.freeze({ name: "LC_GLOBAL_LOCALE" });

interface State {
  /** The locale of `inUse`, or else `global`. */
  current: LocaleChoice;
  /** What `setlocale` chose. */
  global: LocaleChoice;
  /** What `uselocale` chose. */
  inUse: locale_t | undefined;
}

export const localeState: State = { current: INITIAL, global: INITIAL, inUse: undefined };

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
  return types && collation && makeLocale(name, types, collation);
}

export function currentChoice(): LocaleChoice {
  return localeState.current;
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

function fromEnvironment(variable: string): string {
  const env = globalThis.process?.env ?? {};
  return env.LC_ALL || env[variable] || env.LANG || "C";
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
  const lower = name.toLowerCase();
  return lower === "c.utf-8" || lower === "c.utf8" ? Builtin.Utf8 : Builtin.None;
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
