import type { Locale } from "../../charset/locale.js";
import type { Matcher } from "../../meta/matcher.js";
import { wildcardMatcher } from "../../meta/wildcard.js";
import { PatternError } from "../../syntax/errors.js";
import { Source } from "../../syntax/source.js";
import type { Subject } from "../posix/arguments.js";
import { regexErrorOf } from "../posix/regex-error.js";
import { parseWildcard } from "./parse.js";

export function checkWildcardFlags(flags: number): void {
  if (!Number.isInteger(flags)) throw new TypeError("flags must be FNM_* flags joined by |");
}

/** Throws a `RegexError` for a pattern past the limits, or one whose bytes are no text in `locale`. */
export function compileWildcard(source: Subject, flags: number, locale: Locale, cacheSize?: number): Matcher {
  try {
    return wildcardMatcher(parseWildcard(new Source(source, locale.encoding), flags, locale), cacheSize);
  } catch (error) {
    throw error instanceof PatternError ? regexErrorOf(error) : error;
  }
}
