#include "searcher.h"

namespace regcomp {
namespace {

// A failed try that read no more than this is simply forgotten.
constexpr Offset kShortTry = 16;
constexpr Offset kFalseCandidateCost = 12;
// How far the DFA goes alone when the prefilter does not pay.
constexpr Offset kPenalty = 4096;
// The DFA looks whether it is in a gap after this many units, and less often while that is in vain.
constexpr Offset kFirstStride = 32, kMaxStride = 4096;

}  // namespace

Outcome Searcher::findAnchored(Offset from, Span& span) {
  Scan scan = {dfa_.startState(alphabet_.contextBefore(input_, from), false), from, -1};
  const Outcome outcome = scanForward(scan, input_.end);
  span = {from, scan.matched, from, scan.position};
  return outcome;
}

Outcome Searcher::find(Offset from, Span& span) {
  for (;;) {
    Offset start = from, candidate = from, hold = input_.end;
    if (prefilter_ != nullptr) {
      candidate = candidates_.next(from);
      skipped += (candidate < 0 ? input_.end : candidate) - from;
      span.reach = input_.end;
      if (candidate < 0) return Outcome::kNoMatch;
      credit_ = std::min(credit_ + candidate - from, kMaxCredit);
      start = candidates_.startBefore(candidate, from);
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
  crossed_.gap = nullptr;
  for (;; hold = scan.position + 8 + (scan.position - from) / 4) {
    const Outcome outcome = scanForward(scan, std::min(hold, input_.end));
    span = {-1, scan.matched, from, scan.position};
    if (outcome != Outcome::kPartial || dfa_.isIdle(scan.state)) return outcome;
  }
}

Outcome Searcher::scanOverGaps(Scan& scan, Offset limit) {
  for (Offset stride = kFirstStride;;) {
    const Outcome outcome = dfa_.scanForward(input_, scan, std::min(scan.position + stride, limit));
    if (outcome != Outcome::kPartial || scan.position >= limit) return outcome;
    size_t index = 0;
    while (index < gaps->size() && !waitsIn((*gaps)[index], scan.state)) index++;
    const bool hasJumped = index < gaps->size() && jumpOver(index, scan);
    stride = hasJumped ? kFirstStride : std::min(2 * stride + 1, kMaxStride);
  }
}

// Whether the gap's thread can do all that the others can, and wins over them.
bool Searcher::waitsIn(const Gap& gap, uint32_t state) {
  size_t length;
  const uint32_t* const threads = dfa_.contentsOf(state, length);
  const uint32_t own = gap.threadIn(dfa_.nfa(), false);
  bool isFound = false, isFirst = true;
  for (size_t index = 1; index < length; index++) {
    const bool isThread = threads[index] < Subsets::kMemberBit;
    if (isThread && gap.isAfter[threads[index]]) return false;
    isFound |= isFirst && threads[index] == own;
    isFirst &= isThread && dfa_.kind() != MatchKind::kFirst;
  }
  return isFound;
}

bool Searcher::jumpOver(size_t index, Scan& scan) {
  const Gap& gap = (*gaps)[index];
  auto& rest = rests_[index];
  const Offset from = scan.position;
  if (from < rest.from || rest.candidate < from) {
    rest.from = from;
    rest.candidate = gap.rest->find(input_, from);
    if (rest.candidate < 0) rest.candidate = rest.start = input_.end;
    else rest.start = gap.rest->startOfInnerPrefix(input_, rest.candidate, from);
  }
  const Offset to = rest.start > from ? gap.endOfRun(input_, from, rest.start) : from;
  if (to == from) return false;
  if (crossed_.gap != &gap || crossed_.to > from || gap.endOfRun(input_, crossed_.to, from) < from)
    crossed_.from = from;
  crossed_.gap = &gap;
  crossed_.to = scan.position = to;
  skipped += to - from;
  size_t length;
  const uint32_t unanchored = dfa_.contentsOf(scan.state, length)[0] & Subsets::kUnanchored;
  scan.state = dfa_.stateWith(alphabet_.contextBefore(input_, to) + unanchored, gap.threadIn(dfa_.nfa(), false));
  return to - from >= kFirstStride;
}

Outcome Searcher::findStart(Dfa& reverse, Span& span) {
  Scan scan = {reverse.startState(alphabet_.contextAfter(input_, span.end), false), span.end, -1};
  // A match that is in the gap anywhere in the stretch that was crossed is in it all the way back.
  for (Offset stride = kFirstStride; crossed_.gap != nullptr && scan.position - stride > crossed_.from; stride *= 2) {
    const Offset pause = scan.position - stride;
    if (reverse.scanBackward(input_, scan, pause) == Outcome::kGaveUp) return Outcome::kGaveUp;
    if (scan.position > pause) break;
    size_t length;
    const uint32_t* const threads = reverse.contentsOf(scan.state, length);
    const uint32_t own = crossed_.gap->threadIn(reverse.nfa(), true);
    if (scan.position < crossed_.from || scan.position > crossed_.to ||
        std::find(threads + 1, threads + length, own) == threads + length)
      continue;
    // The forward thread has read the gap's least count by then, so the reverse one reads it again.
    const uint32_t entry = reverse.nfa().milestones[reverse.nfa().milestones.size() - 2 - crossed_.gap->item];
    scan = {reverse.stateWith(alphabet_.contextAfter(input_, crossed_.from), entry), crossed_.from, -1};
  }
  const Outcome outcome = reverse.scanBackward(input_, scan, span.origin);
  span.start = scan.matched;
  return outcome;
}

}  // namespace regcomp
