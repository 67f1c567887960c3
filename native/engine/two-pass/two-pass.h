// Finds the groups of a known span in two passes, after Kearns ("Extending regular expressions with context operators
// and parse extraction", 1991) and Frisch and Cardelli ("Greedy regular expression matching", 2004). A lazy DFA reads
// the match from right to left and records, at every position, how each path would go on. Following those links
// forwards writes the groups.
//
// Where two paths part, POSIX prefers the one whose enclosing subexpressions end later, outermost first. That depends
// only on the text to the right, and only on the order of those ends, so reading backwards needs finitely many states.
// A state is a tree of frames; among siblings the older ends later, and gets the first claim on every NFA state. An NFA
// without brackets has one frame, and then the order of forks decides alone, which is Perl's rule.
#pragma once

#include "../../compile/nfa.h"
#include "../scratch.h"
#include "../state-table.h"

namespace regcomp {

// What working out a step needs beside `Scratch`. One serves a thread.
struct TwoPassScratch {
  // One bracket with one end position. Its lists are linked through `Claim` and `Frame`, and end with `kNone`.
  struct Frame {
    // Its `kClose` state, or `kNone` for the whole match.
    uint32_t bracket, parent;
    // The states that it has claimed but not yet looked behind, and those that it holds after the character is read.
    uint32_t seeds, threads;
    uint32_t firstChild, nextSibling;
  };
  // By NFA state.
  struct Claim {
    uint32_t owner, nextSeed, nextThread;
    // The thread that it leads to, and the actions on the way.
    uint32_t target, actions;
  };
  // A link table, and the positions where it applies.
  struct LogEntry {
    uint32_t links;
    int32_t first, last;
  };

  std::vector<Frame> frames;
  std::vector<Claim> claims;
  std::vector<uint32_t> threads, children;
  std::vector<LogEntry> log;

  size_t bytes() const {
    return bytesOf(frames) + bytesOf(claims) + bytesOf(threads) + bytesOf(children) + bytesOf(log);
  }
};

class TwoPass {
 public:
  TwoPass(const Tree& tree, const Nfa& nfa, Alphabet& alphabet, size_t memoryLimit, Scratch& scratch,
          TwoPassScratch& own);

  // Fills `slots`, or answers that the pattern does not match exactly this span. It gives up if the table or the log
  // outgrows its memory within this one match.
  Outcome run(Input& input, Offset start, Offset end, int32_t* slots);

  size_t bytes() const {
    return sizeof *this + table_.bytes() + bytesOf(predecessors_.offsets) + bytesOf(predecessors_.sources);
  }

 private:
  Outcome readBackward(Input& input, Offset start, Offset end);
  bool walkForward(int32_t* slots) const;
  uint32_t startState(uint32_t after);
  uint32_t fill(uint32_t state, uint32_t charClass);
  void readFrames(uint32_t state);
  void flood(uint32_t frame, uint32_t charClass, uint32_t after);
  void writeFrames(uint32_t oldCount, uint32_t context);
  bool resolve(uint32_t from);

  const Tree& tree_;
  const Nfa& nfa_;
  Alphabet& alphabet_;
  Scratch& scratch_;
  TwoPassScratch& own_;
  const Predecessors predecessors_;
  // A state's contents are its context and then its frames, a parent before its children and the youngest child first,
  // each as: bracket, parent's index, number of threads, threads. The second plane holds link tables.
  StateTable table_;
  const size_t maxLogEntries_;
};

}  // namespace regcomp
