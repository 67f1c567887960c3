#include "match-list.h"

#include "../system/memory.h"

namespace regcomp {

bool MatchList::grow(uint64_t needed) {
  if (!buffer_.grow(needed)) return false;
  prepareToFill(buffer_.data(), buffer_.capacity() * sizeof(int32_t));
  return true;
}

bool MatchList::addPacked(const int32_t* slots, size_t known) {
  const uint64_t needed = packedLength_ + 2 * uint64_t{width_};
  if (uint64_t{width_} * (count + 1) > NumberBuffer::kMaxSize || (needed > buffer_.capacity() && !grow(needed)))
    return false;
  int32_t* at = buffer_.data() + packedLength_;
  known = std::min(known, width_);
  for (size_t first = 0; first < width_; first += 64) {
    uint32_t taken = 0;
    for (size_t slot = std::min(first + 64, known); slot > first; slot -= 2)
      taken = taken << 1 | static_cast<uint32_t>(~slots[slot - 1]) >> 31;
    for (*at++ = static_cast<int32_t>(taken); taken != 0; taken &= taken - 1, at += 2)
      std::memcpy(at, slots + first + 2 * lowestBit(taken), 2 * sizeof(int32_t));
  }
  packedLength_ = static_cast<size_t>(at - buffer_.data());
  count++;
  return true;
}

void MatchList::copyTo(int32_t* offsets) const {
  prepareToFill(offsets, width_ * count * sizeof(int32_t));
  if (!isPacked_) {
    std::copy_n(buffer_.data(), width_ * count, offsets);
    return;
  }
  const int32_t* at = buffer_.data();
  for (size_t match = 0; match < count; match++, offsets += width_) {
    std::memset(offsets, 0xff, width_ * sizeof(int32_t));
    for (size_t first = 0; first < width_; first += 64) {
      for (uint32_t taken = static_cast<uint32_t>(*at++); taken != 0; taken &= taken - 1, at += 2)
        std::memcpy(offsets + first + 2 * lowestBit(taken), at, 2 * sizeof(int32_t));
    }
  }
}

}  // namespace regcomp
