// Finds where any of up to millions of literals stand in a text: a filter proposes positions, and a trie says which
// keys are there. The shortest key limits a filter, so keys of like length share one, and each such band has its own
// pass. It never changes, so threads can share it.
#pragma once

#include <memory>

#include "../../input/piece.h"
#include "hash-trie.h"
#include "key-filter.h"

namespace regcomp {

class LiteralSet {
 public:
  // `flags` are `LiteralFlag`s. An empty key is never found.
  LiteralSet(const uint8_t* list, size_t size, uint32_t sureCount, int32_t flags);

  const Keys keys;
  const uint32_t sureCount;
  const int32_t flags;

  uint32_t maxLength() const { return maxLength_; }

  // Calls `visit(key, position)` for the keys that start from `from` on and before `to`, band by band. That returns 0
  // to go on, or a further position to skip to. So does `skip(position)`, which is asked before the trie is, for the
  // bands of sure keys. False if the text would take too many steps, as a run of one letter does with many keys like
  // it.
  template <typename Skip, typename Visit>
  bool forEach(const Kernels& kernels, const Piece& piece, Offset from, Offset to, Skip skip, Visit visit) const {
    int64_t credit = kFirstCredit + maxLength_ + kCreditPerUnit * (to - from);
    for (const auto& band : bands_) {
      band->filter.forEach(kernels, piece.bytes, from, to, piece.length, piece.readable, [&](Offset position) {
        Offset next = band->isSure ? skip(position) : 0;
        if (next != 0) return next;
        band->trie.forEachAt(piece.bytes, position, piece.length, piece.readable, credit,
                             [&](uint32_t key) { return (next = visit(key, position)) == 0; });
        return credit < 0 ? to : std::max(next, position + 1);
      });
    }
    return credit >= 0;
  }

  size_t bytes() const;

 private:
  static constexpr int64_t kFirstCredit = 1024, kCreditPerUnit = 16;

  struct Band {
    Band(const Keys& all, std::vector<uint32_t> members, bool areSure)
        : filter(all, members), trie(all, std::move(members)), isSure(areSure) {}

    const KeyFilter filter;
    const HashTrie trie;
    const bool isSure;
  };

  std::vector<std::unique_ptr<Band>> bands_;
  uint32_t maxLength_ = 0;
};

}  // namespace regcomp
