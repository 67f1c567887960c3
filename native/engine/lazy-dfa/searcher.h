// Finds where the leftmost match ends: the prefilter proposes a start, and the forward DFA tries it anchored. After a
// long failure, trying each start could be quadratic, so the DFA goes on unanchored until no match is under way. The
// start of a match that it finds in that way takes the reverse DFA.
#pragma once

#include "../prefilter/candidates.h"
#include "../prefilter/gaps.h"
#include "dfa.h"

namespace regcomp {

struct Span {
  // -1 if only the end is known.
  Offset start, end;
  // No match starts before this.
  Offset origin;
  // How far the search read.
  Offset reach;
};

// One object serves the successive searches of one text.
class Searcher {
 public:
  // `prefilter` may be null.
  Searcher(Dfa& dfa, Alphabet& alphabet, const Prefilter* prefilter, Input& input)
      : dfa_(dfa), alphabet_(alphabet), prefilter_(prefilter), input_(input), candidates_(prefilter, input) {}

  Outcome findAnchored(Offset from, Span& span);
  Outcome find(Offset from, Span& span);
  // For a span of which `find` gave only the end.
  Outcome findStart(Dfa& reverse, Span& span);

  // If there are any, the DFA jumps over them.
  const std::vector<Gap>* gaps = nullptr;

  // Units that the prefilter has passed over.
  Offset skipped = 0;

 private:
  static constexpr Offset kMaxCredit = 1024;

  Outcome runUnanchored(Offset from, Offset hold, Span& span);
  Outcome scanForward(Scan& scan, Offset limit) {
    return gaps == nullptr ? dfa_.scanForward(input_, scan, limit) : scanOverGaps(scan, limit);
  }
  Outcome scanOverGaps(Scan& scan, Offset limit);
  bool waitsIn(const Gap& gap, uint32_t state);
  bool jumpOver(size_t index, Scan& scan);

  Dfa& dfa_;
  Alphabet& alphabet_;
  const Prefilter* const prefilter_;
  Input& input_;
  // Those units, less a charge for each false candidate.
  Offset credit_ = kMaxCredit / 8;
  // By gap: the first candidate from `from` on for what follows it, and how early that part could then start.
  struct {
    Offset from = 0, candidate = -1, start = -1;
  } rests_[kMaxGaps];
  // The stretch that the last jumps crossed, all of it in one gap.
  struct {
    const Gap* gap = nullptr;
    Offset from = 0, to = 0;
  } crossed_;
  Candidates candidates_;
};

}  // namespace regcomp
