// A bounded backtracker: Spencer's depth-first search of the NFA, for a fixed number of steps. Much code compiles a
// pattern to use it a few times, and the tables of the other engines would cost more than those searches.
//
// Under POSIX's rule it tries every path and keeps the longest. It leaves a tie between two paths to the engines that
// know the rule for submatches, and so too any character above ASCII.
#pragma once

#include "../../compile/nfa.h"
#include "../../input/input.h"

namespace regcomp {

class BoundedBacktracker {
 public:
  struct Request {
    bool isAnchored, isFull;
    // The first path that matches will do.
    bool takesFirst;
    uint32_t slotCount;
  };

  // The window must hold the bytes of the whole span, and one before it. It takes its steps from `steps`.
  Outcome search(const Tree& tree, const Nfa& nfa, const Input& input, Request request, int32_t& steps, int32_t* slots);

 private:
  // A way that is still to be tried or, if `state` is a slot's complement, the value that the slot had.
  struct Choice {
    int32_t state, position;
  };

  std::vector<Choice> choices_;
  std::vector<int32_t> pathSlots_;
};

}  // namespace regcomp
