// The 16-byte operations that SSE2 has.
struct SseVector {
  using Type = __m128i;
  static constexpr int kWidth = 16, kBitsPerLane = 1;

  static REGCOMP_INLINE Type load(const void* at) { return _mm_loadu_si128(static_cast<const Type*>(at)); }
  static REGCOMP_INLINE Type splat(uint8_t byte) { return _mm_set1_epi8(static_cast<char>(byte)); }
  static REGCOMP_INLINE Type both(Type a, Type b) { return _mm_and_si128(a, b); }
  static REGCOMP_INLINE uint64_t equalMask(Type a, Type b, Type c, Type d) {
    return static_cast<uint32_t>(_mm_movemask_epi8(both(_mm_cmpeq_epi8(a, b), _mm_cmpeq_epi8(c, d))));
  }
  // The processor may have no instruction for this.
  static REGCOMP_INLINE int countLanes(uint64_t mask) {
    mask -= mask >> 1 & 0x5555555555555555;
    mask = (mask & 0x3333333333333333) + (mask >> 2 & 0x3333333333333333);
    return static_cast<int>(((mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
  }
  static REGCOMP_INLINE Type keysOf(Type units) {
    const Type marked = _mm_or_si128(both(units, _mm_set1_epi16(0xff)), _mm_set1_epi16(0x80));
    return _mm_sub_epi16(units, _mm_subs_epu16(units, marked));
  }
  static REGCOMP_INLINE void narrow(const uint16_t* units, uint8_t* bytes) {
    _mm_storeu_si128(reinterpret_cast<Type*>(bytes), _mm_packus_epi16(keysOf(load(units)), keysOf(load(units + 8))));
  }
};
