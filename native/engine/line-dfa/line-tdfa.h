// A TDFA laid out for `Streams`, which finds the groups of many lines in two passes. The first only follows the states,
// and leaves in its trace what each step would do to the registers. The second does that, for the few steps that do
// anything. It knows ASCII alone, and leaves a line undecided where anything else comes before the answer.
#pragma once

#include "../tdfa/tdfa.h"
#include "streams.h"
#include "verdict.h"

namespace regcomp {

class LineTdfa {
 public:
  // Null if there are too many states or kinds of step.
  static std::unique_ptr<LineTdfa> of(Tdfa tdfa, const Alphabet& alphabet, LineEnd lineEnd);

  // The first pass, for lines that end at `length`. It lists the steps that do something in `events`, which has room
  // for `length + kListSlack`, and ends that list with `length`. Returns the number of steps and of events.
  std::pair<Offset, Offset> trace(const Piece& piece, Offset length, const Kernels& kernels, Streams& streams,
                                  int32_t* events) const;

  // The second pass, for the line from `start` to its separator at `stop`. It moves `event` past that. After a yes,
  // `slots` has `slotCount` offsets, to which it has added `origin`.
  REGCOMP_INLINE Verdict replay(const uint8_t* trace, const int32_t*& event, int32_t start, int32_t stop,
                                int32_t origin, int32_t* slots, uint32_t slotCount) const {
    int32_t registers[kRegisterCount];
    registers[kUnsetRegister] = -1;
    registers[kOriginRegister] = origin + start;
    Verdict verdict = kNo;
    const int32_t* next = event;
    for (int32_t at; (at = *next) <= stop; next++) {
      const size_t code = trace[at];
      const int32_t position = origin + at;
      if (REGCOMP_LIKELY(code < kFirstDouble)) {
        registers[singles_[code].target] = position - singles_[code].back;
        continue;
      }
      const Action& action = actions_[code];
      if (code < kFirstLasting) {
        for (const Store& store : action.stores) registers[store.target] = (position - store.back) | store.unset;
        continue;
      }
      registers[kPositionRegister] = position;
      if (action.step.effect == Effect::kMoves) {
        tdfa_.apply(action.step, registers);
      } else if (action.step.effect == Effect::kFound) {
        const Move* const moves = tdfa_.movesOf(action.step);
        for (size_t slot = 0; slot < slotCount; slot += 2) {
          const int32_t first = moves[slot].valueIn(registers), second = moves[slot + 1].valueIn(registers);
          slots[slot] = first;
          slots[slot + 1] = second;
        }
        verdict = kYes;
      } else {
        verdict = kUndecided;
      }
    }
    event = next;
    return verdict;
  }

  uint32_t slotCount() const { return tdfa_.config.slotCount; }
  size_t bytes() const { return sizeof *this + tdfa_.bytes() + bytesOf(cells_); }

 private:
  // Code 0 does nothing. The next store one position, and from here on two, so of a run of either only the last counts.
  static constexpr uint32_t kFirstDouble = 0x40;
  // These copy registers, or end the search.
  static constexpr uint32_t kFirstLasting = 0x80;

  struct alignas(4) Store {
    uint8_t target = kSpareRegister, back = 0;
    // -1 or 0.
    int16_t unset = 0;
  };
  struct Action {
    Store stores[2];
    Transition step;
  };

  LineTdfa(Tdfa tdfa, uint8_t separator) : tdfa_(std::move(tdfa)), separator_(separator) {}
  bool layOut(const Alphabet& alphabet, LineEnd lineEnd);
  int codeOf(const Transition& step);

  const Tdfa tdfa_;
  const uint8_t separator_;
  // By state and byte. The high byte is the next state, and the low one the code of an action.
  std::vector<uint16_t> cells_;
  uint32_t start_ = 0;
  Action actions_[256];
  Store singles_[kFirstDouble];
  // The next free code of each kind.
  uint32_t freeCodes_[3] = {1, kFirstDouble, kFirstLasting + 1};
};

}  // namespace regcomp
