// Much C code compiles the same pattern on every call of a function, so `regcomp` shares the last few that it compiled.

import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import type { Matcher } from "../../meta/matcher.js";
import { type Given, hasAddon, Regex } from "../../meta/regex.js";
import { ownCopy, type Subject } from "./arguments.js";
import { compile } from "./compile.js";
import { Builtin, type LocaleChoice, tablesOf } from "./current-locale.js";
import { RecentPatterns } from "./recent-patterns.js";

const CAPACITY = 32;
/** The largest syntax tree that is kept. */
const MAX_SIZE = 4096;
/** A shared pattern that has been freed keeps its caches only while they are this small. */
const MAX_IDLE_BYTES = 1 << 17;

const recent = new RecentPatterns<Regex>(CAPACITY);

/** Throws a `PatternError`. */
export function sharedRegex(given: Units, cflags: number, locale: LocaleChoice): Regex {
  if (typeof given !== "string" && given.BYTES_PER_ELEMENT > 1)
    return Regex.of(compile(given, cflags, tablesOf(locale)));
  const known = recent.get(given as Subject, cflags, locale);
  if (known !== undefined) {
    known.isShared = true;
    return known;
  }
  const native =
    locale.builtin !== Builtin.None && hasAddon() ? nativeRegex(ownCopy(given), cflags, locale) : undefined;
  const regex = native ?? Regex.of(compile(given, cflags, tablesOf(locale)));
  if (native !== undefined || regex.matcher.pattern.root.size <= MAX_SIZE) remember(regex, locale);
  return regex;
}

/** The same for an interface that needs the TypeScript engine anyway. */
export function sharedMatcher(source: Subject, cflags: number, locale: Locale): Matcher {
  const known = recent.get(source, cflags, locale);
  if (known !== undefined) return known.matcher;
  const matcher = compile(source, cflags, locale);
  if (matcher.pattern.root.size <= MAX_SIZE) remember(Regex.of(matcher), locale);
  return matcher;
}

/** Another `regex_t` may hold the same. That one then builds its caches again. */
export function letGo(regex: Regex): void {
  if (!regex.isShared || regex.cachedBytes > MAX_IDLE_BYTES) regex.release();
}

function nativeRegex(source: Units, cflags: number, locale: LocaleChoice): Regex | undefined {
  const compileHere = (): Matcher => compile(source, cflags, tablesOf(locale));
  return Regex.fromText({ source, cflags, locale }, locale.builtin === Builtin.Utf8, compileHere);
}

function remember(regex: Regex, locale: object): void {
  const { source, cflags } = regex.origin as Given;
  recent.add(source as Subject, cflags, locale, regex);
}
