// Calls of the addon as record.ts writes them, and the way to make them again without Node.
//
// A recording is a list of records. A record is a count and that many fields, and a field is a length and that many
// bytes. Counts and lengths are 32-bit words. Each call takes two records: see `Step`.
#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "../../native/load-program.h"
#include "../../native/session.h"

namespace regcomp {

using Field = std::vector<uint8_t>;
using Record = std::vector<Field>;

enum CallField { kKind, kRegisters, kSlots, kSubject, kCallFields };
// `kKind`'s first word is twice the `Call`, plus one for a string. Its second is how many offsets the registers have
// room for.
constexpr int kIsString = 1;

struct Step {
  // The arguments of `bind`, a number as one word. An empty record means those of the step before.
  Record tables;
  // By `CallField`.
  Record call;
};

inline int32_t wordOf(const Field& field, size_t index, int32_t absent = -1) {
  if (4 * index + 4 <= field.size()) std::memcpy(&absent, field.data() + 4 * index, 4);
  return absent;
}

// Reads as many whole steps as there are.
inline std::vector<Step> parseRecording(const uint8_t* data, size_t size) {
  const uint8_t* const end = data + size;
  const auto readLength = [&](uint32_t& length) {
    if (end - data < 4) return false;
    std::memcpy(&length, data, 4);
    data += 4;
    return length <= static_cast<size_t>(end - data);
  };
  const auto readRecord = [&](Record& record) {
    uint32_t count, length;
    if (!readLength(count)) return false;
    for (; count > 0; count--, data += length) {
      if (!readLength(length)) return false;
      record.emplace_back(data, data + length);
    }
    return true;
  };
  std::vector<Step> steps;
  for (Step step; readRecord(step.tables) && readRecord(step.call); step = {}) {
    if (step.call.size() != kCallFields) break;
    steps.push_back(std::move(step));
  }
  return steps;
}

// Makes calls with every array in a block of exactly its size. `Memory::allocate(size)` gives such blocks, and
// decides how a step outside one is caught. `Memory::clear()` frees them all.
template <typename Memory>
class Player {
 public:
  Player(Session& session, Memory& tableMemory, Memory& callMemory)
      : session_(session), tableMemory_(tableMemory), callMemory_(callMemory) {}

  // The registers and the slots afterwards, or nothing if the tables are refused.
  Record play(const Step& step) {
    if (!step.tables.empty()) {
      tableMemory_.clear();
      tables_ = &step.tables;
      program_ = Program();
      isLoaded_ = loadProgram(program_, *this);
    }
    if (!isLoaded_) return {};
    callMemory_.clear();
    const Record& call = step.call;
    Field registers = call[kRegisters];
    registers.resize(4 * (kRegOffsets + (wordOf(call[kKind], 1, 0) & 0xffff)));
    session_.registers = copy<int32_t>(callMemory_, registers);
    program_.slots = copy<int32_t>(callMemory_, call[kSlots]);
    run(wordOf(call[kKind], 0), call[kSubject]);
    const auto bytesOf = [](Span<int32_t> words) {
      const auto* first = reinterpret_cast<const uint8_t*>(words.data);
      return Field(first, first + 4 * words.size);
    };
    return {bytesOf(session_.registers), bytesOf(program_.slots)};
  }

  // For `loadProgram`.
  bool has(size_t index) const { return !table(index).empty(); }
  int32_t number(size_t index) const { return wordOf(table(index), 0); }
  Span<int32_t> slots(size_t) { return {}; }
  Span<const int32_t> integers(size_t index) { return copy<const int32_t>(tableMemory_, table(index)); }
  Span<const uint8_t> bytes(size_t index) { return copy<const uint8_t>(tableMemory_, table(index)); }

 private:
  void run(int kind, const Field& subject) {
    const Call call = static_cast<Call>((kind >> 1) & 3);
    session_.refuse(call);
    if (!(kind & kIsString)) return session_.runOnBytes(call, program_, copy<const uint8_t>(callMemory_, subject));
    const size_t count = std::min<size_t>(subject.size() / 2, session_.unitsWanted(call));
    if (count > 0) std::memcpy(session_.unitBuffer(), subject.data(), 2 * count);
    session_.runOnUnits(call, program_, count);
  }

  const Field& table(size_t index) const {
    static const Field absent;
    return index < tables_->size() ? (*tables_)[index] : absent;
  }

  template <typename T>
  static Span<T> copy(Memory& memory, const Field& field) {
    const size_t count = field.size() / sizeof(T);
    if (count == 0) return {};
    return {static_cast<T*>(std::memcpy(memory.allocate(count * sizeof(T)), field.data(), count * sizeof(T))), count};
  }

  Session& session_;
  Memory &tableMemory_, &callMemory_;
  const Record* tables_ = nullptr;
  Program program_;
  bool isLoaded_ = false;
};

}  // namespace regcomp
