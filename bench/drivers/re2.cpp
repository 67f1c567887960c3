#include <re2/re2.h>

#include "driver.h"

class Re2 {
 public:
  Re2(const Job& job, const std::string& pattern)
      : regex(job.newline ? "(?m)" + pattern : pattern, options(job)), nmatch(job.nmatch), groups(std::max(nmatch, 1)) {
    if (!regex.ok()) throw std::runtime_error(regex.error());
  }

  long count(const Bytes& text) {
    long found = 0;
    for (size_t from = 0; search(text, from); from = groups[0].data() + groups[0].size() - text.data()) found++;
    return found;
  }

  bool match(const Bytes& text, long& span) {
    if (!search(text, 0)) return false;
    for (int i = 0; i < nmatch; i++) span += (i + 1) * long(groups[i].size());
    return true;
  }

 private:
  static RE2::Options options(const Job& job) {
    RE2::Options options;
    options.set_encoding(job.unicode ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
    options.set_longest_match(!job.perl);
    options.set_max_mem(64 << 20);
    options.set_case_sensitive(!job.icase);
    options.set_dot_nl(!job.newline);
    options.set_log_errors(false);
    return options;
  }

  bool search(const Bytes& text, size_t from) {
    return regex.Match({text.data(), text.size()}, from, text.size(), RE2::UNANCHORED, groups.data(), nmatch);
  }

  RE2 regex;
  int nmatch;
  std::vector<re2::StringPiece> groups;
};

// RE2's headers give no version.
int main() { return serve<Re2>(""); }
