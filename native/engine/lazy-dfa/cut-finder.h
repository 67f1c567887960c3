// Finds a position of a text that no match covers, so that the two sides can be searched apart. It knows nothing of the
// text before it, so it takes every state of the NFA to be under way, and follows them until they have all failed.
#pragma once

#include "../../input/piece.h"
#include "subsets.h"

namespace regcomp {

struct Cut {
  // No match starts before this and ends after it. Nor does one end here, if the pattern can match nothing.
  Offset position;
  // The text from here on has no bearing on the matches before the cut.
  Offset horizon;
};

class CutFinder {
 public:
  CutFinder(const Tree& tree, const Nfa& nfa, size_t memoryLimit, Scratch& scratch)
      : alphabet_(tree, memoryLimit),
        scratch_(scratch),
        subsets_(tree, nfa, alphabet_, MatchKind::kMembers, scratch),
        tree_(tree),
        nfa_(nfa) {}

  // From `from` on, where a character starts. False if it finds none within `maxVisits` visits of the NFA's states, or
  // before the last few units of the input.
  bool find(Input& input, Offset from, int64_t maxVisits, Cut& cut);

 private:
  // Moves `threads` over the character at `position`, and returns whether a match ended before it.
  bool step(std::vector<uint32_t>& threads, Input& input, Offset& position);

  Alphabet alphabet_;
  Scratch& scratch_;
  Subsets subsets_;
  const Tree& tree_;
  const Nfa& nfa_;
  // The threads at the position that is tried, and what becomes of them.
  std::vector<uint32_t> underWay_, followed_;
};

}  // namespace regcomp
