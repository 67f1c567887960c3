// The vector kernels, and the tables that they read. They see a subject as one byte for each unit. A string is narrowed
// to that: ASCII keeps its value, and any other unit gives its low byte with the top bit set.
#pragma once

#include "../base/basics.h"

namespace regcomp {

// A copied window has this many readable bytes after it, so that vector loads need no loop for the tail.
constexpr Offset kPadding = 96;

constexpr Offset kListSlack = 4;

// ASCII characters, laid out for a look-up by nibbles: bit `c >> 4` of byte `c & 15`.
struct RunSet {
  uint8_t bytes[16] = {};

  REGCOMP_INLINE bool has(uint32_t byte) const { return (bytes[byte & 15] >> (byte >> 4)) & 1; }
  bool isFull() const {
    return std::all_of(bytes, bytes + sizeof bytes, [](uint8_t row) { return row == 0xff; });
  }
  void add(const AsciiSet& members) {
    members.forEach([&](uint32_t ascii) { bytes[ascii & 15] |= static_cast<uint8_t>(1 << (ascii >> 4)); });
  }
};

// Two offsets whose bytes are each compared with a value under a mask, which covers both cases of a letter.
struct PackedPair {
  uint8_t offsets[2], masks[2], values[2];
};

// ASCII text that every match holds. Past its length the masks are 0.
struct RequiredLiteral {
  static constexpr int kMaxLength = 16;

  // 0 if there is none.
  uint8_t length = 0;
  PackedPair pair = {};
  uint8_t masks[kMaxLength] = {}, values[kMaxLength] = {};
};

// Finds the places that may hold one of several sequences of bytes, all of one length.
struct LiteralScan {
  static constexpr int kMaxLength = 16, kMaxProbes = 3, kBuckets = 8;
  enum Method : uint8_t { kPackedPair, kTeddy, kQGrams };

  Method method = kTeddy;
  uint8_t length = 0;
  PackedPair pair = {};
  // Teddy: for each probe, its offset and the buckets by low and by high nibble. Spare probes repeat the first.
  uint8_t probeCount = 0;
  uint8_t probeOffsets[kMaxProbes] = {};
  uint8_t nibbles[kMaxProbes][2][16] = {};
  // Q-grams: the characters that they are made of, and how many bits of a hash are dropped.
  RunSet gramChars;
  bool hasWideGrams = false;
  uint8_t gramShift = 0;
  // The buckets by offset and byte, or the bits of the q-grams' Bloom filter.
  const uint8_t* table = nullptr;
};

// Set in every byte of a q-gram, so that both cases of an ASCII letter hash alike.
constexpr uint8_t kGramCaseBit = 0x20;

REGCOMP_INLINE uint32_t hashGram(uint64_t gram) {
  return static_cast<uint32_t>(gram) * 0x9e3779b1u + static_cast<uint32_t>(gram >> 32) * 0x85ebca6bu;
}

REGCOMP_INLINE uint32_t rehashGram(uint32_t hash) { return (hash ^ hash >> 15) * 0xc2b2ae35u; }

// The room that a list of hits needs: a vector may add as many as it has bytes.
constexpr int kEnoughProbeHits = 64, kMaxProbeHits = kEnoughProbeHits + 64;

// Indexes count from `bytes`, and no kernel reads from `readable` on.
struct Kernels {
  const char* name;
  // Both arrays must be padded.
  void (*narrow)(const uint16_t* units, uint8_t* bytes, Offset count);
  // The first index from `from` on whose byte is not in the set, or `to`.
  Offset (*endOfRun)(const RunSet&, const uint8_t* bytes, Offset from, Offset to, Offset readable);
  // The start of the run that ends at `from`, or `lowest`.
  Offset (*startOfRun)(const RunSet&, const uint8_t* bytes, Offset from, Offset lowest);
  // The bytes must be padded.
  bool (*holdsLiteral)(const RequiredLiteral&, const uint8_t* bytes, Offset count);
  // The first candidate from `from` on and before `to`, or -1. A whole sequence must be readable at each.
  Offset (*findCandidate)(const LiteralScan&, const uint8_t* bytes, Offset from, Offset to, Offset readable);
  // These five read only from `from` up to `to`. The first two give the index of the byte, or -1.
  Offset (*firstByte)(uint8_t byte, const uint8_t* bytes, Offset from, Offset to);
  Offset (*lastByte)(uint8_t byte, const uint8_t* bytes, Offset from, Offset to);
  // For a byte that is seldom there.
  bool (*holdsByte)(uint8_t byte, const uint8_t* bytes, Offset from, Offset to);
  Offset (*countByte)(uint8_t byte, const uint8_t* bytes, Offset from, Offset to);
  // Writes each index of the byte, and up to `kListSlack` numbers more. Returns how many there are.
  Offset (*listByte)(uint8_t byte, const uint8_t* bytes, Offset from, Offset to, int32_t* indexes);
  // The same for the bytes that are not 0. Of a run of equal ones below 0x80, it lists only the last. Zeros must pad
  // them.
  Offset (*listEvents)(const uint8_t* bytes, Offset count, int32_t* indexes);
  // Lists the places that pass the probes, a whole vector at a time, and moves `from` past those vectors.
  size_t (*listProbeHits)(const LiteralScan&, const uint8_t* bytes, Offset& from, Offset to, Offset readable,
                          int32_t* hits);
};

// The kernels that this processor can run, the fastest first, ending with null.
const Kernels* const* availableKernels();

}  // namespace regcomp
