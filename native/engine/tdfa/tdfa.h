// A tagged DFA (Laurikari, "NFAs with tagged transitions", 2000, with the look-ahead of Trofimovich's TDFA(1), 2017):
// every state is worked out, and the steps keep positions in registers. One pass from left to right then gives the
// match and its groups, however ambiguous the pattern is. Only small patterns have one, and it never changes.
#pragma once

#include "../../compile/alphabet.h"
#include "../lazy-dfa/dfa.h"

namespace regcomp {

// The registers that every TDFA has.
enum FixedRegister : uint8_t {
  // Where the character that is being read starts.
  kPositionRegister,
  // Always -1.
  kUnsetRegister,
  // Where the search began.
  kOriginRegister,
  // Holds nothing from one step to the next.
  kSpareRegister,
  kFixedRegisterCount,
};
constexpr uint32_t kRegisterCount = 256;

// `target = source - back`.
struct Move {
  uint8_t target, source, back;

  int32_t valueIn(const int32_t* registers) const {
    return static_cast<int32_t>(static_cast<uint32_t>(registers[source]) - back);
  }
};

enum class Effect : uint8_t {
  // A step that stores one position at most.
  kPlain,
  // A step with a list of moves.
  kMoves,
  // The search is over. The list has one move for each slot.
  kFound,
  kNotFound,
  // The character has to be decoded first, or the automaton knows nothing of it.
  kUndecided,
};

struct Transition {
  uint16_t next = 0;
  Effect effect = Effect::kUndecided;
  // Only in a find-all scan: a match that starts at `source - sourceBack` ends here first.
  uint8_t emits = 0;
  // A plain step stores the position less `back`. In any other, the four bytes are the index of a list.
  uint8_t target = kSpareRegister, back = 0, source = kPositionRegister, sourceBack = 0;

  uint32_t list() const {
    return uint32_t{target} | uint32_t{back} << 8 | uint32_t{source} << 16 | uint32_t{sourceBack} << 24;
  }
  // It changes nothing, so that a run of its characters can be skipped.
  bool staysIn(size_t state) const { return effect == Effect::kPlain && next == state && target == kSpareRegister; }
};

// What a TDFA is asked.
struct TdfaConfig {
  // `kLongest`, `kFirst` or `kAny`.
  MatchKind kind;
  bool isUnanchored;
  // The match must end where the search does.
  bool isFull;
  // If not, slot 0 is where the search began.
  bool findsStart;
  uint32_t slotCount;
  // It may have as many states as a find-all scan can index.
  bool isLarge = false;
};

struct Tdfa {
  static constexpr uint32_t kMaxSlots = 64;
  // A large one has a multiple of this many states, so that sixteen bits can tell where a column starts. Nothing leads
  // to those that make up the number.
  static constexpr size_t kStateAlignment = 8;
  static constexpr uint16_t kNoState = 0xffff;

  TdfaConfig config;
  uint32_t stateCount = 0;
  // The classes that the alphabet had. It may have gained more since.
  uint32_t classCount = 0;
  // By column, and in it by state, so that only one load lies between a state and the next. After the columns of the
  // classes come those for the end of the search.
  std::vector<Transition> transitions;
  // A list is a move whose `target` and `source` are the bytes of its length, and then its moves, to be done in order.
  std::vector<Move> moves;
  // By the context behind the start, or `kNoState`, and by the context after the end, or `Alphabet::kUndecoded`.
  uint16_t starts[kContextCount], endColumns[kContextCount];
  // The context behind each state.
  std::vector<uint8_t> contexts;
  // Whether any step stores a position.
  bool writes = false;

  const Transition& at(size_t state, size_t column) const { return transitions[column * stateCount + state]; }
  const Move* movesOf(const Transition& transition) const { return moves.data() + transition.list() + 1; }
  uint32_t moveCount(const Transition& transition) const {
    return moves[transition.list()].target | uint32_t{moves[transition.list()].source} << 8;
  }

  // For a step. The position must be in its register.
  REGCOMP_INLINE void apply(const Transition& step, int32_t* registers) const {
    if (step.effect == Effect::kPlain) {
      registers[step.target] = registers[kPositionRegister] - step.back;
      return;
    }
    for (const Move *move = movesOf(step), *end = move + moveCount(step); move < end; move++)
      registers[move->target] = move->valueIn(registers);
  }

  size_t bytes() const { return bytesOf(transitions) + bytesOf(moves) + bytesOf(contexts); }
};

enum class Determinized { kDone, kOutOfWork, kTooLarge };

// `maxWork` is in paths looked at and values copied, each some 10 ns. With groups or with `kFirst`, the NFA must have
// no loop that reads nothing.
Determinized determinize(const Tree& tree, const Nfa& nfa, const Alphabet& alphabet, TdfaConfig config, int64_t maxWork,
                         size_t maxBytes, Tdfa& tdfa);

}  // namespace regcomp
