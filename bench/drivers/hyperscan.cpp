#include <hs/hs.h>

#include "driver.h"

// The workload's pattern holds the set's patterns, one on each line. Each is reported once, as a set's members are.
class Hyperscan {
 public:
  Hyperscan(const Job&, const std::string& patterns) {
    std::istringstream lines(patterns);
    std::vector<std::string> rules;
    for (std::string rule; std::getline(lines, rule);) rules.push_back(rule);
    std::vector<const char*> texts;
    std::vector<unsigned> ids, flags(rules.size(), HS_FLAG_SINGLEMATCH | HS_FLAG_DOTALL);
    for (const std::string& rule : rules) {
      ids.push_back(unsigned(texts.size()));
      texts.push_back(rule.c_str());
    }
    hs_compile_error_t* error;
    if (hs_compile_multi(texts.data(), flags.data(), ids.data(), unsigned(ids.size()), HS_MODE_BLOCK, nullptr, &database, &error) != HS_SUCCESS) {
      const std::runtime_error refusal(error->message);
      hs_free_compile_error(error);
      throw refusal;
    }
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS) throw std::runtime_error("there is no room for its scratch");
  }

  ~Hyperscan() {
    hs_free_scratch(scratch);
    hs_free_database(database);
  }

  long count(const Bytes&) { throw std::runtime_error("it gives no leftmost matches"); }

  bool match(const Bytes& text, long& span) {
    const long before = span;
    const auto add = [](unsigned id, unsigned long long, unsigned long long, unsigned, void* sum) {
      *static_cast<long*>(sum) += id + 1;
      return 0;
    };
    if (hs_scan(database, text.data(), unsigned(text.size()), 0, scratch, add, &span) != HS_SUCCESS) throw std::runtime_error("the scan failed");
    return span != before;
  }

 private:
  hs_database_t* database = nullptr;
  hs_scratch_t* scratch = nullptr;
};

int main() { return serve<Hyperscan>(std::to_string(HS_MAJOR) + "." + std::to_string(HS_MINOR)); }
