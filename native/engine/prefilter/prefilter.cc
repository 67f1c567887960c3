#include "prefilter.h"

namespace regcomp {

Offset Prefilter::stepBack(Input& input, Offset candidate, Offset origin) const {
  const Offset lowest = std::max(origin, candidate - maxInnerPrefix);
  Offset start = innerPrefixIsWide && innerPrefixChars.isFull() ? lowest : candidate;
  while (start > lowest && !input.hasFailed) {
    input.cover(start - 1, start);
    const Offset low = input.low, stop = std::max(lowest, low);
    start = low + input.kernels->startOfRun(innerPrefixChars, input.bytes, start - low, stop - low);
    if (start == stop) continue;
    if (!innerPrefixIsWide || input.bytes[start - 1 - low] < kAsciiEnd) break;
    while (start > stop && input.bytes[start - 1 - low] >= kAsciiEnd) start--;
  }
  return std::max(input.charStartAt(start), origin);
}

}  // namespace regcomp
