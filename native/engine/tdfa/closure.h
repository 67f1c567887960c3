// The best way from the threads of a TDFA's state to each NFA state, without reading a character.
//
// Where two paths part, POSIX prefers the one whose enclosing subexpressions end later, outermost first. Read forwards,
// that is the one that stayed deeper inside the brackets at the last position where the two differed in that (Okui and
// Suzuki, "Disambiguation in regular expression matching via position automata with augmented transitions", 2010).
// Without brackets the order of forks decides alone, which is Perl's rule.
#pragma once

#include "../../compile/nfa.h"

namespace regcomp {

// What a state knows of one slot of one thread: `register << 8 | back`. With `kPositionRegister` the slot lies a known
// distance back and needs no register, so the fields of a date cost nothing until the match ends.
enum TagValue : uint32_t {
  kHere = 0x000,
  kMaxBack = 0x0ff,
  kUnset = 0x100,
  kOrigin = 0x200,
  // No match reads it before writing it again.
  kDead = 0x300,
  // Values from here on are in a register of the slot's own.
  kKept = 0x400,
  // Added to a value that the step under way must put into a register.
  kToKeep = 1 << 16,
};

// How two paths of the same start stand to each other.
struct Precedence {
  // The least depth that each has had since they parted.
  uint16_t height, otherHeight;
  bool wins;
};

// The ways through the NFA that are still open between two characters.
struct Threads {
  struct Thread {
    uint32_t state;
    // Threads that started earlier have a lower one.
    uint16_t start;
    // How many brackets are open.
    uint16_t depth;
  };

  std::vector<Thread> list;
  // By thread and slot.
  std::vector<uint32_t> values;
  // By pair of threads, if parses are told apart.
  std::vector<Precedence> precedence;
};

class Closure {
 public:
  static constexpr uint32_t kNoPath = 0xffffffff;

  // A thread's way from one character to the next.
  struct Path {
    uint32_t state, thread, before, length;
    // Where its slots are in `values_`.
    uint32_t values;
    uint16_t start, depth;
    // The least depth on the way.
    uint16_t height;
    // Whether its last move was along the `next` of a state, which wins a tie at a fork.
    bool isFirst;
    bool hasForked;
  };

  // With `isRanked`, parses are told apart.
  Closure(const Tree& tree, const Nfa& nfa, uint32_t slotCount, bool isRanked)
      : tree_(tree), nfa_(nfa), slotCount_(slotCount), isRanked_(isRanked) {}

  // `newThread`, unless it is null, has the slots of one more thread that starts here. It returns false when `workLeft`
  // runs out.
  bool explore(const Threads& threads, const uint32_t* newThread, uint16_t newStart, uint32_t behind, uint32_t ahead,
               int64_t& workLeft);

  const Path& operator[](uint32_t path) const { return paths_[path]; }
  const uint32_t* valuesOf(uint32_t path) const { return values_.data() + paths_[path].values; }
  bool beats(uint32_t path, uint32_t other) const;
  Precedence precedence(uint32_t path, uint32_t other) const;

  // The paths that stand before a character, and the one that accepts.
  std::vector<uint32_t> waiting;
  uint32_t accepted = kNoPath;

 private:
  uint32_t extend(uint32_t before, bool isFirst);

  const Tree& tree_;
  const Nfa& nfa_;
  const uint32_t slotCount_;
  const bool isRanked_;
  const Threads* threads_ = nullptr;
  std::vector<Path> paths_;
  std::vector<uint32_t> values_, pending_, best_;
  Marks reached_;
};

}  // namespace regcomp
