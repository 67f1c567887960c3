import { withBoostNames } from "../../charset/boost-names.js";
import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import type { Backtracker } from "../../engine/backtrack/backtracker.js";
import { automataPattern, PerlBacktracker } from "../../meta/perl-backtracking.js";
import type { Pattern } from "../../syntax/ast.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";
import { dialectOf, Reading } from "../../syntax/perl/dialect.js";
import { Option } from "../../syntax/perl/options.js";
import { parseBoost } from "../../syntax/perl/parser.js";
import { REG_ICASE, REG_NEWLINE, REG_NEWLINE_ALT } from "./constants.js";

/** A fault is returned and not thrown, since the caller may belong to the package's other copy, with its own classes. */
export type PerlResult =
  | { readonly pattern: Pattern; readonly makeBacktracker: () => Backtracker }
  | { readonly code: ErrorCode; readonly offset: number };

/** Boost's codes that `regcomp` lacks. */
const CODES: Partial<Record<ErrorCode, ErrorCode>> = {
  [ErrorCode.Complexity]: ErrorCode.Size,
  [ErrorCode.PerlExtension]: ErrorCode.BadPattern,
};

/** Reads a pattern as `regcomp` does under `REG_PERL`. */
export function readPerl(source: Units, cflags: number, locale: Locale): PerlResult {
  let options = cflags & REG_NEWLINE ? Option.NoModS : Option.NoModM;
  if (cflags & REG_ICASE) options |= Option.IgnoreCase;
  if (cflags & REG_NEWLINE_ALT) options |= Option.NewlineAlt;
  const reading = Reading.PosixLines | (locale.encoding.byteChars === undefined ? Reading.Wide : 0);
  try {
    const parsed = parseBoost(source, dialectOf(options), withBoostNames(locale), reading);
    return { pattern: automataPattern(parsed, 0), makeBacktracker: () => new PerlBacktracker(parsed, 0) };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return { code: CODES[error.code] ?? error.code, offset: error.offset };
  }
}
