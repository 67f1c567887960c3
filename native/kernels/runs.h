// Skipping a run of characters from a set. A set is 16 bytes: bit `c >> 4` of byte `c & 15` stands for ASCII `c`.

template <typename T>
REGCOMP_INLINE T least(T a, T b) {
  return a < b ? a : b;
}

template <typename T>
REGCOMP_INLINE T greatest(T a, T b) {
  return a > b ? a : b;
}

REGCOMP_INLINE int lowestBit(uint64_t mask) {
#if defined(_MSC_VER) && !defined(__clang__)
  unsigned long index;
  _BitScanForward64(&index, mask);
  return static_cast<int>(index);
#else
  return __builtin_ctzll(mask);
#endif
}

REGCOMP_INLINE int highestBit(uint64_t mask) {
#if defined(_MSC_VER) && !defined(__clang__)
  unsigned long index;
  _BitScanReverse64(&index, mask);
  return static_cast<int>(index);
#else
  return 63 - __builtin_clzll(mask);
#endif
}

REGCOMP_INLINE bool isMember(const uint8_t* set, uint8_t key) { return (set[key & 15] >> (key >> 4)) & 1; }

// Non-zero in the lanes whose key at `at` is in the set.
template <typename V>
REGCOMP_INLINE typename V::Type memberLanes(const uint8_t* set, const uint8_t* at) {
  static constexpr uint8_t kBitOfHighNibble[16] = {1, 2, 4, 8, 16, 32, 64, 128};
  const auto keys = V::load(at);
  return V::both(V::lookUp(V::loadTable(set), V::lowNibbles(keys)),
                 V::lookUp(V::loadTable(kBitOfHighNibble), V::highNibbles(keys)));
}

// The first position from `from` on whose key is not in the set, or `limit`.
template <typename V = Vector>
REGCOMP_INLINE int32_t endOfRun(const Window& window, const uint8_t* set, int32_t from, int32_t limit) {
  int32_t position = from;
  if constexpr (V::kHasLookUp) {
    for (const int32_t last = window.size + window.padding - V::kWidth; position <= last; position += V::kWidth) {
      const uint64_t mask = V::zeroMask(memberLanes<V>(set, window.keys + position));
      if (mask != 0) return least(position + lowestBit(mask) / V::kBitsPerLane, limit);
      if (position + V::kWidth >= limit) return limit;
    }
  }
  while (position < limit && isMember(set, window.keys[position])) position++;
  return position;
}

// The start of the run that ends at `from`, or `limit`.
template <typename V = Vector>
REGCOMP_INLINE int32_t startOfRun(const Window& window, const uint8_t* set, int32_t from, int32_t limit) {
  int32_t position = from;
  if constexpr (V::kHasLookUp) {
    for (; position - V::kWidth >= -window.padding; position -= V::kWidth) {
      const uint64_t mask = V::zeroMask(memberLanes<V>(set, window.keys + (position - V::kWidth)));
      if (mask != 0) return greatest(position - V::kWidth + highestBit(mask) / V::kBitsPerLane + 1, limit);
      if (position - V::kWidth <= limit) return limit;
    }
  }
  while (position > limit && isMember(set, window.keys[position - 1])) position--;
  return position;
}
