// The subset construction for a TDFA. Two states are the same if they differ only in the names of their registers.
#include <deque>

#include "closure.h"
#include "tdfa.h"

namespace regcomp {
namespace {

constexpr size_t kMaxStates = 1000, kMaxTransitions = 1 << 15, kMaxLargeTransitions = 1 << 19;
// A state can stand for which groups were skipped, so that no step has to note it, but each may double the states.
constexpr size_t kMaxKnowingStates = 160;
// Each pair of a state's threads is compared.
constexpr size_t kMaxRankedThreads = 64;
constexpr int64_t kStepWork = 12;

// What may still happen from an NFA state on.
struct Liveness {
  // A bit for each slot: a match may end with the value that it has now, and a position may yet be stored in it.
  uint64_t reads = 0, saves = 0;
  // It accepts at once, whatever follows.
  bool accepts = false;
};

std::vector<Liveness> livenessOf(const Nfa& nfa) {
  const Predecessors predecessors(nfa);
  std::vector<Liveness> liveness(nfa.size());
  liveness[Nfa::kAccept] = {~uint64_t{0}, 0, true};
  for (std::vector<uint32_t> changed = {Nfa::kAccept}; !changed.empty();) {
    const uint32_t target = popBack(changed);
    for (const uint32_t* source = predecessors.begin(target); source < predecessors.end(target); source++) {
      const NfaState& state = nfa[*source];
      Bits<1> written;
      if (state.op == Op::kSave) written.add(state.arg);
      if (state.op == Op::kClear) written.addRange(state.firstCleared(), state.clearedEnd() - 1);
      const Liveness before = liveness[*source], after = liveness[target];
      Liveness& now = liveness[*source];
      now.reads |= after.reads & ~written.words[0];
      now.saves |= after.saves | (state.op == Op::kSave ? written.words[0] : 0);
      now.accepts |= after.accepts && state.op != Op::kChar && state.op != Op::kAssert;
      if (now.reads != before.reads || now.saves != before.saves || now.accepts != before.accepts)
        changed.push_back(*source);
    }
  }
  return liveness;
}

// A value one character later. A distance is known only over ASCII, and past a choice it would multiply the states. A
// new position gets one step of grace, since most are dropped at the next character.
uint32_t aged(uint32_t value, bool isWide, bool isPastChoice) {
  if (value > kMaxBack) return value;
  return isWide || value == kMaxBack || (isPastChoice && value != kHere) ? value + kToKeep : value + 1;
}

Move moveOf(uint32_t target, uint32_t value) {
  return {static_cast<uint8_t>(target), static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)};
}

class Determinizer {
 public:
  Determinizer(const Tree& tree, const Nfa& nfa, const Alphabet& alphabet, TdfaConfig config, bool knowsSkipped,
               int64_t& workLeft, Tdfa& tdfa)
      : nfa_(nfa),
        alphabet_(alphabet),
        config_(config),
        slots_(config.slotCount),
        knowsSkipped_(knowsSkipped),
        isRanked_(slots_ > 2 || config.kind == MatchKind::kFirst),
        workLeft_(workLeft),
        tdfa_(tdfa),
        liveness_(livenessOf(nfa)),
        closure_(tree, nfa, slots_, isRanked_) {
    std::fill_n(newThread_, slots_, kUnset);
    newThread_[0] = config.findsStart ? kHere : kOrigin;
    newThread_[1] = kDead;
  }

  bool hasSkippedGroup = false;

  Determinized run(size_t maxBytes) {
    tdfa_ = Tdfa();
    tdfa_.config = config_;
    size_t width = tdfa_.classCount = alphabet_.classCount();
    std::fill_n(tdfa_.starts, kContextCount, Tdfa::kNoState);
    std::fill_n(tdfa_.endColumns, kContextCount, Alphabet::kUndecoded);
    for (uint32_t charClass = 1; charClass < tdfa_.classCount; charClass++) {
      const uint32_t context = alphabet_.contextOf(charClass);
      if (tdfa_.starts[context] != Tdfa::kNoState) continue;
      tdfa_.endColumns[context] = static_cast<uint16_t>(width++);
      next_ = {context, config_.isUnanchored, false, {}};
      if (!config_.isUnanchored) next_.threads = {{{Nfa::kStart, 0, 0}}, {newThread_, newThread_ + slots_}, {{}}};
      tdfa_.starts[context] = stepToNext().next;
    }
    std::vector<Transition> rows;
    for (size_t state = 0; state < states_.size(); state++) {
      rows.resize(rows.size() + width);
      const Determinized result = expand(states_[state], &rows[state * width]);
      if (result != Determinized::kDone) return result;
      const size_t cells = states_.size() * width,
                   maxStates = knowsSkipped_ && hasSkippedGroup ? kMaxKnowingStates : kMaxStates;
      const bool isSmall = config_.isLarge ? cells + Tdfa::kStateAlignment * width < kMaxLargeTransitions &&
                                                 states_.size() < Tdfa::kNoState - Tdfa::kStateAlignment
                                           : cells <= kMaxTransitions && states_.size() <= maxStates;
      const bool fits = isSmall && cells * sizeof(Transition) + bytesOf(tdfa_.moves) <= maxBytes;
      if (!fits || registerCount_ > kRegisterCount) return Determinized::kTooLarge;
    }
    const size_t alignment = config_.isLarge ? Tdfa::kStateAlignment : 1;
    const size_t stateCount = (states_.size() + alignment - 1) / alignment * alignment;
    tdfa_.stateCount = static_cast<uint32_t>(stateCount);
    tdfa_.transitions.resize(stateCount * width);
    for (size_t cell = 0; cell < rows.size(); cell++)
      tdfa_.transitions[cell % width * stateCount + cell / width] = rows[cell];
    for (const State& state : states_) tdfa_.contexts.push_back(static_cast<uint8_t>(state.behind));
    return Determinized::kDone;
  }

 private:
  struct State {
    uint32_t behind;
    bool isUnanchored;
    // After the threads' values come the slots of the best match so far, while a thread may still beat it.
    bool holdsMatch;
    Threads threads;
  };

  Determinized expand(const State& from, Transition* row) {
    const uint16_t latest = static_cast<uint16_t>(config_.kind == MatchKind::kAny ? 0 : from.threads.list.size());
    const uint32_t* const held = from.holdsMatch ? &from.threads.values[from.threads.list.size() * slots_] : nullptr;
    for (uint32_t ahead = 0; ahead < kContextCount; ahead++) {
      if (tdfa_.starts[ahead] == Tdfa::kNoState) continue;
      if (!closure_.explore(from.threads, from.isUnanchored ? newThread_ : nullptr, latest, from.behind, ahead,
                            workLeft_))
        return Determinized::kOutOfWork;
      uint32_t accepted[Tdfa::kMaxSlots];
      const bool accepts = closure_.accepted != Closure::kNoPath;
      if (accepts) {
        std::copy_n(closure_.valuesOf(closure_.accepted), slots_, accepted);
        accepted[1] = kHere;
      }
      row[tdfa_.endColumns[ahead]] = finish(accepts ? accepted : held);

      alike_.clear();
      for (uint32_t charClass = 1; charClass < tdfa_.classCount; charClass++) {
        if (alphabet_.contextOf(charClass) != ahead) continue;
        const bool isWide = charClass >= alphabet_.asciiClassEnd();
        passing_.clear();
        for (const uint32_t path : closure_.waiting) {
          if (alphabet_.isIn(charClass, nfa_[closure_[path].state].arg)) passing_.push_back(path);
        }
        workLeft_ -= 1 + count32(closure_.waiting) / 4;
        if (workLeft_ < 0) return Determinized::kOutOfWork;
        if (isRanked_ && passing_.size() > kMaxRankedThreads) return Determinized::kTooLarge;
        passing_.push_back(isWide);
        uint32_t& twin = alike_.value(alike_.intern(passing_));
        passing_.pop_back();
        const bool endsHere = accepts && !config_.isFull;
        row[charClass] = twin != 0 ? row[twin] : transition(from, endsHere, endsHere ? accepted : held, ahead, isWide);
        twin = charClass;
      }
    }
    return Determinized::kDone;
  }

  // The step of the paths in `passing_`. `best` is null, or the slots of the best match, which may end here.
  Transition transition(const State& from, bool endsHere, const uint32_t* best, uint32_t ahead, bool isWide) {
    const auto loses = [&](uint32_t path) {
      if (config_.kind == MatchKind::kLongest) return closure_[path].start > closure_[closure_.accepted].start;
      return config_.kind != MatchKind::kFirst || !closure_.beats(path, closure_.accepted);
    };
    if (endsHere) passing_.erase(std::remove_if(passing_.begin(), passing_.end(), loses), passing_.end());
    next_.behind = ahead;
    next_.isUnanchored = from.isUnanchored && !endsHere;
    if (passing_.empty() && !next_.isUnanchored) return finish(best);
    makeThreads(isWide);
    // A match that the next step is sure to replace need not be remembered.
    const auto accepts = [&](const Threads::Thread& thread) { return liveness_[thread.state].accepts; };
    next_.holdsMatch = best != nullptr && std::none_of(next_.threads.list.begin(), next_.threads.list.end(), accepts);
    for (uint32_t slot = 0; next_.holdsMatch && slot < slots_; slot++)
      next_.threads.values.push_back(aged(best[slot], isWide, !endsHere));
    return stepToNext();
  }

  // The threads that the paths become by reading a character.
  void makeThreads(bool isWide) {
    const auto targetOf = [&](uint32_t path) { return nfa_[closure_[path].state].next; };
    std::sort(passing_.begin(), passing_.end(), [&](uint32_t a, uint32_t b) {
      return closure_[a].start != closure_[b].start ? closure_[a].start < closure_[b].start : targetOf(a) < targetOf(b);
    });
    targets_.reset(nfa_.size());
    size_t count = 0;
    for (const uint32_t path : passing_) {
      if (targets_.add(targetOf(path))) passing_[count++] = path;
      else if (targetOf(passing_[count - 1]) == targetOf(path) && closure_.beats(path, passing_[count - 1]))
        passing_[count - 1] = path;
    }
    passing_.resize(count);
    workLeft_ -= static_cast<int64_t>(count * (1 + slots_ / 2 + (isRanked_ ? count : 0)));

    Threads& threads = next_.threads;
    threads.list.clear();
    threads.values.clear();
    threads.precedence.clear();
    for (size_t index = 0, start = 0; index < count; index++) {
      const uint32_t path = passing_[index];
      if (closure_[path].start != closure_[passing_[start]].start) start = index;
      threads.list.push_back({targetOf(path), static_cast<uint16_t>(start), closure_[path].depth});
      const Liveness& live = liveness_[targetOf(path)];
      for (uint32_t slot = 0; slot < slots_; slot++) {
        const uint32_t value = (live.reads >> slot) & 1 ? closure_.valuesOf(path)[slot] : uint32_t{kDead};
        const bool isSkipped = value == kUnset && !((live.saves >> slot) & 1);
        hasSkippedGroup |= isSkipped;
        threads.values.push_back(isSkipped && !knowsSkipped_ ? value + kToKeep
                                                             : aged(value, isWide, closure_[path].hasForked));
      }
      for (size_t other = 0; isRanked_ && other < count; other++) {
        const bool competes = other != index && closure_[passing_[other]].start == closure_[path].start;
        threads.precedence.push_back(competes ? closure_.precedence(path, passing_[other]) : Precedence{});
      }
    }
  }

  Transition stepToNext() {
    const std::vector<uint32_t>& given = next_.threads.values;
    workLeft_ -= kStepWork;
    key_ = {next_.behind, next_.isUnanchored, next_.holdsMatch, count32(next_.threads.list)};
    for (const Threads::Thread& thread : next_.threads.list) {
      key_.push_back(thread.state);
      key_.push_back(thread.start);
    }
    for (const Precedence& each : next_.threads.precedence) key_.push_back(2u * each.height + each.wins);
    // A register is known by the first thread that has it.
    for (uint32_t at = 0; at < given.size(); at++) {
      uint32_t first = at % slots_;
      while (given[at] >= kKept && given[first] != given[at]) first += slots_;
      key_.push_back(given[at] < kKept ? given[at] : kKept + first);
    }
    uint32_t& known = indexes_.value(indexes_.intern(key_));
    if (known == 0) {
      states_.push_back(next_);
      assignRegisters(states_.back().threads.values);
      known = static_cast<uint32_t>(states_.size());
    }

    const std::vector<uint32_t>& wanted = states_[known - 1].threads.values;
    moves_.clear();
    for (size_t at = 0; at < given.size(); at++) {
      const Move move = moveOf(wanted[at] >> 8, given[at]);
      const auto hasSameTarget = [&](Move other) { return other.target == move.target; };
      if (given[at] != wanted[at] && std::none_of(moves_.begin(), moves_.end(), hasSameTarget)) moves_.push_back(move);
    }
    tdfa_.writes |= !moves_.empty();
    Transition step;
    if (moves_.size() > 1 || (moves_.size() == 1 && moves_[0].source != kPositionRegister)) {
      orderMoves();
      step = withList(Effect::kMoves);
    } else {
      step.effect = Effect::kPlain;
      if (!moves_.empty()) step.target = moves_[0].target, step.back = moves_[0].back;
    }
    step.next = static_cast<uint16_t>(known - 1);
    return step;
  }

  // What is in a register stays there, and what is to be kept gets a free one. Each register serves one slot.
  void assignRegisters(std::vector<uint32_t>& values) {
    for (size_t at = 0; at < values.size(); at++) {
      const uint32_t value = values[at], slot = at % slots_;
      if (value < kToKeep) continue;
      const auto isFree = [&](uint32_t number) {
        for (size_t other = slot; other < values.size(); other += slots_) {
          if (values[other] == number << 8) return false;
        }
        return slotOfRegister_[number] == slot;
      };
      uint32_t number = kFixedRegisterCount;
      while (number < std::min(registerCount_, kRegisterCount - 1) && !isFree(number)) number++;
      // Past the last register the result is thrown away.
      if (number == registerCount_ || number == kRegisterCount - 1) registerCount_++;
      slotOfRegister_[number] = slot;
      for (size_t other = at; other < values.size(); other += slots_) {
        if (values[other] == value) values[other] = number << 8;
      }
    }
  }

  // The moves are meant to happen at once, so none may overwrite what a later one reads.
  void orderMoves() {
    for (size_t done = 0; done < moves_.size(); done++) {
      const auto rest = moves_.begin() + static_cast<ptrdiff_t>(done);
      const auto isReady = [&](Move move) {
        return std::none_of(rest, moves_.end(), [&](Move other) { return other.source == move.target; });
      };
      const auto ready = std::find_if(rest, moves_.end(), isReady);
      if (ready != moves_.end()) {
        std::iter_swap(rest, ready);
        continue;
      }
      // Only cycles are left.
      const Move saved = {kSpareRegister, rest->source, rest->back};
      *rest = {rest->target, kSpareRegister, 0};
      moves_.insert(rest, saved);
    }
  }

  Transition finish(const uint32_t* slots) {
    Transition none;
    none.effect = Effect::kNotFound;
    if (slots == nullptr) return none;
    moves_.clear();
    for (uint32_t slot = 0; slot < slots_; slot++) moves_.push_back(moveOf(slot, slots[slot]));
    return withList(Effect::kFound);
  }

  Transition withList(Effect effect) {
    key_.clear();
    for (const Move& move : moves_)
      key_.push_back(uint32_t{move.target} << 16 | uint32_t{move.source} << 8 | move.back);
    uint32_t& known = lists_.value(lists_.intern(key_));
    if (known == 0) {
      tdfa_.moves.push_back({static_cast<uint8_t>(moves_.size()), static_cast<uint8_t>(moves_.size() >> 8), 0});
      known = count32(tdfa_.moves);
      tdfa_.moves.insert(tdfa_.moves.end(), moves_.begin(), moves_.end());
    }
    const auto byte = [list = known - 1](int index) { return static_cast<uint8_t>(list >> 8 * index); };
    return {0, effect, 0, byte(0), byte(1), byte(2), byte(3)};
  }

  const Nfa& nfa_;
  const Alphabet& alphabet_;
  const TdfaConfig config_;
  const uint32_t slots_;
  const bool knowsSkipped_, isRanked_;
  int64_t& workLeft_;
  Tdfa& tdfa_;
  const std::vector<Liveness> liveness_;
  Closure closure_;
  uint32_t newThread_[Tdfa::kMaxSlots];
  std::deque<State> states_;
  State next_;
  // States by their shape, lists of moves, and the classes that the state in hand treats alike.
  Interner indexes_, lists_, alike_;
  uint32_t registerCount_ = kFixedRegisterCount;
  uint32_t slotOfRegister_[kRegisterCount] = {};
  std::vector<uint32_t> key_, passing_;
  std::vector<Move> moves_;
  Marks targets_;
};

}  // namespace

Determinized determinize(const Tree& tree, const Nfa& nfa, const Alphabet& alphabet, TdfaConfig config, int64_t maxWork,
                         size_t maxBytes, Tdfa& tdfa) {
  for (bool knowsSkipped = true;; knowsSkipped = false) {
    Determinizer determinizer(tree, nfa, alphabet, config, knowsSkipped, maxWork, tdfa);
    const Determinized result = determinizer.run(maxBytes);
    if (result != Determinized::kTooLarge || !knowsSkipped || !determinizer.hasSkippedGroup) return result;
  }
}

}  // namespace regcomp
