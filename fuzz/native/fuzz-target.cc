// A libFuzzer target: whatever the tables, the registers and the subject hold, the kernels stay in bounds and end.
#include <cstdlib>
#include <iterator>
#include <random>

#include "recording.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t maxSize);

namespace regcomp {
namespace {

// AddressSanitizer watches the edges of each block.
struct HeapMemory {
  std::vector<void*> blocks;

  void* allocate(size_t size) { return blocks.emplace_back(std::malloc(size)); }
  void clear() {
    for (void* block : blocks) std::free(block);
    blocks.clear();
  }
  ~HeapMemory() { clear(); }
};

// Changes one field at a time. Most bytes of a recording are in a few large tables, and its lengths must stay true.
class Mutator {
 public:
  explicit Mutator(unsigned seed) : random_(seed) {}

  void mutate(Step& step, Record& tables) {
    switch (below(8)) {
      case 0:
        return mutateBytes(step.call[kSubject]);
      case 1:
        return mutateWord(step.call[below(2) ? kKind : kRegisters]);
      case 2:
      case 3:
        return mutateWord(step.call[kRegisters]);
      case 4:
        return resize(below(2) ? anyOf(tables) : step.call[below(2) ? kSlots : kSubject]);
      case 5:
        return below(2) ? mutateBytes(anyOf(tables)) : void(anyOf(tables) = Field(anyOf(tables)));
      default:
        return mutateWord(anyOf(tables));
    }
  }

  size_t below(size_t bound) { return random_() % bound; }

 private:
  Field& anyOf(Record& tables) {
    size_t index = below(tables.size());
    for (int tries = 0; tries < 8 && tables[index].empty(); tries++) index = below(tables.size());
    return tables[index];
  }

  void resize(Field& field) { field.resize(below(2) ? below(field.size() + 1) : field.size() + below(600), below(256)); }

  void mutateBytes(Field& field) {
    if (!field.empty()) LLVMFuzzerMutate(field.data(), field.size(), field.size());
  }

  void mutateWord(Field& field) {
    static constexpr int32_t kExtremes[] = {0, 1, -1, -2, 7, 32, 128, 256, 1 << 15, 1 << 28, INT32_MAX, INT32_MIN};
    const size_t words = field.size() / 4;
    if (words == 0) return;
    // Tables are filled from their start, and the rest is never read.
    const size_t index = below(below(2) ? words : std::min<size_t>(words, 160));
    const uint32_t old = wordOf(field, index), small = below(2) ? 0 : static_cast<uint32_t>(below(41) - 20);
    const uint32_t choices[] = {old + small,
                                old ^ (1u << below(32)),
                                old ^ (1u << below(kFlagBits)),
                                wordOf(field, below(words)) + small,
                                kExtremes[below(std::size(kExtremes))] + small,
                                static_cast<uint32_t>(words - below(40)),
                                ~static_cast<uint32_t>(below(words) << kFlagBits | below(1 << kFlagBits))};
    std::memcpy(field.data() + 4 * index, &choices[below(std::size(choices))], 4);
  }

  std::minstd_rand random_;
};

void append(Field& output, const Record& record) {
  const auto appendLength = [&](size_t length) {
    for (int shift = 0; shift < 32; shift += 8) output.push_back(static_cast<uint8_t>(length >> shift));
  };
  appendLength(record.size());
  for (const Field& field : record) {
    appendLength(field.size());
    output.insert(output.end(), field.begin(), field.end());
  }
}

}  // namespace
}  // namespace regcomp

using namespace regcomp;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static Session session;
  const std::vector<Step> steps = parseRecording(data, size);
  HeapMemory tableMemory, callMemory;
  Player<HeapMemory> player(session, tableMemory, callMemory);
  for (Step step : steps) {
    for (const Kernels* const* kernels = availableKernels(); *kernels != nullptr; kernels++) {
      session.kernels = *kernels;
      player.play(step);
      // They have been copied.
      step.tables.clear();
    }
  }
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  std::vector<Step> steps = parseRecording(data, size);
  if (steps.empty() || steps[0].tables.empty()) return LLVMFuzzerMutate(data, size, maxSize);
  Mutator mutator(seed);
  Step& step = steps[0];
  for (size_t count = 1 + mutator.below(4); count > 0; count--) mutator.mutate(step, step.tables);
  Field output;
  for (const Record& record : {step.tables, step.call}) append(output, record);
  if (output.size() > maxSize) return size;
  std::memcpy(data, output.data(), output.size());
  return output.size();
}
