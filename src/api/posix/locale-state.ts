// Which locale is current. This much is in the package's entry, and it needs no locale's tables.
import type { Locale } from "../../charset/locale.js";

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
  /** Its tables. Those of a built-in locale wait until they are needed. */
  tables: Locale | undefined;
}

const C: LocaleChoice = { name: "C", ctype: "C", collate: "C", builtin: Builtin.C, tables: undefined };
const UTF8: LocaleChoice = {
  name: "C.UTF-8",
  ctype: "C.UTF-8",
  collate: "C.UTF-8",
  builtin: Builtin.Utf8,
  tables: undefined,
};

/** The locales that have been named so far. */
export const choices: Map<string, LocaleChoice> = new Map().set("C", C).set("C.UTF-8", UTF8);

/** For `uselocale`: whatever `setlocale` has chosen. */
export const LC_GLOBAL_LOCALE: locale_t = Object.freeze({ name: "LC_GLOBAL_LOCALE" });

export interface LocaleState {
  /** The locale of `inUse`, or else `global`. */
  current: LocaleChoice;
  /** What `setlocale` chose. */
  global: LocaleChoice;
  /** What `uselocale` chose. */
  inUse: locale_t | undefined;
}

export const localeState: LocaleState = { current: UTF8, global: UTF8, inUse: undefined };

/** The name that the environment gives the category `variable`, such as "LC_CTYPE". */
export function fromEnvironment(variable: string): string {
  const { env = {}, platform } = globalThis.process ?? {};
  // Windows sets none of these, and gives programs their arguments in Unicode.
  const name = env.LC_ALL || env[variable] || env.LANG || (platform === "win32" ? "C.UTF-8" : "C");
  // macOS's terminals set this name, which only macOS knows.
  return platform === "darwin" && name === "UTF-8" ? "C.UTF-8" : name;
}
