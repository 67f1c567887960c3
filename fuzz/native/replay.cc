// Usage: replay [LEVEL FILE]. Runs the addon without Node, so that it can be built for another processor. Without a
// level it lists them. Otherwise it answers the commands on its input, which are 32-bit words, with a line of numbers
// for each:
//
//   0 tier length words…            compiles a tree
//   1 isString length units…        sets the subject
//   2 from end mode                 searches
//   3 threads end mode wanted       finds all matches
//   4 threads end mode wanted       finds the lines that match
//   5 threads end blockSize         the same for bytes, by way of FILE
//
// Bytes lie against a page that cannot be read, at their end and at their start in turn. A set that is not listed holds
// nothing above ASCII.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "fake-node.h"

namespace {

constexpr size_t kMaxBytes = 1 << 20;

int32_t nextWord() {
  int32_t word;
  if (std::fread(&word, sizeof word, 1, stdin) != 1) std::exit(0);
  return word;
}

std::vector<int32_t> nextWords() {
  std::vector<int32_t> words(static_cast<size_t>(nextWord()));
  for (int32_t& word : words) word = nextWord();
  return words;
}

uint8_t* guardedBytes() {
  const size_t page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  uint8_t* const start =
      static_cast<uint8_t*>(mmap(nullptr, kMaxBytes + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) + page;
  if (mprotect(start, kMaxBytes, PROT_READ | PROT_WRITE) != 0) std::abort();
  return start;
}

}  // namespace

int main(int count, char** arguments) {
  fake::Client client;
  if (count < 3) {
    for (const std::string& level : client.levels()) std::puts(level.c_str());
    return 0;
  }
  if (!client.select(arguments[1])) return 1;
  uint8_t* const guarded = guardedBytes();
  const napi_value has = fake::function([](napi_value, std::vector<napi_value>) { return fake::boolean(false); });
  napi_value subject = nullptr;
  for (bool isAtEnd = false;;) {
    const int32_t command = nextWord(), first = nextWord();
    if (command == 0) {
      std::vector<int32_t> tree = nextWords();
      client.call("release");
      if (!client.compile("compileTree", fake::array(napi_int32_array, tree.data(), tree.size()), 0, 0, first, 1 << 25))
        return 1;
    } else if (command == 1) {
      const std::vector<int32_t> units = nextWords();
      if (units.size() > kMaxBytes) return 1;
      isAtEnd = !isAtEnd;
      uint8_t* const bytes = isAtEnd ? guarded + kMaxBytes - units.size() : guarded;
      std::copy(units.begin(), units.end(), bytes);
      subject = first ? fake::string({units.begin(), units.end()}) : fake::array(napi_uint8_array, bytes, units.size());
    } else {
      const int32_t end = nextWord(), mode = nextWord();
      std::vector<int32_t> answer;
      if (command == 2) answer = client.search(subject, first, end, mode, has);
      else if (command == 3) answer = client.findAll(subject, 0, end, mode, nextWord(), has, first);
      else if (command == 4) answer = client.findLines(subject, end, mode, nextWord(), has, first);
      else if (std::ofstream(arguments[2]).write(static_cast<char*>(subject->data), end).flush())
        answer = client.readLines(arguments[2], end, mode, has, first);
      for (const int32_t number : answer) std::printf("%d ", number);
      std::puts("");
    }
  }
}
