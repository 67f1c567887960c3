// Answers requests with libtre. Each is four fields that end in NUL: cflags, the greatest cost or -1 for an exact search,
// the pattern and the subject.
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <tre/tre.h>

int main(void) {
  setlocale(LC_ALL, "C.UTF-8");
  char *fields[4] = {0};
  size_t sizes[4] = {0};
  for (;;) {
    for (int i = 0; i < 4; i++) {
      if (getdelim(&fields[i], &sizes[i], 0, stdin) < 0) return 0;
    }
    regex_t re;
    regmatch_t span;
    int code = tre_regcomp(&re, fields[2], atoi(fields[0]));
    if (code != 0) {
      puts("error");
      continue;
    }
    regaparams_t params;
    tre_regaparams_default(&params);
    params.max_cost = atoi(fields[1]);
    regamatch_t match = {.nmatch = 1, .pmatch = &span};
    if (params.max_cost >= 0) printf("%d\n", tre_regaexec(&re, fields[3], &match, params, 0) ? -1 : match.cost);
    else if (tre_regexec(&re, fields[3], 1, &span, 0)) puts("no");
    else printf("%d,%d of %zu\n", span.rm_so, span.rm_eo, re.re_nsub);
    tre_regfree(&re);
  }
}
