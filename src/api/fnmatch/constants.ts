// Values are glibc's.

/** No `*`, `?` or bracket expression matches a slash. */
export const FNM_PATHNAME = 1;
/** GNU's name for `FNM_PATHNAME`. */
export const FNM_FILE_NAME = 1;
/** A backslash is an ordinary character. */
export const FNM_NOESCAPE = 2;
/** No `*`, `?` or bracket expression matches a period that starts the name or, under `FNM_PATHNAME`, follows a slash. */
export const FNM_PERIOD = 4;
/** The pattern may stop just before a slash: the rest of the name is ignored. */
export const FNM_LEADING_DIR = 8;
/** Ignore case. */
export const FNM_CASEFOLD = 16;
/** POSIX.1-2024's other name for `FNM_CASEFOLD`. */
export const FNM_IGNORECASE = 16;
/** Read ksh's `?(…)`, `*(…)`, `+(…)`, `@(…)` and `!(…)`. */
export const FNM_EXTMATCH = 32;

/** The name does not match. */
export const FNM_NOMATCH = 1;
/** Never returned. */
export const FNM_NOSYS = -1;
