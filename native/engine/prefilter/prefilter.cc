#include "prefilter.h"

namespace regcomp {

Offset Prefilter::stepBack(Input& input, Offset candidate, Offset origin) const {
  const Offset lowest = std::max(origin, candidate - maxInnerPrefix);
  const auto isFull = [](uint8_t row) { return row == 0xff; };
  const bool takesAll = innerPrefixIsWide && std::all_of(innerPrefixChars.bytes, innerPrefixChars.bytes + 16, isFull);
  Offset start = takesAll ? lowest : candidate;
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
