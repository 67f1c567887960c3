#include "prelude.h"

#ifdef REGCOMP_X86
#include <tmmintrin.h>

REGCOMP_BEGIN_TARGET("ssse3")
namespace regcomp::ssse3 {

constexpr const char* kName = "ssse3";

#include "sse-vector.h"

struct Vector : SseVector {
  static constexpr bool kHasLookUp = true;

  static REGCOMP_INLINE Type loadTable(const uint8_t* table) { return load(table); }
  static REGCOMP_INLINE Type lookUp(Type table, Type nibbles) { return _mm_shuffle_epi8(table, nibbles); }
  static REGCOMP_INLINE Type lowNibbles(Type bytes) { return both(bytes, splat(15)); }
  static REGCOMP_INLINE Type highNibbles(Type bytes) { return lowNibbles(_mm_srli_epi16(bytes, 4)); }
  static REGCOMP_INLINE uint64_t zeroMask(Type bytes) {
    return static_cast<uint32_t>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())));
  }
  static REGCOMP_INLINE uint64_t nonZeroMask(Type bytes) { return zeroMask(bytes) ^ 0xffff; }
};

#include "kernel-bodies.h"

}  // namespace regcomp::ssse3
REGCOMP_END_TARGET
#endif
