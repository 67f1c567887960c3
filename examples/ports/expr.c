/* expr STRING : REGEX
 * Prints the first group if the BRE has one, or else how many characters it matches at the start of the string. */
#include <locale.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
  setlocale(LC_ALL, "");
  if (argc != 4 || strcmp(argv[2], ":") != 0) {
    fputs("usage: expr STRING : REGEX\n", stderr);
    return 2;
  }
  char *string = argv[1];

  regex_t re;
  int code = regcomp(&re, argv[3], 0);
  if (code != 0) {
    size_t size = regerror(code, &re, NULL, 0);
    char *message = malloc(size);
    regerror(code, &re, message, size);
    fprintf(stderr, "expr: %s\n", message);
    return 2;
  }

  /* regexec cannot anchor a search, but the leftmost match starts at 0 if any does. */
  regmatch_t m[2];
  int matched = regexec(&re, string, 2, m, 0) == 0 && m[0].rm_so == 0;

  char count[24];
  const char *result = "";
  if (re.re_nsub == 0) {
    string[matched ? m[0].rm_eo : 0] = '\0';
    snprintf(count, sizeof count, "%zu", mbstowcs(NULL, string, 0));
    result = count;
  } else if (matched && m[1].rm_so >= 0) {
    string[m[1].rm_eo] = '\0';
    result = string + m[1].rm_so;
  }
  regfree(&re);
  puts(result);
  return result[strspn(result, "0")] == '\0';
}
