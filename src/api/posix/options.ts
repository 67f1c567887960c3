import type { Locale } from "../../charset/locale.js";
import { typeName } from "./arguments.js";
import { currentLocale, type locale_t, localeFrom } from "./current-locale.js";

/** What the classes that compile their own patterns have in common. */
export interface CompileOptions {
  /** A locale or its name. By default, the current one. */
  readonly locale?: locale_t | string;
  /** As `re_budget`: the steps that one call may spend on backtracking. */
  readonly budget?: number;
}

export function checkOptions(options: object): void {
  if (typeof options === "object" && options !== null) return;
  throw new TypeError(`options must be an object, not ${typeName(options)}`);
}

/** An optional number from zero to infinity. */
export function checkLimit(name: string, limit: number | undefined): number | undefined {
  if (limit === undefined) return limit;
  if (typeof limit !== "number") throw new TypeError(`${name} must be a number, not ${typeName(limit)}`);
  if (!(limit >= 0)) throw new RangeError(`${name} must be zero or more, not ${limit}`);
  return limit;
}

export function localeIn({ locale }: CompileOptions): Locale {
  return locale === undefined ? currentLocale() : localeFrom(locale);
}
