/* logstat FILE: sums up a web server's access log, and reports the lines that are not in its format.
 * It reads the file whole and matches each line in place, with REG_STARTEND. */
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TOP 3
enum { HOST = 1, HOUR, METHOD, PATH, QUERY, STATUS, SIZE, GROUPS };

static const char ENTRY[] =
    "^([^ ]+) [^ ]+ [^ ]+ \\[[^]:]+:([0-9]{2})[^]]*\\] \"([A-Z]+) ([^ ?]+)(\\?[^ ]*)? HTTP/[0-9.]+\" "
    "([1-5][0-9]{2}) ([0-9]+|-)";
static const char PARAMETER[] = "[?&]([[:alpha:]_][[:alnum:]_]*)=";

struct entry { char *key; long count; };
struct tally { const char *title; struct entry *entries; size_t size; };

static void add(struct tally *tally, const char *text, regmatch_t span) {
  char *key = strndup(text + span.rm_so, span.rm_eo - span.rm_so);
  for (size_t i = 0; i < tally->size; i++) {
    if (strcmp(tally->entries[i].key, key) != 0) continue;
    tally->entries[i].count++;
    free(key);
    return;
  }
  tally->entries = realloc(tally->entries, (tally->size + 1) * sizeof(struct entry));
  tally->entries[tally->size++] = (struct entry){key, 1};
}

static int by_count(const void *left, const void *right) {
  const struct entry *a = left, *b = right;
  return a->count != b->count ? (a->count < b->count ? 1 : -1) : strcmp(a->key, b->key);
}

static void print(struct tally *tally) {
  qsort(tally->entries, tally->size, sizeof(struct entry), by_count);
  printf("%s:\n", tally->title);
  for (size_t i = 0; i < tally->size && i < TOP; i++) printf("%7ld %s\n", tally->entries[i].count, tally->entries[i].key);
}

static void compile(regex_t *re, const char *pattern) {
  int code = regcomp(re, pattern, REG_EXTENDED | REG_NEWLINE);
  if (code == 0) return;
  char message[128];
  regerror(code, re, message, sizeof message);
  fprintf(stderr, "logstat: %s\n", message);
  exit(2);
}

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (file == NULL) {
    fputs("usage: logstat FILE\n", stderr);
    return 2;
  }
  fseek(file, 0, SEEK_END);
  long size = ftell(file);
  rewind(file);
  char *text = malloc(size + 1);
  size = fread(text, 1, size, file);

  regex_t entry, parameter;
  compile(&entry, ENTRY);
  compile(&parameter, PARAMETER);
  struct tally hosts = {.title = "hosts"}, hours = {.title = "hours"}, methods = {.title = "methods"},
               failures = {.title = "failing paths"}, parameters = {.title = "parameters"};
  long lines = 0, malformed = 0, bytes = 0;

  text[size] = '\n';
  for (regoff_t start = 0, end; start < size; start = end + 1) {
    end = (char *)memchr(text + start, '\n', size + 1 - start) - text;
    lines++;
    regmatch_t m[GROUPS] = {{start, end}};
    if (regexec(&entry, text, GROUPS, m, REG_STARTEND) != 0) {
      fprintf(stderr, "logstat: line %ld is malformed\n", lines);
      malformed++;
      continue;
    }
    add(&hosts, text, m[HOST]);
    add(&hours, text, m[HOUR]);
    add(&methods, text, m[METHOD]);
    if (text[m[STATUS].rm_so] >= '4') add(&failures, text, m[PATH]);
    if (text[m[SIZE].rm_so] != '-') bytes += atol(text + m[SIZE].rm_so);

    regmatch_t p[2] = {m[QUERY]};
    while (p[0].rm_so >= 0 && regexec(&parameter, text, 2, p, REG_STARTEND) == 0) {
      add(&parameters, text, p[1]);
      p[0] = (regmatch_t){p[0].rm_eo, m[QUERY].rm_eo};
    }
  }

  printf("%ld requests, %ld bytes\n", lines - malformed, bytes);
  print(&hosts);
  print(&hours);
  print(&methods);
  print(&failures);
  print(&parameters);
  regfree(&entry);
  regfree(&parameter);
  return malformed > 0;
}
