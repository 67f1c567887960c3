#include "cut-finder.h"

namespace regcomp {

bool CutFinder::step(std::vector<uint32_t>& threads, Input& input, Offset& position) {
  const Step next = alphabet_.stepAfter(input, position);
  position += next.width;
  const bool accepts = subsets_.step(threads.data(), threads.size(), next.charClass);
  scratch_.visits++;
  threads = scratch_.key;
  return accepts;
}

bool CutFinder::find(Input& input, Offset from, int64_t maxVisits, Cut& cut) {
  const bool matchesNothing = tree_.at(tree_.root).minLength == 0;
  const int64_t visitLimit = scratch_.visits + maxVisits;
  const auto mayRead = [&](Offset position) {
    return position + Input::kMaxCharUnits < input.end && scratch_.visits < visitLimit && !input.hasFailed;
  };
  underWay_.assign(1, alphabet_.contextBefore(input, from) + Subsets::kUnanchored);
  for (uint32_t state = 0; state < nfa_.size(); state++) {
    if (nfa_[state].op == Op::kChar) underWay_.push_back(nfa_[state].next);
  }
  for (Offset position = from; mayRead(position);) {
    followed_ = underWay_;
    followed_[0] -= Subsets::kUnanchored;
    // The next position to try, if a match may cover this one.
    Offset next = -1, at = position;
    while (mayRead(at) && next < 0) {
      const Offset end = at;
      if (step(followed_, input, at) && (end > position || matchesNothing)) next = end > position ? end : at;
      if (next >= 0 || !Subsets::isDead(followed_)) continue;
      cut = {position, at};
      return !input.hasFailed;
    }
    if (next < 0) return false;
    while (position < next && !input.hasFailed) step(underWay_, input, position);
  }
  return false;
}

}  // namespace regcomp
