// The cold suite's three programs, as C would write them. program.cjs is their port, and describes the arguments.
#include <locale.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { RULES_PER_FILE = 30, LINES_PER_FILE = 100, GROUPS = 4, MOST_PASSES = 1000 };

static regex_t *rules;
static int rule_count;
static regmatch_t m[GROUPS];

static unsigned filter(const char *line, int) {
  for (int i = 0; i < rule_count; i++) {
    if (regexec(&rules[i], line, 0, NULL, 0) == 0) return i + 1;
  }
  return 0;
}

static unsigned highlight(const char *line, int number) {
  int count = rule_count < RULES_PER_FILE ? rule_count : RULES_PER_FILE;
  int first = number / LINES_PER_FILE * count, length = strlen(line);
  unsigned sum = 0;
  for (int i = 0; i < count; i++) {
    regex_t *rule = &rules[(first + i) % rule_count];
    for (int at = 0; at < length && regexec(rule, line + at, 1, m, at == 0 ? 0 : REG_NOTBOL) == 0;) {
      sum += (i + 1) * (at + m[0].rm_so) + m[0].rm_eo;
      at += m[0].rm_eo > m[0].rm_so ? m[0].rm_eo : m[0].rm_eo + 1;
    }
  }
  return sum;
}

static unsigned validate(const char *line, int number) {
  if (regexec(&rules[number % rule_count], line, GROUPS, m, 0) != 0) return 0;
  unsigned sum = 1;
  for (int i = 0; i < GROUPS; i++) sum += (i + 1) * (m[i].rm_eo - m[i].rm_so);
  return sum;
}

static char **read_lines(const char *path, int *count) {
  FILE *file = fopen(path, "r");
  char **lines = NULL, *line = NULL;
  size_t room = 0;
  for (ssize_t length; (length = getline(&line, &room, file)) > 0; line = NULL) {
    line[length - 1] = '\0';
    lines = (char **)realloc(lines, (*count + 1) * sizeof *lines);
    lines[(*count)++] = line;
  }
  return lines;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(int, char **argv) {
  unsigned (*step)(const char *, int) = !strcmp(argv[1], "filter")        ? filter
                                        : !strcmp(argv[1], "highlighter") ? highlight
                                                                          : validate;
  int line_count = 0, passes = atoi(argv[4]), done = 0;
  char **patterns = read_lines(argv[2], &rule_count), **lines = read_lines(argv[3], &line_count);
  double limit = atof(argv[5]), times[MOST_PASSES];
  unsigned sums[MOST_PASSES];
  rules = (regex_t *)calloc(rule_count, sizeof *rules);

  double start = now();
  if (!setlocale(LC_ALL, "")) return 1;
  for (int i = 0; i < rule_count; i++) {
    int cflags = REG_EXTENDED | (patterns[i][0] == 'i' ? REG_ICASE : 0) | (step == filter ? REG_NOSUB : 0);
    if (regcomp(&rules[i], patterns[i] + 1, cflags) != 0) return fprintf(stderr, "refused %s\n", patterns[i] + 1), 1;
  }
  while (done < passes && (done < 2 || times[done - 1] < limit)) {
    unsigned sum = 0;
    for (int i = 0; i < line_count; i++) sum = (sum * 31 + step(lines[i], i)) & 0xffffff;
    sums[done] = sum;
    times[done++] = now() - start;
  }
  for (int i = 0; i < rule_count; i++) regfree(&rules[i]);
  double total = now() - start;

  printf("{\"load\":0,\"total\":%.0f,\"passes\":[", total);
  for (int i = 0; i < done; i++) printf("%s{\"sum\":%u,\"time\":%.0f}", i ? "," : "", sums[i], times[i]);
  puts("]}");
}
