// What the engines of one thread share while they work out a step. Nothing in it outlasts that step but the counts.
#pragma once

#include "../base/basics.h"

namespace regcomp {

struct Scratch {
  // By NFA state.
  Marks visited, reached;
  // The contents of a state in the making, and a stack.
  std::vector<uint32_t> key, pending;
  // How many NFA states have been visited, ever. A search gives up once this passes `visitLimit`.
  int64_t visits = 0, visitLimit = INT64_MAX;

  size_t bytes() const { return visited.bytes() + reached.bytes() + bytesOf(key) + bytesOf(pending); }
};

}  // namespace regcomp
