// A gap is a part of the outermost concatenation, such as the `.*` of `a.*rare`, that takes nearly any character and
// all that come before it in the pattern. A DFA that waits in one learns nothing until the rest of the pattern can
// start, so it jumps to where a prefilter for that rest proposes.
#pragma once

#include "planner.h"

namespace regcomp {

struct Gap {
  // Its place among `Tree::listItems`.
  uint32_t item;
  // It also holds every character above ASCII.
  RunSet members;
  // By state of the forward NFA: whether it lies after the gap.
  std::vector<bool> isAfter;
  std::unique_ptr<Prefilter> rest;

  // The thread that has read enough of it, in the forward or the backward NFA.
  uint32_t threadIn(const Nfa& nfa, bool isBackward) const;
  // The first position from `from` on whose character it does not take, or `to`.
  Offset endOfRun(Input& input, Offset from, Offset to) const;
  size_t bytes() const { return sizeof *this + isAfter.size() / 8 + rest->bytes(); }
};

// The last few gaps that have a selective prefilter after them, the last one first.
constexpr size_t kMaxGaps = 3;
std::vector<Gap> planGaps(const Tree& tree, const Nfa& nfa, UnitEncoding encoding, const Frequencies& frequencies);

}  // namespace regcomp
