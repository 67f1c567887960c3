// The kernels that look for one byte, which is how lines are found. kernel-bodies.h includes this.

template <typename V>
REGCOMP_INLINE uint64_t lanesWith(typename V::Type wanted, const uint8_t* at) {
  const auto loaded = V::load(at);
  return V::equalMask(loaded, wanted, loaded, wanted);
}

template <typename V>
Offset firstByte(uint8_t byte, const uint8_t* bytes, Offset from, Offset to) {
  if constexpr (V::kWidth > 0) {
    for (const auto wanted = V::splat(byte); from + V::kWidth <= to; from += V::kWidth) {
      if (const uint64_t mask = lanesWith<V>(wanted, bytes + from)) return from + lowestBit(mask) / V::kBitsPerLane;
    }
  }
  while (from < to && bytes[from] != byte) from++;
  return from < to ? from : -1;
}

template <typename V>
Offset lastByte(uint8_t byte, const uint8_t* bytes, Offset from, Offset to) {
  if constexpr (V::kWidth > 0) {
    for (const auto wanted = V::splat(byte); to - V::kWidth >= from; to -= V::kWidth) {
      if (const uint64_t mask = lanesWith<V>(wanted, bytes + (to - V::kWidth)))
        return to - V::kWidth + highestBit(mask) / V::kBitsPerLane;
    }
  }
  while (to > from && bytes[to - 1] != byte) to--;
  return to > from ? to - 1 : -1;
}

template <typename V>
bool holdsByte(uint8_t byte, const uint8_t* bytes, Offset from, Offset to) {
  if constexpr (V::kWidth > 0) {
    for (const auto wanted = V::splat(byte); from + 4 * V::kWidth <= to; from += 4 * V::kWidth) {
      uint64_t any = 0;
      REGCOMP_UNROLL
      for (int turn = 0; turn < 4; turn++) any |= lanesWith<V>(wanted, bytes + from + turn * V::kWidth);
      if (any != 0) return true;
    }
  }
  return firstByte<V>(byte, bytes, from, to) >= 0;
}

template <typename V>
Offset countByte(uint8_t byte, const uint8_t* bytes, Offset from, Offset to) {
  Offset count = 0;
  if constexpr (V::kWidth > 0) {
    const auto wanted = V::splat(byte);
    REGCOMP_UNROLL
    for (; from + V::kWidth <= to; from += V::kWidth) count += V::countLanes(lanesWith<V>(wanted, bytes + from));
    // The last vector overlaps what has been counted.
    if (const Offset last = to - V::kWidth; last >= 0 && from < to)
      return count + V::countLanes(lanesWith<V>(wanted, bytes + last) >> (from - last) * V::kBitsPerLane);
  }
  for (; from < to; from++) count += bytes[from] == byte;
  return count;
}

// A fixed number of indexes is written for each vector, whether or not it has that many, since a loop that ends with
// the mask is a branch that the processor guesses wrong (Langdale and Lemire, "Parsing gigabytes of JSON per second",
// 2019).
template <typename V>
REGCOMP_INLINE int32_t* listLanes(uint64_t mask, Offset from, int32_t* indexes) {
  int32_t* const end = indexes + V::countLanes(mask);
  do {
    REGCOMP_UNROLL
    for (int turn = 0; turn < kListSlack; turn++, mask &= mask - 1)
      *indexes++ = static_cast<int32_t>(from + lowestBit(mask | uint64_t{1} << 63) / V::kBitsPerLane);
  } while (mask != 0);
  return end;
}

template <typename V>
Offset listByte(uint8_t byte, const uint8_t* bytes, Offset from, Offset to, int32_t* indexes) {
  int32_t* next = indexes;
  if constexpr (V::kWidth > 0) {
    // A mask takes as many vectors as fit.
    constexpr int kBits = V::kWidth * V::kBitsPerLane, kUnits = 64 / V::kBitsPerLane;
    for (const auto wanted = V::splat(byte); from + kUnits <= to; from += kUnits) {
      uint64_t mask = 0;
      REGCOMP_UNROLL
      for (int shift = 0; shift < 64; shift += kBits)
        mask |= lanesWith<V>(wanted, bytes + from + shift / V::kBitsPerLane) << shift;
      next = listLanes<V>(mask, from, next);
    }
  }
  for (; from < to; from++) {
    *next = static_cast<int32_t>(from);
    next += bytes[from] == byte;
  }
  return next - indexes;
}

template <typename V>
Offset listEvents(const uint8_t* bytes, Offset count, int32_t* indexes) {
  int32_t* next = indexes;
  if constexpr (V::kWidth > 0) {
    constexpr int kBits = V::kWidth * V::kBitsPerLane, kUnits = 64 / V::kBitsPerLane;
    const auto zero = V::splat(0), top = V::splat(0x80);
    const uint64_t lanes = V::equalMask(zero, zero, zero, zero);
    for (Offset from = 0; from < count; from += kUnits) {
      uint64_t mask = 0;
      REGCOMP_UNROLL
      for (int shift = 0; shift < 64; shift += kBits) {
        const uint8_t* const at = bytes + from + shift / V::kBitsPerLane;
        const auto loaded = V::load(at);
        mask |= (lanes ^ (lanesWith<V>(zero, at) | V::equalMask(loaded, V::load(at + 1), V::both(loaded, top), zero)))
                << shift;
      }
      next = listLanes<V>(mask, from, next);
    }
  } else {
    for (Offset at = 0; at < count; at++) {
      *next = static_cast<int32_t>(at);
      next += bytes[at] >= 0x80 || (bytes[at] != 0 && bytes[at] != bytes[at + 1]);
    }
  }
  return next - indexes;
}
