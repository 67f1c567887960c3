// Searches of one long text on several threads. The caller's thread cuts the text into pieces, and joins their answers
// in order, so those are what one thread would give.
#pragma once

#include "team.h"

namespace regcomp {

struct SplitSearch {
  const Program& program;
  Team& team;
  Pool& pool;
  int threads;
  const Text& text;

  // Whether the text is long enough.
  static bool pays(const Program& program, Offset length) {
    return length >= 2 * (program.thresholds.isForced ? kForcedCutPiece : kThreadPiece);
  }

  // These two are false if they gave up.
  bool findLines(LineQuery query, LineList& list);
  // `nfa` is the forward one. Where the pattern's matches may cover any position, one thread does it all.
  bool findAll(const Nfa& nfa, int32_t boundaries, MatchList& list);
};

}  // namespace regcomp
