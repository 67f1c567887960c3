#include <re2/set.h>

#include "driver.h"

// The workload's pattern holds the set's patterns, one on each line.
class Re2Set {
 public:
  Re2Set(const Job&, const std::string& patterns) : set(options(), RE2::UNANCHORED) {
    std::istringstream lines(patterns);
    std::string error;
    for (std::string pattern; std::getline(lines, pattern);) {
      if (set.Add(pattern, &error) < 0) throw std::runtime_error(error);
    }
    if (!set.Compile()) throw std::runtime_error("the set is too large");
  }

  long count(const Bytes&) { throw std::runtime_error("it gives no positions"); }

  bool match(const Bytes& text, long& span) {
    if (!set.Match({text.data(), text.size()}, &indexes)) return false;
    for (int index : indexes) span += index + 1;
    return true;
  }

 private:
  static RE2::Options options() {
    RE2::Options options;
    options.set_encoding(RE2::Options::EncodingLatin1);
    options.set_max_mem(256 << 20);
    options.set_dot_nl(true);
    options.set_log_errors(false);
    return options;
  }

  RE2::Set set;
  std::vector<int> indexes;
};

int main() { return serve<Re2Set>(""); }
