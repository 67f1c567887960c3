// A prefilter scans with vectors for a few consecutive units that every match holds, at its start or after an inner
// prefix, as the "reverse inner" strategy of rust-lang/regex does. It may propose places in vain, but misses none.
#pragma once

#include "../../input/input.h"

namespace regcomp {

struct Prefilter {
  LiteralScan scan;
  // The most units that a match may have before the literals, and the characters that it may have there.
  Offset maxInnerPrefix = 0;
  RunSet innerPrefixChars;
  bool innerPrefixIsWide = false;
  // Roughly what a search with it costs for each unit, in nanoseconds.
  float cost = 0;
  // What `scan.table` points to.
  std::vector<uint8_t> table;

  // The first candidate from `from` on, or -1.
  REGCOMP_INLINE Offset find(Input& input, Offset from) const {
    for (;;) {
      input.cover(from, from + scan.length);
      const Offset low = input.low, to = input.high - scan.length + 1;
      const Offset candidate =
          from < to ? input.kernels->findCandidate(scan, input.bytes, from - low, to - low, input.readable - low) : -1;
      if (candidate >= 0) return low + candidate;
      if (input.high == input.end || input.hasFailed) return -1;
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
