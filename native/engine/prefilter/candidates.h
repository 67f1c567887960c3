// The candidates of a prefilter in one text, in order. While they lie close together it lists many at a time: a scan
// that stops at each pays for starting again, and for a branch that the processor cannot foresee. While they lie far
// apart in a string, it reads only the low bytes of the units between them, since copying is most of the cost.
#pragma once

#include "../match-list.h"
#include "prefilter.h"

namespace regcomp {

class Candidates {
 public:
  Candidates(const Prefilter* prefilter, Input& input) : prefilter_(prefilter), input_(input) {}

  // The first from `from` on, which must never decrease, or -1. The window need not hold it.
  REGCOMP_INLINE Offset next(Offset from) {
    for (; index_ < count_; index_++) {
      if (listed_[index_] >= from) return listed_[index_];
    }
    return refill(from);
  }

  // `Prefilter::startOfInnerPrefix`.
  REGCOMP_INLINE Offset startBefore(Offset candidate, Offset origin) {
    input_.cover(candidate, candidate + 1);
    return prefilter_->startOfInnerPrefix(input_, candidate, origin);
  }

  // For a prefilter that `isExact`: adds every match to a list that wants their spans at most. False if that has no
  // room.
  bool listMatches(MatchList& list);

 private:
  Offset refill(Offset from);
  bool list(Offset from);
  Offset findInString(Offset from);
  Offset findInLowBytes(Offset from);

  const Prefilter* const prefilter_;
  Input& input_;
  // No candidate before this is left but those that are listed.
  Offset scanned_ = 0;
  // How many in a row have been close to where the scan for them began.
  int closeOnes_ = 0;
  // In units: what reading a string's low bytes has saved, less the cost of going back to its units for each candidate.
  Offset lowBytesCredit_ = 0, lowBytesStretch_ = 0;
  size_t index_ = 0, count_ = 0;
  int32_t listed_[kMaxProbeHits];
};

}  // namespace regcomp
