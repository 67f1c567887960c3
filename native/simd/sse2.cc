#include "prelude.h"

#ifdef REGCOMP_X86
#include <emmintrin.h>

namespace regcomp::sse2 {

constexpr const char* kName = "sse2";

#include "sse-vector.h"

struct Vector : SseVector {
  static constexpr bool kHasLookUp = false;
};

#include "kernel-bodies.h"

}  // namespace regcomp::sse2
#endif
