#include "bounded.h"

namespace regcomp {

Outcome BoundedBacktracker::search(const Tree& tree, const Nfa& nfa, const Input& input, Request request,
                                   int32_t& allowed, int32_t* slots) {
  const uint8_t* const bytes = input.bytes;
  const int32_t low = static_cast<int32_t>(input.low), from = static_cast<int32_t>(input.spanStart) - low,
                end = static_cast<int32_t>(input.end) - low;
  uint32_t allBits = 0;
  for (int32_t at = std::max(from - 1, 0); at < end; at++) allBits |= bytes[at];
  if (allBits >= kAsciiEnd) return Outcome::kGaveUp;

  const NfaState* const states = nfa.states.data();
  const auto isBlocked = [&](uint32_t state, int32_t at) {
    return states[state].op == Op::kChar && (at == end || !tree.hasAscii(states[state].arg, bytes[at]));
  };
  // Each step adds one choice at most, but for one that unsets slots.
  if (choices_.size() < static_cast<size_t>(allowed) + request.slotCount)
    choices_.resize(static_cast<size_t>(allowed) + request.slotCount);
  pathSlots_.assign(request.slotCount, -1);
  Choice *const bottom = choices_.data(), *top = bottom;
  int32_t* const path = pathSlots_.data();
  const auto store = [&](uint32_t slot, int32_t value) {
    *top++ = {~static_cast<int32_t>(slot), path[slot]};
    path[slot] = value;
  };

  int32_t steps = allowed, longest = -1;
  bool isTied = false;
  for (int32_t start = from; start <= end; start++) {
    uint32_t index = Nfa::kStart;
    for (int32_t at = start;;) {
      if (--steps <= 0) {
        allowed = 0;
        return Outcome::kGaveUp;
      }
      const NfaState& state = states[index];
      bool goesOn = true;
      if (state.op == Op::kChar) {
        goesOn = !isBlocked(index, at++);
      } else if (state.op == Op::kFork) {
        if (isBlocked(state.next, at)) {
          index = state.arg;
          continue;
        }
        if (!isBlocked(state.arg, at)) *top++ = {static_cast<int32_t>(state.arg), at};
      } else if (state.op == Op::kSave) {
        store(state.arg, low + at);
      } else if (state.op == Op::kAssert) {
        const uint32_t before =
            low + at == 0 ? Context::kBoundary + (input.boundaries & 7u) : tree.contextOfAscii(bytes[at - 1]);
        goesOn = tree.holds(state.arg, before,
                            at == end ? Context::kBoundary + (input.boundaries >> 3u) : tree.contextOfAscii(bytes[at]));
      } else if (state.op == Op::kClear) {
        for (uint32_t slot = state.firstCleared(); slot < state.clearedEnd(); slot++, steps--) store(slot, -1);
      } else if (state.op == Op::kAccept) {
        goesOn = false;
        if (at == longest) isTied = true;
        if (at > longest && (!request.isFull || at == end)) {
          longest = at;
          isTied = false;
          std::copy(path + 2, path + request.slotCount, slots + 2);
          if (request.takesFirst || (at == end && request.slotCount == 2)) break;
        }
      }
      index = state.next;
      if (goesOn) continue;
      for (; top > bottom && top[-1].state < 0; top--) path[~top[-1].state] = top[-1].position;
      if (top == bottom) break;
      index = static_cast<uint32_t>((--top)->state);
      at = top->position;
    }
    slots[0] = low + start;
    if (longest >= 0 || request.isAnchored) break;
  }
  // Under Perl's rule the earlier path wins a tie.
  const bool isAmbiguous = isTied && request.slotCount > 2 && tree.isPosix;
  allowed = isAmbiguous ? 0 : steps;
  slots[1] = low + longest;
  return isAmbiguous ? Outcome::kGaveUp : longest < 0 ? Outcome::kNoMatch : Outcome::kMatch;
}

}  // namespace regcomp
