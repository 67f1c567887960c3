#include "subsets.h"

namespace regcomp {
namespace {

// Among a state's threads, this parts those of one start position from those of the next.
constexpr uint32_t kGroupEnd = 0xffffffff;

void sortFrom(std::vector<uint32_t>& items, size_t first) {
  if (items.size() > first + 1) std::sort(items.data() + first, items.data() + items.size());
}

}  // namespace

void Subsets::start(uint32_t head) {
  scratch_.key.assign(1, head);
  if (head < kUnanchored) scratch_.key.push_back(Nfa::kStart);
  scratch_.visits++;
}

bool Subsets::step(const uint32_t* contents, size_t length, uint32_t charClass) {
  std::vector<uint32_t>& key = scratch_.key;
  const uint32_t* const end = contents + length;
  const uint32_t behind = contents[0] % kUnanchored;
  const bool isUnanchored = contents[0] >= kUnanchored, dropsNothing = kind_ >= MatchKind::kMembers;
  const bool isGrouped = kind_ == MatchKind::kLongest || kind_ == MatchKind::kShortest;
  scratch_.visited.reset(nfa_.size());
  scratch_.reached.reset(nfa_.size());
  key.clear();
  key.push_back(alphabet_.contextOf(charClass));
  bool accepts = false;
  size_t groupStart = 1;
  // After the stored threads comes, in an unanchored state, a group that starts here.
  const uint32_t last[] = {kGroupEnd, isUnanchored ? Nfa::kStart : kGroupEnd, kGroupEnd};
  for (Offset at = contents + 1 - end; at < 3; at++) {
    const uint32_t thread = at < 0 ? end[at] : last[at];
    if (thread < kMemberBit) {
      accepts |= close(thread, behind, charClass);
      if (!accepts || kind_ == MatchKind::kLongest || dropsNothing) continue;
      if (kind_ != MatchKind::kFirst) key.resize(groupStart);
      break;
    }
    if (!isGrouped) continue;
    sortFrom(key, groupStart);
    if (key.size() > groupStart) key.push_back(kGroupEnd);
    groupStart = key.size();
    if (accepts) break;
  }
  if (key.back() == kGroupEnd) key.pop_back();
  if (kind_ >= MatchKind::kAny) sortFrom(key, 1);
  if (isUnanchored && (!accepts || dropsNothing)) key[0] += kUnanchored;
  return accepts;
}

// Follows a thread through the states that consume nothing, in order of preference, and over the character.
bool Subsets::close(uint32_t thread, uint32_t behind, uint32_t charClass) {
  std::vector<uint32_t>& pending = scratch_.pending;
  const uint32_t ahead = alphabet_.contextOf(charClass);
  const bool isBackward = kind_ == MatchKind::kReverse;
  bool accepts = false;
  pending.clear();
  for (uint32_t index = thread;; index = popBack(pending)) {
    while (scratch_.visited.add(index)) {
      const NfaState& state = nfa_[index];
      scratch_.visits++;
      if (state.op == Op::kChar) {
        if (alphabet_.isIn(charClass, state.arg) && scratch_.reached.add(state.next))
          scratch_.key.push_back(state.next);
        break;
      }
      if (state.op == Op::kAccept) {
        if (kind_ == MatchKind::kFirst) return true;
        if (kind_ == MatchKind::kMembers) scratch_.key.push_back(kMemberBit + state.arg);
        accepts = true;
        break;
      }
      if (state.op == Op::kAssert && !tree_.holds(state.arg, isBackward ? ahead : behind, isBackward ? behind : ahead))
        break;
      if (state.op == Op::kFork) pending.push_back(state.arg);
      index = state.next;
    }
    if (pending.empty()) return accepts;
  }
}

}  // namespace regcomp
