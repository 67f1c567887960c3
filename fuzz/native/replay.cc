// Usage: replay RECORDING. Makes the recorded calls on every instruction set that it can run, and prints for each how
// many gave the recorded result. Every subject and table lies against a page that cannot be read: first at its end,
// and then at its start.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "recording.h"

namespace regcomp {
namespace {

class FencedMemory {
 public:
  explicit FencedMemory(bool fencesEnd) : fencesEnd_(fencesEnd) {}

  void* allocate(size_t size) {
    const size_t page = static_cast<size_t>(sysconf(_SC_PAGESIZE)), room = (size + page - 1) / page * page;
    // Blocks are used again, since mapping is slow under an emulator.
    if (used_ == blocks_.size()) blocks_.emplace_back();
    Span<uint8_t>& block = blocks_[used_++];
    if (block.size < room) {
      void* mapped = mmap(nullptr, room + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
      block = {static_cast<uint8_t*>(mapped) + page, room};
      if (mapped == MAP_FAILED || mprotect(block.data, room, PROT_READ | PROT_WRITE) != 0) std::abort();
    }
    return fencesEnd_ ? block.data + block.size - size : block.data;
  }

  void clear() { used_ = 0; }

 private:
  const bool fencesEnd_;
  std::vector<Span<uint8_t>> blocks_;
  size_t used_ = 0;
};

// The registers are recorded only as far as they were written.
bool agrees(const Record& actual, const Record& recorded) {
  if (actual.size() != 2 || recorded.size() != 2 || actual[0].size() < recorded[0].size()) return false;
  return std::equal(recorded[0].begin(), recorded[0].end(), actual[0].begin()) && actual[1] == recorded[1];
}

Field readAll(const char* path) {
  Field content;
  std::FILE* file = std::fopen(path, "rb");
  if (file == nullptr) return content;
  uint8_t buffer[1 << 16];
  while (const size_t count = std::fread(buffer, 1, sizeof buffer, file)) content.insert(content.end(), buffer, buffer + count);
  std::fclose(file);
  return content;
}

}  // namespace
}  // namespace regcomp

int main(int argumentCount, char** arguments) {
  using namespace regcomp;
  const Field content = argumentCount == 2 ? readAll(arguments[1]) : Field();
  const std::vector<Step> steps = parseRecording(content.data(), content.size());
  if (steps.empty()) {
    std::fputs("usage: replay RECORDING\n", stderr);
    return 2;
  }
  static Session session;
  FencedMemory memories[] = {FencedMemory(true), FencedMemory(true), FencedMemory(false), FencedMemory(false)};
  for (const Kernels* const* kernels = availableKernels(); *kernels != nullptr; kernels++) {
    session.kernels = *kernels;
    Player<FencedMemory> atEnd(session, memories[0], memories[1]), atStart(session, memories[2], memories[3]);
    size_t agreed = 0;
    for (const Step& step : steps) {
      const bool agreesAtEnd = agrees(atEnd.play(step), step.result);
      agreed += agrees(atStart.play(step), step.result) && agreesAtEnd;
    }
    std::printf("%s %zu\n", (*kernels)->name, agreed);
  }
  return 0;
}
