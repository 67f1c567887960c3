// Thompson's NFA (CACM 11:6, 1968), with the brackets that POSIX's rule for submatches compares.
#pragma once

#include "../syntax/tree.h"

namespace regcomp {

enum class Op : uint8_t {
  // Consumes a member of the leaf `arg`.
  kChar,
  // Ends member number `arg` of a set, or the one pattern.
  kAccept,
  // Goes to `next` or to `arg`. `next` wins a tie.
  kFork,
  // Passes where assertion number `arg` holds.
  kAssert,
  kSkip,
  // Stores the position in slot `arg`.
  kSave,
  // Unsets the slots from the low half of `arg` up to its high half.
  kClear,
  // These two bracket a subexpression whose length POSIX's rule compares.
  kOpen,
  kClose,
};

struct NfaState {
  Op op;
  uint32_t next, arg;

  uint32_t firstCleared() const { return arg & 0xffff; }
  uint32_t clearedEnd() const { return arg >> 16; }
};

enum class NfaKind : uint8_t {
  // These two find spans. They have no groups, and alternatives share their first characters as in a trie.
  kForward,
  kBackward,
  kGroups,
};

struct Nfa {
  static constexpr uint32_t kStart = 0, kAccept = 1;

  // Empty until it is built.
  std::vector<NfaState> states;
  // But for `kGroups`: the first state of each of `Tree::listItems` in the order of reading, and then the accepting
  // one.
  std::vector<uint32_t> milestones;

  const NfaState& operator[](uint32_t state) const { return states[state]; }
  uint32_t size() const { return count32(states); }
  size_t bytes() const { return bytesOf(states) + bytesOf(milestones); }
};

// The states that lead to each state.
struct Predecessors {
  explicit Predecessors(const Nfa& nfa);

  const uint32_t* begin(uint32_t state) const { return sources.data() + offsets[state]; }
  const uint32_t* end(uint32_t state) const { return begin(state + 1); }

  std::vector<uint32_t> offsets, sources;
};

// It keeps its lists from one NFA to the next.
class NfaBuilder {
 public:
  void build(const Tree& tree, NfaKind kind, Nfa& nfa);
  size_t bytes() const { return bytesOf(tasks_) + bytesOf(items_) + bytesOf(branches_) + bytesOf(families_); }

 private:
  struct Task {
    Ref ref;
    uint32_t entry, next;
  };
  // What is left of an alternative, in the order of reading.
  struct Branch {
    const Ref* items;
    uint32_t count;
    // The leaf that it starts with, if it may share that with others, and its place among them.
    uint64_t order;
  };
  struct Family {
    uint32_t first, count, entry;
  };

  uint32_t reserve();
  uint32_t define(uint32_t state, Op op, uint32_t next, uint32_t arg);
  uint32_t add(Op op, uint32_t next, uint32_t arg) { return define(reserve(), op, next, arg); }
  uint32_t place(Ref ref, uint32_t entry, uint32_t next);
  uint32_t placeBracketed(Ref ref, uint32_t entry, uint32_t next);
  uint32_t placeIteration(const Node& repeat, uint32_t entry, uint32_t next);
  void placeItems(const Ref* items, uint32_t count, uint32_t entry, uint32_t next);
  void emit(const Node& node, uint32_t entry, uint32_t next);
  void emitRepeat(const Node& node, uint32_t entry, uint32_t exit);
  void emitTrie(const Node& node, uint32_t entry, uint32_t next);
  void emitFamily(Family family, uint32_t next);

  const Tree* tree_ = nullptr;
  Nfa* nfa_ = nullptr;
  bool isBackward_ = false, hasGroups_ = false, hasBrackets_ = false;
  std::vector<Task> tasks_;
  std::vector<Ref> items_;
  std::vector<Branch> branches_;
  std::vector<Family> families_;
};

}  // namespace regcomp
