#include <boost/regex.hpp>
#include <boost/version.hpp>
#include <codecvt>
#include <locale>

#include "driver.h"

namespace rc = boost::regex_constants;

static std::wstring widened(const std::string& text) {
  return std::wstring_convert<std::codecvt_utf8<wchar_t>>().from_bytes(text);
}

// Unicode workloads run on boost::wregex, over text that is decoded beforehand.
struct Text {
  Text(const Job& job, std::string text) : wide(job.unicode ? widened(text) : L""), narrow(std::move(text)) {}
  std::wstring wide;
  std::string narrow;
};

template <class Char>
class Searcher {
 public:
  void compile(const Job& job, const std::basic_string<Char>& pattern) {
    // Ranges need no collation keys here, and groups are captured only when something reads them.
    rc::syntax_option_type options = job.perl ? rc::perl : rc::extended & ~rc::collate & ~boost::regbase::no_bk_refs;
    bool refersBack = job.perl || job.fields.at("backreferences") == "true";
    regex.assign(pattern, options | (job.icase ? rc::icase : 0) | (job.nmatch > 1 || refersBack ? 0 : rc::nosubs));
    nmatch = job.nmatch;
    flags = job.newline ? rc::match_not_dot_newline : rc::match_single_line;
    if (nmatch == 0) flags |= rc::match_any;
  }

  long count(const std::basic_string<Char>& text) {
    using Iterator = boost::regex_iterator<const Char*>;
    long found = 0;
    for (Iterator at(text.data(), text.data() + text.size(), regex, flags), end; at != end; ++at) found++;
    return found;
  }

  bool match(const std::basic_string<Char>& text, long& span) {
    if (!boost::regex_search(text.data(), text.data() + text.size(), groups, regex, flags)) return false;
    for (int i = 0; i < nmatch; i++) span += (i + 1) * groups.length(i);
    return true;
  }

 private:
  boost::basic_regex<Char> regex;
  boost::match_results<const Char*> groups;
  rc::match_flag_type flags;
  int nmatch;
};

class Boost {
 public:
  Boost(const Job& job, const std::string& pattern) : unicode(job.unicode) {
    if (unicode) wide.compile(job, widened(pattern));
    else narrow.compile(job, pattern);
  }
  long count(const Text& text) { return unicode ? wide.count(text.wide) : narrow.count(text.narrow); }
  bool match(const Text& text, long& span) {
    return unicode ? wide.match(text.wide, span) : narrow.match(text.narrow, span);
  }

 private:
  bool unicode;
  Searcher<char> narrow;
  Searcher<wchar_t> wide;
};

int main() {
  return serve<Boost, Text>(std::to_string(BOOST_VERSION / 100000) + "." + std::to_string(BOOST_VERSION / 100 % 1000),
                            [](Job& job) { std::locale::global(std::locale(job.unicode ? "C.UTF-8" : "C")); });
}
