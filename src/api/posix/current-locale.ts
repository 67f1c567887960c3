import { C_LOCALE, C_UTF8_LOCALE, makeLocale } from "../../charset/builtin.js";
import type { Locale } from "../../charset/locale.js";
import { definitionOf } from "../../charset/named/definition.js";
import { remember } from "../../charset/once.js";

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

interface State {
  /** The locale of `inUse`, or else `global`. */
  current: Locale;
  /** What `setlocale` chose. */
  global: Locale;
  /** What `uselocale` chose. */
  inUse: locale_t | undefined;
  /** One object for each name, since compiled patterns are cached by it. */
  readonly byName: Map<string, Locale>;
  /** `null` once freed. */
  readonly handles: WeakMap<object, Locale | null>;
  readonly globalHandle: locale_t;
}

const STATE = Symbol.for("regcomp.locale");
const shared = globalThis as { [STATE]?: State };
shared[STATE] ??= {
  current: C_UTF8_LOCALE,
  global: C_UTF8_LOCALE,
  inUse: undefined,
  byName: new Map([C_LOCALE, C_UTF8_LOCALE].map((locale) => [locale.name, locale])),
  handles: new WeakMap(),
  globalHandle: Object.freeze({ name: "LC_GLOBAL_LOCALE" }),
};

/** Shared by the copies that `import` and `require` load. */
export const localeState: State = shared[STATE];

export function currentLocale(): Locale {
  return localeState.current;
}

export function localeOf(handle: locale_t): Locale {
  if (handle === localeState.globalHandle) return localeState.global;
  const locale = localeState.handles.get(handle);
  if (locale === null) throw new TypeError(`the locale "${handle.name}" has been freed`);
  if (locale === undefined) {
    const given = handle === null ? "null, which newlocale gives for an unknown name" : typeof handle;
    throw new TypeError(`the locale must be a locale_t from newlocale, not ${given}`);
  }
  return locale;
}

export function handleOf(locale: Locale): locale_t {
  const handle = Object.freeze({ name: locale.name });
  localeState.handles.set(handle, locale);
  return handle;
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
    return chosen === "POSIX" ? "C" : chosen;
  };
  return { ctype: choose("LC_CTYPE"), collate: choose("LC_COLLATE") };
}

/** `undefined` if either name is unknown. */
export function localeWith({ ctype, collate }: Categories): Locale | undefined {
  const name = ctype === collate ? ctype : `LC_CTYPE=${ctype};LC_COLLATE=${collate}`;
  return remember(localeState.byName, name, () => {
    const types = definitionOf(ctype)?.types;
    const collation = definitionOf(collate)?.collation;
    return types && collation && makeLocale(name, types, collation);
  });
}

export function localeNamed(name: string): Locale | undefined {
  return localeWith(categoriesOf(name));
}

/** For calls that take a locale or its name, and have no `null` to return. */
export function localeFrom(given: locale_t | string): Locale {
  const locale = typeof given === "string" ? localeNamed(given) : localeOf(given);
  if (locale === undefined) throw new RangeError(`there is no locale called "${given}"`);
  return locale;
}
