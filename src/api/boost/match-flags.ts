import { Flag } from "./flags.js";

export type match_flag_type = number;

export const match_default: match_flag_type = 0;
/** The range does not start a line. */
export const match_not_bol: match_flag_type = Flag.NotBol;
/** The range does not end a line. */
export const match_not_eol: match_flag_type = Flag.NotEol;
/** The range does not start the text, for `\A`. */
export const match_not_bob: match_flag_type = Flag.NotBob;
/** The range does not end the text, for `\z` and `\Z`. */
export const match_not_eob: match_flag_type = Flag.NotEob;
/** No word starts where the range does. */
export const match_not_bow: match_flag_type = Flag.NotBow;
/** No word ends where the range does. */
export const match_not_eow: match_flag_type = Flag.NotEow;
/** `.` matches no line end. */
export const match_not_dot_newline: match_flag_type = Flag.NotDotNewline;
/** `.` does not match NUL. */
export const match_not_dot_null: match_flag_type = Flag.NotDotNull;
/** `^` and the word boundaries see the character before the range. */
export const match_prev_avail: match_flag_type = Flag.PrevAvail;
/** Any match will do, so repetitions are lazy. */
export const match_any: match_flag_type = Flag.Any;
/** The match is not empty. */
export const match_not_null: match_flag_type = Flag.NotNull;
/** The match starts where the search does. */
export const match_continuous: match_flag_type = Flag.Continuous;
/** Also finds text at the end of the range that more text could turn into a match. */
export const match_partial: match_flag_type = Flag.Partial;
/** The match is not an empty one where the search starts. */
export const match_not_initial_null: match_flag_type = Flag.NotInitialNull;
/** The match ends where the range does. */
export const match_all: match_flag_type = Flag.All;
/** Perl's rule, whatever the syntax: the first match in order of preference. */
export const match_perl: match_flag_type = Flag.Perl;
/** The leftmost-longest rule, whatever the syntax. */
export const match_posix: match_flag_type = Flag.Posix;
/** No group captures. */
export const match_nosubs: match_flag_type = Flag.NoSubs;
/** Keeps every capture of each group, for `captures`. */
export const match_extra: match_flag_type = Flag.Extra;
/** `^` and `$` ignore the line ends inside the range. */
export const match_single_line: match_flag_type = Flag.SingleLine;
export const format_default: match_flag_type = 0;
export const format_perl: match_flag_type = 0;
/** `&` and `\1`, and no `$`. */
export const format_sed: match_flag_type = Flag.FormatSed;
/** Adds parentheses and conditionals. */
export const format_all: match_flag_type = Flag.FormatAll;
/** Leaves out the text between matches. */
export const format_no_copy: match_flag_type = Flag.FormatNoCopy;
/** Replaces only the first match. */
export const format_first_only: match_flag_type = Flag.FormatFirstOnly;
/** The format is plain text. */
export const format_literal: match_flag_type = Flag.FormatLiteral;
