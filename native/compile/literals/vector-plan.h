// Chooses the offsets that a vector scan looks at, and how.
#pragma once

#include "frequencies.h"
#include "prefixes.h"

namespace regcomp {

struct VectorPlan {
  // At most `LiteralScan::kBuckets`.
  std::vector<Sequence> buckets;
  bool isPackedPair = false;
  int probeCount = 0;
  int offsets[LiteralScan::kMaxProbes] = {};
  // In nanoseconds for each unit, and the share of positions that are candidates.
  float cost = 0, rate = 0;

  // Takes at least one sequence, of at least one unit.
  VectorPlan(std::vector<Sequence> sequences, const Frequencies& frequencies);
  VectorPlan() = default;

  ByteSet bytesAt(int offset) const;
  // Fills in the scan, and the table that it points to.
  void write(LiteralScan& scan, std::vector<uint8_t>& table) const;

 private:
  void fillBuckets(const Frequencies& frequencies);
  void consider(bool asPair, const Frequencies& frequencies);
};

}  // namespace regcomp
