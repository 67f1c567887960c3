#include "closure.h"

namespace regcomp {

bool Closure::explore(const Threads& threads, const uint32_t* newThread, uint16_t newStart, uint32_t behind,
                      uint32_t ahead, int64_t& workLeft) {
  threads_ = &threads;
  paths_.clear();
  values_.assign(threads.values.data(), threads.values.data() + threads.list.size() * slotCount_);
  const auto addFirstPath = [&](Threads::Thread thread) {
    const uint32_t index = count32(paths_);
    paths_.push_back(
        {thread.state, index, kNoPath, 0, index * slotCount_, thread.start, thread.depth, thread.depth, true, false});
  };
  for (const Threads::Thread& thread : threads.list) addFirstPath(thread);
  if (newThread != nullptr) {
    values_.insert(values_.end(), newThread, newThread + slotCount_);
    addFirstPath({Nfa::kStart, newStart, 0});
  }
  pending_.clear();
  for (uint32_t path = count32(paths_); path-- > 0;) pending_.push_back(path);
  best_.resize(nfa_.size());
  reached_.reset(nfa_.size());
  waiting.clear();
  while (!pending_.empty()) {
    if (--workLeft < 0) return false;
    const uint32_t path = popBack(pending_), index = paths_[path].state;
    const NfaState& state = nfa_[index];
    if (reached_.add(index)) {
      if (state.op == Op::kChar) waiting.push_back(index);
    } else {
      // Comparing two paths may walk back along both.
      workLeft -= isRanked_ ? paths_[path].length / 4 : 0;
      if (!beats(path, best_[index])) continue;
    }
    best_[index] = path;
    if (state.op <= Op::kAccept || (state.op == Op::kAssert && !tree_.holds(state.arg, behind, ahead))) continue;
    if (state.op == Op::kFork) pending_.push_back(extend(path, false));
    pending_.push_back(extend(path, true));
  }
  for (uint32_t& each : waiting) each = best_[each];
  accepted = reached_.has(Nfa::kAccept) ? best_[Nfa::kAccept] : kNoPath;
  return true;
}

uint32_t Closure::extend(uint32_t before, bool isFirst) {
  Path path = paths_[before];
  const NfaState& state = nfa_[path.state];
  if (state.op == Op::kSave || state.op == Op::kClear) {
    values_.resize(values_.size() + slotCount_);
    uint32_t* const values = values_.data() + (values_.size() - slotCount_);
    std::copy_n(values_.data() + path.values, slotCount_, values);
    path.values = count32(values_) - slotCount_;
    if (state.op == Op::kSave) values[state.arg] = kHere;
    else std::fill(values + state.firstCleared(), values + state.clearedEnd(), kUnset);
  }
  path.state = isFirst ? state.next : state.arg;
  path.before = before;
  path.length++;
  path.depth = static_cast<uint16_t>(path.depth + (state.op == Op::kOpen) - (state.op == Op::kClose));
  path.height = std::min(path.height, path.depth);
  path.isFirst = isFirst;
  path.hasForked |= state.op == Op::kFork;
  paths_.push_back(path);
  return count32(paths_) - 1;
}

bool Closure::beats(uint32_t path, uint32_t other) const {
  if (paths_[path].start != paths_[other].start) return paths_[path].start < paths_[other].start;
  return isRanked_ && precedence(path, other).wins;
}

Precedence Closure::precedence(uint32_t path, uint32_t other) const {
  const Path *mine = &paths_[path], *theirs = &paths_[other];
  Precedence result = {mine->depth, theirs->depth, false};
  if (mine->thread != theirs->thread) {
    const Precedence& earlier = threads_->precedence[mine->thread * threads_->list.size() + theirs->thread];
    result = {std::min(earlier.height, mine->height), std::min(earlier.otherHeight, theirs->height), earlier.wins};
  }
  while (mine->thread == theirs->thread && mine != theirs) {
    if (mine->length >= theirs->length) {
      result.wins = mine->isFirst;
      mine = &paths_[mine->before];
      result.height = std::min(result.height, mine->depth);
    } else {
      theirs = &paths_[theirs->before];
      result.otherHeight = std::min(result.otherHeight, theirs->depth);
    }
  }
  if (result.height != result.otherHeight) result.wins = result.height > result.otherHeight;
  return result;
}

}  // namespace regcomp
