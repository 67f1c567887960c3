/* Reads flags, pattern and name, each ended by NUL, and prints 1 for each match and 0 for each failure. */
#define _GNU_SOURCE
#include <fnmatch.h>
#include <gnu/libc-version.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  char *fields[3] = {0};
  size_t sizes[3] = {0};
  if (argc != 2 || !setlocale(LC_ALL, argv[1])) return 2;
  for (;;) {
    for (int i = 0; i < 3; i++)
      if (getdelim(&fields[i], &sizes[i], '\0', stdin) < 0) return 0;
    putchar(fnmatch(fields[1], fields[2], atoi(fields[0])) == 0 ? '1' : '0');
  }
}
