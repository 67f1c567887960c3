// Carries out the calls that JavaScript describes in its registers. Free of Node, so tests and fuzzers drive it too.
#pragma once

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

enum class Call { kExec, kAdvance };

class Session {
 public:
  // The most units of a string in one call.
  static constexpr int32_t kMaxUnits = 1 << 15;

  const Kernels* kernels = availableKernels()[0];
  // At least kRegOffsets long.
  Span<int32_t> registers;

  // Where the caller copies the units from kRegBase on, with room for kMaxUnits and a terminator.
  uint16_t* unitBuffer() { return units_; }

  void runOnUnits(Call call, const Program& program, size_t count);
  // `bytes` is the whole text.
  void runOnBytes(Call call, const Program& program, Span<const uint8_t> bytes);

 private:
  void run(Call call, const Program& program, Window& window);
  void advance(const Program& program, const Window& window, Search& search, int32_t base);

  alignas(64) uint16_t units_[kMaxUnits + kPadding] = {};
  alignas(64) uint8_t keys_[kMaxUnits + 2 * kPadding] = {};
};

}  // namespace regcomp
