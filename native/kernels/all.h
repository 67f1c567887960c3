// The kernels, compiled once for each instruction set. A file in simd/ includes this inside its own namespace, after
// defining `kName` and `Vector`:
//
//   kWidth        bytes in a vector, or 0 for none     kBitsPerLane   how far apart a mask's bits are
//   kHasLookUp    whether `lookUp` exists              load, splat, both, narrow, equalMask
//   loadTable, lookUp, lowNibbles, highNibbles, nonZeroMask, zeroMask
//
// The order matters: each header uses those above it.

// clang-format off
#include "runs.h"
#include "reader.h"
#include "steps.h"
#include "prefilter.h"
#include "scan.h"
#include "submatch.h"
#include "machine.h"
// clang-format on

template <typename V>
void narrow(const uint16_t* units, uint8_t* keys, int32_t count) {
  if constexpr (V::kWidth > 0) {
    for (int32_t at = 0; at < count; at += V::kWidth) V::narrow(units + at, keys + at);
  } else {
    for (int32_t at = 0; at < count; at++) keys[at] = static_cast<uint8_t>(units[at] | (units[at] > 0xff ? 0x80 : 0));
  }
}

extern const Kernels kernels = {kName, narrow<Vector>, advance, exec};
