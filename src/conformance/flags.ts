const named = (names: string): readonly string[] => names.split(" ").map((name) => `REG_${name}`);

export const COMPILE_FLAGS = named(
  "BASIC EXTENDED ICASE NEWLINE NOSUB MINIMAL NOSPEC PEND NOCOLLATE ESCAPE_IN_LISTS NEWLINE_ALT " +
    "AWK GREP EGREP PERL POSIX GLIBC LINEAR",
);

export const EXECUTE_FLAGS = named("NOTBOL NOTEOL STARTEND ANCHORED FULL");

/** The codes that `regcomp` may return, in this library or in those for which the classic tables were written. */
export const ERROR_CODES = named(
  "BADPAT ECOLLATE ECTYPE EESCAPE ESUBREG EBRACK EPAREN EBRACE BADBR ERANGE ESPACE BADRPT EEND ESIZE ERPAREN " +
    "EMPTY E_UNKNOWN ASSERT INVARG ILLSEQ ENULL BADESC ECOUNT EFLAGS EDELIM ENEWLINE ENSUB EMEM EHUNG EBUS EFAULT",
);
