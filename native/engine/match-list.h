// Gathers successive matches.
#pragma once

#include <cstdlib>

#include "../base/basics.h"

namespace regcomp {

class MatchList {
 public:
  MatchList() = default;
  MatchList(const MatchList&) = delete;
  ~MatchList() { std::free(offsets_); }

  size_t count = 0;

  // Empties the list. It will keep `wanted` pairs of offsets for each match.
  void reset(size_t wanted) {
    count = 0;
    width_ = 2 * wanted;
  }
  size_t width() const { return width_; }
  const int32_t* offsets() const { return offsets_; }
  int32_t* end() { return offsets_ + width_ * count; }

  // Makes room for more matches, or returns false: a result can be larger than the memory there is.
  bool reserve(size_t matches) {
    const uint64_t needed = uint64_t{width_} * (count + matches);
    if (needed <= capacity_) return true;
    if (needed > kMaxOffsets) return false;
    const size_t capacity = static_cast<size_t>(needed + needed / 2 + 1024);
    void* const grown = std::realloc(offsets_, capacity * sizeof(int32_t));
    if (grown == nullptr) return false;
    offsets_ = static_cast<int32_t*>(grown);
    capacity_ = capacity;
    return true;
  }

  // Keeps a small buffer, since growing a new one costs more than finding dense matches does.
  void trim() {
    if (capacity_ <= kMaxKept) return;
    std::free(offsets_);
    offsets_ = nullptr;
    capacity_ = 0;
  }

 private:
  static constexpr size_t kMaxKept = 1 << 18, kMaxOffsets = size_t{1} << (sizeof(size_t) == 8 ? 29 : 27);

  int32_t* offsets_ = nullptr;
  size_t width_ = 0, capacity_ = 0;
};

}  // namespace regcomp
