#include "dead-ends.h"

namespace regcomp {

REGCOMP_INLINE bool DeadEnds::States::has(uint32_t state) const {
  for (uint32_t index = 0; index < count; index++) {
    if (items[index] == state) return true;
  }
  return false;
}

REGCOMP_INLINE void DeadEnds::States::add(uint32_t state) {
  if (count < kRoom && !has(state)) items[count++] = state;
}

// False if the states have been lost.
REGCOMP_INLINE bool DeadEnds::advance(States& states, uint32_t charClass, Offset position) {
  const uint32_t count = states.count;
  states.count = 0;
  for (uint32_t index = 0; index < count; index++) {
    const uint32_t cell = dfa_.step(states.items[index], charClass, input_, position);
    if (dfa_.generation() != generation_) return false;
    if (!(cell & kDies)) states.add(cell & kStateBits);
  }
  return true;
}

// It leaves `known_` at the end of the match, or at `start`.
REGCOMP_INLINE Outcome DeadEnds::attempt(Offset start, Span& span) {
  uint32_t state = dfa_.startState(alphabet_.contextBefore(input_, start), false);
  States now = known_;
  wasOfNoUse = now.count == States::kRoom;
  known_.add(state);
  span = {start, -1, start, start};
  for (Offset& at = span.reach;;) {
    const Step step = alphabet_.stepAfter(input_, at);
    const uint32_t cell = dfa_.step(state, step.charClass, input_, at);
    if (cell == kUnknownCell || input_.hasFailed) return Outcome::kGaveUp;
    if (dfa_.generation() != generation_) return Outcome::kPartial;
    if (cell & kMatches) {
      span.end = position_ = at;
      known_ = now;
      if (!(cell & kDies)) known_.add(state);
    }
    if ((cell & kDies) || step.width == 0) break;
    if (!advance(now, step.charClass, at)) return Outcome::kPartial;
    state = cell & kStateBits;
    at += step.width;
    if (!now.has(state)) continue;
    wasOfNoUse = false;
    break;
  }
  wasOfNoUse &= span.reach - span.end > States::kRoom;
  return span.end < 0 ? Outcome::kNoMatch : Outcome::kMatch;
}

Outcome DeadEnds::find(Offset from, Offset until, Offset& allowance, Span& span) {
  for (Offset start = from;; start = input_.after(start)) {
    span.origin = start;
    if (start > input_.end) return Outcome::kNoMatch;
    if (start >= until) return Outcome::kPartial;
    if (position_ != start && known_.count > 0 && dfa_.generation() == generation_) {
      const Step step = alphabet_.stepAfter(input_, position_);
      if (position_ + step.width != start || !advance(known_, step.charClass, position_)) known_.count = 0;
    }
    if (dfa_.generation() != generation_) known_.count = 0;
    generation_ = dfa_.generation();
    position_ = start;
    const Outcome outcome = attempt(start, span);
    allowance -= span.reach - std::max(span.end, start);
    if (outcome != Outcome::kNoMatch) return outcome;
    if (allowance < 0) return Outcome::kGaveUp;
  }
}

}  // namespace regcomp
