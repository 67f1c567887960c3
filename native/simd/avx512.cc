#include "prelude.h"

#ifdef REGCOMP_X86
// On a processor without AVX-512, the tests run this file through SIMDe's portable versions of the instructions.
#ifdef REGCOMP_EMULATE_AVX512
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#else
#include "x86-intrinsics.h"
REGCOMP_BEGIN_TARGET("avx512f,avx512bw,bmi,bmi2,popcnt")
#endif

namespace regcomp::avx512 {

constexpr const char* kName = "avx512";

struct Vector {
  using Type = __m512i;
  static constexpr int kWidth = 64, kBitsPerLane = 1;
  static constexpr bool kHasLookUp = true;

  static REGCOMP_INLINE Type load(const void* at) { return _mm512_loadu_si512(at); }
  static REGCOMP_INLINE Type splat(uint8_t byte) { return _mm512_set1_epi8(static_cast<char>(byte)); }
  static REGCOMP_INLINE Type both(Type a, Type b) { return _mm512_and_si512(a, b); }
  static REGCOMP_INLINE uint64_t equalMask(Type a, Type b, Type c, Type d) {
    return _mm512_cmpeq_epi8_mask(a, b) & _mm512_cmpeq_epi8_mask(c, d);
  }
  static REGCOMP_INLINE int countLanes(uint64_t mask) { return countBits(mask); }
  static REGCOMP_INLINE Type loadTable(const uint8_t* table) {
    return _mm512_maskz_broadcast_i32x4(0xffff, _mm_loadu_si128(reinterpret_cast<const __m128i*>(table)));
  }
  static REGCOMP_INLINE Type lookUp(Type table, Type nibbles) { return _mm512_shuffle_epi8(table, nibbles); }
  static REGCOMP_INLINE Type lowNibbles(Type bytes) { return both(bytes, splat(15)); }
  static REGCOMP_INLINE Type highNibbles(Type bytes) { return lowNibbles(_mm512_srli_epi16(bytes, 4)); }
  static REGCOMP_INLINE uint64_t zeroMask(Type bytes) { return _mm512_cmpeq_epi8_mask(bytes, _mm512_setzero_si512()); }
  static REGCOMP_INLINE uint64_t nonZeroMask(Type bytes) { return ~zeroMask(bytes); }
  static REGCOMP_INLINE Type keysOf(Type units) {
    return _mm512_min_epu16(units, _mm512_or_si512(both(units, _mm512_set1_epi16(0xff)), _mm512_set1_epi16(0x80)));
  }
  static REGCOMP_INLINE void narrow(const uint16_t* units, uint8_t* bytes) {
    const Type packed = _mm512_packus_epi16(keysOf(load(units)), keysOf(load(units + 32)));
    _mm512_storeu_si512(bytes, _mm512_maskz_permutexvar_epi64(0xff, _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0), packed));
  }
};

#include "kernel-bodies.h"

}  // namespace regcomp::avx512

#ifndef REGCOMP_EMULATE_AVX512
REGCOMP_END_TARGET
#endif
#endif
