// Prints each code point that ICU's simple case folding changes, and what it becomes.
#include <stdio.h>
#include <unicode/uchar.h>

int main(void) {
  for (UChar32 c = 0; c <= UCHAR_MAX_VALUE; c++) {
    if (u_foldCase(c, U_FOLD_CASE_DEFAULT) != c) printf("%d %d\n", c, u_foldCase(c, U_FOLD_CASE_DEFAULT));
  }
}
