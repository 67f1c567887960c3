#include <gnu/libc-version.h>
#include <regex.h>

#include <clocale>

#include "driver.h"

class Glibc {
 public:
  Glibc(const Job& job, const std::string& pattern) : nmatch(job.nmatch), groups(std::max(job.nmatch, 1)) {
    if (job.perl) throw std::runtime_error("has no Perl syntax");
    int flags = REG_EXTENDED | (job.icase ? REG_ICASE : 0) | (job.newline ? REG_NEWLINE : 0) | (nmatch ? 0 : REG_NOSUB);
    if (int code = regcomp(&regex, pattern.c_str(), flags)) {
      char message[128];
      regerror(code, &regex, message, sizeof message);
      throw std::runtime_error(message);
    }
  }
  ~Glibc() { regfree(&regex); }

  long count(const Bytes& text) {
    long found = 0;
    for (regoff_t from = 0; search(text, from); from = groups[0].rm_eo) found++;
    return found;
  }

  bool match(const Bytes& text, long& span) {
    if (!search(text, 0)) return false;
    for (int i = 0; i < nmatch; i++) span += (i + 1) * long(groups[i].rm_eo - groups[i].rm_so);
    return true;
  }

 private:
  // REG_STARTEND spares glibc a strlen of the rest of the text at every match.
  bool search(const Bytes& text, regoff_t from) {
    groups[0] = {from, regoff_t(text.size())};
    return regexec(&regex, text.data(), nmatch, groups.data(), REG_STARTEND) == 0;
  }

  regex_t regex;
  int nmatch;
  std::vector<regmatch_t> groups;
};

int main() {
  return serve<Glibc>(gnu_get_libc_version(), [](Job& job) {
    if (!setlocale(LC_ALL, job.fields["locale"].c_str())) throw std::runtime_error("the locale is not installed");
  });
}
