#include "unicode.h"

#include <iterator>

#include "unicode-data.h"

namespace regcomp {

uint8_t kindOf(uint32_t codePoint) {
  return static_cast<uint8_t>(*std::lower_bound(std::begin(kKindRuns), std::end(kKindRuns), codePoint << 8));
}

uint32_t categoryOf(uint32_t codePoint) {
  return 1u << (*std::lower_bound(std::begin(kCategoryRuns), std::end(kCategoryRuns), codePoint << 8) & 0xff);
}

uint32_t categoriesNamed(uint32_t first, uint32_t second) {
  uint32_t categories = 0;
  for (size_t at = 0; kCategoryNames[at] != 0; at += 2) {
    const bool fits = first == static_cast<uint32_t>(kCategoryNames[at]) &&
                      (second == 0 || second == static_cast<uint32_t>(kCategoryNames[at + 1]));
    categories |= uint32_t{fits} << at / 2;
  }
  return categories;
}

AsciiSet asciiOfCategories(uint32_t categories) {
  AsciiSet members;
  uint32_t first = 0;
  for (const uint32_t* run = kCategoryRuns; first < kAsciiEnd; first = (*run++ >> 8) + 1) {
    if ((categories >> (*run & 0xff)) & 1) members.addRange(first, std::min(*run >> 8, kAsciiEnd - 1));
  }
  return members;
}

uint32_t nextCase(uint32_t codePoint) {
  const uint32_t* found = std::lower_bound(std::begin(kCased), std::end(kCased), codePoint);
  return found != std::end(kCased) && *found == codePoint ? kNextCase[found - kCased] : codePoint;
}

}  // namespace regcomp
