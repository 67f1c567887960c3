// Gathers successive matches.
#pragma once

#include "../base/number-list.h"

namespace regcomp {

class MatchList {
 public:
  size_t count = 0;

  // Empties the list. It will keep `wanted` pairs of offsets for each match.
  void reset(size_t wanted) {
    count = 0;
    width_ = 2 * wanted;
    isPacked_ = false;
  }
  // From now on an empty list of many groups keeps only those that took part, since most do not, and fresh memory is
  // slow. Only `add` may then fill it, and only `copyTo` read it.
  void pack() {
    isPacked_ = width_ >= kMinPackedWidth;
    packedLength_ = 0;
  }
  void copyTo(int32_t* offsets) const;
  size_t width() const { return width_; }
  const int32_t* offsets() const { return buffer_.data(); }
  int32_t* end() { return buffer_.data() + width_ * count; }

  // Adds a match that has `known` slots. False if there is no room.
  REGCOMP_INLINE bool add(const int32_t* slots, size_t known) {
    if (isPacked_) return addPacked(slots, known);
    if (!reserve(1)) return false;
    int32_t* const offsets = end();
    count++;
    const size_t width = width_;
    size_t slot = 0;
    for (known = std::min(known, width); slot < known; slot += 2) {
      // Each was stored by itself just now, and a wider load would have to wait for both.
      int32_t start = slots[slot];
      REGCOMP_KEEP(start);
      offsets[slot] = start;
      offsets[slot + 1] = slots[slot + 1];
    }
    for (; slot < width; slot++) offsets[slot] = -1;
    return true;
  }

  // Makes room for more matches, or returns false: a result can be larger than the memory there is.
  bool reserve(size_t matches) {
    const uint64_t needed = uint64_t{width_} * (count + matches);
    return needed <= buffer_.capacity() || grow(needed);
  }

  void trim() { buffer_.trim(kMaxKept); }

 private:
  static constexpr size_t kMaxKept = 1 << 20, kMinPackedWidth = 48;

  bool grow(uint64_t needed);
  bool addPacked(const int32_t* slots, size_t known);

  // A packed match is, for each 32 groups, a bit for each that took part and then the offsets of those.
  NumberBuffer buffer_;
  bool isPacked_ = false;
  size_t packedLength_ = 0;
  size_t width_ = 0;
};

}  // namespace regcomp
