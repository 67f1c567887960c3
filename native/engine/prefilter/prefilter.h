// A prefilter scans with vectors for a few consecutive units that every match holds, at its start or after an inner
// prefix, as the "reverse inner" strategy of rust-lang/regex does. It may propose places in vain, but misses none.
#pragma once

#include <memory>

#include "branch-literals.h"

namespace regcomp {

struct Prefilter {
  LiteralScan scan;
  // The most units that a match may have before the literals, and the characters that it may have there.
  Offset maxInnerPrefix = 0;
  RunSet innerPrefixChars;
  bool innerPrefixIsWide = false;
  // The pattern is one sequence of bytes, and the scan holds all of it.
  bool isExact = false;
  // Roughly what a search with it costs for each unit, in nanoseconds.
  float cost = 0;
  // What `scan.table` points to.
  std::vector<uint8_t> table;

  // In place of the scan, which then says only that it is one of q-grams.
  std::unique_ptr<BranchLiterals> branches;
  // For a string, if candidates are rare: the same scan over `Host::lowBytes`.
  std::unique_ptr<Prefilter> overLowBytes;

  size_t bytes() const {
    return sizeof *this + bytesOf(table) + (overLowBytes ? overLowBytes->bytes() : 0) +
           (branches ? branches->bytes() : 0);
  }

  // The first candidate from `from` on, or -1.
  REGCOMP_INLINE Offset find(Input& input, Offset from) const { return findBefore(input, from, input.end); }
  REGCOMP_INLINE Offset findBefore(Input& input, Offset from, Offset limit) const {
    if (branches) return branches->find(input, from, limit);
    for (;;) {
      input.cover(from, from + scan.length);
      const Offset low = input.low, to = std::min(input.high - scan.length + 1, limit);
      const Offset candidate =
          from < to ? input.kernels->findCandidate(scan, input.bytes, from - low, to - low, input.readable - low) : -1;
      if (candidate >= 0) return low + candidate;
      if (input.high == input.end || to == limit || input.hasFailed) return -1;
      from = to;
    }
  }

  // A position, no lower than `origin`, before which no match starts if this is the first candidate.
  REGCOMP_INLINE Offset startOfInnerPrefix(Input& input, Offset candidate, Offset origin) const {
    return maxInnerPrefix == 0 && input.bytes[candidate - input.low] < kAsciiEnd ? candidate
                                                                                 : stepBack(input, candidate, origin);
  }

 private:
  Offset stepBack(Input& input, Offset candidate, Offset origin) const;
};

}  // namespace regcomp
