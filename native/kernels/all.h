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
#include "sealed-steps.h"
#include "line.h"
// clang-format on

extern const Kernels kernels = {kName, narrow<Vector>, advance, exec, searchLine};
