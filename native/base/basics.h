// What differs among compilers, and the few small types that every layer uses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "../layout.h"

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define REGCOMP_MSVC 1
#define REGCOMP_INLINE __forceinline
#define REGCOMP_NOINLINE __declspec(noinline)
#define REGCOMP_LIKELY(condition) (condition)
#define REGCOMP_KEEP(value)
#define REGCOMP_UNROLL
#define REGCOMP_PREFETCH(address)
#else
#define REGCOMP_INLINE inline __attribute__((always_inline))
#define REGCOMP_NOINLINE __attribute__((noinline))
#define REGCOMP_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), 1)
// Stops the compiler from merging the sum that gave `value` into a later one, where it would delay a table look-up.
#define REGCOMP_KEEP(value) __asm__("" : "+r"(value))
#define REGCOMP_UNROLL _Pragma("GCC unroll 4")
#define REGCOMP_PREFETCH(address) __builtin_prefetch(address)
#endif

// Literals and q-grams are compared as words. Failing to compile leaves such a machine on the JavaScript back end.
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the addon needs a little-endian processor"
#endif

namespace regcomp {

// A position in a subject, in its units. Positions fit in 32 bits, but their sums may not.
using Offset = int64_t;

// What every engine answers.
enum class Outcome : int32_t {
  kMatch = Status::kMatch,
  kNoMatch = Status::kNoMatch,
  kGaveUp = Status::kGaveUp,
  // A scan has stopped where it was told to, and can go on. No search answers this.
  kPartial = -1,
};

constexpr uint32_t kAsciiEnd = 0x80, kMaxCodePoint = 0x10ffff;
// Stands for a unit that is no character. No set holds it.
constexpr uint32_t kInvalidChar = 0xffffffff;
constexpr int kContextCount = 16;

REGCOMP_INLINE int lowestBit(uint64_t mask) {
#ifdef REGCOMP_MSVC
  unsigned long index;
  _BitScanForward64(&index, mask);
  return static_cast<int>(index);
#else
  return __builtin_ctzll(mask);
#endif
}

REGCOMP_INLINE int highestBit(uint64_t mask) {
#ifdef REGCOMP_MSVC
  unsigned long index;
  _BitScanReverse64(&index, mask);
  return static_cast<int>(index);
#else
  return 63 - __builtin_clzll(mask);
#endif
}

// On x64, only for code that is compiled for AVX2 or later.
REGCOMP_INLINE int countBits(uint64_t mask) {
#if !defined(REGCOMP_MSVC)
  return __builtin_popcountll(mask);
#elif defined(_M_ARM64)
  return static_cast<int>(_CountOneBits64(mask));
#else
  return static_cast<int>(__popcnt64(mask));
#endif
}

template <typename T>
REGCOMP_INLINE T loadUnaligned(const void* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

template <typename T>
uint32_t count32(const std::vector<T>& items) {
  return static_cast<uint32_t>(items.size());
}

template <typename T>
size_t bytesOf(const std::vector<T>& items) {
  return items.capacity() * sizeof(T);
}

template <typename T>
T popBack(std::vector<T>& items) {
  const T last = items.back();
  items.pop_back();
  return last;
}

// A set of the numbers below 64 times `kWords`.
template <int kWords>
struct Bits {
  uint64_t words[kWords] = {};

  bool has(uint32_t bit) const { return (words[bit >> 6] >> (bit & 63)) & 1; }
  void add(uint32_t bit) { words[bit >> 6] |= uint64_t{1} << (bit & 63); }
  void addRange(uint32_t first, uint32_t last) {
    for (; first <= last; first = (first | 63) + 1) {
      words[first >> 6] |= (~uint64_t{0} << (first & 63)) & (~uint64_t{0} >> (63 - (std::min(last, first | 63) & 63)));
    }
  }
  bool isEmpty() const { return *this == Bits(); }
  // The lowest member. There must be one.
  uint32_t first() const {
    int word = 0;
    while (words[word] == 0) word++;
    return static_cast<uint32_t>(64 * word + lowestBit(words[word]));
  }
  template <typename Visit>
  void forEach(Visit visit) const {
    for (int word = 0; word < kWords; word++) {
      for (uint64_t rest = words[word]; rest != 0; rest &= rest - 1)
        visit(static_cast<uint32_t>(64 * word + lowestBit(rest)));
    }
  }
  bool operator==(const Bits& other) const { return std::memcmp(words, other.words, sizeof words) == 0; }
  Bits& operator|=(const Bits& other) {
    for (int word = 0; word < kWords; word++) words[word] |= other.words[word];
    return *this;
  }
  Bits operator&(Bits other) const {
    for (int word = 0; word < kWords; word++) other.words[word] &= words[word];
    return other;
  }
  Bits operator~() const {
    Bits others;
    for (int word = 0; word < kWords; word++) others.words[word] = ~words[word];
    return others;
  }
};

using AsciiSet = Bits<2>;
using ByteSet = Bits<4>;

// A set of small numbers that is emptied in constant time.
class Marks {
 public:
  void reset(size_t limit) {
    if (stamps_.size() < limit) stamps_.resize(limit);
    if (++stamp_ != 0) return;
    std::fill(stamps_.begin(), stamps_.end(), 0);
    stamp_ = 1;
  }
  bool has(uint32_t number) const { return stamps_[number] == stamp_; }
  // False if it was there already.
  bool add(uint32_t number) {
    if (has(number)) return false;
    stamps_[number] = stamp_;
    return true;
  }
  size_t bytes() const { return bytesOf(stamps_); }

 private:
  std::vector<uint32_t> stamps_;
  uint32_t stamp_ = 0;
};

}  // namespace regcomp
