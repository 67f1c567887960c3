#include "search.h"

namespace regcomp {
namespace {

// Beyond this, pairs would miss the processor's cache more than they save.
constexpr size_t kMaxPairs = 1 << 15;
// A search counts as this many steps of watching, at least.
constexpr int32_t kStepsPerSample = 128;

// A string's own units are read where nothing else needs it narrowed, which has to wait for the copy to reach memory.
REGCOMP_INLINE size_t byteOf(uint8_t byte) { return byte; }
REGCOMP_INLINE size_t byteOf(uint16_t unit) { return std::min<size_t>(unit, kAsciiEnd); }

}  // namespace

TdfaSearch::TdfaSearch(Tdfa tdfa, Alphabet& alphabet, Options options)
    : stepsToWatch_(options.samples * kStepsPerSample),
      alphabet_(alphabet),
      strides_(tdfa.stateCount),
      nexts_(tdfa.stateCount, Stride::kNeedsCare),
      tdfa_(std::move(tdfa)),
      states_(tdfa_.stateCount),
      options_(options) {
  onBytes_ = tdfa_.writes ? &TdfaSearch::runOn<true, uint8_t> : &TdfaSearch::runOn<false, uint8_t>;
  onUnits_ = tdfa_.writes ? &TdfaSearch::runOn<true, uint16_t> : &TdfaSearch::runOn<false, uint16_t>;
  const size_t pairs = size_t{tdfa_.stateCount} * alphabet.asciiClassEnd() * alphabet.asciiClassEnd();
  const size_t pairBytes = pairs * (tdfa_.writes ? sizeof(Stride) : sizeof(uint16_t));
  if (pairs <= kMaxPairs && pairBytes <= options.maxPairBytes) pairBytes_ = pairBytes;
  if (stepsToWatch_ == 0) layOut();
}

template <bool kWrites, typename Unit>
Outcome TdfaSearch::runOn(Input& input, Offset from, Offset limit, int32_t* slots, Offset& reach) {
  int32_t registers[kRegisterCount];
  registers[kUnsetRegister] = -1;
  registers[kOriginRegister] = static_cast<int32_t>(from);
  size_t state = tdfa_.starts[alphabet_.contextBefore(input, from)];
  if (state == Tdfa::kNoState) return Outcome::kGaveUp;

  for (Offset position = from;;) {
    if (position >= input.low) {
      const Unit* text;
      if constexpr (sizeof(Unit) == 1) text = input.bytes;
      else text = input.units;
      const uint16_t* const nexts = nexts_.data();
      const Stride* const strides = strides_.data();
      const Offset low = input.low, stop = std::min(limit, input.high) - low;
      Offset at = position - low;
      const auto take = [&](size_t offset) {
        if constexpr (kWrites) {
          const Stride* column = strides + offset;
          REGCOMP_KEEP(column);
          const size_t next = column[state].next;
          if (!REGCOMP_LIKELY(next != Stride::kNeedsCare)) return false;
          REGCOMP_KEEP(column);
          const Stride& stride = column[state];
          const int32_t base = static_cast<int32_t>(low + at) - Stride::kBias, first = stride.offsets[0],
                        second = stride.offsets[1];
          registers[stride.targets[0]] = (base + first) | first >> 31;
          registers[stride.targets[1]] = (base + second) | second >> 31;
          state = next;
        } else {
          const uint16_t* column = nexts + offset;
          REGCOMP_KEEP(column);
          const size_t next = column[state];
          if (!REGCOMP_LIKELY(next != Stride::kNeedsCare)) return false;
          state = next;
        }
        return true;
      };
      if (hasPairs_ && at < stop) {
        // An odd length is evened out first, without a branch that the processor would guess wrong half the time.
        const uint32_t isOdd = static_cast<uint32_t>(stop - at) & 1;
        if (take(idle_ ^ ((idle_ ^ last_[byteOf(text[at])]) & (0 - isOdd)))) {
          for (at += isOdd; at < stop && take(size_t{first_[byteOf(text[at])]} + last_[byteOf(text[at + 1])]);) at += 2;
          if (at < stop && take(last_[byteOf(text[at])])) at++;
        }
      } else {
        while (at < stop && take(last_[byteOf(text[at])])) at++;
      }
      position = low + at;
    }

    Step step = {0, 0};
    if (position < limit) {
      step = alphabet_.stepAfter(input, position);
      if (step.charClass >= tdfa_.classCount || input.hasFailed) return Outcome::kGaveUp;
    } else {
      if (position > limit) return Outcome::kNoMatch;
      const bool isEdge = limit == input.end;
      step.charClass = tdfa_.endColumns[isEdge ? alphabet_.contextOf(alphabet_.edgeClass(input.boundaries >> 3))
                                               : alphabet_.contextAfter(input, limit)];
    }
    const Transition& transition = tdfa_.at(state, step.charClass);
    if (stepsToWatch_ > 0) observe(state, transition, step.charClass);
    reach = position;
    if (transition.effect >= Effect::kNotFound)
      return transition.effect == Effect::kNotFound ? Outcome::kNoMatch : Outcome::kGaveUp;
    registers[kPositionRegister] = static_cast<int32_t>(position);
    if (transition.effect == Effect::kFound) {
      const Move* const moves = tdfa_.movesOf(transition);
      for (size_t slot = 0, count = tdfa_.config.slotCount; slot < count; slot++)
        slots[slot] = moves[slot].valueIn(registers);
      return Outcome::kMatch;
    }
    if constexpr (kWrites) tdfa_.apply(transition, registers);
    state = transition.next;
    position += step.width;
    if (states_[state].skips) {
      input.narrow();
      const Offset low = input.low, stop = std::min(limit, input.high) - low;
      if (position - low < stop)
        position =
            low + input.kernels->endOfRun(states_[state].run, input.bytes, position - low, stop, input.readable - low);
    }
  }
}

REGCOMP_NOINLINE void TdfaSearch::observe(size_t state, const Transition& step, uint32_t charClass) {
  if (step.effect >= Effect::kFound) {
    stepsToWatch_ -= kStepsPerSample;
    // The next search enters a start, which it may stay in.
    for (const uint16_t start : tdfa_.starts) {
      if (start != Tdfa::kNoState) states_[start].entries++;
    }
  } else if (step.staysIn(state) && charClass < alphabet_.asciiClassEnd()) {
    states_[state].stays++;
  } else {
    states_[step.next].entries++;
  }
  if (--stepsToWatch_ <= 0) layOut();
}

void TdfaSearch::Stride::add(uint8_t target, int offset) {
  const int index = targets[0] == kSpareRegister || targets[0] == target ? 0 : 1;
  if (target == kSpareRegister) return;
  if (targets[index] != kSpareRegister && targets[index] != target) next = kNeedsCare;
  targets[index] = target;
  offsets[index] = static_cast<int16_t>(offset);
}

TdfaSearch::Stride TdfaSearch::strideOf(const Transition& step) const {
  Stride stride;
  if (step.effect > Effect::kMoves || states_[step.next].skips) return stride;
  stride.next = step.next;
  if (step.effect == Effect::kPlain) {
    stride.add(step.target, Stride::kBias - step.back);
    return stride;
  }
  for (const Move *move = tdfa_.movesOf(step), *end = move + tdfa_.moveCount(step); move < end; move++) {
    if (move->source > kUnsetRegister) return {};
    stride.add(move->target, move->source == kUnsetRegister ? Stride::kUnsets : Stride::kBias - move->back);
  }
  return stride;
}

void TdfaSearch::layOut() {
  const size_t stateCount = tdfa_.stateCount, width = alphabet_.asciiClassEnd(), singles = width * stateCount;
  for (size_t state = 0; state < stateCount; state++) {
    StateProfile& profile = states_[state];
    bool hasRun = false;
    for (uint32_t charClass = 1; charClass < width && profile.stays >= options_.skipCost * std::max(profile.entries, 1);
         charClass++) {
      if (!tdfa_.at(state, charClass).staysIn(state)) continue;
      profile.run.add(alphabet_.asciiMembers(charClass));
      hasRun = true;
    }
    skips_ |= profile.skips = hasRun;
  }

  hasPairs_ = pairBytes_ > 0;
  pairBytes_ = 0;
  const size_t pairsAt = singles + stateCount, size = hasPairs_ ? pairsAt + singles * width : singles;
  strides_.assign(size, {});
  for (size_t at = 0; at < singles; at++) strides_[at] = strideOf(tdfa_.transitions[at]);
  for (size_t byte = 0; byte < 256; byte++)
    last_[byte] = static_cast<uint16_t>(alphabet_.byteClasses[byte] * stateCount);
  if (hasPairs_) layOutPairs(singles, pairsAt);
  if (tdfa_.writes) return;
  nexts_.resize(size);
  for (size_t at = 0; at < size; at++) nexts_[at] = strides_[at].next;
  strides_ = std::vector<Stride>();
}

void TdfaSearch::layOutPairs(size_t singles, size_t pairsAt) {
  const size_t stateCount = tdfa_.stateCount;
  idle_ = static_cast<uint32_t>(singles);
  for (size_t byte = 0; byte < 256; byte++)
    first_[byte] = static_cast<uint16_t>(pairsAt + alphabet_.byteClasses[byte] * singles);
  for (size_t state = 0; state < stateCount; state++) strides_[idle_ + state].next = static_cast<uint16_t>(state);
  for (size_t at = 0; at < singles; at++) {
    const Stride first = strides_[at];
    const size_t row = pairsAt + at / stateCount * singles + at % stateCount;
    for (size_t column = 0; first.next != Stride::kNeedsCare && column < singles; column += stateCount) {
      const Stride& second = strides_[column + first.next];
      Stride& both = strides_[row + column] = first;
      both.next = second.next;
      for (int index = 0; index < 2; index++)
        both.add(second.targets[index], second.offsets[index] + (second.offsets[index] != Stride::kUnsets));
    }
  }
}

}  // namespace regcomp
