#include "prelude.h"

#ifdef REGCOMP_X86
#include "x86-intrinsics.h"

REGCOMP_BEGIN_TARGET("avx2,bmi,bmi2,popcnt")
namespace regcomp::avx2 {

constexpr const char* kName = "avx2";

struct Vector {
  using Type = __m256i;
  static constexpr int kWidth = 32, kBitsPerLane = 1;
  static constexpr bool kHasLookUp = true;

  static REGCOMP_INLINE Type load(const void* at) { return _mm256_loadu_si256(static_cast<const Type*>(at)); }
  static REGCOMP_INLINE Type splat(uint8_t byte) { return _mm256_set1_epi8(static_cast<char>(byte)); }
  static REGCOMP_INLINE Type both(Type a, Type b) { return _mm256_and_si256(a, b); }
  static REGCOMP_INLINE uint64_t maskOf(Type lanes) { return static_cast<uint32_t>(_mm256_movemask_epi8(lanes)); }
  static REGCOMP_INLINE uint64_t equalMask(Type a, Type b, Type c, Type d) {
    return maskOf(both(_mm256_cmpeq_epi8(a, b), _mm256_cmpeq_epi8(c, d)));
  }
  static REGCOMP_INLINE int countLanes(uint64_t mask) { return countBits(mask); }
  static REGCOMP_INLINE Type loadTable(const uint8_t* table) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(table)));
  }
  static REGCOMP_INLINE Type lookUp(Type table, Type nibbles) { return _mm256_shuffle_epi8(table, nibbles); }
  static REGCOMP_INLINE Type lowNibbles(Type bytes) { return both(bytes, splat(15)); }
  static REGCOMP_INLINE Type highNibbles(Type bytes) { return lowNibbles(_mm256_srli_epi16(bytes, 4)); }
  static REGCOMP_INLINE uint64_t zeroMask(Type bytes) {
    return maskOf(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256()));
  }
  static REGCOMP_INLINE uint64_t nonZeroMask(Type bytes) { return zeroMask(bytes) ^ 0xffffffff; }
  static REGCOMP_INLINE Type keysOf(Type units) {
    return _mm256_min_epu16(units, _mm256_or_si256(both(units, _mm256_set1_epi16(0xff)), _mm256_set1_epi16(0x80)));
  }
  static REGCOMP_INLINE void narrow(const uint16_t* units, uint8_t* bytes) {
    const Type packed = _mm256_packus_epi16(keysOf(load(units)), keysOf(load(units + 16)));
    _mm256_storeu_si256(reinterpret_cast<Type*>(bytes), _mm256_permute4x64_epi64(packed, 0xd8));
  }
};

#include "kernel-bodies.h"

}  // namespace regcomp::avx2
REGCOMP_END_TARGET
#endif
