// Asks the C library about a locale: glibc-locales LOCALE COMMAND [ARGUMENT...]. Exits with 3 if it lacks the locale.
#include <langinfo.h>
#include <locale.h>
#include <regex.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

// For every code point, three 32-bit numbers: a bit for each of the named classes, its capital and its small letter.
static void characters(int count, char **names) {
  wctype_t classes[32];
  for (int i = 0; i < count; i++) classes[i] = wctype(names[i]);
  for (wint_t c = 0; c <= 0x10ffff; c++) {
    int32_t row[3] = {0, (int32_t)towupper(c), (int32_t)towlower(c)};
    for (int i = 0; i < count; i++) row[0] |= (iswctype(c, classes[i]) != 0) << i;
    fwrite(row, sizeof row, 1, stdout);
  }
}

// As JSON: the codeset, the capital of "i", and the character that each byte is on its own, or -1.
static void codeset(void) {
  printf("{\"codeset\":\"%s\",\"capitalI\":%d,\"longest\":%d,\"bytes\":[0", nl_langinfo(CODESET), (int)towupper('i'),
         (int)MB_CUR_MAX);
  for (int byte = 1; byte < 256; byte++) {
    char text[2] = {(char)byte, 0};
    wchar_t wide[2];
    printf(",%d", mbstowcs(wide, text, 2) == 1 ? (int)wide[0] : -1);
  }
  puts("]}");
}

// For each ERE, a line with a 1 or a 0 for each of the subjects, which are separated by newlines; or "error".
static void matches(const char *subjects, int count, char **patterns) {
  for (int i = 0; i < count; i++) {
    regex_t re;
    if (regcomp(&re, patterns[i], REG_EXTENDED | REG_NOSUB) != 0) {
      puts("error");
      continue;
    }
    char *copy = strdup(subjects);
    for (char *s = strtok(copy, "\n"); s; s = strtok(NULL, "\n")) putchar(regexec(&re, s, 0, NULL, 0) ? '0' : '1');
    putchar('\n');
    free(copy);
    regfree(&re);
  }
}

int main(int argc, char **argv) {
#ifndef __GLIBC__
  return 3;
#endif
  if (argc < 3 || !setlocale(LC_ALL, argv[1])) return 3;
  if (strcmp(argv[2], "characters") == 0) characters(argc - 3, argv + 3);
  if (strcmp(argv[2], "codeset") == 0) codeset();
  if (strcmp(argv[2], "matches") == 0) matches(argv[3], argc - 4, argv + 4);
  return 0;
}
