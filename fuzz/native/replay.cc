// Usage: replay [LEVEL]. Stands in for the addon where Node cannot load it: under an emulator, or built another way.
// It makes each call that it reads on that instruction set, twice: with the subject and every table ending at a page
// that cannot be read, and then starting after one. Without a level, it lists those that it can run.
//
// A request is a length and one step of a recording. A reply is the slots, the registers and the offsets written.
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

bool readRequest(Field& request) {
  uint32_t size;
  if (std::fread(&size, sizeof size, 1, stdin) != 1) return false;
  request.resize(size);
  return std::fread(request.data(), 1, size, stdin) == size;
}

void writeReply(const Field& registers, const Field& slots) {
  const size_t offsets = size_t{2} * std::max(wordOf(registers, kRegWanted), 0) * std::max(wordOf(registers, kRegCount), 0);
  std::fwrite(slots.data(), 1, slots.size(), stdout);
  std::fwrite(registers.data(), 1, std::min(4 * (kRegOffsets + offsets), registers.size()), stdout);
  std::fflush(stdout);
}

int fail(const char* message) {
  std::fprintf(stderr, "replay: %s\n", message);
  return 1;
}

int serve(const Kernels* kernels) {
  static Session session;
  session.kernels = kernels;
  static FencedMemory memories[] = {FencedMemory(true), FencedMemory(true), FencedMemory(false), FencedMemory(false)};
  Player<FencedMemory> atEnd(session, memories[0], memories[1]), atStart(session, memories[2], memories[3]);
  for (Field request; readRequest(request);) {
    const std::vector<Step> steps = parseRecording(request.data(), request.size());
    if (steps.size() != 1) return fail("a request must be one step");
    const Record result = atEnd.play(steps[0]);
    if (result.empty()) return fail("the tables were refused");
    if (atStart.play(steps[0]) != result) return fail("the result depends on where the memory lies");
    writeReply(result[0], result[1]);
  }
  return 0;
}

}  // namespace
}  // namespace regcomp

int main(int argumentCount, char** arguments) {
  using namespace regcomp;
  for (const Kernels* const* kernels = availableKernels(); *kernels != nullptr; kernels++) {
    if (argumentCount < 2) std::puts((*kernels)->name);
    else if (std::strcmp(arguments[1], (*kernels)->name) == 0) return serve(*kernels);
  }
  return argumentCount < 2 ? 0 : fail("this processor lacks that instruction set");
}
