// Says which keys start at one position of a text. It is a trie whose nodes hash up to eight bytes at a time, skip what
// all their keys share, and leave a few keys to be compared whole (as in Askitis and Sinha's HAT-trie, 2007). So it
// takes a few words for each key, however long the keys are.
#pragma once

#include "keys.h"

namespace regcomp {

class HashTrie {
 public:
  // `members` are some of the keys, none of them empty.
  HashTrie(const Keys& keys, std::vector<uint32_t> members);

  // Calls `visit(key)` for each that lies from `at` on and before `end`, until that returns false. Unlike an automaton
  // it may read the same bytes again at each position, so it takes its steps from `credit`.
  template <typename Visit>
  REGCOMP_INLINE void forEachAt(const uint8_t* bytes, Offset at, Offset end, Offset readable, int64_t& credit,
                                Visit visit) const {
    const auto compare = [&](Bucket range) {
      for (const uint32_t *key = order_.data() + range.first, *stop = key + range.count; key < stop; key++) {
        const uint32_t length = keys_.lengthOf(*key);
        credit -= 1 + length / 32;
        if (at + length <= end && keys_.isAt(*key, bytes, at, readable) && !visit(*key)) return false;
      }
      return true;
    };
    for (const Node* node = nodes_.data();
         compare(node->ended) && node->width > 0 && at + node->depth + node->width <= end;) {
      credit--;
      const Bucket bucket = buckets_[node->firstBucket + bucketOf(*node, wordAt(bytes, at + node->depth, readable))];
      if (bucket.count != kIsNode) {
        compare(bucket);
        return;
      }
      node = &nodes_[bucket.first];
    }
  }

  size_t bytes() const { return bytesOf(order_) + bytesOf(nodes_) + bytesOf(buckets_); }

 private:
  static constexpr uint32_t kIsNode = 0xffffffff;

  // A range of `order_`, or the index of a node.
  struct Bucket {
    uint32_t first, count;
  };
  struct Node {
    // The keys that end at `depth`. The others have `width` more bytes at least.
    Bucket ended;
    uint32_t depth, firstBucket;
    uint8_t width, shift;
  };

  REGCOMP_INLINE uint32_t bucketOf(const Node& node, uint64_t word) const {
    const uint64_t mixed = ((word | keys_.caseBits()) & maskOfBytes(node.width)) * 0x9e3779b97f4a7c15;
    return static_cast<uint32_t>((mixed ^ mixed >> 32) * 0xd6e8feb86659fd93 >> node.shift);
  }
  uint32_t sharedLength(Bucket range, uint32_t depth) const;
  void split(size_t index, std::vector<uint32_t>& scratch);

  const Keys& keys_;
  std::vector<uint32_t> order_;
  std::vector<Node> nodes_;
  std::vector<Bucket> buckets_;
};

}  // namespace regcomp
