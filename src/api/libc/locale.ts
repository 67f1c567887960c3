import { LC_ALL } from "../posix/locale-categories.js";
import { Builtin, choices, fromEnvironment, type LocaleChoice, type LocaleState } from "../posix/locale-state.js";
import { setlocaleIn } from "../posix/setlocale.js";

// Nothing here depends on these categories, but C programs set them.
export const LC_NUMERIC = 1;
export const LC_TIME = 2;
export const LC_MONETARY = 4;
export const LC_MESSAGES = 5;

const OTHER_CATEGORIES = [undefined, "LC_NUMERIC", "LC_TIME", undefined, "LC_MONETARY", "LC_MESSAGES"];

function inC(): LocaleState {
  const c = choices.get("C") as LocaleChoice;
  return { current: c, global: c, inUse: undefined };
}

/** This entry's own locale. */
export const state: LocaleState = inC();
let otherNames: string[] = [];
/** What `LC_ALL` last gave the other categories. */
let nameForAll = "C";

/**
 * Chooses the locale for this entry's `regcomp` and `fnmatch`, which is `C` until then, and returns its name. The name
 * `""` reads the environment, and `null` only asks. For an unknown name, nothing changes and the result is `null`.
 */
export function setlocale(category: number, name: string | null = null): string | null {
  const variable = OTHER_CATEGORIES[category];
  if (variable === undefined) {
    const result = setlocaleIn(state, category, name);
    if (category === LC_ALL && name !== null && result !== null) {
      otherNames = [];
      nameForAll = name;
    }
    return result;
  }
  const wanted = name ?? otherNames[category] ?? nameForAll;
  const result = setlocaleIn(inC(), LC_ALL, wanted === "" ? fromEnvironment(variable) : wanted);
  if (result !== null) otherNames[category] = result;
  return result;
}

/** Whether a string can stand in for its UTF-8 bytes as it is. */
export function isUtf8({ builtin, tables }: LocaleChoice): boolean {
  if (builtin !== Builtin.None) return builtin === Builtin.Utf8;
  return tables?.encoding.byteChars === undefined && tables?.encoding.multiByte === undefined;
}
