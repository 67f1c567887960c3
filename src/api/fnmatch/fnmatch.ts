import { C_LOCALE } from "../../charset/builtin.js";
import type { Locale } from "../../charset/locale.js";
import { isText } from "../../input/transcode.js";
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
  return fnmatchIn(currentLocale(), pattern, name, flags);
}

export function fnmatchIn(locale: Locale, pattern: Subject, name: Subject, flags: number): number {
  checkSubject("pattern", pattern);
  checkSubject("name", name);
  checkWildcardFlags(flags);
  const isReadable = (units: Subject): boolean => typeof units === "string" || isText(units, locale.encoding);
  // A file's name need not be text, and `*` must match it all the same.
  if (isReadable(pattern) && isReadable(name)) return match(pattern, name, flags, locale);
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

function bytesOf(units: Subject): Uint8Array {
  return typeof units === "string" ? new TextEncoder().encode(units) : units;
}
