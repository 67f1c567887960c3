// Keeps one copy of each list of numbers, with one number of the caller's own beside it.
#pragma once

#include "basics.h"

namespace regcomp {

// Makes room for `more` items. A large vector grows by half, so that a cache stays near the size that it is allowed.
template <typename T>
void makeRoom(std::vector<T>& items, size_t more) {
  constexpr size_t kFirst = 256, kLarge = 1 << 14;
  const size_t wanted = items.size() + more;
  if (wanted > items.capacity())
    items.reserve(std::max(kFirst, wanted < kLarge ? 2 * wanted : wanted + items.size() / 2));
}

class Interner {
 public:
  // The same list always gives the same id, which is never 0. A new list's value is 0.
  uint32_t intern(const uint32_t* items, size_t length);
  uint32_t intern(const std::vector<uint32_t>& items) { return intern(items.data(), items.size()); }

  // Good until the next list is added.
  const uint32_t* items(uint32_t id) const { return pool_.data() + id; }
  uint32_t length(uint32_t id) const { return pool_[id - 1]; }
  uint32_t& value(uint32_t id) { return pool_[id - 2]; }

  // Keeps the memory.
  void clear();
  size_t usedBytes() const { return 4 * (pool_.size() + buckets_.size()); }
  size_t bytes() const { return bytesOf(pool_) + bytesOf(buckets_); }

 private:
  void grow();

  // Each list follows its hash, its value and its length.
  std::vector<uint32_t> pool_;
  // Ids, by open addressing. At most half are taken.
  std::vector<uint32_t> buckets_;
  size_t count_ = 0;
};

}  // namespace regcomp
