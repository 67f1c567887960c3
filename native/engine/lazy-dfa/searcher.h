// Finds where the leftmost match ends: the prefilter proposes a start, and the forward DFA tries it anchored. After a
// long failure, trying each start could be quadratic, so the DFA goes on unanchored until no match is under way. The
// start of a match that it finds in that way takes the reverse DFA.
#pragma once

#include "../prefilter/prefilter.h"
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
      : dfa_(dfa), alphabet_(alphabet), prefilter_(prefilter), input_(input) {}

  Outcome findAnchored(Offset from, Span& span);
  Outcome find(Offset from, Span& span);

  // Units that the prefilter has passed over.
  Offset skipped = 0;

 private:
  static constexpr Offset kMaxCredit = 1024;

  Outcome runUnanchored(Offset from, Offset hold, Span& span);

  Dfa& dfa_;
  Alphabet& alphabet_;
  const Prefilter* const prefilter_;
  Input& input_;
  // Those units, less a charge for each false candidate.
  Offset credit_ = kMaxCredit / 8;
};

}  // namespace regcomp
