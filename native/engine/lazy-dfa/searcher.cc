#include "searcher.h"

namespace regcomp {
namespace {

// A failed try that read no more than this is simply forgotten.
constexpr Offset kShortTry = 16;
constexpr Offset kFalseCandidateCost = 12;
// How far the DFA goes alone when the prefilter does not pay.
constexpr Offset kPenalty = 4096;

}  // namespace

Outcome Searcher::findAnchored(Offset from, Span& span) {
  Scan scan = {dfa_.startState(alphabet_.contextBefore(input_, from), false), from, -1};
  const Outcome outcome = dfa_.scanForward(input_, scan, input_.end);
  span = {from, scan.matched, from, scan.position};
  return outcome;
}

Outcome Searcher::find(Offset from, Span& span) {
  for (;;) {
    Offset start = from, candidate = from, hold = input_.end;
    if (prefilter_ != nullptr) {
      candidate = prefilter_->find(input_, from);
      skipped += (candidate < 0 ? input_.end : candidate) - from;
      span.reach = input_.end;
      if (candidate < 0) return Outcome::kNoMatch;
      credit_ = std::min(credit_ + candidate - from, kMaxCredit);
      start = prefilter_->startOfInnerPrefix(input_, candidate, from);
    }
    // A match at the first try needs no reverse scan. A yes or no needs none anyway.
    if (prefilter_ != nullptr || dfa_.kind() != MatchKind::kAny) {
      const Outcome outcome = findAnchored(start, span);
      if (outcome != Outcome::kNoMatch || start >= input_.end) return outcome;
      from = input_.after(start);
    }
    if (prefilter_ != nullptr) {
      credit_ -= kFalseCandidateCost;
      if (credit_ >= 0 && from > candidate && span.reach - start <= kShortTry) continue;
      hold = std::max(span.reach, candidate + 1) + (credit_ < 0 ? kPenalty : 0);
      if (credit_ < 0) credit_ = 4 * kFalseCandidateCost;
    }
    const Outcome outcome = runUnanchored(from, hold, span);
    if (outcome != Outcome::kPartial) return outcome;
    from = span.reach;
  }
}

// It pauses at the first idle state that it sees from `hold` on.
Outcome Searcher::runUnanchored(Offset from, Offset hold, Span& span) {
  Scan scan = {dfa_.startState(alphabet_.contextBefore(input_, from), true), from, -1};
  for (;; hold = scan.position + 8 + (scan.position - from) / 4) {
    const Outcome outcome = dfa_.scanForward(input_, scan, std::min(hold, input_.end));
    span = {-1, scan.matched, from, scan.position};
    if (outcome != Outcome::kPartial || dfa_.isIdle(scan.state)) return outcome;
  }
}

}  // namespace regcomp
