// Values are glibc's. What glibc lacks has Boost's value where that is free, and otherwise a free bit.

/** Basic syntax (BRE): the absence of `REG_EXTENDED`. */
export const REG_BASIC = 0;
/** Extended syntax (ERE). */
export const REG_EXTENDED = 1;
/** Ignore case. */
export const REG_ICASE = 2;
/** `^` and `$` also match next to a newline, and neither `.` nor `[^…]` matches one. */
export const REG_NEWLINE = 4;
/** `regexec` reports only whether there is a match. */
export const REG_NOSUB = 8;
/** The pattern is plain text. */
export const REG_NOSPEC = 0x10;
/** TRE's and macOS's name for `REG_NOSPEC`. */
export const REG_LITERAL: number = REG_NOSPEC;
/** The pattern ends at the index `re.re_endp`. */
export const REG_PEND = 0x20;
/** In an ERE and under `REG_PCRE`, repetitions are minimal unless a `?` follows them. */
export const REG_MINIMAL = 0x40;
/** macOS's additions: `\a`, `\e`, `\x41`, `\Q…\E` and, in an ERE, `(?:`, `(?i)` and `(?#`. */
export const REG_ENHANCED = 0x80;
/** Ranges go by code point, whatever the locale's collation. */
export const REG_NOCOLLATE = 0x100;
/** A backslash escapes inside brackets too. */
export const REG_ESCAPE_IN_LISTS = 0x200;
/** A newline in the pattern separates alternatives. */
export const REG_NEWLINE_ALT = 0x400;
/** The bit of `REG_PERL` that selects Perl's syntax. */
export const REG_PERLEX = 0x800;
/** Refuse every construct that POSIX leaves undefined. */
export const REG_POSIX = 0x1000;
/** Read the syntax exactly as glibc 2.36 does. */
export const REG_GLIBC = 0x2000;
/** Refuse, with `REG_BADPAT`, a pattern that would need the work budget. */
export const REG_LINEAR = 0x4000;
/** Under `REG_PCRE` or `REG_PERL`: `.` matches a newline too. */
export const REG_DOTALL = 0x10000;
/** Under `REG_PCRE` or `REG_PERL`: `\d`, `\s`, `\w`, `\b` and the named classes go by Unicode's properties. */
export const REG_UCP = 0x20000;
/** PCRE2's name for `REG_MINIMAL`. */
export const REG_UNGREEDY: number = REG_MINIMAL;

/** An ERE with awk's escapes, also inside brackets. */
export const REG_AWK: number = REG_EXTENDED | REG_ESCAPE_IN_LISTS;
/** A BRE with one alternative on each line. */
export const REG_GREP: number = REG_BASIC | REG_NEWLINE_ALT;
/** An ERE with one alternative on each line. */
export const REG_EGREP: number = REG_EXTENDED | REG_NEWLINE_ALT;
/** Perl's syntax and answers, with Boost's additions and the locale's classes. */
export const REG_PERL: number = REG_EXTENDED | REG_NOCOLLATE | REG_ESCAPE_IN_LISTS | REG_PERLEX;
/** The syntax and the answers of PCRE2 10.42. It is in UTF mode in a UTF-8 locale. */
export const REG_PCRE: number = REG_PERL | 0x8000;

/** `^` does not match at the start of the subject. */
export const REG_NOTBOL = 1;
/** `$` does not match at the end of the subject. */
export const REG_NOTEOL = 2;
/** Search from `pmatch[0].rm_so` to `pmatch[0].rm_eo`. */
export const REG_STARTEND = 4;
/** The match starts where the search does. */
export const REG_ANCHORED = 8;
/** The match covers all of the text that is searched. */
export const REG_FULL = 0x10;

/** For `regerror`: give, in decimal, the code whose name is in `re.re_endp`. */
export const REG_ATOI = 0xff;
/** For `regerror`, ORed with a code: give the code's name. */
export const REG_ITOA = 0x100;

/** Never returned. */
export const REG_ENOSYS = -1;
/** Success. */
export const REG_NOERROR = 0;
/** `regexec` found no match. */
export const REG_NOMATCH = 1;
/** An invalid pattern, or one that `REG_POSIX` or `REG_LINEAR` refuses. */
export const REG_BADPAT = 2;
/** An unknown collating element. */
export const REG_ECOLLATE = 3;
/** An unknown character class. */
export const REG_ECTYPE = 4;
/** A backslash at the end of the pattern. */
export const REG_EESCAPE = 5;
/** A back-reference to no finished group. */
export const REG_ESUBREG = 6;
/** An unclosed bracket expression. */
export const REG_EBRACK = 7;
/** Unbalanced parentheses. */
export const REG_EPAREN = 8;
/** An unclosed count. */
export const REG_EBRACE = 9;
/** A count that is malformed, backwards or above `RE_DUP_MAX`. */
export const REG_BADBR = 10;
/** An invalid range. */
export const REG_ERANGE = 11;
/** The work budget ran out. */
export const REG_ESPACE = 12;
/** A repetition with nothing to repeat. */
export const REG_BADRPT = 13;
/** The pattern ends too early. */
export const REG_EEND = 14;
/** The pattern is too long, too deep or too large once its counts are multiplied out. */
export const REG_ESIZE = 15;
/** An unmatched closing parenthesis. `regcomp` reports it as `REG_EPAREN`. */
export const REG_ERPAREN = 16;
/** An empty expression where the syntax allows none. */
export const REG_EMPTY = 17;
/** An error that has no other code. */
export const REG_E_UNKNOWN = 21;

/** The largest count in `{m,n}`. */
export const RE_DUP_MAX = 32767;
