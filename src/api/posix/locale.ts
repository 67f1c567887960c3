import {
  categoriesOf,
  choiceOf,
  choiceWith,
  handleFor,
  handles,
  LC_GLOBAL_LOCALE,
  type LocaleChoice,
  type locale_t,
  localeState,
} from "./current-locale.js";

export { LC_GLOBAL_LOCALE, type locale_t };

export const LC_CTYPE = 0;
export const LC_COLLATE = 3;
export const LC_ALL = 6;
export const LC_CTYPE_MASK = 1;
export const LC_COLLATE_MASK = 8;
export const LC_ALL_MASK = 8127;

/** `base` with the categories in `mask` taken from the locale called `name`. */
function replaceCategories(baseName: string, mask: number, name: string): LocaleChoice | undefined {
  if (typeof name !== "string") throw new TypeError(`a locale's name must be a string, not ${typeof name}`);
  const kept = categoriesOf(baseName);
  const given = categoriesOf(name);
  return choiceWith({
    ctype: (mask & LC_CTYPE_MASK ? given : kept).ctype,
    collate: (mask & LC_COLLATE_MASK ? given : kept).collate,
  });
}

/**
 * Chooses the locale that `regcomp` uses from now on, and returns its name. The name `""` reads the environment, and
 * `null` only asks. For an unknown name or category, nothing changes and the result is `null`.
 */
export function setlocale(category: number, name: string | null = null): string | null {
  if (typeof category !== "number") throw new TypeError("the category must be LC_ALL, LC_CTYPE or LC_COLLATE");
  if (category !== LC_ALL && category !== LC_CTYPE && category !== LC_COLLATE) return null;
  if (name !== null) {
    const mask = category === LC_ALL ? LC_ALL_MASK : 1 << category;
    const locale = replaceCategories(localeState.global.name, mask, name);
    if (locale === undefined) return null;
    localeState.global = locale;
    if (localeState.inUse === undefined) localeState.current = locale;
  }
  if (category === LC_ALL) return localeState.global.name;
  return localeState.global[category === LC_CTYPE ? "ctype" : "collate"];
}

/** A locale for `regcomp_l` or `uselocale`, or `null` for an unknown name. */
export function newlocale(name: string): locale_t | null;
/** As in C: the categories in `mask` come from `name`, and the rest from `base`, or else from the C locale. */
export function newlocale(mask: number, name: string, base?: locale_t | null): locale_t | null;
export function newlocale(first: string | number, name?: string, base?: locale_t | null): locale_t | null {
  if (typeof first !== "number") return newlocale(LC_ALL_MASK, first);
  if ((first & ~LC_ALL_MASK) !== 0) return null;
  const locale = replaceCategories(base ? choiceOf(base).name : "C", first, name as string);
  return locale === undefined ? null : handleFor(locale);
}

/**
 * Makes `locale` current in place of `setlocale`'s, until it is called with `LC_GLOBAL_LOCALE`. Returns the one that
 * was current before. `null` only asks.
 */
export function uselocale(locale: locale_t | null = null): locale_t {
  const previous = localeState.inUse ?? LC_GLOBAL_LOCALE;
  if (locale !== null) {
    localeState.current = choiceOf(locale);
    localeState.inUse = locale === LC_GLOBAL_LOCALE ? undefined : locale;
  }
  return previous;
}

/** Ends the use of `locale`. Patterns compiled with it go on working. Optional, and harmless twice. */
export function freelocale(locale: locale_t): void {
  if (locale === LC_GLOBAL_LOCALE) throw new TypeError("LC_GLOBAL_LOCALE cannot be freed");
  if (!handles.has(locale)) throw new TypeError("freelocale takes a locale_t from newlocale");
  handles.set(locale, null);
}
