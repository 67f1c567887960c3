#include "search.h"

namespace regcomp {
namespace {

constexpr uint16_t kNeedsCare = 0xffff;
// Beyond this, pairs would miss the processor's cache more than they save.
constexpr size_t kMaxPairs = 1 << 15;
// A search counts as this many steps of watching, at least.
constexpr int32_t kStepsPerSample = 128;

// A string's own units are read where nothing else needs its keys: making those has to wait for the copy to reach memory.
REGCOMP_INLINE size_t keyOf(uint8_t key) { return key; }
REGCOMP_INLINE size_t keyOf(uint16_t unit) { return std::min<size_t>(unit, kAsciiEnd); }

}  // namespace

TdfaSearch::TdfaSearch(Tdfa tdfa, Alphabet& alphabet, Options options)
    : stepsToWatch_(options.samples * kStepsPerSample), alphabet_(alphabet), nexts_(tdfa.stateCount, kNeedsCare), tdfa_(std::move(tdfa)),
      states_(tdfa_.stateCount), options_(options) {
  onKeys_ = tdfa_.writes ? &TdfaSearch::runOn<true, uint8_t> : &TdfaSearch::runOn<false, uint8_t>;
  onUnits_ = tdfa_.writes ? &TdfaSearch::runOn<true, uint16_t> : &TdfaSearch::runOn<false, uint16_t>;
  const size_t pairs = size_t{tdfa_.stateCount} * alphabet.asciiClassEnd() * alphabet.asciiClassEnd();
  const size_t pairBytes = pairs * (sizeof(uint16_t) + (tdfa_.writes ? sizeof(Stores) : 0));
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
      if constexpr (sizeof(Unit) == 1) text = input.keys;
      else text = input.units;
      const uint16_t* const nexts = nexts_.data();
      const Stores* const stores = stores_.data();
      const Offset low = input.low, stop = std::min(limit, input.high) - low;
      Offset at = position - low;
      const auto take = [&](size_t offset) {
        const uint16_t* column = nexts + offset;
        REGCOMP_KEEP(column);
        const size_t next = column[state];
        if (!REGCOMP_LIKELY(next != kNeedsCare)) return false;
        if constexpr (kWrites) {
          const Stores& stored = stores[offset + state];
          registers[stored.targets[0]] = static_cast<int32_t>(low + at) + stored.offsets[0];
          registers[stored.targets[1]] = static_cast<int32_t>(low + at) + stored.offsets[1];
        }
        state = next;
        return true;
      };
      if (hasPairs_ && at < stop) {
        // An odd length is evened out first, without a branch that the processor would guess wrong half the time.
        const uint32_t isOdd = static_cast<uint32_t>(stop - at) & 1;
        if (take(idle_ ^ ((idle_ ^ last_[keyOf(text[at])]) & (0 - isOdd)))) {
          for (at += isOdd; at < stop && take(size_t{first_[keyOf(text[at])]} + last_[keyOf(text[at + 1])]);) at += 2;
          if (at < stop && take(last_[keyOf(text[at])])) at++;
        }
      } else {
        while (at < stop && take(last_[keyOf(text[at])])) at++;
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
      step.charClass = tdfa_.endColumns[isEdge ? alphabet_.contextOf(alphabet_.edgeClass(input.boundaries >> 3)) : alphabet_.contextAfter(input, limit)];
    }
    const Transition& transition = tdfa_.at(state, step.charClass);
    if (stepsToWatch_ > 0) observe(state, transition, step.charClass);
    reach = position;
    if (transition.effect >= Effect::kNotFound) return transition.effect == Effect::kNotFound ? Outcome::kNoMatch : Outcome::kGaveUp;
    registers[kPositionRegister] = static_cast<int32_t>(position);
    if (transition.effect == Effect::kFound) {
      const Move* const moves = tdfa_.movesOf(transition);
      for (size_t slot = 0, count = tdfa_.config.slotCount; slot < count; slot++) slots[slot] = std::max(moves[slot].valueIn(registers), -1);
      return Outcome::kMatch;
    }
    if constexpr (kWrites) tdfa_.apply(transition, registers);
    state = transition.next;
    position += step.width;
    if (states_[state].skips) {
      input.needKeys();
      const Offset low = input.low, stop = std::min(limit, input.high) - low;
      if (position - low < stop) position = low + input.kernels->endOfRun(states_[state].run, input.keys, position - low, stop, input.readable - low);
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

bool TdfaSearch::Stores::add(uint8_t target, int32_t offset) {
  const int index = targets[0] == kSpareRegister || targets[0] == target ? 0 : 1;
  if (target == kSpareRegister) return true;
  if (targets[index] != kSpareRegister && targets[index] != target) return false;
  targets[index] = target;
  offsets[index] = offset;
  return true;
}

uint16_t TdfaSearch::strideOf(const Transition& step, Stores& stores) const {
  if (step.effect > Effect::kMoves || states_[step.next].skips) return kNeedsCare;
  if (step.effect == Effect::kPlain) return stores.add(step.target, -step.back) ? step.next : kNeedsCare;
  for (const Move *move = tdfa_.movesOf(step), *end = move + tdfa_.moveCount(step); move < end; move++) {
    if (move->source > kUnsetRegister || !stores.add(move->target, move->source == kUnsetRegister ? INT32_MIN : -move->back)) return kNeedsCare;
  }
  return step.next;
}

void TdfaSearch::layOut() {
  const size_t stateCount = tdfa_.stateCount, width = alphabet_.asciiClassEnd(), singles = width * stateCount;
  for (size_t state = 0; state < stateCount; state++) {
    StateProfile& profile = states_[state];
    bool hasRun = false;
    for (uint32_t charClass = 1; charClass < width && profile.stays >= options_.skipCost * std::max(profile.entries, 1); charClass++) {
      if (!tdfa_.at(state, charClass).staysIn(state)) continue;
      profile.run.add(alphabet_.asciiMembers(charClass));
      hasRun = true;
    }
    skips_ |= profile.skips = hasRun;
  }

  hasPairs_ = pairBytes_ > 0;
  pairBytes_ = 0;
  const size_t pairsAt = singles + stateCount, size = hasPairs_ ? pairsAt + singles * width : singles;
  nexts_.assign(size, kNeedsCare);
  stores_.assign(tdfa_.writes ? size : 0, {});
  Stores unused;
  for (size_t at = 0; at < singles; at++) nexts_[at] = strideOf(tdfa_.transitions[at], tdfa_.writes ? stores_[at] : unused);
  for (size_t key = 0; key < 256; key++) last_[key] = static_cast<uint16_t>(alphabet_.keyClasses[key] * stateCount);
  if (!hasPairs_) return;

  idle_ = static_cast<uint32_t>(singles);
  for (size_t key = 0; key < 256; key++) first_[key] = static_cast<uint16_t>(pairsAt + alphabet_.keyClasses[key] * singles);
  for (size_t state = 0; state < stateCount; state++) nexts_[idle_ + state] = static_cast<uint16_t>(state);
  for (size_t at = 0; at < singles; at++) {
    const size_t middle = nexts_[at], row = pairsAt + at / stateCount * singles + at % stateCount;
    for (size_t column = 0; middle != kNeedsCare && column < singles; column += stateCount) {
      nexts_[row + column] = nexts_[column + middle];
      if (!tdfa_.writes) continue;
      Stores& both = stores_[row + column] = stores_[at];
      const Stores& second = stores_[column + middle];
      for (int index = 0; index < 2; index++) {
        const int32_t offset = second.offsets[index];
        if (!both.add(second.targets[index], offset == INT32_MIN ? offset : offset + 1)) nexts_[row + column] = kNeedsCare;
      }
    }
  }
}

}  // namespace regcomp
