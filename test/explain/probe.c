// probe CFLAGS PATTERN SUBJECT: prints the C library's code, or the span of its match.
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  regex_t re;
  regmatch_t match;
  int code = regcomp(&re, argv[2], atoi(argv[1]));
  if (code == 0) code = regexec(&re, argv[3], 1, &match, 0);
  if (code == 0) printf("%d,%d", (int)match.rm_so, (int)match.rm_eo);
  else printf("%d", code);
  return 0;
}
