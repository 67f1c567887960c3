// Scans for a fingerprint. Each returns the first candidate from `from` on and before `to`, or -1.

REGCOMP_INLINE bool fits(const Fingerprint& fingerprint, const uint8_t* keys) {
  unsigned buckets = 0xff;
  for (int column = 0; column < fingerprint.length && buckets != 0; column++) {
    buckets &= fingerprint.columns[256 * column + keys[column]];
  }
  return buckets != 0;
}

REGCOMP_NOINLINE int32_t findByColumn(const Fingerprint& fingerprint, const uint8_t* text, int32_t from, int32_t to) {
  const int first = fingerprint.head.probeColumns[0], second = fingerprint.head.probeColumns[1];
  const uint8_t *firstBuckets = fingerprint.columns + 256 * first, *secondBuckets = fingerprint.columns + 256 * second;
  for (int32_t position = from; position < to; position++) {
    const uint8_t* keys = text + position;
    if ((firstBuckets[keys[first]] & secondBuckets[keys[second]]) != 0 && fits(fingerprint, keys)) return position;
  }
  return -1;
}

// Two columns, each compared with a value under a mask: a rare pair of letters, in either case.
template <typename V>
struct PairProbe {
  typename V::Type masks[2], values[2];
  size_t columns[2];

  REGCOMP_INLINE explicit PairProbe(const FingerprintHead& head) {
    for (int probe = 0; probe < 2; probe++) {
      masks[probe] = V::splat(head.pairMasks[probe]);
      values[probe] = V::splat(head.pairValues[probe]);
      columns[probe] = head.probeColumns[probe];
    }
  }

  REGCOMP_INLINE uint64_t hits(const uint8_t* keys) const {
    return V::equalMask(V::both(V::load(keys + columns[0]), masks[0]), values[0],
                        V::both(V::load(keys + columns[1]), masks[1]), values[1]);
  }
};

// Up to three columns, each looked up by its two nibbles to give the buckets that it may belong to ("Teddy").
template <typename V, int kProbes>
struct NibbleProbe {
  typename V::Type low[kProbes], high[kProbes];
  size_t columns[kProbes];

  REGCOMP_INLINE explicit NibbleProbe(const FingerprintHead& head) {
    for (int probe = 0; probe < kProbes; probe++) {
      low[probe] = V::loadTable(head.nibbles[probe][0]);
      high[probe] = V::loadTable(head.nibbles[probe][1]);
      columns[probe] = head.probeColumns[probe];
    }
  }

  REGCOMP_INLINE typename V::Type buckets(const uint8_t* keys, int probe) const {
    const auto loaded = V::load(keys + columns[probe]);
    return V::both(V::lookUp(low[probe], V::lowNibbles(loaded)), V::lookUp(high[probe], V::highNibbles(loaded)));
  }

  REGCOMP_INLINE uint64_t hits(const uint8_t* keys) const {
    auto common = buckets(keys, 0);
    if constexpr (kProbes > 1) common = V::both(common, buckets(keys, 1));
    if constexpr (kProbes > 2) common = V::both(common, buckets(keys, 2));
    return V::nonZeroMask(common);
  }
};

template <typename V, typename Probe>
REGCOMP_INLINE int32_t findByVectors(const Fingerprint& fingerprint, const Window& window, int32_t from, int32_t to) {
  const Probe probe(fingerprint.head);
  const uint8_t* keys = window.keys;
  const int32_t stop = least(to, window.size + window.padding - fingerprint.length - V::kWidth + 2);
  // Probes that keep passing in vain are handed over as candidates, so that the search's own guard sees the cost.
  int32_t misses = 0;
  int32_t position = from;
  for (; position < stop; position += V::kWidth) {
    uint64_t hits = probe.hits(keys + position);
    // Two vectors a turn while nothing is found.
    while (hits == 0 && position + 2 * V::kWidth < stop) {
      const uint64_t next = probe.hits(keys + position + V::kWidth);
      hits = probe.hits(keys + position + 2 * V::kWidth);
      position += 2 * V::kWidth;
      if (next != 0) {
        hits = next;
        position -= V::kWidth;
      }
    }
    for (; hits != 0; hits &= hits - 1) {
      const int32_t candidate = position + lowestBit(hits) / V::kBitsPerLane;
      if (candidate >= to) return -1;
      if (fingerprint.length == 1 || fits(fingerprint, keys + candidate)) return candidate;
      if (++misses > 1 + (candidate - from) / 4 && misses > 2) return candidate;
    }
  }
  return position < to ? findByColumn(fingerprint, keys, position, to) : -1;
}

REGCOMP_INLINE bool holdsGram(const Fingerprint& fingerprint, uint64_t keys, uint64_t mask) {
  const uint8_t* bits = fingerprint.gramBits;
  const int shift = fingerprint.gramShift;
  const uint64_t gram = (keys | 0x2020202020202020) & mask;
  const uint32_t hash = static_cast<uint32_t>(gram) * 0x9e3779b1u + static_cast<uint32_t>(gram >> 32) * 0x85ebca6bu;
  const uint32_t first = hash >> shift;
  if (REGCOMP_LIKELY(((bits[first >> 3] >> (first & 7)) & 1) == 0)) return false;
  const uint32_t second = ((hash ^ hash >> 15) * 0xc2b2ae35u) >> shift;
  return (bits[second >> 3] >> (second & 7)) & 1;
}

template <typename V>
REGCOMP_NOINLINE int32_t findGram(const Fingerprint& fingerprint, const Window window, int32_t from, int32_t to) {
  const int length = fingerprint.length;
  const uint64_t mask = ~uint64_t{0} >> (64 - 8 * length);
  const int32_t readable = window.size + window.padding;
  uint64_t gram = 0;
  int32_t position = from;
  if constexpr (V::kHasLookUp) {
    // Only a position with a whole gram of the words' own characters ahead of it is worth hashing.
    const auto wideBit = V::splat(fingerprint.head.leadInIsWide ? 0x80 : 0);
    const int32_t stride = V::kWidth - length + 1;
    for (; position < to && position + V::kWidth + 8 <= readable; position += stride) {
      const uint8_t* keys = window.keys + position;
      uint64_t runs = V::nonZeroMask(memberLanes<V>(fingerprint.head.leadInChars, keys)) |
                      V::nonZeroMask(V::both(V::load(keys), wideBit));
      runs &= runs >> V::kBitsPerLane;
      runs &= runs >> (2 * V::kBitsPerLane);
      for (runs &= runs >> ((length - 4) * V::kBitsPerLane); runs != 0; runs &= runs - 1) {
        const int offset = lowestBit(runs) / V::kBitsPerLane;
        std::memcpy(&gram, keys + offset, sizeof gram);
        if (holdsGram(fingerprint, gram, mask)) return position + offset < to ? position + offset : -1;
      }
    }
  }
  for (; position < to; position++) {
    if (position + 8 <= readable) std::memcpy(&gram, window.keys + position, sizeof gram);
    else std::memcpy(&gram, window.keys + position, static_cast<size_t>(length));
    if (holdsGram(fingerprint, gram, mask)) return position;
  }
  return -1;
}

template <typename V = Vector>
REGCOMP_INLINE int32_t findCandidate(const Fingerprint& fingerprint, const Window& window, int32_t from, int32_t limit) {
  const int32_t to = least(limit, window.size - fingerprint.length + 1);
  if (fingerprint.gramBits != nullptr) return findGram<V>(fingerprint, window, from, to);
  if constexpr (V::kHasLookUp) {
    if (!fingerprint.head.isPair) {
      if (fingerprint.head.probeCount == 1) return findByVectors<V, NibbleProbe<V, 1>>(fingerprint, window, from, to);
      if (fingerprint.head.probeCount == 2) return findByVectors<V, NibbleProbe<V, 2>>(fingerprint, window, from, to);
      return findByVectors<V, NibbleProbe<V, 3>>(fingerprint, window, from, to);
    }
  }
  if constexpr (V::kWidth > 0) {
    if (fingerprint.head.isPair) return findByVectors<V, PairProbe<V>>(fingerprint, window, from, to);
  }
  return findByColumn(fingerprint, window.keys, from, to);
}

// A position, no lower than `origin`, before which no match starts if this is the first candidate.
// -1 if that may lie before the window.
REGCOMP_INLINE int32_t reachBack(const Fingerprint& fingerprint, const Window& window, int32_t candidate,
                                 int64_t origin) {
  if (fingerprint.maxLeadIn == 0 && window.keys[candidate] < kAsciiEnd) return candidate;
  const int64_t wanted = greatest<int64_t>(origin, int64_t{candidate} - fingerprint.maxLeadIn);
  const int32_t lowest = static_cast<int32_t>(least<int64_t>(greatest<int64_t>(wanted, 0), candidate));
  int32_t start = candidate;
  while (start > lowest) {
    start = startOfRun(window, fingerprint.head.leadInChars, start, lowest);
    if (start == lowest || !fingerprint.head.leadInIsWide || window.keys[start - 1] < kAsciiEnd) break;
    while (start > lowest && window.keys[start - 1] >= kAsciiEnd) start--;
  }
  if (start < lowestReadable(window)) return -1;
  if (window.keys[start] < kAsciiEnd || start == origin) return start;
  // The unit may be in the middle of a character. Starting at a lead byte that turns out to be invalid does no harm.
  const int32_t first = startOfChar(window, start);
  const bool isLead = window.units != nullptr ? window.units[first] >> 10 == 0x36 : !isContinuation(window.keys[first]);
  return isLead && first >= origin ? first : start;
}
