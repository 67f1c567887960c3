#include "candidates.h"

#include <utility>

namespace regcomp {
namespace {

// In units: candidates this close are worth listing, and one list covers no more than this.
constexpr Offset kClose = 1024, kMaxStretch = 1 << 14;
constexpr int kEnoughCloseOnes = 3;
// Reading low bytes pays where a whole window of a string would hold fewer candidates than this.
constexpr Offset kFarInWindow = 3;

// With few branches, since they would be guessed wrong.
REGCOMP_INLINE bool fits(const LiteralScan& scan, const uint8_t* bytes) {
  unsigned buckets = 0xff;
  for (int offset = 0; offset < scan.length; offset++) {
    buckets &= scan.table[256 * offset + bytes[offset]];
    if (offset == 5 && buckets == 0) break;
  }
  return buckets != 0;
}

}  // namespace

// False if the vectors cannot start here.
bool Candidates::list(Offset from) {
  const LiteralScan& scan = prefilter_->scan;
  input_.cover(from, from + scan.length);
  const Offset low = input_.low, to = std::min(input_.high - scan.length + 1, from + kMaxStretch);
  Offset at = from - low;
  const size_t hits = input_.kernels->listProbeHits(scan, input_.bytes, at, to - low, input_.readable - low, listed_);
  const uint8_t* const bytes = input_.bytes;
  size_t count = 0;
  for (size_t index = 0; index < hits; index++) {
    const int32_t hit = listed_[index];
    listed_[count] = static_cast<int32_t>(low) + hit;
    count += fits(scan, bytes + hit);
  }
  index_ = 0;
  count_ = count;
  scanned_ = low + at;
  if (static_cast<Offset>(hits) * kClose < scanned_ - from) closeOnes_ = 0;
  return scanned_ > from;
}

Offset Candidates::findInLowBytes(Offset from) {
  const LiteralScan& scan = prefilter_->overLowBytes->scan;
  while (from + scan.length <= input_.end) {
    lowBytesStretch_ = std::clamp(2 * lowBytesStretch_, input_.maxWindow / 2, 4 * input_.maxWindow);
    const Host::LowBytes text = input_.host->lowBytes(from, std::min(lowBytesStretch_, input_.end - from));
    const Offset to = std::min(text.count, input_.end - from) - scan.length + 1;
    if (to <= 0 || input_.host->isInterrupted()) return prefilter_->find(input_, from);
    const Offset hit = input_.kernels->findCandidate(scan, text.bytes, 0, to, text.count + kPadding);
    if (hit >= 0) {
      // Most matches are short.
      input_.windowSize = std::min<Offset>(Window::kFirst, input_.maxWindow);
      input_.cover(from + hit, from + hit + scan.length);
      return from + hit;
    }
    from += to;
  }
  return -1;
}

Offset Candidates::findInString(Offset from) {
  const Offset far = input_.maxWindow / kFarInWindow;
  Offset candidate = -1, start = from;
  if (lowBytesCredit_ <= 0) {
    // Far enough for the input to have asked whether the string is Latin-1.
    start = std::min(from + 2 * input_.maxWindow, input_.end);
    candidate = prefilter_->findBefore(input_, from, start);
  }
  // The host has one buffer for both.
  while (candidate < 0 && start < input_.end && input_.lacksUnits && !input_.hasFailed) {
    const Offset stop = std::min(start + 2 * input_.maxWindow, input_.end);
    candidate = prefilter_->findBefore(input_, std::exchange(start, stop), stop);
  }
  if (candidate < 0 && start < input_.end && !input_.hasFailed) candidate = findInLowBytes(start);
  lowBytesCredit_ = std::clamp(lowBytesCredit_ + candidate - from - far, -8 * far, 8 * far);
  return candidate;
}

Offset Candidates::refill(Offset from) {
  while (closeOnes_ >= kEnoughCloseOnes && !input_.hasFailed && list(std::max(from, scanned_))) {
    // A run of candidates is mostly one match, which would pass over all but the first.
    size_t adjacent = 0;
    for (size_t index = 1; index < count_; index++) adjacent += listed_[index] == listed_[index - 1] + 1;
    if (!prefilter_->isExact && 2 * adjacent > count_) closeOnes_ = -kMaxProbeHits;
    if (count_ > 0) return listed_[0];
  }
  from = std::max(from, scanned_);
  // A text that the window holds to its end need not be the host's at all.
  const Offset candidate =
      prefilter_->overLowBytes && input_.high < input_.end ? findInString(from) : prefilter_->find(input_, from);
  closeOnes_ = candidate - from < kClose ? closeOnes_ + 1 : std::min(closeOnes_, 0);
  return candidate;
}

bool Candidates::listMatches(MatchList& list) {
  const LiteralScan& scan = prefilter_->scan;
  const int32_t length = scan.length;
  const size_t width = list.width();
  for (Offset from = input_.spanStart, candidate; (candidate = next(from)) >= 0;) {
    if (input_.hasFailed || !list.reserve(kMaxProbeHits)) return false;
    // One that was not listed may be a mere hit of the probes.
    if (candidate >= scanned_ && !fits(scan, input_.bytes + (candidate - input_.low))) {
      from = candidate + 1;
      continue;
    }
    int32_t* offsets = list.end();
    size_t count = 0;
    for (size_t index = index_;; candidate = listed_[index++]) {
      if (candidate >= from) {
        from = candidate + length;
        count++;
        if (width > 0) {
          *offsets++ = static_cast<int32_t>(candidate);
          *offsets++ = static_cast<int32_t>(from);
        }
      }
      if (index == count_) break;
    }
    index_ = count_;
    list.count += count;
  }
  return true;
}

}  // namespace regcomp
