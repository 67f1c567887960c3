import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import type { Pattern } from "../../syntax/ast.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { type Dialect, Option, Syntax } from "../../syntax/posix/dialect.js";
import type { Observer } from "../../syntax/posix/observer.js";
import { parsePosix } from "../../syntax/posix/parser.js";
import {
  REG_AWK,
  REG_DOTALL,
  REG_ENHANCED,
  REG_ESCAPE_IN_LISTS,
  REG_EXTENDED,
  REG_GLIBC,
  REG_ICASE,
  REG_MINIMAL,
  REG_NEWLINE,
  REG_NEWLINE_ALT,
  REG_NOCOLLATE,
  REG_NOSPEC,
  REG_POSIX,
} from "./constants.js";
import { TRE_SYNTAX } from "./internal-flags.js";

/** Parses a pattern as `regcomp` does with these flags, or throws a `PatternError`. */
export function parseWithFlags(source: Units, cflags: number, locale: Locale, observer?: Observer): Pattern {
  try {
    const dialect = dialectOf(cflags, locale, observer);
    return dialect.options & Option.AwkEscapes ? parseAwk(source, dialect) : parsePosix(source, dialect);
  } catch (error) {
    // POSIX has one code for both parentheses.
    const isRightParen = error instanceof PatternError && error.code === ErrorCode.RightParen;
    throw isRightParen ? new PatternError(ErrorCode.Paren, error.offset, error.detail) : error;
  }
}

/** If escapes that spell operators make the pattern invalid, as `\050` alone does, they were meant as characters. */
function parseAwk(source: Units, dialect: Dialect): Pattern {
  let pattern: Pattern;
  try {
    pattern = parsePosix(source, { ...dialect, observer: undefined });
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return parsePosix(source, { ...dialect, options: dialect.options | Option.PlainAwkEscapes });
  }
  return dialect.observer === undefined ? pattern : parsePosix(source, dialect);
}

function dialectOf(cflags: number, locale: Locale, observer: Observer | undefined): Dialect {
  let syntax: number = cflags & REG_EXTENDED ? Syntax.Extended : Syntax.Basic;
  let options = 0;
  if (cflags & REG_ICASE) syntax |= Syntax.IgnoreCase;
  if (cflags & REG_ESCAPE_IN_LISTS) syntax |= Syntax.BackslashEscapeInLists;
  if (cflags & REG_NEWLINE_ALT) syntax |= Syntax.NewlineAlternates;
  if (cflags & REG_NEWLINE) {
    if (!(cflags & REG_DOTALL)) syntax = (syntax & ~Syntax.DotNewline) | Syntax.HatListsNotNewline;
    options |= Option.LineAnchors;
  }
  if (cflags & REG_GLIBC) {
    syntax |= Syntax.DotNotNull;
    options |= Option.Glibc;
  } else if (cflags & REG_EXTENDED) {
    options |= Option.MinimalSuffix | (cflags & REG_MINIMAL ? Option.MinimalByDefault : 0);
  }
  if (cflags & REG_NOSPEC) options |= Option.Literal;
  else if (cflags & TRE_SYNTAX) {
    options |= Option.Enhanced | Option.Tre | (cflags & REG_MINIMAL ? Option.MinimalByDefault : 0);
    syntax &= ~Syntax.ContextInvalidDup;
  } else {
    if (cflags & REG_ENHANCED) options |= Option.Enhanced;
    if ((cflags & (REG_AWK | REG_GLIBC)) === REG_AWK) options |= Option.AwkEscapes;
  }
  if (cflags & REG_POSIX) options |= Option.Strict;
  if (cflags & REG_NOCOLLATE) options |= Option.NoCollate;
  return { syntax, options, locale, observer };
}
