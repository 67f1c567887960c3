// libFuzzer's entry, for the target that REGCOMP_FUZZ_TARGET names. All four go through native/binding.cc. An input is
// a few bytes of options, a pattern with its length before it, and a subject: fuzz.ts writes seeds in that form.
#include <cstdio>
#include <cstdlib>

#include "../../native/syntax/posix/parser.h"
#include "../../native/syntax/tree-reader.h"
#include "fake-node.h"

using namespace regcomp;

namespace {

constexpr int32_t kCacheSize = 1 << 24;
constexpr int kTierCount = Tier::kAcceleratedTdfa + 1;
constexpr int32_t kLineModes = LineMode::kNul | LineMode::kCrlf | LineMode::kInvert;
// Past this, one input would take most of a run. The tests cover large counts.
constexpr uint32_t kMaxSearchedSize = 250;

class Reader {
 public:
  Reader(const uint8_t* data, size_t size) : at_(data), end_(data + size) {}

  bool isEmpty() const { return at_ == end_; }
  uint8_t byte() { return isEmpty() ? 0 : *at_++; }
  size_t length() {
    const size_t low = byte();
    return low | size_t{byte()} << 8;
  }
  // In an allocation of its own, so that AddressSanitizer sees both ends.
  std::vector<uint8_t> take(size_t count) {
    const uint8_t* const start = at_;
    at_ += std::min(count, static_cast<size_t>(end_ - at_));
    return {start, at_};
  }

 private:
  const uint8_t *at_, *end_;
};

// Bytes above ASCII become letters of several widths, and halves of surrogate pairs.
napi_value asString(const std::vector<uint8_t>& bytes) {
  constexpr char16_t kHighBytes[] = {0, 0, 0x01, 0x04, 0x20, 0xd8, 0xdc, 0x01};
  std::u16string text;
  for (const uint8_t byte : bytes)
    text +=
        static_cast<char16_t>(byte < 0x80 ? byte : kHighBytes[byte >> 4 & 7] << 8 | (byte & 8 ? byte : byte & 0x3f));
  return fake::string(text);
}

napi_value asSubject(std::vector<uint8_t>& bytes, bool isString) {
  return isString ? asString(bytes) : fake::array(napi_uint8_array, bytes.data(), bytes.size());
}

std::vector<int32_t> asWords(const std::vector<uint8_t>& bytes) {
  std::vector<int32_t> words(bytes.size() / 4);
  if (!words.empty()) std::memcpy(words.data(), bytes.data(), 4 * words.size());
  return words;
}

napi_value steadyTest() {
  return fake::function([](napi_value, std::vector<napi_value> asked) {
    return fake::boolean(static_cast<int>(asked[0]->number + asked[1]->number) % 3 == 0);
  });
}

void expect(bool isTrue, const char* what) {
  if (isTrue) return;
  std::fprintf(stderr, "%s\n", what);
  std::abort();
}

struct Case {
  explicit Case(Reader& reader)
      : options(reader.byte()),
        cflags(reader.byte()),
        boundaries(reader.byte()),
        fromCut(reader.byte()),
        endCut(reader.byte()),
        pattern(reader.take(reader.length())),
        subject(reader.take(SIZE_MAX)) {}

  int32_t source() const { return options & 1 ? Source::kUtf8 : 0; }
  int32_t allFlags() const {
    if (cflags & 0x80) return (cflags & 0xe) | (options & 2 ? Cflag::kPcre : Cflag::kPerl);
    return (cflags & 0x1f) | (options & 2 ? Cflag::kGlibc : 0);
  }
  bool isString() const { return options & 4; }
  int32_t cacheSize() const { return (options & 24) == 24 ? 5000 : kCacheSize; }

  const uint8_t options, cflags, boundaries, fromCut, endCut;
  std::vector<uint8_t> pattern, subject;
};

// Asks every question on every tier, each with another instruction set. With `compares`, those that answer must agree.
void searchOnEveryTier(fake::Client& client, Case& given, const char* compile, napi_value source, bool compares) {
  const napi_value subject = asSubject(given.subject, given.isString()), has = steadyTest();
  const int32_t length = static_cast<int32_t>(given.subject.size()), from = std::min<int32_t>(given.fromCut, length),
                end = std::max(from, length - given.endCut);
  const std::vector<std::string> levels = client.levels();
  std::vector<int32_t> agreed[10];
  for (int tier = 0; tier < kTierCount; tier++) {
    client.select(levels[static_cast<size_t>(tier + given.options / 32) % levels.size()]);
    expect(client.compile(compile, source, given.allFlags(), given.source(), tier, given.cacheSize()),
           "one tier declines the pattern");
    // A forced TDFA is built by the first search and runs the second.
    for (int round = 0; round < (tier >= Tier::kTdfa ? 2 : 1); round++) {
      const int32_t mode = given.boundaries, edges = mode & Mode::kBoundaries,
                    groups = client.registers[Register::kGroupCount] + 1;
      const int32_t threads = tier == Tier::kPrefilter ? 2 : 1;
      const std::vector<int32_t> answers[] = {
          client.search(subject, from, end, mode | Mode::kExists, has),
          client.search(subject, from, end, mode | Mode::kSpan, has),
          client.search(subject, from, end, mode | Mode::kSpan | Mode::kShortest, has),
          client.search(subject, from, end, mode | Mode::kGroups, has),
          client.findAll(subject, from, end, edges, 0, has),
          client.findAll(subject, from, end, edges, 1, has),
          client.findAll(subject, from, end, edges, groups, has),
          client.findAll(subject, 0, end, edges, 1, has, threads),
          client.findLines(subject, end, mode & kLineModes, 0, has, threads),
          client.findLines(subject, end, mode & kLineModes & ~LineMode::kInvert, groups, has, threads),
      };
      for (size_t index = 0; index < std::size(answers) && compares; index++) {
        if (answers[index][0] == Status::kGaveUp) continue;
        if (agreed[index].empty()) agreed[index] = answers[index];
        if (agreed[index] != answers[index]) std::fprintf(stderr, "tier %d, question %zu: ", tier, index);
        expect(agreed[index] == answers[index], "the tiers disagree");
      }
    }
    client.call("findMembers", {subject, has});
    client.call("release");
  }
}

bool isSmall(const Tree& tree) { return tree.at(tree.root).size() <= kMaxSearchedSize; }

// The whole input is the pattern, as bytes and as a string.
void fuzzParser(fake::Client& client, Reader reader) {
  Case given(reader);
  given.pattern.insert(given.pattern.end(), given.subject.begin(), given.subject.end());
  for (const bool isString : {false, true}) {
    if (client.compile("compileText", asSubject(given.pattern, isString), given.allFlags(), given.source(),
                       Tier::kAdaptive, kCacheSize))
      client.call("release");
  }
}

void fuzzSearches(fake::Client& client, Reader reader) {
  Case given(reader);
  const napi_value source = asSubject(given.pattern, given.isString());
  const std::vector<uint32_t> units(given.pattern.begin(), given.pattern.end());
  Tree estimate;
  if (!parsePosix(units.data(), units.size(), given.allFlags(), false, estimate) || !isSmall(estimate)) return;
  if (!client.compile("compileText", source, given.allFlags(), given.source(), Tier::kAdaptive, kCacheSize)) return;
  client.call("release");
  searchOnEveryTier(client, given, "compileText", source, true);
}

// A damaged tree may number its groups in any way, so only safety is asked of it.
void fuzzTrees(fake::Client& client, Reader reader) {
  Case given(reader);
  std::vector<int32_t> words = asWords(given.pattern);
  Tree tree;
  if (!readTree(words.data(), words.size(), tree) || !isSmall(tree)) return;
  searchOnEveryTier(client, given, "compileTree", fake::array(napi_int32_array, words.data(), words.size()), false);
}

// Any calls in any order, with any registers and arguments, and a set's test that misbehaves.
void fuzzCalls(fake::Client& client, Reader reader) {
  constexpr const char* kCalls[] = {"searchString", "searchHeld", "searchBytes",  "findGroups",     "findAll",
                                    "findMembers",  "release",    "cachedBytes",  "select",         "compileText",
                                    "compileTree",  "findLines",  "findLiterals", "compileLiterals"};
  std::vector<uint8_t> tree = reader.take(reader.length()), bytes = reader.take(reader.length());
  std::vector<int32_t> words = asWords(tree);
  Tree read;
  if (readTree(words.data(), words.size(), read) && !isSmall(read)) return;
  const napi_value array = asSubject(bytes, false), text = asString(bytes),
                   treeArray = fake::array(napi_int32_array, words.data(), words.size());
  std::vector<napi_value> arguments = {text,        array, treeArray, fake::string(u"(a|\xe9)+b?"), fake::undefined(),
                                       steadyTest()};
  const auto callAny = [&] {
    for (int count = reader.byte() % 4; count > 0; count--) {
      const size_t index = reader.byte() % (Register::kSlots + 2);
      const int32_t value = static_cast<int16_t>(reader.length());
      client.registers[index] = value > 32700 ? INT32_MAX - (value - 32701) : value;
    }
    const size_t index = reader.byte() % std::size(kCalls);
    std::vector<napi_value> given;
    for (int count = 0; count < 3; count++) given.push_back(arguments[reader.byte() % arguments.size()]);
    // A subject would be too large a pattern.
    if (index == 9 && (given[0] == text || given[0] == array)) given[0] = arguments[3];
    client.registers[Register::kWanted] %= 8;
    client.registers[Register::kThreads] %= 4;
    client.call(kCalls[index], given);
  };
  int depth = 0;
  arguments.push_back(fake::function([&](napi_value, std::vector<napi_value>) -> napi_value {
    const int deed = reader.byte() % 8;
    if (deed == 0) return nullptr;
    if (deed == 1) {
      array->data = nullptr;
      bytes = std::vector<uint8_t>();
    }
    if (deed == 2 && depth++ < 8) callAny();
    return deed == 3 ? fake::undefined() : fake::boolean(deed & 1);
  }));
  client.compile("compileTree", treeArray, 0, 0, reader.byte() % kTierCount, kCacheSize);
  client.registers[Register::kEnd] = static_cast<int32_t>(bytes.size());
  for (int count = 0; count < 64 && !reader.isEmpty(); count++) callAny();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const std::map<std::string, void (*)(fake::Client&, Reader)> kTargets = {{"addon-parser", fuzzParser},
                                                                                  {"addon-searches", fuzzSearches},
                                                                                  {"addon-trees", fuzzTrees},
                                                                                  {"addon-calls", fuzzCalls}};
  static const char* const name = std::getenv("REGCOMP_FUZZ_TARGET");
  expect(name != nullptr && kTargets.count(name) > 0, "REGCOMP_FUZZ_TARGET names no target");
  fake::Client client;
  kTargets.at(name)(client, Reader(data, size));
  return 0;
}
