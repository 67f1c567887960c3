/* sed's s command:  subst [-E] [-n] s/REGEX/REPLACEMENT/[g][i][p][N] < input
 * It never calls setlocale, so every byte is a character. */
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_GROUPS 10

static void die(const char *message) {
  fprintf(stderr, "subst: %s\n", message);
  exit(2);
}

/* Copies the text up to the next bare delimiter into `field`, and returns what follows it. */
static const char *read_field(const char *p, char delimiter, char *field) {
  for (; *p != delimiter; p++) {
    if (*p == '\0') die("unterminated s command");
    if (*p == '\\' && p[1] == delimiter) p++;
    else if (*p == '\\' && p[1] != '\0') *field++ = *p++;
    *field++ = *p;
  }
  *field = '\0';
  return p + 1;
}

static void expand(FILE *out, const char *replacement, const char *base, const regmatch_t *m) {
  for (const char *r = replacement; *r != '\0'; r++) {
    int group = -1;
    if (*r == '&') group = 0;
    else if (*r == '\\' && r[1] >= '0' && r[1] <= '9') group = *++r - '0';
    else if (*r == '\\') fputc(*++r == 'n' ? '\n' : *r, out);
    else fputc(*r, out);
    if (group >= 0 && m[group].rm_so >= 0) fwrite(base + m[group].rm_so, 1, m[group].rm_eo - m[group].rm_so, out);
  }
}

/* Replaces match number `nth`, and with `global` all later ones. Returns whether there was one. */
static int substitute(FILE *out, const regex_t *re, const char *line, const char *replacement, int nth, int global) {
  regmatch_t m[MAX_GROUPS];
  const char *p = line;
  int seen = 0, eflags = 0, after_match = 0;

  while ((global || seen < nth) && regexec(re, p, MAX_GROUPS, m, eflags) == 0) {
    int empty = m[0].rm_so == m[0].rm_eo;
    /* An empty match that touches the match before it does not count. */
    if (!(after_match && m[0].rm_eo == 0) && ++seen >= nth) {
      fwrite(p, 1, m[0].rm_so, out);
      expand(out, replacement, p, m);
    } else {
      fwrite(p, 1, m[0].rm_eo, out);
    }
    p += m[0].rm_eo;
    if (empty && *p == '\0') break;
    if (empty) fputc(*p++, out);
    after_match = !empty;
    eflags = REG_NOTBOL;
  }
  fputs(p, out);
  return seen >= nth;
}

int main(int argc, char **argv) {
  int cflags = 0, quiet = 0, global = 0, print = 0, nth = 0, i = 1;
  for (; i < argc && argv[i][0] == '-'; i++) {
    if (strcmp(argv[i], "-E") == 0) cflags |= REG_EXTENDED;
    else if (strcmp(argv[i], "-n") == 0) quiet = 1;
    else die("unknown option");
  }
  if (i != argc - 1 || argv[i][0] != 's' || argv[i][1] == '\0') die("usage: subst [-E] [-n] s/REGEX/REPLACEMENT/FLAGS");

  const char *script = argv[i];
  char *pattern = malloc(strlen(script)), *replacement = malloc(strlen(script));
  const char *flag = read_field(read_field(script + 2, script[1], pattern), script[1], replacement);
  for (; *flag != '\0'; flag++) {
    if (*flag == 'g') global = 1;
    else if (*flag == 'p') print = 1;
    else if (*flag == 'i') cflags |= REG_ICASE;
    else if (*flag >= '0' && *flag <= '9') nth = 10 * nth + (*flag - '0');
    else die("unknown flag");
  }

  regex_t re;
  int code = regcomp(&re, pattern, cflags);
  if (code != 0) {
    char message[128];
    regerror(code, &re, message, sizeof message);
    die(message);
  }

  char *line = NULL;
  size_t capacity = 0;
  for (ssize_t length; (length = getline(&line, &capacity, stdin)) > 0;) {
    if (line[length - 1] == '\n') line[length - 1] = '\0';
    char *result;
    size_t size;
    FILE *out = open_memstream(&result, &size);
    int changed = substitute(out, &re, line, replacement, nth > 0 ? nth : 1, global);
    fclose(out);
    if (changed && print) puts(result);
    if (!quiet) puts(result);
    free(result);
  }
  regfree(&re);
  return 0;
}
