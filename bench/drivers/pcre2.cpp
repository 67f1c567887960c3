#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "driver.h"

// One for the process, as a tuned program would keep them.
static pcre2_match_data* const groups = pcre2_match_data_create(100, nullptr);
static pcre2_match_context* const context = pcre2_match_context_create(nullptr);

class Pcre2 {
 public:
  Pcre2(const Job& job, const std::string& pattern) : nmatch(job.nmatch) {
    uint32_t options = (job.icase ? PCRE2_CASELESS : 0) | (job.unicode ? PCRE2_UTF | PCRE2_UCP : 0) |
                       (job.newline ? PCRE2_MULTILINE : PCRE2_DOTALL | PCRE2_DOLLAR_ENDONLY);
    int error;
    PCRE2_SIZE offset;
    code.reset(pcre2_compile(PCRE2_SPTR(pattern.data()), pattern.size(), options, &error, &offset, nullptr));
    if (code) error = pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE);
    if (error != 0) fail(error);
  }

  long count(const Bytes& text) {
    long found = 0;
    for (size_t from = 0; search(text, from); from = offsets[1]) found++;
    return found;
  }

  bool match(const Bytes& text, long& span) {
    int set = std::min(search(text, 0), std::max(nmatch, 1));
    for (int i = 0; i < std::min(set, nmatch); i++) span += (i + 1) * long(offsets[2 * i + 1] - offsets[2 * i]);
    return set > 0;
  }

 private:
  [[noreturn]] static void fail(int error) {
    PCRE2_UCHAR message[128];
    pcre2_get_error_message(error, message, sizeof message);
    throw std::runtime_error(reinterpret_cast<char*>(message));
  }

  // pcre2_jit_match is the fast entry: it skips the checks of its arguments and of the UTF-8.
  int search(const Bytes& text, size_t from) {
    int result = pcre2_jit_match(code.get(), PCRE2_SPTR(text.data()), text.size(), from, 0, groups, context);
    if (result < PCRE2_ERROR_NOMATCH) fail(result);
    return std::max(result, 0);
  }

  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code{nullptr, pcre2_code_free};
  const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(groups);
  int nmatch;
};

int main() {
  pcre2_jit_stack_assign(context, nullptr, pcre2_jit_stack_create(64 << 10, 64 << 20, nullptr));
  return serve<Pcre2>(std::to_string(PCRE2_MAJOR) + "." + std::to_string(PCRE2_MINOR));
}
