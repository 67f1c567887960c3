// Carries out the calls that JavaScript describes in its registers. Free of Node, so tests and fuzzers drive it too.
#pragma once

#include <algorithm>

#include "search.h"

namespace regcomp {

// The registers of src/backend/registers.ts. Positions in them count from the start of the text.
enum Register : int {
  kRegProgram,
  kRegMode,
  kRegBase,
  kRegFloor,
  kRegEnd,
  kRegStatus,
  kRegPhase,
  kRegPosition,
  kRegLimit,
  kRegState,
  kRegMatched,
  kRegOrigin,
  kRegStart,
  kRegCandidate,
  kRegHold,
  kRegCredit,
  kRegWanted,
  kRegCount,
  kRegPreviousEnd,
  kRegAllowance,
  kRegOffsets,
};

// The bits of kRegMode, above the six of the edges.
constexpr int kModeAnchored = 1 << 6, kModeGroups = 1 << 7, kModeFormShift = 8, kModeGoalShift = 10, kModePlanShift = 13;
constexpr int kModeTriesWhole = 1 << 15;

enum class Call { kExec, kAdvance, kSweep, kLine };

class Session {
 public:
  // The most units of a string in one call.
  static constexpr int32_t kMaxUnits = 1 << 15;

  const Kernels* kernels = availableKernels()[0];
  // At least kRegOffsets long.
  Span<int32_t> registers;

  // Where the caller copies the units from kRegBase on, with room for kMaxUnits and a terminator.
  uint16_t* unitBuffer() { return units_; }

  size_t unitsWanted(Call call) const {
    return call == Call::kLine ? std::min(static_cast<uint32_t>(registers.data[kRegEnd]), kMaxLine) : kMaxUnits;
  }

  // Gives the answer of a call that cannot be made. It comes before every call.
  void refuse(Call call) {
    if (call == Call::kLine) registers.data[kRegPhase] = kSeek;
    else registers.data[kRegStatus] = kStuck;
  }

  void runOnUnits(Call call, const Program& program, size_t count) {
    if (call == Call::kLine) line(program, nullptr, units_, count);
    else openUnits(call, program, count);
  }

  // `bytes` is the whole text.
  void runOnBytes(Call call, const Program& program, Span<const uint8_t> bytes) {
    if (call == Call::kLine) line(program, bytes.data, nullptr, bytes.size);
    else openBytes(call, program, bytes);
  }

 private:
  // This call has the least to set up: it reads only kRegEnd, and writes only kRegPhase.
  void line(const Program& program, const uint8_t* bytes, const uint16_t* units, size_t available) {
    const uint32_t size = static_cast<uint32_t>(registers.data[kRegEnd]);
    if (size > available || size > kMaxLine || program.sealed.strides.empty()) return;
    line_.keys = bytes;
    line_.units = units;
    line_.padded = keys_ + kPadding;
    line_.size = static_cast<int32_t>(size);
    registers.data[kRegPhase] = kernels->searchLine(program, line_);
  }

  void openUnits(Call call, const Program& program, size_t count);
  void openBytes(Call call, const Program& program, Span<const uint8_t> bytes);
  void sweep(const Program& program, const Window& window, int32_t base);
  void run(Call call, const Program& program, Window& window);
  void advance(const Program& program, const Window& window, Search& search, int32_t base);

  alignas(64) uint16_t units_[kMaxUnits + kPadding] = {};
  alignas(64) uint8_t keys_[kMaxUnits + 2 * kPadding] = {};
  Line line_;
};

}  // namespace regcomp
