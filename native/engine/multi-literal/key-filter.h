// Proposes the positions where one of some keys may start. A few keys get a vector scan. More get a Bloom filter of
// q-grams, in which each key has those at its first few offsets. The text then needs a look-up only every few bytes
// (Fredriksson and Grabowski's sampling, "Average-optimal string matching", 2009).
#pragma once

#include "../../simd/kernels.h"
#include "keys.h"

namespace regcomp {

class KeyFilter {
 public:
  // `members` are some of the keys, none of them empty.
  KeyFilter(const Keys& keys, const std::vector<uint32_t>& members);
  KeyFilter(const KeyFilter&) = delete;

  // Calls `visit(position)` for candidates from `from` on and before `to`, in order. That returns where to go on, which
  // must be further. No key reaches past `end`.
  template <typename Visit>
  REGCOMP_INLINE void forEach(const Kernels& kernels, const uint8_t* bytes, Offset from, Offset to, Offset end,
                              Offset readable, Visit visit) const {
    to = std::min(to, end - minLength_ + 1);
    while (words_.empty() && from < to) {
      const Offset candidate = kernels.findCandidate(scan_, bytes, from, to, readable);
      from = candidate < 0 ? to : visit(candidate);
    }
    while (from < to) {
      // The gram at `probe` stands for the starts from `probe - stride_ + 1` to `probe`.
      const Offset probe = nextProbe(bytes, from + stride_ - 1, to + stride_ - 1, readable);
      if (probe >= to + stride_ - 1) return;
      const uint64_t hash = hashOf(wordAt(bytes, probe, readable)), word = words_[hash >> shift_];
      for (from = probe - stride_ + 1; from <= probe && from < to;)
        from = (word & offsetBit(hash, probe - from)) != 0 ? visit(from) : from + 1;
    }
  }

  size_t bytes() const { return bytesOf(words_) + bytesOf(table_); }

 private:
  REGCOMP_INLINE uint64_t hashOf(uint64_t word) const { return ((word | caseBits_) & gramMask_) * 0x9e3779b97f4a7c15; }
  // A gram sets two bits of one word. The second also tells its offset in the key.
  static REGCOMP_INLINE uint64_t gramBit(uint64_t hash) { return uint64_t{1} << (hash >> 36 & 63); }
  static REGCOMP_INLINE uint64_t offsetBit(uint64_t hash, Offset offset) {
    return uint64_t{1} << (((hash >> 30) + static_cast<uint64_t>(offset)) & 63);
  }
  bool planVectorScan(const Keys& keys, const std::vector<uint32_t>& members, float maxCost);
  void shrink();
  Offset nextProbe(const uint8_t* bytes, Offset probe, Offset stop, Offset readable) const;

  Offset minLength_, stride_ = 1;
  const uint64_t caseBits_;
  uint64_t gramMask_ = 0;
  int shift_ = 0;
  // Empty for a vector scan.
  std::vector<uint64_t> words_;
  LiteralScan scan_;
  std::vector<uint8_t> table_;
};

}  // namespace regcomp
