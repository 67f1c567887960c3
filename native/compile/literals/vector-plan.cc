#include "vector-plan.h"

#include <cmath>

namespace regcomp {
namespace {

// Rough times in nanoseconds, for each unit of text and for each event. Only their ratios matter.
constexpr float kPackedPairScan = 0.025f, kTeddyScanPerProbe = 0.03f, kProbeHit = 12;
// Neighbouring units go together more often than their frequencies say.
constexpr float kAdjacentPenalty = 3;

// The bits in which all the bytes agree.
uint8_t commonBits(const ByteSet& bytes) {
  uint32_t differing = 0;
  bytes.forEach([&, first = bytes.first()](uint32_t byte) { differing |= byte ^ first; });
  return static_cast<uint8_t>(~differing);
}

ByteSet passingMask(ByteSet bytes) {
  const uint32_t free = static_cast<uint8_t>(~commonBits(bytes)), base = bytes.first() & ~free;
  for (uint32_t bits = free; bits != 0; bits = (bits - 1) & free) bytes.add(base | bits);
  bytes.add(base);
  return bytes;
}

ByteSet passingNibbles(ByteSet bytes) {
  uint64_t lows = 0;
  for (int row = 0; row < 16; row++) lows |= (bytes.words[row >> 2] >> 16 * (row & 3)) & 0xffff;
  for (int row = 0; row < 16; row++) {
    if ((bytes.words[row >> 2] >> 16 * (row & 3)) & 0xffff) bytes.words[row >> 2] |= lows << 16 * (row & 3);
  }
  return bytes;
}

// The share of positions where the sequence fits.
double rateOf(const Sequence& sequence, const Frequencies& frequencies) {
  double rate = 1;
  for (int offset = 0; offset < sequence.length; offset++) rate *= frequencies.of(sequence.bytes[offset]);
  return rate;
}

// For a power from 0 to 1, rounded down to a 64th. `std::pow` would need glibc 2.29, and Node runs on 2.28.
double raised(double base, double power) {
  double result = 1;
  for (double part = 1; part >= 1.0 / 64; part /= 2, base = std::sqrt(base)) {
    if (power < part) continue;
    result *= base;
    power -= part;
  }
  return result;
}

}  // namespace

VectorPlan::VectorPlan(std::vector<Sequence> sequences, const Frequencies& frequencies)
    : buckets(std::move(sequences)) {
  if (buckets.size() > LiteralScan::kBuckets) fillBuckets(frequencies);
  for (const Sequence& bucket : buckets) rate = std::min(rate + static_cast<float>(rateOf(bucket, frequencies)), 1.0f);
  consider(true, frequencies);
  consider(false, frequencies);
}

// Puts each further sequence into the bucket where it lets least extra text through.
void VectorPlan::fillBuckets(const Frequencies& frequencies) {
  // A scan sees only a few offsets, so a bucket must stay narrow at all of them.
  const double power = std::min(1.0 * LiteralScan::kMaxProbes / buckets[0].length, 1.0);
  const auto loosenessOf = [&](const Sequence& sequence) { return raised(rateOf(sequence, frequencies), power); };
  double looseness[LiteralScan::kBuckets], growth[LiteralScan::kBuckets];
  for (size_t index = 0; index < LiteralScan::kBuckets; index++) looseness[index] = loosenessOf(buckets[index]);
  for (; buckets.size() > LiteralScan::kBuckets; buckets.pop_back()) {
    for (size_t index = 0; index < LiteralScan::kBuckets; index++) {
      Sequence merged = buckets[index];
      merged.merge(buckets.back());
      growth[index] = loosenessOf(merged) - looseness[index];
    }
    const size_t best = static_cast<size_t>(std::min_element(growth, growth + LiteralScan::kBuckets) - growth);
    buckets[best].merge(buckets.back());
    looseness[best] += growth[best];
  }
}

ByteSet VectorPlan::bytesAt(int offset) const {
  ByteSet bytes;
  for (const Sequence& bucket : buckets) bytes |= bucket.bytes[offset];
  return bytes;
}

// Adds the most telling offset again and again, and keeps any stage that is the cheapest so far.
void VectorPlan::consider(bool asPair, const Frequencies& frequencies) {
  const int length = buckets[0].length;
  const size_t count = asPair ? 1 : buckets.size();
  float shares[LiteralScan::kMaxLength][LiteralScan::kBuckets], passing[LiteralScan::kBuckets];
  for (size_t index = 0; index < count; index++) {
    passing[index] = 1;
    for (int offset = 0; offset < length; offset++) {
      shares[offset][index] =
          frequencies.of(asPair ? passingMask(bytesAt(offset)) : passingNibbles(buckets[index].bytes[offset]));
    }
  }
  int chosen[LiteralScan::kMaxProbes] = {};
  uint32_t taken = 0;
  for (int probes = 1; probes <= std::min(asPair ? 2 : LiteralScan::kMaxProbes, length); probes++) {
    const auto shareAt = [&](int offset, size_t index) {
      return std::min(shares[offset][index] * ((taken << 1 | taken >> 1) >> offset & 1 ? kAdjacentPenalty : 1), 1.0f);
    };
    float lowest = 2 * LiteralScan::kBuckets;
    int& best = chosen[probes - 1];
    for (int offset = 0; offset < length; offset++) {
      float hits = 0;
      for (size_t index = 0; index < count; index++) hits += passing[index] * shareAt(offset, index);
      if (taken >> offset & 1 || hits >= lowest) continue;
      lowest = hits;
      best = offset;
    }
    for (size_t index = 0; index < count; index++) passing[index] *= shareAt(best, index);
    taken |= 1u << best;
    const float scan = asPair ? kPackedPairScan : kTeddyScanPerProbe * (static_cast<float>(probes) + 0.5f);
    const float total = scan + kProbeHit * std::min(lowest, 1.0f);
    if (probeCount > 0 && total >= cost) continue;
    cost = total;
    isPackedPair = asPair;
    probeCount = probes;
    for (int probe = 0; probe < LiteralScan::kMaxProbes; probe++) offsets[probe] = chosen[probe < probes ? probe : 0];
  }
}

void VectorPlan::write(LiteralScan& scan, std::vector<uint8_t>& table) const {
  scan.method = isPackedPair ? LiteralScan::kPackedPair : LiteralScan::kTeddy;
  scan.length = static_cast<uint8_t>(buckets[0].length);
  scan.probeCount = static_cast<uint8_t>(probeCount);
  table.assign(256 * size_t{scan.length}, 0);
  scan.table = table.data();
  for (size_t index = 0; index < buckets.size(); index++) {
    for (uint32_t offset = 0; offset < scan.length; offset++) {
      buckets[index].bytes[offset].forEach(
          [&](uint32_t byte) { table[256 * offset + byte] |= static_cast<uint8_t>(1 << index); });
    }
  }
  for (int probe = 0; probe < LiteralScan::kMaxProbes; probe++) {
    const ByteSet bytes = bytesAt(offsets[probe]);
    const uint8_t offset = scan.probeOffsets[probe] = static_cast<uint8_t>(offsets[probe]);
    bytes.forEach([&](uint32_t byte) {
      scan.nibbles[probe][0][byte & 15] |= table[256u * offset + byte];
      scan.nibbles[probe][1][byte >> 4] |= table[256u * offset + byte];
    });
    if (probe >= 2) continue;
    scan.pair.offsets[probe] = offset;
    scan.pair.masks[probe] = commonBits(bytes);
    scan.pair.values[probe] = static_cast<uint8_t>(bytes.first() & commonBits(bytes));
  }
}

}  // namespace regcomp
