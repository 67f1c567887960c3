// One step of the subset construction (Rabin and Scott, 1959), for the automata that are built as the text asks.
//
// A state is a list: its look-behind context and whether it still starts new matches, and then its threads before
// closure. Closure waits for the next character, since assertions need it, so a match shows one character late.
#pragma once

#include "../../compile/alphabet.h"
#include "../../compile/nfa.h"
#include "../scratch.h"

namespace regcomp {

// What the last match that a DFA reports before it dies will be.
enum class MatchKind : uint8_t {
  // The longest, or the shortest, of the leftmost matches.
  kLongest,
  kShortest,
  // The leftmost match that Perl's order prefers.
  kFirst,
  // The match that ends first: enough for yes or no.
  kAny,
  // It drops nothing and reports every end, and each state knows which members of a set ended before it.
  kMembers,
  // The same for the reversed pattern, without members.
  kReverse,
};
constexpr int kMatchKindCount = 6;

class Subsets {
 public:
  // Added to a state's context if it starts a match at every position.
  static constexpr uint32_t kUnanchored = kContextCount;
  // Among a state's threads, this marks a member of a set.
  static constexpr uint32_t kMemberBit = 1u << 31;

  Subsets(const Tree& tree, const Nfa& nfa, const Alphabet& alphabet, MatchKind kind, Scratch& scratch)
      : alphabet_(alphabet), tree_(tree), nfa_(nfa), scratch_(scratch), kind_(kind) {}

  // These two leave a state in the scratch's key. `head` is a context, perhaps with `kUnanchored`.
  void start(uint32_t head);
  // Returns whether a match ends before the character.
  bool step(const uint32_t* contents, size_t length, uint32_t charClass);

  // No match can follow.
  static bool isDead(const std::vector<uint32_t>& state) {
    return state[0] < kUnanchored && (state.size() == 1 || state[1] >= kMemberBit);
  }

 private:
  bool close(uint32_t thread, uint32_t behind, uint32_t charClass);

  const Alphabet& alphabet_;
  const Tree& tree_;
  const Nfa& nfa_;
  Scratch& scratch_;
  const MatchKind kind_;
};

}  // namespace regcomp
