#include "key-filter.h"

#include "../../compile/literals/vector-plan.h"

namespace regcomp {
namespace {

// Shorter grams turn up in ordinary text too often to be worth a longer stride.
constexpr Offset kGoodGram = 5, kMaxStride = 8;
// More grams than this would not fit the processor's cache, and a long stride makes more.
constexpr size_t kMaxStridedGrams = 1 << 16;
// A filter has two words for each gram while it is small, and then one word for every four.
constexpr int kMinWordsLog = 6, kSmallWordsLog = 12, kMaxWordsLog = 22;
constexpr size_t kMaxVectorKeys = 32;
// Rough times in nanoseconds.
constexpr float kProbeCost = 0.4f, kCandidateCost = 15;

}  // namespace

KeyFilter::KeyFilter(const Keys& keys, const std::vector<uint32_t>& members)
    : minLength_(INT32_MAX), caseBits_(keys.caseBits()) {
  for (const uint32_t key : members) minLength_ = std::min<Offset>(minLength_, keys.lengthOf(key));
  while (stride_ < kMaxStride && minLength_ - stride_ >= kGoodGram &&
         members.size() * static_cast<size_t>(stride_) < kMaxStridedGrams)
    stride_++;
  if (members.size() <= kMaxVectorKeys && planVectorScan(keys, members, kProbeCost / static_cast<float>(stride_)))
    return;

  gramMask_ = maskOfBytes(static_cast<uint32_t>(std::min<Offset>(minLength_ - stride_ + 1, 8)));
  const int gramsLog = highestBit(members.size() * static_cast<size_t>(stride_)) + 1;
  const int wordsLog =
      std::clamp(std::max(std::min(gramsLog + 1, kSmallWordsLog), gramsLog - 2), kMinWordsLog, kMaxWordsLog);
  shift_ = 64 - wordsLog;
  words_.resize(size_t{1} << wordsLog);
  for (const uint32_t key : members) {
    for (Offset offset = 0; offset < stride_; offset++) {
      const uint64_t hash = hashOf(loadUnaligned<uint64_t>(keys.textOf(key) + offset));
      words_[hash >> shift_] |= gramBit(hash) | offsetBit(hash, offset);
    }
  }
  shrink();
}

// Keys that start alike, such as a run of numbers, leave most words empty. A smaller filter misses the cache less.
void KeyFilter::shrink() {
  const size_t used =
      static_cast<size_t>(std::count_if(words_.begin(), words_.end(), [](uint64_t word) { return word != 0; }));
  for (; shift_ < 64 - kSmallWordsLog && 4 * used < words_.size(); shift_++) {
    for (size_t index = 0; 2 * index < words_.size(); index++)
      words_[index] = words_[2 * index] | words_[2 * index + 1];
    words_.resize(words_.size() / 2);
  }
  words_.shrink_to_fit();
}

bool KeyFilter::planVectorScan(const Keys& keys, const std::vector<uint32_t>& members, float maxCost) {
  std::vector<Sequence> sequences(members.size());
  for (size_t index = 0; index < members.size(); index++) {
    Sequence& sequence = sequences[index];
    for (; sequence.length < std::min<Offset>(minLength_, LiteralScan::kMaxLength); sequence.length++) {
      const uint32_t byte = keys.textOf(members[index])[sequence.length];
      sequence.bytes[sequence.length].add(byte);
      if (caseBits_ != 0 && byte >= 'a' && byte <= 'z') sequence.bytes[sequence.length].add(byte - 'a' + 'A');
    }
  }
  const VectorPlan plan(std::move(sequences), Frequencies());
  if (plan.cost + kCandidateCost * plan.rate > maxCost) return false;
  plan.write(scan_, table_);
  return true;
}

// The first probe whose gram the filter may hold, or one from `stop` on.
Offset KeyFilter::nextProbe(const uint8_t* bytes, Offset probe, Offset stop, Offset readable) const {
  const uint64_t* const words = words_.data();
  const Offset stride = stride_;
  const auto next = [&](auto passes) {
    for (const Offset last = std::min(stop, readable - 7) - 3 * stride; probe < last; probe += 4 * stride) {
      REGCOMP_UNROLL
      for (Offset turn = 0; turn < 4; turn++) {
        if (!REGCOMP_LIKELY(!passes(hashOf(loadUnaligned<uint64_t>(bytes + probe + turn * stride)))))
          return probe + turn * stride;
      }
    }
    while (probe < stop && !passes(hashOf(wordAt(bytes, probe, readable)))) probe += stride;
    return probe;
  };
  // A large filter is fuller, and each wrong guess of the branch also wastes the loads that were under way.
  if (stride == 1 && shift_ < 64 - kSmallWordsLog)
    return next([&](uint64_t hash) { return (~words[hash >> shift_] & (gramBit(hash) | offsetBit(hash, 0))) == 0; });
  return next([&](uint64_t hash) { return (words[hash >> shift_] & gramBit(hash)) != 0; });
}

}  // namespace regcomp
