#pragma once

#include <cstdint>

namespace regcomp {

// The steps that the backtracking machine may take.
struct MachineAllowance {
  // What it starts with, and what it earns for four units of text, and for a match or a candidate.
  int32_t base, perFourUnits, perEvent;
  // What decoding a character above ASCII costs it.
  int32_t wideStepCost;
};

}  // namespace regcomp
