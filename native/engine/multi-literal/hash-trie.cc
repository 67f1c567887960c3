#include "hash-trie.h"

namespace regcomp {
namespace {

// So few keys are compared one by one.
constexpr uint32_t kMaxCompared = 6;
// A small node has this many buckets for each key, so that most texts find theirs empty.
constexpr uint32_t kSpareBuckets = 4, kMaxSmallNode = 1 << 10;

}  // namespace

// Until a node is split, `ended` holds all its keys.
HashTrie::HashTrie(const Keys& keys, std::vector<uint32_t> members) : keys_(keys), order_(std::move(members)) {
  std::vector<uint32_t> scratch;
  nodes_.push_back({{0, count32(order_)}, 0, 0, 0, 0});
  for (size_t index = 0; index < nodes_.size(); index++) split(index, scratch);
}

// A word at a time across all the keys, so that the work is in proportion to the answer.
uint32_t HashTrie::sharedLength(Bucket range, uint32_t depth) const {
  const uint8_t* const model = keys_.textOf(order_[range.first]);
  for (uint32_t shared = 8;; depth += 8) {
    for (uint32_t index = range.first; index < range.first + range.count && shared > 0; index++) {
      const uint32_t key = order_[index];
      const uint64_t differences =
          loadUnaligned<uint64_t>(model + depth) ^ loadUnaligned<uint64_t>(keys_.textOf(key) + depth);
      shared = std::min({shared, keys_.lengthOf(key) - depth,
                         differences == 0 ? 8u : static_cast<uint32_t>(lowestBit(differences) / 8)});
    }
    if (shared < 8) return depth + shared;
  }
}

void HashTrie::split(size_t index, std::vector<uint32_t>& scratch) {
  Node node = nodes_[index];
  // At the root, what the keys share tells most texts apart from them.
  if (index > 0) node.depth = sharedLength(node.ended, node.depth);
  uint32_t *const first = order_.data() + node.ended.first, *const end = first + node.ended.count;
  uint32_t* const longer = std::partition(first, end, [&](uint32_t key) { return keys_.lengthOf(key) == node.depth; });
  node.ended.count = static_cast<uint32_t>(longer - first);
  scratch.assign(longer, end);
  if (!scratch.empty()) {
    uint32_t width = 8;
    for (const uint32_t key : scratch) width = std::min(width, keys_.lengthOf(key) - node.depth);
    const uint32_t wanted = count32(scratch) * (index == 0 && scratch.size() <= kMaxSmallNode ? kSpareBuckets : 1);
    const int bits = std::clamp(highestBit(wanted), 1, 8 * static_cast<int>(width));
    node.width = static_cast<uint8_t>(width);
    node.shift = static_cast<uint8_t>(64 - bits);
    node.firstBucket = count32(buckets_);
    buckets_.resize(buckets_.size() + (size_t{1} << bits));

    // A counting sort.
    Bucket *const buckets = &buckets_[node.firstBucket], *const stop = buckets + (size_t{1} << bits);
    const auto bucketFor = [&](uint32_t key) -> Bucket& {
      return buckets[bucketOf(node, loadUnaligned<uint64_t>(keys_.textOf(key) + node.depth))];
    };
    for (const uint32_t key : scratch) bucketFor(key).count++;
    uint32_t next = static_cast<uint32_t>(longer - order_.data());
    for (Bucket* bucket = buckets; bucket < stop; bucket++) bucket->first = next += bucket->count;
    for (const uint32_t key : scratch) order_[--bucketFor(key).first] = key;
    for (Bucket* bucket = buckets; bucket < stop; bucket++) {
      if (bucket->count <= kMaxCompared) continue;
      nodes_.push_back({*bucket, node.depth + width, 0, 0, 0});
      *bucket = {count32(nodes_) - 1, kIsNode};
    }
  }
  nodes_[index] = node;
}

}  // namespace regcomp
