#include "prelude.h"

namespace regcomp::scalar {

constexpr const char* kName = "scalar";

struct Vector {
  static constexpr int kWidth = 0;
  static constexpr bool kHasLookUp = false;
};

#include "kernel-bodies.h"

}  // namespace regcomp::scalar
