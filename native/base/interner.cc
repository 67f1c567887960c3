#include "interner.h"

namespace regcomp {

uint32_t Interner::intern(const uint32_t* list, size_t size) {
  uint64_t mixed = size;
  for (size_t at = 0; at < size; at++) mixed = ((mixed << 5 | mixed >> 59) ^ list[at]) * 0x9e3779b97f4a7c15;
  const uint32_t hash = static_cast<uint32_t>(mixed >> 32);
  if (2 * count_ >= buckets_.size()) grow();
  const size_t mask = buckets_.size() - 1;
  size_t bucket = hash & mask;
  for (; buckets_[bucket] != 0; bucket = (bucket + 1) & mask) {
    const uint32_t id = buckets_[bucket];
    if (pool_[id - 3] == hash && length(id) == size && std::equal(list, list + size, items(id))) return id;
  }
  makeRoom(pool_, size + 3);
  for (const uint32_t field : {hash, 0u, static_cast<uint32_t>(size)}) pool_.push_back(field);
  buckets_[bucket] = count32(pool_);
  pool_.insert(pool_.end(), list, list + size);
  count_++;
  return buckets_[bucket];
}

void Interner::clear() {
  pool_.clear();
  buckets_.clear();
  count_ = 0;
}

void Interner::grow() {
  buckets_.assign(std::max<size_t>(64, 2 * buckets_.size()), 0);
  const size_t mask = buckets_.size() - 1;
  for (uint32_t id = 3; id <= pool_.size(); id += length(id) + 3) {
    size_t bucket = pool_[id - 3] & mask;
    while (buckets_[bucket] != 0) bucket = (bucket + 1) & mask;
    buckets_[bucket] = id;
  }
}

}  // namespace regcomp
