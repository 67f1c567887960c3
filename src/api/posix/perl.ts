import { withBoostNames } from "../../charset/boost-names.js";
import { C_UTF8_LOCALE } from "../../charset/builtin.js";
import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { remember } from "../../charset/once.js";
import { pcreLocale, perlLocale } from "../../charset/perl-locales.js";
import type { Matcher } from "../../meta/matcher.js";
import { automataPattern } from "../../meta/perl-backtracking.js";
import { perlMatcher } from "../../meta/perl-look-around.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { type Dialect, dialectOf, FLAVORS, type Flavor, Mode, Reading } from "../../syntax/perl/dialect.js";
import type { Observer, Part } from "../../syntax/perl/observer.js";
import { Option } from "../../syntax/perl/options.js";
import { type Parsed, parsePerl } from "../../syntax/perl/parser.js";
import { NO_SETTINGS, readSettings } from "../../syntax/perl/settings.js";
import { Source } from "../../syntax/source.js";
import {
  REG_DOTALL,
  REG_ICASE,
  REG_NEWLINE,
  REG_NEWLINE_ALT,
  REG_NOSUB,
  REG_PCRE,
  REG_PERL,
  REG_UCP,
  REG_UNGREEDY,
} from "./constants.js";
import { DOLLAR_END_ONLY, JS_UNICODE_ESCAPES, LENIENT_PROPERTIES } from "./internal-flags.js";

/** Boost's codes that `regcomp` lacks. */
const CODES: Partial<Record<ErrorCode, ErrorCode>> = {
  [ErrorCode.Complexity]: ErrorCode.Size,
  [ErrorCode.PerlExtension]: ErrorCode.BadPattern,
};

/** `REG_PERL` also takes what only Boost can read, such as `a*?+`, and what only Perl can, such as `\<?`. */
const FALLBACKS: readonly Flavor[] = [FLAVORS.boost, { ...FLAVORS.perl, hasBoostExtensions: false }];

/** Reads a pattern as `regcomp` does under `REG_PERL` or `REG_PCRE`, or throws a `PatternError`. */
export function readPerl(units: Units, cflags: number, locale: Locale, observer?: Observer): Parsed {
  const isPcre = (cflags & REG_PCRE & ~REG_PERL) !== 0;
  const attempt = (flavor: Flavor): Parsed | PatternError => {
    const parts: Part[] = [];
    try {
      const parsed = parse(units, cflags, locale, flavor, observer && { part: (part) => parts.push(part) });
      for (const part of parts) observer?.part(part);
      return parsed;
    } catch (error) {
      if (error instanceof PatternError) return error;
      throw error;
    }
  };
  const parsed = attempt(isPcre ? FLAVORS.pcre : FLAVORS.perl);
  // Boost would take an unknown property inside brackets for a list of letters.
  if (
    parsed instanceof PatternError &&
    !isPcre &&
    (parsed.code !== ErrorCode.CharacterClass || cflags & LENIENT_PROPERTIES)
  ) {
    for (const flavor of FALLBACKS) {
      const other = attempt(flavor);
      if (!(other instanceof PatternError)) return other;
    }
  }
  if (!(parsed instanceof PatternError)) return parsed;
  throw new PatternError(CODES[parsed.code] ?? parsed.code, parsed.offset, parsed.detail);
}

/** Compiles a pattern as `regcomp` does under `REG_PERL` or `REG_PCRE`, or throws a `PatternError`. */
export function compilePerl(units: Units, cflags: number, locale: Locale): Matcher {
  const parsed = readPerl(units, cflags, locale);
  const pattern = Object.assign(automataPattern(parsed, 0), { names: parsed.names });
  return perlMatcher(pattern, parsed, !(cflags & REG_NOSUB));
}

function parse(units: Units, cflags: number, given: Locale, flavor: Flavor, observer: Observer | undefined): Parsed {
  let source = new Source(units, given.encoding);
  let settings = flavor.copiesBoost ? NO_SETTINGS : readSettings(source.text);
  if (cflags & REG_UCP) settings = { ...settings, UCP: true };
  let locale = given;
  if (settings.UTF && given.encoding.byteChars !== undefined) {
    locale = C_UTF8_LOCALE;
    source = new Source(units, locale.encoding);
  }
  const reading = Reading.PosixLines | (locale.encoding.byteChars === undefined ? Reading.Wide : 0);
  locale = localeFor(locale, flavor, settings.UCP === true);
  return parsePerl(source, dialectFor(cflags, flavor), locale, reading, settings, observer);
}

// Making a locale or a dialect takes as long as parsing a short pattern, so both are kept.
const locales = new WeakMap<Locale, Map<number, Locale>>();
const dialects = new Map<Flavor, Map<number, Dialect>>();
const DIALECT_FLAGS =
  REG_DOTALL | REG_NEWLINE | REG_ICASE | REG_UNGREEDY | REG_NEWLINE_ALT | JS_UNICODE_ESCAPES | DOLLAR_END_ONLY;

function localeFor(base: Locale, flavor: Flavor, ucp: boolean): Locale {
  if (flavor.copiesBoost) return withBoostNames(base);
  const isPcre = flavor === FLAVORS.pcre;
  const known = remember(locales, base, () => new Map<number, Locale>());
  return remember(known, 2 * Number(isPcre) + Number(ucp), () =>
    isPcre ? pcreLocale(base.encoding, ucp) : perlLocale(base, ucp),
  );
}

function dialectFor(cflags: number, flavor: Flavor): Dialect {
  const known = remember(dialects, flavor, () => new Map<number, Dialect>());
  return remember(known, cflags & DIALECT_FLAGS, () => makeDialect(cflags, flavor));
}

function makeDialect(cflags: number, flavor: Flavor): Dialect {
  const isPcre = flavor === FLAVORS.pcre;
  let mode = cflags & REG_DOTALL || !(isPcre || cflags & REG_NEWLINE) ? Mode.DotAll : Mode.DotLine;
  if (cflags & REG_NEWLINE) mode |= Mode.Multiline;
  if (cflags & REG_ICASE) mode |= Mode.IgnoreCase;
  if (cflags & REG_UNGREEDY && isPcre) mode |= Mode.Ungreedy;
  return {
    ...dialectOf(cflags & REG_NEWLINE_ALT ? Option.NewlineAlt : 0),
    ...flavor,
    mode,
    hasUnicodeEscapes: (cflags & JS_UNICODE_ESCAPES) !== 0,
    dollarBeforeFinalNewline: flavor.dollarBeforeFinalNewline && !(cflags & DOLLAR_END_ONLY),
  };
}
