import { C_LOCALE } from "../../charset/builtin.js";
import { ASCII_END } from "../../charset/char-set.js";
import { INVALID } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { Input } from "../../input/input.js";
import { type Matcher, Outcome, SearchFlag } from "../../meta/matcher.js";
import { checkSubject, ownCopy, type Subject } from "../posix/arguments.js";
import { currentLocale } from "../posix/current-locale.js";
import { RecentPatterns } from "../posix/recent-patterns.js";
import { budgetError } from "../posix/regex-error.js";
import { checkWildcardFlags, compileWildcard } from "./compile.js";
import { FNM_LEADING_DIR, FNM_NOMATCH } from "./constants.js";

/** `fnmatch` has no compiled form that its caller could keep. These are enough for a long ignore file. */
const MAX_RECENT = 512;
const CACHE_SIZE = 1 << 17;

let recent: RecentPatterns<Matcher> | undefined;

/**
 * Whether `name` matches the shell wildcard `pattern` in the current locale: 0 if so, or else `FNM_NOMATCH`.
 * Throws a `RegexError` if the pattern is past the limits, or if `!(…)` runs out of the work budget.
 */
export function fnmatch(pattern: string | Uint8Array, name: string | Uint8Array, flags = 0): number {
  checkSubject("pattern", pattern);
  checkSubject("name", name);
  checkWildcardFlags(flags);
  const locale = currentLocale();
  // A file's name need not be text, and `*` must match it all the same.
  if (isText(pattern, locale) && isText(name, locale)) return match(pattern, name, flags, locale);
  return match(bytesOf(pattern), bytesOf(name), flags, C_LOCALE);
}

function match(pattern: Subject, name: Subject, flags: number, locale: Locale): number {
  const extent = flags & FNM_LEADING_DIR ? SearchFlag.Anchored : SearchFlag.Full;
  const outcome = matcherFor(pattern, flags, locale).exec(name, 0, name.length, extent, 0);
  if (outcome === Outcome.Exhausted) throw budgetError();
  return outcome === Outcome.Match ? 0 : FNM_NOMATCH;
}

function matcherFor(pattern: Subject, flags: number, locale: Locale): Matcher {
  recent ??= new RecentPatterns(MAX_RECENT);
  let matcher = recent.get(pattern, flags, locale);
  if (matcher === undefined) {
    const source = ownCopy(pattern);
    matcher = compileWildcard(source, flags, locale, CACHE_SIZE);
    recent.add(source, flags, locale, matcher);
  }
  return matcher;
}

function isText(units: Subject, locale: Locale): boolean {
  if (typeof units === "string") return true;
  let position = 0;
  while (position < units.length && units[position] < ASCII_END) position++;
  if (position === units.length) return true;
  const input = new Input(locale.encoding);
  input.set(units, 0, units.length, 0);
  for (; position < units.length; position += input.width) if (input.charAt(position) === INVALID) return false;
  return true;
}

function bytesOf(units: Subject): Uint8Array {
  return typeof units === "string" ? new TextEncoder().encode(units) : units;
}
