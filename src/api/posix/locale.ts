import { choiceOf, handleFor, handles, replaceCategories } from "./current-locale.js";
import { LC_ALL_MASK, type LC_COLLATE_MASK, type LC_CTYPE_MASK } from "./locale-categories.js";
import { LC_GLOBAL_LOCALE, type locale_t, localeState } from "./locale-state.js";

export * from "./locale-categories.js";
export { setlocale } from "./setlocale.js";
export { LC_GLOBAL_LOCALE, type locale_t };

type AlwaysKnown = "C" | "POSIX" | "C.UTF-8" | "C.utf8";
type LocaleMask = typeof LC_ALL_MASK | typeof LC_CTYPE_MASK | typeof LC_COLLATE_MASK;

/** These locales always exist. */
export function newlocale(name: AlwaysKnown): locale_t;
export function newlocale(mask: LocaleMask, name: AlwaysKnown, base?: locale_t | null): locale_t;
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
