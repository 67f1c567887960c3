#include "machine.h"

#include <utility>

namespace regcomp {
namespace {

constexpr size_t kFirstDepth = 64, kMaxDepth = 1 << 15;
// A run costs a step for each two to this power of its units.
constexpr int kRunShift = 3;
// What is left out at an edge of the window, so that no character is cut.
constexpr int32_t kMargin = Input::kMaxCharUnits;

}  // namespace

Machine::Machine(const Tree& tree, const Instructions& program, const Prefilter* prefilter, Classifier& classifier,
                 Input& input, MachineScratch& scratch, MachineAllowance allowance)
    : tree_(tree),
      program_(program),
      prefilter_(prefilter),
      classifier_(classifier),
      input_(input),
      scratch_(scratch),
      allowance_(allowance),
      fuel_(allowance.base),
      reach_(input.spanStart),
      paidTo_(input.spanStart),
      candidates_(prefilter, input) {
  if (scratch.choices.empty()) {
    scratch.choices.resize(kFirstDepth);
    scratch.trail.resize(kFirstDepth);
  }
  if (scratch.slots.size() < program.slotCount) scratch.slots.resize(program.slotCount);
  slots_ = scratch.slots.data();
  std::fill_n(slots_, program.slotCount, -1);
  input.narrow();
}

REGCOMP_INLINE void Machine::openWindow() {
  bytes_ = input_.bytes;
  low_ = input_.low;
  readable_ = input_.readable - low_;
  // Decoding a character that starts before the limit never moves the window.
  limit_ = static_cast<int32_t>(input_.high - low_) - (input_.high < input_.end ? kMargin : 0);
}

// Gives the attempt at `origin` a better window. False if there is none.
bool Machine::moveWindow() {
  const Offset low = std::max<Offset>(origin - kMargin * (Offset{program_.behind} + 2), 0);
  input_.windowSize = std::min(2 * input_.windowSize, input_.maxWindow);
  const Offset high = input_.isShort ? input_.end : std::min(low + input_.windowSize, input_.end);
  if (low == input_.low && high <= input_.high) return !input_.isShort && input_.windowSize < input_.maxWindow;
  if (input_.host->isInterrupted()) input_.fail();
  if (!input_.hasFailed) input_.load(low, high);
  return !input_.hasFailed;
}

REGCOMP_INLINE bool Machine::earn() {
  if (reach_ > paidTo_) {
    fuel_ += allowance_.perFourUnits * (reach_ - paidTo_) / 4;
    paidTo_ = reach_;
  }
  return fuel_ >= 0;
}

// Null if it would be too deep.
REGCOMP_NOINLINE Machine::Choice* Machine::growChoices(Choice* top) {
  std::vector<Choice>& choices = scratch_.choices;
  const ptrdiff_t depth = top - choices.data();
  if (choices.size() >= kMaxDepth) return nullptr;
  choices.resize(2 * choices.size());
  return choices.data() + depth;
}

REGCOMP_NOINLINE bool Machine::growTrail() {
  if (trailLength_ >= kMaxDepth) return false;
  scratch_.trail.resize(2 * trailLength_);
  return true;
}

REGCOMP_INLINE void Machine::unwind(size_t length) {
  for (const MachineScratch::Undo* const trail = scratch_.trail.data(); trailLength_ > length;) {
    const MachineScratch::Undo undo = trail[--trailLength_];
    slots_[undo.slot] = undo.value;
  }
}

REGCOMP_INLINE int32_t Machine::endOfRun(const RunSet& set, int32_t at, int32_t stop) const {
  if (at >= stop || !set.has(bytes_[at])) return at;
  return static_cast<int32_t>(input_.kernels->endOfRun(set, bytes_, at, stop, readable_));
}

// Over a character above ASCII that is in the leaf, or -1.
REGCOMP_NOINLINE int32_t Machine::stepWide(Ref leaf, int32_t at) {
  const Char next = input_.charAt(low_ + at);
  fuel_ -= allowance_.wideStepCost;
  const bool isIn =
      isLiteral(leaf) ? leaf == next.codePoint : alphabet().isIn(alphabet().classOf(next.codePoint, input_), leaf);
  // A set's test may have taken the text away.
  if (input_.hasFailed) openWindow(), limit_ = 0;
  return isIn && !input_.hasFailed ? at + static_cast<int32_t>(next.width) : -1;
}

// Goes on with a run that has `count` characters so far, until it has `max`.
REGCOMP_NOINLINE int32_t Machine::runWide(const Instruction& run, int32_t at, int32_t& count, int32_t max) {
  int32_t taken = count;
  // Most of a run is of one class.
  for (uint32_t known = Alphabet::kUndecoded; taken < max && at < limit_;) {
    if (bytes_[at] < kAsciiEnd) {
      const int32_t after = endOfRun(run.members, at, max - taken < limit_ - at ? at + (max - taken) : limit_);
      if (after == at) break;
      fuel_--;
      taken += after - std::exchange(at, after);
      continue;
    }
    const Char next = input_.charAt(low_ + at);
    const uint32_t charClass = alphabet().classOf(next.codePoint, input_);
    fuel_ -= 1 + allowance_.wideStepCost / 2;
    if (input_.hasFailed) openWindow(), limit_ = 0;
    if (input_.hasFailed || (charClass != known && !alphabet().isIn(charClass, run.arg))) break;
    known = charClass;
    at += static_cast<int32_t>(next.width);
    taken++;
  }
  count = taken;
  return at;
}

// The last position before `at`, from `lowest` on, where what follows the run can start, or -1.
int32_t Machine::giveBack(const Instruction& run, int32_t at, int32_t lowest) {
  const bool mayBeWide = run.onward->first.has(kAsciiEnd);
  const int32_t from = at;
  if (run.onward->op == Opcode::kReference && !run.onward->ignoresCase && limit_ > 0) {
    // A copy starts as its group does.
    const int32_t* const group = slots_ + 2 * run.onward->arg;
    const uint32_t first = group[0] >= low_ && group[0] < group[1] ? bytes_[group[0] - low_] : kAsciiEnd;
    if (first < kAsciiEnd) {
      while (at > lowest && bytes_[at - 1] != first) at--;
      fuel_ -= (from - at) >> 1;
      return at > lowest ? at - 1 : -1;
    }
  }
  for (; at > lowest && limit_ > 0; fuel_--) {
    if (run.passed.has(bytes_[at - 1])) {
      at = static_cast<int32_t>(input_.kernels->startOfRun(run.passed, bytes_, at, lowest));
      continue;
    }
    const bool isAscii = bytes_[at - 1] < kAsciiEnd;
    at = isAscii ? at - 1 : stepBack(at, 1);
    if (!isAscii && !mayBeWide) continue;
    fuel_ -= (from - at) >> kRunShift;
    return at >= lowest ? at : -1;
  }
  fuel_ -= (from - lowest) >> kRunShift;
  return -1;
}

// Takes up to `left` members, and stops where what follows the lazy run can start. -1 if it cannot get there.
int32_t Machine::takeUntilFollow(const Instruction& run, int32_t at, int32_t& left) {
  const Ahead& follow = run.onward->first;
  for (;; fuel_--) {
    const int32_t from = at;
    at = endOfRun(run.passed, at, left < limit_ - at ? at + left : limit_);
    left -= at - from;
    fuel_ -= (at - from) >> kRunShift;
    reach_ = std::max(reach_, low_ + at);
    const uint32_t byte = ahead(at);
    if (follow.has(byte)) return at;
    if (left-- == 0 || byte < kAsciiEnd || byte == kEndOfText || (at = stepWide(run.arg, at)) < 0) return -1;
  }
}

// Back over that many characters, or -1.
int32_t Machine::stepBack(int32_t at, int32_t count) {
  for (fuel_ -= count >> 1; count > 0 && limit_ > 0; count--) {
    if (at < (low_ > 0 ? kMargin : 1)) {
      lacksBehind_ |= low_ > 0;
      return -1;
    }
    at -= bytes_[at - 1] < kAsciiEnd ? 1 : static_cast<int32_t>(input_.charBefore(low_ + at).width);
  }
  return count == 0 ? at : -1;
}

REGCOMP_NOINLINE bool Machine::holdsNearWide(uint32_t assertion, int32_t at) {
  const auto contextOf = [&](Offset position, bool isBefore) {
    const uint32_t context =
        isBefore ? alphabet().contextBefore(input_, position) : alphabet().contextAfter(input_, position);
    if (input_.hasFailed) openWindow(), limit_ = 0;
    return context;
  };
  const uint32_t next = ahead(at);
  if (limit_ == 0 && input_.hasFailed) return false;
  uint32_t before = Context::kBoundary + (input_.boundaries & 7u);
  if (at > 0 && bytes_[at - 1] < kAsciiEnd) before = program_.contexts[bytes_[at - 1]];
  else if (low_ > 0 && at < kMargin) lacksBehind_ = true;
  else if (at > 0) before = contextOf(low_ + at, true);
  const uint32_t after = next == kEndOfText ? Context::kBoundary + (input_.boundaries >> 3u)
                         : next < kAsciiEnd ? program_.contexts[next]
                                            : contextOf(low_ + at, false);
  return tree_.holds(assertion, before, after);
}

// Over a copy of the group's text, or -1.
REGCOMP_INLINE int32_t Machine::matchCopy(uint32_t group, int32_t at) {
  const int32_t start = slots_[2 * group] - static_cast<int32_t>(low_),
                length = slots_[2 * group + 1] - slots_[2 * group];
  if (slots_[2 * group + 1] < 0 || length < 0 || start < 0) return -1;
  if (length > 0 && ahead(at) != bytes_[start]) return -1;
  uint32_t last = 0;
  for (int32_t index = 0; index < length; index++) {
    if (ahead(at + index) == kEndOfText || (last = bytes_[at + index]) != bytes_[start + index] ||
        (last >= kAsciiEnd && input_.unitAt(low_ + at + index) != input_.unitAt(low_ + start + index))) {
      fuel_ -= index >> 1;
      return -1;
    }
  }
  fuel_ -= length >> 1;
  // The copy may end with half of a surrogate pair.
  if (last >= kAsciiEnd && input_.encoding == UnitEncoding::kUtf16 &&
      input_.unitAt(low_ + at + length - 1) >> 10 == 0x36 && ahead(at + length) != kEndOfText &&
      input_.unitAt(low_ + at + length) >> 10 == 0x37)
    return -1;
  return at + length;
}

// It knows the cases of ASCII alone, and gives the search up where those of another character would count.
int32_t Machine::matchCaselessCopy(uint32_t group, int32_t at) {
  if (slots_[2 * group + 1] < 0) return -1;
  for (Offset from = slots_[2 * group] - low_, end = slots_[2 * group + 1] - low_; from < end; from++, at++, fuel_--) {
    const uint32_t wanted = bytes_[from], found = ahead(at), small = wanted | 0x20;
    if (found == kEndOfText) return -1;
    if (wanted >= kAsciiEnd || (found >= kAsciiEnd && (small == 'k' || small == 's'))) {
      input_.fail();
      return -1;
    }
    if (found != wanted && (small - 'a' >= 26 || (found | 0x20) != small)) return -1;
  }
  return at;
}

REGCOMP_INLINE Outcome Machine::attempt(const int32_t start) {
  const Instruction* const list = program_.list.data();
  const Instruction* now = list;
  Choice *bottom = scratch_.choices.data(), *top = bottom;
  int32_t at = start, scope = -1, extra;
  // Copies that no store through a pointer can change. If the text is lost, the attempt ends before it reads them
  // again.
  const uint8_t* const bytes = bytes_;
  const int32_t limit = limit_, low = static_cast<int32_t>(low_);
  int32_t* const slots = slots_;
  const auto push = [&](int32_t value) {
    *top++ = {now, at, value, trailLength_};
    if (REGCOMP_LIKELY(top != bottom + scratch_.choices.size())) return true;
    top = growChoices(top);
    bottom = scratch_.choices.data();
    return top != nullptr;
  };

  for (;;) {
    fuel_--;
    switch (now->op) {
      case Opcode::kChar:
      character:
        do {
          if (!REGCOMP_LIKELY(at < limit && bytes[at] < kAsciiEnd)) goto rareCharacter;
          if (!now->first.has(bytes[at++])) goto fail;
          now = now->onward;
        } while (now->op == Opcode::kChar);
        for (; now->op == Opcode::kMark; now = now->onward) slots[now->arg] = low + at;
        if (now->op == Opcode::kRun) goto run;
        if (now->op == Opcode::kMatch) goto match;
        continue;

      case Opcode::kCharInLoop:
        if (at < limit && now->members.has(bytes[at])) {
          extra = at;
          at = endOfRun(now->passed, at + 1, limit);
          fuel_ -= (at - extra) >> kRunShift;
          break;
        }
      rareCharacter : {
        const uint32_t byte = ahead(at);
        if (byte < kAsciiEnd || !now->first.has(byte) || (at = stepWide(now->arg, at)) < 0) goto fail;
        break;
      }

      case Opcode::kRun:
      run : {
        const int32_t from = at;
        // Looking at a byte or two first would be a branch that is often guessed wrong.
        if (at < limit) {
          const int32_t stop = now->max < limit - at ? at + now->max : limit;
          at = static_cast<int32_t>(input_.kernels->endOfRun(now->members, bytes, at, stop, readable_));
        }
        int32_t count = at - from;
        bool keeps = now->keepsAscii;
        extra = from + std::min(now->min, count);
        if (!REGCOMP_LIKELY(at < limit && (bytes[at] < kAsciiEnd || !now->isWide))) {
          int32_t taken = count;
          if (taken < now->min) extra = at = runWide(*now, at, taken, now->min);
          at = runWide(*now, at, taken, now->max);
          if (input_.hasFailed) return Outcome::kGaveUp;
          keeps &= now->keepsWide || taken == count;
          count = taken;
          ahead(at);
        }
        fuel_ -= 1 + (count >> kRunShift);
        reach_ = std::max<Offset>(reach_, low + at);
        if (now == program_.leadingRun && from == start) skipTo_ = at;
        if (count < now->min) goto fail;
        if (!keeps && at > extra) {
          if (!now->onward->first.has(ahead(at))) goto shorten;
          if (!push(extra)) return Outcome::kGaveUp;
        }
        for (now = now->onward; now->op == Opcode::kMark; now = now->onward) slots[now->arg] = low + at;
        if (now->op == Opcode::kChar) goto character;
        if (now->op == Opcode::kMatch) goto match;
        continue;
      }

      case Opcode::kLazyRun: {
        int32_t count = 0;
        if (now->min > 0) at = runWide(*now, at, count, now->min);
        fuel_ -= count >> kRunShift;
        ahead(at);
        if (count < now->min) goto fail;
        extra = now->max - count;
        goto lengthen;
      }

      case Opcode::kSwitch: now = list + program_.jumps[now->arg + ahead(at)]; continue;

      case Opcode::kFork: {
        if (fuel_ < 0 && (reach_ = std::max(reach_, low_ + at), !earn())) return Outcome::kGaveUp;
        const uint32_t byte = ahead(at);
        if (!now->onward->first.has(byte)) {
          now = now->otherwise;
          continue;
        }
        if (now->otherwise->first.has(byte) && !push(0)) return Outcome::kGaveUp;
        break;
      }

      case Opcode::kAssert:
        if (low + at == 0 && limit > 0 && bytes[0] < kAsciiEnd) {
          if (!tree_.holds(now->arg, Context::kBoundary + (input_.boundaries & 7u), program_.contexts[bytes[0]]))
            goto fail;
          break;
        }
        if (REGCOMP_LIKELY(at > 0 && at < limit_ && (bytes_[at - 1] | bytes_[at]) < kAsciiEnd)
                ? !tree_.holds(now->arg, program_.contexts[bytes_[at - 1]], program_.contexts[bytes_[at]])
                : !holdsNearWide(now->arg, at))
          goto fail;
        break;

      case Opcode::kPeekAhead:
      case Opcode::kPeekBehind: {
        const int32_t where = now->op == Opcode::kPeekAhead         ? at
                              : at > 0 && bytes[at - 1] < kAsciiEnd ? at - 1
                                                                    : stepBack(at, 1);
        const uint32_t byte = where < 0 ? kEndOfText : ahead(where);
        const bool isIn = byte < kAsciiEnd ? now->members.has(byte)
                                           : byte != kEndOfText && now->isWide && stepWide(now->arg, where) >= 0;
        if (isIn == now->isNegative) goto fail;
        break;
      }

      case Opcode::kSave:
        if (trailLength_ == scratch_.trail.size() && !growTrail()) return Outcome::kGaveUp;
        scratch_.trail[trailLength_++] = {now->arg, slots_[now->arg]};
        slots_[now->arg] = static_cast<int32_t>(low_) + at;
        break;

      case Opcode::kMark:
        slots[now->arg] = low + at;
        now = now->onward;
        if (now->op == Opcode::kRun) goto run;
        continue;

      case Opcode::kEnter:
        if (!push(scope)) return Outcome::kGaveUp;
        scope = static_cast<int32_t>(top - bottom) - 1;
        if (!now->isWide && at >= now->min + kMargin) at -= now->min;
        else if (now->min > 0 && (at = stepBack(at, now->min)) < 0) goto fail;
        break;

      case Opcode::kLeave:
        top = bottom + scope;
        scope = top->extra;
        if (now->isNegative) goto fail;
        if (now->isLook) at = top->position;
        break;

      case Opcode::kReference:
        if ((at = now->ignoresCase ? matchCaselessCopy(now->arg, at) : matchCopy(now->arg, at)) < 0) goto fail;
        break;

      case Opcode::kMatch:
      match:
        if (isFull_ && ahead(at) != kEndOfText) goto fail;
        slots_[0] = static_cast<int32_t>(low_) + start;
        slots_[1] = static_cast<int32_t>(low_) + at;
        return Outcome::kMatch;

      case Opcode::kSkip: break;
    }
    if (input_.hasFailed) return Outcome::kGaveUp;
    now = now->onward;
    continue;

  shorten:
    if ((at = giveBack(*now, at, extra)) < 0) goto fail;
    if (at > extra && !push(extra)) return Outcome::kGaveUp;
    now = now->onward;
    continue;

  lengthen:
    if (input_.hasFailed || (at = takeUntilFollow(*now, at, extra)) < 0 || input_.hasFailed) goto fail;
    if (extra > 0 && !push(extra)) return Outcome::kGaveUp;
    now = now->onward;
    continue;

  fail:
    if (top == bottom) return Outcome::kNoMatch;
    if ((--fuel_ < 0 && !earn()) || input_.hasFailed) return Outcome::kGaveUp;
    top--;
    unwind(top->trailLength);
    now = top->instruction;
    at = top->position;
    extra = top->extra;
    if (now->op == Opcode::kRun) goto shorten;
    if (now->op == Opcode::kLazyRun) {
      const uint32_t byte = ahead(at);
      if (byte < kAsciiEnd ? !now->members.has(byte) : byte == kEndOfText) goto fail;
      if ((at = byte < kAsciiEnd ? at + 1 : stepWide(now->arg, at)) < 0) goto fail;
      extra--;
      goto lengthen;
    }
    if (now->op == Opcode::kEnter) {
      scope = extra;
      if (!now->isNegative) goto fail;
    }
    now = now->otherwise;
  }
}

// Moves `origin` past the match in the slots. False if the list has no room.
REGCOMP_INLINE bool Machine::record() {
  const int32_t start = slots_[0], end = slots_[1];
  // An empty match that touches the one before it does not count.
  const bool counts = end > start || end != previousEnd;
  previousEnd = end;
  origin = end > start ? end : input_.after(end);
  fuel_ += allowance_.perEvent;
  return !counts || list_->add(slots_, program_.slotCount);
}

// Tries the starts from `origin` to `last`, and leaves `origin` at the match or past them all. With a list it goes on
// after each match.
REGCOMP_INLINE Outcome Machine::tryStarts(Offset last) {
  const Ahead& first = program_.list[0].first;
  for (;;) {
    if (input_.hasFailed) return Outcome::kGaveUp;
    openWindow();
    int32_t at = static_cast<int32_t>(origin - low_);
    touchesEdge_ = false;
    lacksBehind_ = low_ > 0 && at < 1;
    const bool seesEnd = input_.high == input_.end;
    const int32_t stop = static_cast<int32_t>(std::min<Offset>(last + 1 - low_, limit_));
    while (low_ + at <= last && (at < limit_ || seesEnd) && !lacksBehind_) {
      const uint32_t byte = ahead(at);
      if (at > 0 && program_.neverBefore.has(bytes_[at - 1]) && byte - kAsciiEnd >= kAsciiEnd) {
        at = endOfRun(program_.neverBefore, at, stop);
        if (at < limit_ && bytes_[at] >= kAsciiEnd) continue;
        // The character that stopped the run may come before a match, but none starts at it.
        if (at == limit_ && !seesEnd) break;
      } else if (first.has(byte)) {
        unwind(0);
        skipTo_ = 0;
        touchesEdge_ = false;
        const Outcome outcome = attempt(at);
        if (input_.hasFailed) return Outcome::kGaveUp;
        if ((touchesEdge_ && !seesEnd) || lacksBehind_) break;
        origin = low_ + at;
        if (outcome == Outcome::kMatch && list_ != nullptr) {
          if (!record()) input_.fail();
          if (fuel_ < 0 && !earn()) return Outcome::kGaveUp;
          if (input_.low != low_ || input_.hasFailed) goto reopen;
          at = static_cast<int32_t>(std::min(origin - low_, Offset{INT32_MAX}));
          continue;
        }
        if (outcome != Outcome::kNoMatch) return outcome;
        reach_ = std::max(reach_, origin);
        if (fuel_ < 0 && !earn()) return Outcome::kGaveUp;
        if (skipTo_ > at) {
          at = skipTo_;
          continue;
        }
      } else if (byte < kAsciiEnd) {
        at = endOfRun(program_.neverFirst, at + 1, stop);
        continue;
      }
      if (at >= limit_) {
        origin = input_.end + 1;
        return Outcome::kNoMatch;
      }
      at += bytes_[at] < kAsciiEnd ? 1 : static_cast<int32_t>(input_.charAt(low_ + at).width);
    }
    origin = low_ + at;
    if (origin > last) return Outcome::kNoMatch;
    if (!moveWindow()) return Outcome::kGaveUp;
  reopen:;
  }
}

Outcome Machine::search(Offset from, Offset lastStart) {
  for (origin = from; origin <= lastStart;) {
    Offset last = lastStart;
    if (prefilter_ != nullptr) {
      last = candidates_.next(origin);
      if (last < 0) break;
      origin = candidates_.startBefore(last, origin);
      // What the prefilter has passed over earns nothing.
      earn();
      reach_ = paidTo_ = std::max(paidTo_, origin);
      fuel_ += allowance_.perEvent;
    }
    const Outcome outcome = tryStarts(last);
    if (outcome != Outcome::kNoMatch) return outcome;
  }
  return Outcome::kNoMatch;
}

}  // namespace regcomp
