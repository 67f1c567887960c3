#include <gnu/libc-version.h>
#include <iconv.h>
#include <langinfo.h>
#include <regex.h>

#include <clocale>

#include "driver.h"

// Counts matches in the locale's codeset. The pattern arrives as UTF-8.
class GlibcMultiByte {
 public:
  GlibcMultiByte(const Job&, std::string pattern) {
    std::string converted(2 * pattern.size() + 1, '\0');
    char *from = pattern.data(), *to = converted.data();
    size_t left = pattern.size(), room = converted.size();
    iconv_t converter = iconv_open(nl_langinfo(CODESET), "UTF-8");
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    if (left > 0 || regcomp(&regex, converted.c_str(), REG_EXTENDED)) throw std::runtime_error("refuses the pattern");
  }
  ~GlibcMultiByte() { regfree(&regex); }

  // Given an offset, glibc would decode the text from its start at every match, so each search gets only the rest.
  long count(const Bytes& text) {
    long found = 0;
    for (size_t from = 0;; found++) {
      regmatch_t match = {0, regoff_t(text.size() - from)};
      if (regexec(&regex, text.data() + from, 1, &match, REG_STARTEND | (from ? REG_NOTBOL : 0))) return found;
      from += match.rm_eo;
    }
  }

  bool match(const Bytes& text, long&) { return regexec(&regex, text.c_str(), 0, nullptr, 0) == 0; }

 private:
  regex_t regex;
};

int main() {
  return serve<GlibcMultiByte>(gnu_get_libc_version(), [](Job& job) {
    if (!setlocale(LC_ALL, job.fields["locale"].c_str())) throw std::runtime_error("the locale is not installed");
  });
}
