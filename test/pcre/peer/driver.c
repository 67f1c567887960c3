// Answers searches with PCRE2's POSIX wrapper. Each line of input is "FLAGS xPATTERN xSUBJECT", with the texts in
// hexadecimal and a letter for each flag. The first line of output is PCRE2's version.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <pcre2posix.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int unhex(char *text) {
  int length = 0;
  for (const char *at = text + 1; *at; at += 2) {
    const char digits[] = {at[0], at[1], 0};
    text[length++] = (char)strtol(digits, NULL, 16);
  }
  return length;
}

/** The wrapper's codes have numbers of their own. */
static const char *name_of(int code) {
  switch (code) {
#define NAMED(name) case name: return #name;
    NAMED(REG_BADBR) NAMED(REG_BADPAT) NAMED(REG_BADRPT) NAMED(REG_EBRACK) NAMED(REG_ECTYPE) NAMED(REG_EESCAPE)
    NAMED(REG_EPAREN) NAMED(REG_ERANGE) NAMED(REG_ESUBREG) NAMED(REG_NOMATCH)
    default: return "gave up";
  }
}

int main(void) {
  static char flags[16], pattern[1 << 16], subject[1 << 16];
  printf("%d.%d\n", PCRE2_MAJOR, PCRE2_MINOR);
  while (scanf("%15s %65535s %65535s", flags, pattern, subject) == 3) {
#define FLAG(letter, flag) (strchr(flags, letter) ? flag : 0)
    regex_t re;
    re.re_endp = pattern + unhex(pattern);
    int code = regcomp(&re, pattern, REG_PEND | FLAG('i', REG_ICASE) | FLAG('m', REG_NEWLINE) | FLAG('s', REG_DOTALL) |
                                         FLAG('u', REG_UTF) | FLAG('p', REG_UCP) | FLAG('U', REG_UNGREEDY));
    if (code == 0) {
      regmatch_t *groups = calloc(re.re_nsub + 1, sizeof *groups);
      groups[0].rm_eo = unhex(subject);
      code = regexec(&re, subject, re.re_nsub + 1, groups, REG_STARTEND | FLAG('b', REG_NOTBOL) | FLAG('e', REG_NOTEOL));
      for (size_t i = 0; code == 0 && i <= re.re_nsub; i++) printf("(%d,%d)", groups[i].rm_so, groups[i].rm_eo);
      free(groups);
      regfree(&re);
    }
    puts(code == 0 ? "" : name_of(code));
  }
}
