import { Syntax } from "../../syntax/posix/dialect.js";

/** Inside brackets, a backslash quotes the next character. */
export const RE_BACKSLASH_ESCAPE_IN_LISTS: number = Syntax.BackslashEscapeInLists;
/** The operators are `\+` and `\?`, not `+` and `?`. */
export const RE_BK_PLUS_QM: number = Syntax.BackslashPlusQuestion;
/** Brackets may hold `[:alpha:]` and its like. */
export const RE_CHAR_CLASSES: number = Syntax.CharClasses;
/** `^` and `$` are anchors wherever they stand. */
export const RE_CONTEXT_INDEP_ANCHORS: number = Syntax.ContextIndependentAnchors;
/** A repetition with nothing to repeat is dropped, not read as a character. */
export const RE_CONTEXT_INDEP_OPS: number = Syntax.ContextIndependentOps;
/** A repetition with nothing to repeat is an error. */
export const RE_CONTEXT_INVALID_OPS: number = Syntax.ContextInvalidOps;
/** `.` matches a newline. */
export const RE_DOT_NEWLINE: number = Syntax.DotNewline;
/** `.` does not match NUL. */
export const RE_DOT_NOT_NULL: number = Syntax.DotNotNull;
/** `[^…]` does not match a newline. */
export const RE_HAT_LISTS_NOT_NEWLINE: number = Syntax.HatListsNotNewline;
/** There are counts in braces. */
export const RE_INTERVALS: number = Syntax.Intervals;
/** There is no `+`, `?` or `|`. */
export const RE_LIMITED_OPS: number = Syntax.LimitedOps;
/** A newline separates alternatives. */
export const RE_NEWLINE_ALT: number = Syntax.NewlineAlternates;
/** Counts are `{…}`, not `\{…\}`. */
export const RE_NO_BK_BRACES: number = Syntax.BareBraces;
/** Groups are `(…)`, not `\(…\)`. */
export const RE_NO_BK_PARENS: number = Syntax.BareParens;
/** `\1` is a digit. */
export const RE_NO_BK_REFS: number = Syntax.NoBackrefs;
/** Alternation is `|`, not `\|`. */
export const RE_NO_BK_VBAR: number = Syntax.BareBar;
/** A backward range is an error, not empty. */
export const RE_NO_EMPTY_RANGES: number = Syntax.NoEmptyRanges;
/** A parenthesis that closes nothing is a character. */
export const RE_UNMATCHED_RIGHT_PAREN_ORD: number = Syntax.UnmatchedRightParenOrdinary;
/** Ignored, as in glibc. */
export const RE_NO_POSIX_BACKTRACKING: number = Syntax.NoPosixBacktracking;
/** `\w`, `\s`, `\b`, `\<` and the rest of GNU's escapes are characters. */
export const RE_NO_GNU_OPS: number = Syntax.NoGnuOps;
/** Ignored, as in glibc. */
export const RE_DEBUG: number = Syntax.Debug;
/** A brace that starts no count is a character. */
export const RE_INVALID_INTERVAL_ORD: number = Syntax.InvalidIntervalOrdinary;
/** Case is ignored. */
export const RE_ICASE: number = Syntax.IgnoreCase;
/** `^` is an anchor wherever it stands. */
export const RE_CARET_ANCHORS_HERE: number = Syntax.CaretAnchorsHere;
/** A count may not come first, and neither it nor `*` may follow a repetition. */
export const RE_CONTEXT_INVALID_DUP: number = Syntax.ContextInvalidDup;
/** Searches leave the registers alone. */
export const RE_NO_SUB: number = Syntax.NoSub;

export const RE_SYNTAX_EMACS = 0;

export const RE_SYNTAX_POSIX_BASIC: number = Syntax.Basic | RE_DOT_NOT_NULL;
export const RE_SYNTAX_ED: number = RE_SYNTAX_POSIX_BASIC;
export const RE_SYNTAX_SED: number = RE_SYNTAX_POSIX_BASIC;
export const RE_SYNTAX_GREP: number = (Syntax.Basic & ~RE_CONTEXT_INVALID_DUP) | RE_NEWLINE_ALT;
export const RE_SYNTAX_POSIX_MINIMAL_BASIC: number = Syntax.Common | RE_DOT_NOT_NULL | RE_LIMITED_OPS;

export const RE_SYNTAX_POSIX_EXTENDED: number = Syntax.Extended | RE_DOT_NOT_NULL;
export const RE_SYNTAX_POSIX_MINIMAL_EXTENDED: number =
  (RE_SYNTAX_POSIX_EXTENDED & ~RE_CONTEXT_INDEP_OPS) | RE_NO_BK_REFS;
export const RE_SYNTAX_EGREP: number =
  (Syntax.Extended & ~RE_CONTEXT_INVALID_OPS) | RE_NEWLINE_ALT | RE_INVALID_INTERVAL_ORD;
export const RE_SYNTAX_POSIX_EGREP: number = RE_SYNTAX_EGREP;

const ANY_AWK = Syntax.Common | Syntax.Bare | RE_CONTEXT_INDEP_ANCHORS | RE_BACKSLASH_ESCAPE_IN_LISTS;
export const RE_SYNTAX_GNU_AWK: number = ANY_AWK | RE_INVALID_INTERVAL_ORD;
export const RE_SYNTAX_POSIX_AWK: number = RE_SYNTAX_GNU_AWK | RE_SYNTAX_POSIX_EXTENDED | RE_NO_GNU_OPS;
export const RE_SYNTAX_AWK: number =
  (ANY_AWK & ~(RE_INTERVALS | RE_NO_BK_BRACES)) | RE_DOT_NOT_NULL | RE_NO_BK_REFS | RE_NO_GNU_OPS;

/** The next search gives the registers new arrays. */
export const REGS_UNALLOCATED = 0;
/** A search grows the registers' arrays if it must. */
export const REGS_REALLOCATE = 1;
/** A search fills `num_regs` registers and no more. */
export const REGS_FIXED = 2;

/** A customary number of registers. Nothing here is limited to it. */
export const RE_NREGS = 30;
