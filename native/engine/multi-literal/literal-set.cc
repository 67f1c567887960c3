#include "literal-set.h"

#include <iterator>

namespace regcomp {
namespace {

// The shortest key of each band.
constexpr uint32_t kBandStarts[] = {1, 4, 7};
constexpr size_t kSureBands = std::size(kBandStarts);

}  // namespace

LiteralSet::LiteralSet(const uint8_t* list, size_t size, uint32_t sure, int32_t literalFlags)
    : keys(list, size, (literalFlags & LiteralFlag::kIgnoresCase) != 0, size_t{sure} + 2 * kAsciiEnd),
      sureCount(sure),
      flags(literalFlags) {
  std::vector<uint32_t> members[kSureBands + 1];
  for (uint32_t key = 0; key < keys.count(); key++) {
    const uint32_t length = keys.lengthOf(key);
    if (length == 0) continue;
    maxLength_ = std::max(maxLength_, length);
    const auto band = std::upper_bound(kBandStarts, kBandStarts + kSureBands, length) - kBandStarts - 1;
    members[key < sureCount ? static_cast<size_t>(band) : kSureBands].push_back(key);
  }
  for (size_t band = 0; band <= kSureBands; band++) {
    if (!members[band].empty())
      bands_.push_back(std::make_unique<Band>(keys, std::move(members[band]), band < kSureBands));
  }
}

size_t LiteralSet::bytes() const {
  size_t sum = sizeof *this + keys.bytes();
  for (const auto& band : bands_) sum += sizeof(Band) + band->filter.bytes() + band->trie.bytes();
  return sum;
}

}  // namespace regcomp
