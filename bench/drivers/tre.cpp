#include <tre/tre.h>

#include <clocale>

#include "driver.h"

class Tre {
 public:
  Tre(const Job& job, const std::string& pattern) : nmatch(job.nmatch), groups(std::max(job.nmatch, 1)) {
    if (job.perl) throw std::runtime_error("has no Perl syntax");
    int flags = REG_EXTENDED | (job.icase ? REG_ICASE : 0) | (job.newline ? REG_NEWLINE : 0) | (nmatch ? 0 : REG_NOSUB);
    if (int code = tre_regncomp(&regex, pattern.data(), pattern.size(), flags)) {
      char message[128];
      tre_regerror(code, &regex, message, sizeof message);
      throw std::runtime_error(message);
    }
  }
  ~Tre() { tre_regfree(&regex); }

  long count(const Bytes& text) {
    long found = 0;
    for (size_t from = 0; search(text, from); from += groups[0].rm_eo) found++;
    return found;
  }

  bool match(const Bytes& text, long& span) {
    if (!search(text, 0)) return false;
    for (int i = 0; i < nmatch; i++) span += (i + 1) * long(groups[i].rm_eo - groups[i].rm_so);
    return true;
  }

 private:
  bool search(const Bytes& text, size_t from) {
    return tre_regnexec(&regex, text.data() + from, text.size() - from, nmatch, groups.data(), from ? REG_NOTBOL : 0) == 0;
  }

  regex_t regex;
  int nmatch;
  std::vector<regmatch_t> groups;
};

int main() {
  return serve<Tre>(TRE_VERSION, [](Job& job) { setlocale(LC_ALL, job.unicode ? "C.UTF-8" : "C"); });
}
