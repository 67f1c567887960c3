#include <tre/tre.h>

#include <clocale>

#include "driver.h"

// One approximate search. Its checksum is the match's cost, since any match of that cost will do.
class TreApproximate {
 public:
  TreApproximate(const Job& job, const std::string& pattern) {
    if (tre_regncomp(&regex, pattern.data(), pattern.size(), REG_EXTENDED)) throw std::runtime_error("refuses the pattern");
    tre_regaparams_default(&params);
    params.max_cost = std::stoi(job.fields.at("maxCost"));
  }
  ~TreApproximate() { tre_regfree(&regex); }

  long count(const Bytes& text) {
    long cost = 0;
    return match(text, cost) ? 1 + cost : 0;
  }

  bool match(const Bytes& text, long& span) {
    regmatch_t whole;
    regamatch_t found = {1, &whole};
    if (tre_reganexec(&regex, text.data(), text.size(), &found, params, 0)) return false;
    span += found.cost;
    return true;
  }

 private:
  regex_t regex;
  regaparams_t params;
};

int main() {
  return serve<TreApproximate>(TRE_VERSION, [](Job&) { setlocale(LC_ALL, "C"); });
}
