#include "unicode.h"

#include <iterator>

#include "unicode-data.h"

namespace regcomp {

uint8_t kindOf(uint32_t codePoint) {
  return static_cast<uint8_t>(*std::lower_bound(std::begin(kKindRuns), std::end(kKindRuns), codePoint << 8));
}

uint32_t nextCase(uint32_t codePoint) {
  const uint32_t* found = std::lower_bound(std::begin(kCased), std::end(kCased), codePoint);
  return found != std::end(kCased) && *found == codePoint ? kNextCase[found - kCased] : codePoint;
}

}  // namespace regcomp
