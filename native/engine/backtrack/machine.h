// A backtracking matcher under Perl's rule (Spencer, 1986), which reads runs with vectors. It is the addon's only
// engine for look-around, atomic groups and back-references. For a regular pattern it is a short cut: where few
// choices are left open, one attempt gives the span and the groups sooner than a DFA gives the end.
//
// It earns its steps by the text that it gets through, and gives up when they run out, so it takes linear time.
#pragma once

#include "../../compile/alphabet.h"
#include "../../compile/instructions.h"
#include "../prefilter/candidates.h"
#include "allowance.h"

namespace regcomp {

// One serves a thread.
struct MachineScratch {
  // A way that is still to be tried.
  struct Choice {
    const Instruction* instruction;
    int32_t position;
    // For a run where it may end at the earliest, for a lazy one how many more it may take, and for a scope the one
    // around it.
    int32_t extra;
    size_t trailLength;
  };
  // The value that a slot had.
  struct Undo {
    uint32_t slot;
    int32_t value;
  };

  std::vector<Choice> choices;
  std::vector<Undo> trail;
  std::vector<int32_t> slots;

  size_t bytes() const { return bytesOf(choices) + bytesOf(trail) + bytesOf(slots); }
};

// One object serves the successive searches of one text.
class Machine {
 public:
  // Classifies characters above ASCII, which most texts never need.
  class Classifier {
   public:
    virtual Alphabet& alphabet() = 0;

   protected:
    ~Classifier() = default;
  };

  // `prefilter` may be null, and must be for an anchored search.
  Machine(const Tree& tree, const Instructions& program, const Prefilter* prefilter, Classifier& classifier,
          Input& input, MachineScratch& scratch, MachineAllowance allowance);

  // The first match that starts from `from` to `lastStart`, and with `isFull` ends at the end of the text.
  Outcome find(Offset from, Offset lastStart, bool isFull) {
    isFull_ = isFull;
    return search(from, lastStart);
  }
  // Adds all those matches to the list. It can go on later from further on. False if it has given up.
  bool findAll(Offset from, Offset lastStart, MatchList& list) {
    list_ = &list;
    return search(from, lastStart) != Outcome::kGaveUp;
  }
  // Goes back to its first allowance.
  void refuel() { fuel_ = allowance_.base; }

  // After a match. It has as many as the program does.
  const int32_t* slots() const { return slots_; }
  // After it gives up, every match that starts before `origin` has been found.
  Offset origin = 0, previousEnd = -1;

 private:
  using Choice = MachineScratch::Choice;

  Outcome search(Offset from, Offset lastStart);
  bool record();
  Outcome tryStarts(Offset last);
  Outcome attempt(int32_t start);
  void openWindow();
  bool moveWindow();
  bool earn();
  Choice* growChoices(Choice* top);
  bool growTrail();
  void unwind(size_t length);

  uint32_t ahead(int32_t at) {
    if (REGCOMP_LIKELY(at < limit_)) return bytes_[at];
    touchesEdge_ = true;
    return kEndOfText;
  }
  int32_t endOfRun(const RunSet& set, int32_t at, int32_t stop) const;
  int32_t stepWide(Ref leaf, int32_t at);
  int32_t runWide(const Instruction& run, int32_t at, int32_t& count, int32_t max);
  int32_t giveBack(const Instruction& run, int32_t at, int32_t lowest);
  int32_t takeUntilFollow(const Instruction& run, int32_t at, int32_t& left);
  int32_t stepBack(int32_t at, int32_t count);
  bool holdsNearWide(uint32_t assertion, int32_t at);
  int32_t matchCopy(uint32_t group, int32_t at);
  int32_t matchCaselessCopy(uint32_t group, int32_t at);
  Alphabet& alphabet() { return *(alphabet_ != nullptr ? alphabet_ : alphabet_ = &classifier_.alphabet()); }

  const Tree& tree_;
  const Instructions& program_;
  const Prefilter* const prefilter_;
  Classifier& classifier_;
  Input& input_;
  MachineScratch& scratch_;
  const MachineAllowance allowance_;
  MatchList* list_ = nullptr;
  Alphabet* alphabet_ = nullptr;
  int32_t* slots_;
  size_t trailLength_ = 0;
  Offset fuel_;
  // How far it has read, and how much of that has earned its steps.
  Offset reach_ = 0, paidTo_ = 0;
  bool isFull_ = false;
  // Positions in an attempt count from `low_`. From `limit_` on the text seems to have ended, and an attempt that
  // sees that, or needs what lies before the window, is made again in another one.
  const uint8_t* bytes_ = nullptr;
  Offset low_ = 0, readable_ = 0;
  int32_t limit_ = 0;
  bool touchesEdge_ = false, lacksBehind_ = false;
  // Where the leading run of the last attempt ended.
  int32_t skipTo_ = 0;
  Candidates candidates_;
};

}  // namespace regcomp
