// Answers requests with the real Boost.Regex, one line of output for each line of input:
//   CALL UNICODE SYNTAX FLAGS FIRST xPATTERN xSUBJECT xFORMAT     (the last three in hexadecimal)
#define BOOST_REGEX_MATCH_EXTRA
#define BOOST_REGEX_NO_EXTERNAL_TEMPLATES
#include <boost/regex.hpp>
#include <boost/regex/icu.hpp>
#include <iostream>
#include <sstream>
#include <sys/time.h>

using Iterator = std::string::const_iterator;
using Flags = boost::match_flag_type;

struct Request {
  std::string call, pattern, subject, format;
  bool unicode;
  unsigned syntax;
  Flags flags;
  Iterator first, last;
};

static Request request;
static std::ostringstream out;

static std::string readHex() {
  std::string hex, bytes;
  std::cin >> hex;
  for (size_t i = 1; i < hex.size(); i += 2) bytes += static_cast<char>(std::stoi(hex.substr(i, 2), nullptr, 16));
  return bytes;
}

static void writeHex(const std::string& bytes) {
  for (unsigned char byte : bytes) out << "0123456789abcdef"[byte >> 4] << "0123456789abcdef"[byte & 15];
  out << ' ';
}

static void writeSpan(const boost::ssub_match& part) {
  const Iterator start = request.subject.cbegin();
  out << (part.matched ? '(' : '<') << part.first - start << ',' << part.second - start << (part.matched ? ')' : '>');
}

static bool writeMatch(const boost::smatch& what) {
  out << '@' << what.position();
  writeSpan(what.prefix());
  for (const auto& group : what) {
    writeSpan(group);
    if (!(request.flags & boost::match_extra) || !what[0].matched) continue;
    out << '[';
    for (const auto& capture : group.captures()) writeSpan(capture);
    out << ']';
  }
  out << ' ';
  // An iterator that Boost cannot move on would fill the memory.
  if (out.tellp() > 100000) throw std::length_error("endless");
  return true;
}

static void answerNarrow() {
  const auto& [call, pattern, subject, format, unicode, syntax, flags, first, last] = request;
  const boost::regex e(pattern, syntax);
  boost::smatch what;
  out << e.mark_count() << ": ";
  if (call == "search" && regex_search(first, last, what, e, flags)) writeMatch(what);
  if (call == "match" && regex_match(first, last, what, e, flags)) writeMatch(what);
  if (call == "finds") out << regex_search(first, last, e, flags);
  if (call == "fits") out << regex_match(first, last, e, flags);
  if (call == "grep") regex_grep(writeMatch, first, last, e, flags);
  if (call == "iterate") {
    for (boost::sregex_iterator i(first, last, e, flags), end; i != end; ++i) writeMatch(*i);
  }
  if (call == "tokens") {
    for (boost::sregex_token_iterator i(first, last, e, std::vector<int>{-1, 1}, flags), end; i != end; ++i) writeSpan(*i);
  }
  if (call == "replace") {
    std::string result;
    regex_replace(std::back_inserter(result), first, last, e, format, flags);
    writeHex(result);
  }
  if (call == "split") {
    std::string rest(first, last);
    std::vector<std::string> pieces;
    regex_split(std::back_inserter(pieces), rest, e, flags, 3);
    for (const auto& piece : pieces) writeHex(piece);
    writeHex(rest);
  }
}

static void answerUnicode() {
  const auto& [call, pattern, subject, format, unicode, syntax, flags, first, last] = request;
  const boost::u32regex e = boost::make_u32regex(pattern, syntax);
  boost::smatch what;
  out << e.mark_count() << ": ";
  if (call == "search" && u32regex_search(first, last, what, e, flags)) writeMatch(what);
  if (call == "match" && u32regex_match(first, last, what, e, flags)) writeMatch(what);
  if (call == "iterate") {
    for (boost::u32regex_iterator<Iterator> i(first, last, e, flags), end; i != end; ++i) writeMatch(*i);
  }
  if (call == "replace") writeHex(u32regex_replace(std::string(first, last), e, format, flags));
}

int main() {
  std::cout << BOOST_VERSION << std::endl;
  unsigned flags, first;
  while (std::cin >> request.call >> request.unicode >> request.syntax >> flags >> first) {
    request.pattern = readHex();
    request.subject = readHex();
    request.format = readHex();
    request.flags = static_cast<Flags>(flags);
    request.first = request.subject.cbegin() + first;
    request.last = request.subject.cend();
    // Boost loops for ever on some patterns. The signal ends the process, and the caller starts another.
    const itimerval limit = {{0, 0}, {0, 300000}};
    setitimer(ITIMER_VIRTUAL, &limit, nullptr);
    out.str("");
    try {
      request.unicode ? answerUnicode() : answerNarrow();
      std::cout << out.str() << std::endl;
    } catch (const boost::regex_error& error) {
      std::cout << "error " << error.code() << " at " << error.position() << std::endl;
    } catch (const std::length_error&) {
      std::cout << "gave up" << std::endl;
    } catch (const std::logic_error&) {
      std::cout << "misuse" << std::endl;
    } catch (const std::runtime_error&) {
      std::cout << "gave up" << std::endl;
    }
  }
}
