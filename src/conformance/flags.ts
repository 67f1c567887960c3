const named = (names: string): readonly string[] => names.split(" ").map((name) => `REG_${name}`);

export const COMPILE_FLAGS = named(
  "BASIC EXTENDED ICASE NEWLINE NOSUB MINIMAL NOSPEC PEND NOCOLLATE ESCAPE_IN_LISTS NEWLINE_ALT " +
    "AWK GREP EGREP PERL PCRE DOTALL UCP UNGREEDY POSIX GLIBC LINEAR",
);

export const EXECUTE_FLAGS = named("NOTBOL NOTEOL STARTEND ANCHORED FULL");

/** The flags that every implementation has. */
export const STANDARD_FLAGS = named("EXTENDED ICASE NEWLINE NOSUB NOTBOL NOTEOL");

export const STANDARD_ERROR_CODES = named(
  "BADPAT ECOLLATE ECTYPE EESCAPE ESUBREG EBRACK EPAREN EBRACE BADBR ERANGE ESPACE BADRPT",
);

/** The codes that `regcomp` may return, in this library or in those for which the classic tables were written. */
export const ERROR_CODES = [
  ...STANDARD_ERROR_CODES,
  ...named("EEND ESIZE ERPAREN EMPTY E_UNKNOWN ASSERT INVARG ILLSEQ ENULL BADESC ECOUNT EFLAGS EDELIM ENEWLINE"),
  ...named("ENSUB EMEM EHUNG EBUS EFAULT"),
];
