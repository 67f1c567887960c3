// A lazy DFA: the subset construction, done a step at a time as the text asks for it, in a table that is cleared when
// it is full (Cox, "Regular Expression Matching in the Wild", 2010).
#pragma once

#include "../state-table.h"
#include "subsets.h"

namespace regcomp {

struct Scan {
  uint32_t state;
  Offset position;
  // Where the last match ended, or -1.
  Offset matched;

  Outcome outcome() const { return matched < 0 ? Outcome::kNoMatch : Outcome::kMatch; }
};

class Dfa {
 public:
  Dfa(const Tree& tree, const Nfa& nfa, Alphabet& alphabet, MatchKind kind, size_t memoryLimit, Scratch& scratch);

  MatchKind kind() const { return kind_; }
  // An unanchored state looks for a match at any position from here on.
  uint32_t startState(uint32_t behind, bool isUnanchored) {
    const uint32_t head = behind + (isUnanchored ? Subsets::kUnanchored : 0);
    return table_.starts[head] != 0 ? table_.starts[head] : addStartState(head);
  }
  // No match is under way.
  bool isIdle(uint32_t state) { return table_.lists.length(table_.header(state).contents) == 1; }

  const Nfa& nfa() const { return nfa_; }
  // A state's head and threads, as `Subsets` lists them.
  const uint32_t* contentsOf(uint32_t state, size_t& length) {
    length = table_.lists.length(table_.header(state).contents);
    return table_.lists.items(table_.header(state).contents);
  }
  uint32_t stateWith(uint32_t head, uint32_t thread);
  // One step, as its cell or `kUnknownCell` to give up. If that changes `generation`, no earlier state is valid.
  REGCOMP_INLINE uint32_t step(uint32_t state, uint32_t charClass, Input& input, Offset position) {
    const uint32_t cell = table_.cell(state, charClass);
    return REGCOMP_LIKELY(cell != kUnknownCell) ? cell : fill(state, charClass, input, position);
  }
  uint32_t generation() const { return generation_; }

  // Call it before each search. That may give up when the table has overflowed `patience` times with little to show for
  // it.
  void beginSearch(int patience) {
    patience_ = patience;
    lastOverflow_ = -1;
  }

  // Runs until it dies or reaches `limit`. At the end of the text it also reads the edge.
  Outcome scanForward(Input& input, Scan& scan, Offset limit);
  // Runs the reversed pattern until it dies, or has read the character before `lowest`. It can go on from there.
  Outcome scanBackward(Input& input, Scan& scan, Offset lowest);
  // Lists up to `room` matches from `from` on, for as long as each starts close to the last and the steps are known.
  // It moves `from` to where a search must go on.
  size_t listAdjacent(Input& input, Offset& from, int32_t* spans, size_t room);
  // Puts the members that match into the empty `found`, in ascending order.
  Outcome findMembers(Input& input, uint32_t state, std::vector<uint32_t>& found);

  size_t bytes() const { return sizeof *this + table_.bytes(); }

 private:
  template <bool kPausesAtMatch>
  Outcome runForward(Input& input, Scan& scan, Offset limit);
  uint32_t addStartState(uint32_t head);
  // Works out a step, and returns its cell or `kUnknownCell` to give up. It may clear the table, and so change `state`.
  uint32_t fill(uint32_t& state, uint32_t charClass, Input& input, Offset position);
  bool makeRoom(uint32_t& state, uint32_t charClass, Offset position);
  void chargeRun(uint32_t state, Offset length, uint32_t nextByte);

  StateTable table_;
  Subsets subsets_;
  const Nfa& nfa_;
  Alphabet& alphabet_;
  Scratch& scratch_;
  const MatchKind kind_;
  uint32_t generation_ = 0;
  int patience_ = 0;
  Offset lastOverflow_ = -1;
  // Tells the states whose members this search has reported.
  uint32_t searchMark_ = 0;
};

}  // namespace regcomp
