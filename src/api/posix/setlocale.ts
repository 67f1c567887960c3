import { replaceCategories } from "./current-locale.js";
import { LC_ALL, LC_ALL_MASK, LC_COLLATE, LC_CTYPE } from "./locale-categories.js";
import { choices, fromEnvironment, type LocaleState, localeState } from "./locale-state.js";

/**
 * Chooses the locale that `regcomp` uses from now on, and returns its name. The name `""` reads the environment, and
 * `null` only asks. For an unknown name or category, nothing changes and the result is `null`.
 */
export function setlocale(category: number, name: string | null = null): string | null {
  return setlocaleIn(localeState, category, name);
}

export function setlocaleIn(state: LocaleState, category: number, name: string | null): string | null {
  if (typeof category !== "number") throw new TypeError("the category must be LC_ALL, LC_CTYPE or LC_COLLATE");
  if (category !== LC_ALL && category !== LC_CTYPE && category !== LC_COLLATE) return null;
  if (name !== null) {
    // Most programs begin by choosing one built-in locale for everything, which needs no name to be parsed.
    const ctype = name === "" ? fromEnvironment("LC_CTYPE") : name;
    const isWhole = category === LC_ALL && (name !== "" || fromEnvironment("LC_COLLATE") === ctype);
    const mask = category === LC_ALL ? LC_ALL_MASK : 1 << category;
    const locale = (isWhole ? choices.get(ctype) : undefined) ?? replaceCategories(state.global.name, mask, name);
    if (locale === undefined) return null;
    state.global = locale;
    if (state.inUse === undefined) state.current = locale;
  }
  return state.global[category === LC_ALL ? "name" : category === LC_CTYPE ? "ctype" : "collate"];
}
