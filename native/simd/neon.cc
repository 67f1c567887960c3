#include "prelude.h"

#ifdef REGCOMP_NEON
#include <arm_neon.h>

namespace regcomp::neon {

constexpr const char* kName = "neon";

struct Vector {
  using Type = uint8x16_t;
  static constexpr int kWidth = 16, kBitsPerLane = 4;
  static constexpr bool kHasLookUp = true;

  static REGCOMP_INLINE Type load(const uint8_t* at) { return vld1q_u8(at); }
  static REGCOMP_INLINE Type splat(uint8_t byte) { return vdupq_n_u8(byte); }
  static REGCOMP_INLINE Type both(Type a, Type b) { return vandq_u8(a, b); }
  // NEON has no instruction for one bit a lane. A narrowing shift gives four, of which one is kept.
  static REGCOMP_INLINE uint64_t maskOf(Type lanes) {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(lanes), 4)), 0) & 0x1111111111111111;
  }
  static REGCOMP_INLINE uint64_t equalMask(Type a, Type b, Type c, Type d) {
    return maskOf(both(vceqq_u8(a, b), vceqq_u8(c, d)));
  }
  static REGCOMP_INLINE int countLanes(uint64_t mask) { return countBits(mask); }
  static REGCOMP_INLINE Type loadTable(const uint8_t* table) { return load(table); }
  static REGCOMP_INLINE Type lookUp(Type table, Type nibbles) { return vqtbl1q_u8(table, nibbles); }
  static REGCOMP_INLINE Type lowNibbles(Type bytes) { return both(bytes, splat(15)); }
  static REGCOMP_INLINE Type highNibbles(Type bytes) { return vshrq_n_u8(bytes, 4); }
  static REGCOMP_INLINE uint64_t zeroMask(Type bytes) { return maskOf(vceqzq_u8(bytes)); }
  static REGCOMP_INLINE uint64_t nonZeroMask(Type bytes) { return maskOf(vtstq_u8(bytes, bytes)); }
  static REGCOMP_INLINE void narrow(const uint16_t* units, uint8_t* bytes) {
    const uint8x16x2_t halves = vld2q_u8(reinterpret_cast<const uint8_t*>(units));
    vst1q_u8(bytes, vorrq_u8(halves.val[0], both(vtstq_u8(halves.val[1], halves.val[1]), splat(0x80))));
  }
};

#include "kernel-bodies.h"

}  // namespace regcomp::neon
#endif
