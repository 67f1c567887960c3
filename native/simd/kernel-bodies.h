// The kernels, compiled once for each instruction set. Its file includes this inside its own namespace, after defining
// `kName` and `Vector`:
//
//   kWidth        bytes in a vector, or 0 for none     kBitsPerLane   how far apart a mask's bits are
//   kHasLookUp    whether `lookUp` exists              load, splat, both, narrow, equalMask
//   loadTable, lookUp, lowNibbles, highNibbles, nonZeroMask, zeroMask, countLanes
//
// The packed pair is Muła's "SIMD-friendly algorithms for substring searching" with the two rarest bytes. Teddy is
// from Hyperscan (Wang and others, NSDI 2019): byte shuffles look up, by nibble, which buckets a byte may belong to.

REGCOMP_INLINE Offset least(Offset a, Offset b) { return a < b ? a : b; }

template <typename V>
void narrow(const uint16_t* units, uint8_t* bytes, Offset count) {
  if constexpr (V::kWidth > 0) {
    for (Offset at = 0; at < count; at += V::kWidth) V::narrow(units + at, bytes + at);
  } else {
    for (Offset at = 0; at < count; at++)
      bytes[at] = static_cast<uint8_t>(units[at] > 0xff ? units[at] | 0x80 : units[at]);
  }
}

// Non-zero in the lanes whose byte is in the set.
template <typename V>
REGCOMP_INLINE typename V::Type memberLanes(const RunSet& set, const uint8_t* at) {
  static constexpr uint8_t kBitOfHighNibble[16] = {1, 2, 4, 8, 16, 32, 64, 128};
  const auto bytes = V::load(at);
  return V::both(V::lookUp(V::loadTable(set.bytes), V::lowNibbles(bytes)),
                 V::lookUp(V::loadTable(kBitOfHighNibble), V::highNibbles(bytes)));
}

template <typename V>
Offset endOfRun(const RunSet& set, const uint8_t* bytes, Offset from, Offset to, [[maybe_unused]] Offset readable) {
  if constexpr (V::kHasLookUp) {
    for (; from + V::kWidth <= readable; from += V::kWidth) {
      const uint64_t mask = V::zeroMask(memberLanes<V>(set, bytes + from));
      if (mask != 0) return least(from + lowestBit(mask) / V::kBitsPerLane, to);
      if (from + V::kWidth >= to) return to;
    }
    // The last vector overlaps what has been read.
    if (const Offset last = readable - V::kWidth; last >= 0 && from < to) {
      const uint64_t mask = V::zeroMask(memberLanes<V>(set, bytes + last)) >> (from - last) * V::kBitsPerLane;
      return mask == 0 ? to : least(from + lowestBit(mask) / V::kBitsPerLane, to);
    }
  }
  while (from < to && set.has(bytes[from])) from++;
  return from;
}

template <typename V>
Offset startOfRun(const RunSet& set, const uint8_t* bytes, Offset from, Offset lowest) {
  if constexpr (V::kHasLookUp) {
    for (; from >= V::kWidth; from -= V::kWidth) {
      const uint64_t mask = V::zeroMask(memberLanes<V>(set, bytes + (from - V::kWidth)));
      const Offset start = from - V::kWidth + (mask == 0 ? 0 : highestBit(mask) / V::kBitsPerLane + 1);
      if (start <= lowest) return lowest;
      if (mask != 0) return start;
    }
  }
  while (from > lowest && set.has(bytes[from - 1])) from--;
  return from;
}

template <typename V>
struct PairProbe {
  typename V::Type masks[2], values[2];
  size_t offsets[2];

  REGCOMP_INLINE explicit PairProbe(const PackedPair& pair) {
    for (int probe = 0; probe < 2; probe++) {
      masks[probe] = V::splat(pair.masks[probe]);
      values[probe] = V::splat(pair.values[probe]);
      offsets[probe] = pair.offsets[probe];
    }
  }
  REGCOMP_INLINE explicit PairProbe(const LiteralScan& scan) : PairProbe(scan.pair) {}

  REGCOMP_INLINE uint64_t hits(const uint8_t* bytes) const {
    return V::equalMask(V::both(V::load(bytes + offsets[0]), masks[0]), values[0],
                        V::both(V::load(bytes + offsets[1]), masks[1]), values[1]);
  }
};

template <typename V, int kProbes>
struct TeddyProbe {
  typename V::Type low[kProbes], high[kProbes];
  size_t offsets[kProbes];

  REGCOMP_INLINE explicit TeddyProbe(const LiteralScan& scan) {
    for (int probe = 0; probe < kProbes; probe++) {
      low[probe] = V::loadTable(scan.nibbles[probe][0]);
      high[probe] = V::loadTable(scan.nibbles[probe][1]);
      offsets[probe] = scan.probeOffsets[probe];
    }
  }

  REGCOMP_INLINE typename V::Type buckets(const uint8_t* bytes, int probe) const {
    const auto loaded = V::load(bytes + offsets[probe]);
    return V::both(V::lookUp(low[probe], V::lowNibbles(loaded)), V::lookUp(high[probe], V::highNibbles(loaded)));
  }

  REGCOMP_INLINE uint64_t hits(const uint8_t* bytes) const {
    auto common = buckets(bytes, 0);
    if constexpr (kProbes > 1) common = V::both(common, buckets(bytes, 1));
    if constexpr (kProbes > 2) common = V::both(common, buckets(bytes, 2));
    return V::nonZeroMask(common);
  }
};

REGCOMP_INLINE bool isLiteralAt(const RequiredLiteral& literal, const uint8_t* bytes) {
  uint64_t differences = 0;
  for (int at = 0; at < RequiredLiteral::kMaxLength; at += 8) {
    differences |= (loadUnaligned<uint64_t>(bytes + at) & loadUnaligned<uint64_t>(literal.masks + at)) ^
                   loadUnaligned<uint64_t>(literal.values + at);
  }
  return differences == 0;
}

template <typename V>
bool holdsLiteral(const RequiredLiteral& literal, const uint8_t* bytes, Offset count) {
  const Offset to = count - literal.length + 1;
  if constexpr (V::kWidth > 0) {
    const PairProbe<V> probe(literal.pair);
    for (Offset at = 0; at < to; at += V::kWidth) {
      for (uint64_t hits = probe.hits(bytes + at); hits != 0; hits &= hits - 1) {
        const Offset candidate = at + lowestBit(hits) / V::kBitsPerLane;
        if (isLiteralAt(literal, bytes + candidate)) return candidate < to;
      }
    }
  } else {
    for (Offset at = 0; at < to; at++) {
      if (isLiteralAt(literal, bytes + at)) return true;
    }
  }
  return false;
}

REGCOMP_INLINE bool fitsBucket(const LiteralScan& scan, const uint8_t* bytes) {
  unsigned buckets = 0xff;
  for (int offset = 0; offset < scan.length && buckets != 0; offset++)
    buckets &= scan.table[256 * offset + bytes[offset]];
  return buckets != 0;
}

static REGCOMP_NOINLINE Offset findByTable(const LiteralScan& scan, const uint8_t* bytes, Offset from, Offset to) {
  const int first = scan.probeOffsets[0], second = scan.probeOffsets[1];
  const uint8_t *firstBuckets = scan.table + 256 * first, *secondBuckets = scan.table + 256 * second;
  for (; from < to; from++) {
    if ((firstBuckets[bytes[from + first]] & secondBuckets[bytes[from + second]]) != 0 &&
        fitsBucket(scan, bytes + from))
      return from;
  }
  return -1;
}

template <typename V, typename Probe>
REGCOMP_INLINE Offset findByVectors(const LiteralScan& scan, const uint8_t* bytes, Offset from, Offset to,
                                    Offset readable) {
  const Probe probe(scan);
  const Offset stop = least(to, readable - scan.length - V::kWidth + 2);
  // Probes that keep passing in vain are handed over as candidates, so that the search sees what they cost.
  Offset misses = 0, at = from;
  for (; at < stop; at += V::kWidth) {
    uint64_t hits = probe.hits(bytes + at);
    // Two vectors a turn while nothing is found. Where the next turn reads must not depend on this one's answer: clang
    // would make that a conditional move, and each turn would wait for the last.
    while (hits == 0 && at + 2 * V::kWidth < stop) {
      const uint64_t first = probe.hits(bytes + at + V::kWidth), second = probe.hits(bytes + at + 2 * V::kWidth);
      at += 2 * V::kWidth;
      if (REGCOMP_LIKELY((first | second) == 0)) continue;
      hits = first != 0 ? first : second;
      if (first != 0) at -= V::kWidth;
      break;
    }
    for (; hits != 0; hits &= hits - 1) {
      const Offset candidate = at + lowestBit(hits) / V::kBitsPerLane;
      if (candidate >= to) return -1;
      if (scan.length == 1 || fitsBucket(scan, bytes + candidate)) return candidate;
      if (++misses > 1 + (candidate - from) / 4 && misses > 2) return candidate;
    }
  }
  return at < to ? findByTable(scan, bytes, at, to) : -1;
}

REGCOMP_INLINE bool holdsGram(const LiteralScan& scan, uint64_t bytes, uint64_t mask) {
  const uint32_t hash = hashGram((bytes | kGramCaseBit * uint64_t{0x0101010101010101}) & mask);
  const uint32_t first = hash >> scan.gramShift;
  if (REGCOMP_LIKELY(((scan.table[first >> 3] >> (first & 7)) & 1) == 0)) return false;
  const uint32_t second = rehashGram(hash) >> scan.gramShift;
  return (scan.table[second >> 3] >> (second & 7)) & 1;
}

template <typename V>
static REGCOMP_NOINLINE Offset findGram(const LiteralScan& scan, const uint8_t* bytes, Offset from, Offset to,
                                        Offset readable) {
  const int length = scan.length;
  const uint64_t mask = ~uint64_t{0} >> (64 - 8 * length);
  if constexpr (V::kHasLookUp) {
    // Only a position with a whole gram of the words' own characters ahead of it is worth hashing.
    const auto wideBit = V::splat(scan.hasWideGrams ? 0x80 : 0);
    for (; from < to && from + V::kWidth + 8 <= readable; from += V::kWidth - length + 1) {
      uint64_t runs = V::nonZeroMask(memberLanes<V>(scan.gramChars, bytes + from)) |
                      V::nonZeroMask(V::both(V::load(bytes + from), wideBit));
      runs &= runs >> V::kBitsPerLane;
      runs &= runs >> (2 * V::kBitsPerLane);
      for (runs &= runs >> ((length - 4) * V::kBitsPerLane); runs != 0; runs &= runs - 1) {
        const Offset candidate = from + lowestBit(runs) / V::kBitsPerLane;
        if (holdsGram(scan, loadUnaligned<uint64_t>(bytes + candidate), mask)) return candidate < to ? candidate : -1;
      }
    }
  }
  for (uint64_t gram = 0; from < to; from++) {
    if (from + 8 <= readable) gram = loadUnaligned<uint64_t>(bytes + from);
    else std::memcpy(&gram, bytes + from, static_cast<size_t>(length));
    if (holdsGram(scan, gram, mask)) return from;
  }
  return -1;
}

template <typename V>
Offset findCandidate(const LiteralScan& scan, const uint8_t* bytes, Offset from, Offset to, Offset readable) {
  if constexpr (V::kWidth > 0) {
    if (scan.method == LiteralScan::kPackedPair) return findByVectors<V, PairProbe<V>>(scan, bytes, from, to, readable);
  }
  if (scan.method == LiteralScan::kQGrams) return findGram<V>(scan, bytes, from, to, readable);
  if constexpr (V::kHasLookUp) {
    if (scan.probeCount == 1) return findByVectors<V, TeddyProbe<V, 1>>(scan, bytes, from, to, readable);
    if (scan.probeCount == 2) return findByVectors<V, TeddyProbe<V, 2>>(scan, bytes, from, to, readable);
    return findByVectors<V, TeddyProbe<V, 3>>(scan, bytes, from, to, readable);
  } else {
    return findByTable(scan, bytes, from, to);
  }
}

template <typename V, typename Probe>
REGCOMP_INLINE size_t listByVectors(const LiteralScan& scan, const uint8_t* bytes, Offset& from, Offset to,
                                    Offset readable, int32_t* list) {
  constexpr uint64_t kLastBit = uint64_t{1} << 63;
  const Probe probe(scan);
  const Offset last = least(to, readable - scan.length + 1) - V::kWidth;
  size_t count = 0;
  Offset at = from;
  for (; at <= last && count < kEnoughProbeHits; at += V::kWidth) {
    uint64_t hits = probe.hits(bytes + at);
    // The first is stored whether or not it is there, which needs no branch.
    do {
      list[count] = static_cast<int32_t>(at) + lowestBit(hits | kLastBit) / V::kBitsPerLane;
      count += hits != 0;
      hits &= hits - 1;
    } while (hits != 0);
  }
  from = at;
  return count;
}

template <typename V>
size_t listProbeHits([[maybe_unused]] const LiteralScan& scan, [[maybe_unused]] const uint8_t* bytes,
                     [[maybe_unused]] Offset& from, [[maybe_unused]] Offset to, [[maybe_unused]] Offset readable,
                     [[maybe_unused]] int32_t* list) {
  if constexpr (V::kWidth > 0) {
    if (scan.method == LiteralScan::kPackedPair)
      return listByVectors<V, PairProbe<V>>(scan, bytes, from, to, readable, list);
  }
  if constexpr (V::kHasLookUp) {
    if (scan.method != LiteralScan::kTeddy) return 0;
    if (scan.probeCount == 1) return listByVectors<V, TeddyProbe<V, 1>>(scan, bytes, from, to, readable, list);
    if (scan.probeCount == 2) return listByVectors<V, TeddyProbe<V, 2>>(scan, bytes, from, to, readable, list);
    return listByVectors<V, TeddyProbe<V, 3>>(scan, bytes, from, to, readable, list);
  }
  return 0;
}

#include "byte-kernel-bodies.h"

extern const Kernels kernels = {kName,
                                narrow<Vector>,
                                endOfRun<Vector>,
                                startOfRun<Vector>,
                                holdsLiteral<Vector>,
                                findCandidate<Vector>,
                                firstByte<Vector>,
                                lastByte<Vector>,
                                holdsByte<Vector>,
                                countByte<Vector>,
                                listByte<Vector>,
                                listEvents<Vector>,
                                listProbeHits<Vector>};
