#include "nfa.h"

namespace regcomp {
namespace {

// Fewer alternatives are not worth sorting.
constexpr uint32_t kMinTrieBranches = 6;
constexpr Ref kNoHead = kFirstNode;

}  // namespace

Predecessors::Predecessors(const Nfa& nfa) : offsets(nfa.size() + 1) {
  const auto forEachEdge = [&](auto visit) {
    for (uint32_t state = 0; state < nfa.size(); state++) {
      if (nfa[state].op != Op::kAccept) visit(state, nfa[state].next);
      if (nfa[state].op == Op::kFork) visit(state, nfa[state].arg);
    }
  };
  forEachEdge([&](uint32_t, uint32_t target) { offsets[target]++; });
  for (uint32_t state = 1; state <= nfa.size(); state++) offsets[state] += offsets[state - 1];
  sources.resize(offsets.back());
  forEachEdge([&](uint32_t source, uint32_t target) { sources[--offsets[target]] = source; });
}

// Works from the top down with a list of tasks, so that no depth of nesting can overflow the stack.
void NfaBuilder::build(const Tree& tree, NfaKind kind, Nfa& nfa) {
  tree_ = &tree;
  nfa_ = &nfa;
  isBackward_ = kind == NfaKind::kBackward;
  hasGroups_ = kind == NfaKind::kGroups;
  hasBrackets_ = hasGroups_ && tree.isPosix;
  nfa.states.reserve(tree.at(tree.root).size() + (hasGroups_ ? 4 : 2) * tree.nodes.size() + 8);
  reserve();
  add(Op::kAccept, 0, 0);
  if (!hasGroups_) tree.listItems(items_);
  if (isBackward_) std::reverse(items_.begin(), items_.end());
  if (hasGroups_ || items_.empty()) {
    place(tree.root, Nfa::kStart, Nfa::kAccept);
  } else {
    nfa.milestones.assign(items_.size() + 1, Nfa::kAccept);
    for (size_t index = items_.size(); index-- > 0;) {
      nfa.milestones[index] = place(items_[index], index == 0 ? Nfa::kStart : reserve(), nfa.milestones[index + 1]);
    }
  }
  while (!tasks_.empty()) {
    const Task task = popBack(tasks_);
    emit(tree.at(task.ref), task.entry, task.next);
  }
}

uint32_t NfaBuilder::reserve() {
  nfa_->states.emplace_back();
  return nfa_->size() - 1;
}

uint32_t NfaBuilder::define(uint32_t state, Op op, uint32_t next, uint32_t arg) {
  nfa_->states[state] = {op, next, arg};
  return state;
}

// Arranges for `ref` to start at the state `entry` and go on to `next`.
uint32_t NfaBuilder::place(Ref ref, uint32_t entry, uint32_t next) {
  if (isLeaf(ref)) return define(entry, Op::kChar, next, ref);
  tasks_.push_back({ref, entry, next});
  return entry;
}

uint32_t NfaBuilder::placeBracketed(Ref ref, uint32_t entry, uint32_t next) {
  const uint32_t close = add(Op::kClose, next, 0);
  return define(entry, Op::kOpen, place(ref, reserve(), close), 0);
}

void NfaBuilder::placeItems(const Ref* items, uint32_t count, uint32_t entry, uint32_t next) {
  if (count == 0) define(entry, Op::kSkip, next, 0);
  // The end of the last part that varies in length follows from the end of the whole, so it needs no bracket.
  bool varyingFollows = false;
  for (uint32_t index = count; index-- > 0;) {
    const Ref item = items[isBackward_ ? count - 1 - index : index];
    const uint32_t first = index == 0 ? entry : reserve();
    const bool varies = hasBrackets_ && tree_->at(item).varies();
    next = varies && varyingFollows ? placeBracketed(item, first, next) : place(item, first, next);
    varyingFollows |= varies;
  }
}

void NfaBuilder::emit(const Node& node, uint32_t entry, uint32_t next) {
  const Ref* children = tree_->childrenOf(node);
  switch (node.kind) {
    case NodeKind::kConcat: return placeItems(children, node.childCount, entry, next);
    case NodeKind::kAlternation: {
      if (!hasGroups_ && node.childCount >= kMinTrieBranches) return emitTrie(node, entry, next);
      uint32_t rest = place(children[node.childCount - 1], reserve(), next);
      for (uint32_t index = node.childCount - 1; index-- > 0;) {
        const uint32_t branch = place(children[index], reserve(), next);
        rest = define(index == 0 ? entry : reserve(), Op::kFork, branch, rest);
      }
      return;
    }
    case NodeKind::kRepeat: return emitRepeat(node, entry, next);
    case NodeKind::kGroup:
      if (hasGroups_) {
        const uint32_t end = add(Op::kSave, next, 2 * node.value + 1);
        define(entry, Op::kSave, place(children[0], reserve(), end), 2 * node.value);
      } else {
        place(children[0], entry, next);
      }
      return;
    case NodeKind::kAssert: define(entry, Op::kAssert, next, node.value); return;
    // The NFA of an irregular pattern serves only to plan a prefilter, which learns nothing past a back-reference.
    case NodeKind::kLook: define(entry, Op::kSkip, next, 0); return;
    case NodeKind::kAtomic: place(children[0], entry, next); return;
    case NodeKind::kReference: define(entry, Op::kAccept, next, 0); return;
    case NodeKind::kAccept: define(entry, isBackward_ || hasGroups_ ? Op::kSkip : Op::kAccept, next, node.value);
  }
}

// Lays out `x{2,4}` as `xx(x(x)?)?`, and `x{2,}` as `xx+`, from the last copy to the first.
void NfaBuilder::emitRepeat(const Node& node, uint32_t entry, uint32_t exit) {
  const uint32_t min = node.value, copies = node.maxCount == kUnbounded ? std::max(min, 1u) : node.maxCount;
  const bool mayBeEmpty = tree_->at(tree_->bodyOf(node)).minLength == 0;
  const auto choose = [&](uint32_t state, uint32_t iteration, bool isFirst) {
    // Under POSIX only an empty iteration can tie with leaving, and it wins only as the first.
    const bool leavesFirst = node.isMinimal || (hasBrackets_ && mayBeEmpty && !isFirst);
    return leavesFirst ? define(state, Op::kFork, exit, iteration) : define(state, Op::kFork, iteration, exit);
  };
  if (copies == 0) define(entry, Op::kSkip, exit, 0);
  uint32_t after = exit;
  for (uint32_t copy = copies; copy-- > 0;) {
    const bool isOptional = copy >= min, loops = node.maxCount == kUnbounded && copy == copies - 1;
    const uint32_t first = copy == 0 ? entry : reserve();
    // Where no tie is broken differently, one fork serves both to enter `x*` and to go round it.
    const bool sharesFork = loops && isOptional && !mayBeEmpty;
    if (loops) after = sharesFork ? first : reserve();
    const uint32_t iteration = placeIteration(node, isOptional ? reserve() : first, after);
    if (loops) choose(after, iteration, false);
    after = isOptional ? choose(first, iteration, copy == 0) : first;
  }
}

uint32_t NfaBuilder::placeIteration(const Node& repeat, uint32_t entry, uint32_t next) {
  const Ref body = tree_->bodyOf(repeat);
  if (!hasBrackets_ || repeat.maxCount == 1) return place(body, entry, next);
  // An iteration unsets the groups inside it, but for one around the whole body, which it sets.
  const uint32_t firstCleared = repeat.firstGroup + tree_->is(body, NodeKind::kGroup);
  uint32_t first = entry;
  if (repeat.firstGroup != 0 && firstCleared <= repeat.lastGroup) {
    first = reserve();
    define(entry, Op::kClear, first, 2 * firstCleared | (2u * repeat.lastGroup + 2) << 16);
  }
  if (tree_->at(body).varies()) placeBracketed(body, first, next);
  else place(body, first, next);
  return entry;
}

// A DFA's start state then has one thread for each first letter of a word list, and not one for each word.
void NfaBuilder::emitTrie(const Node& node, uint32_t entry, uint32_t next) {
  branches_.clear();
  for (const Ref *child = tree_->childrenOf(node), *end = child + node.childCount; child < end; child++) {
    const Ref* branch = child;
    while (tree_->is(*branch, NodeKind::kGroup)) branch = tree_->childrenOf(tree_->at(*branch));
    const Node& concat = tree_->at(*branch);
    if (tree_->is(*branch, NodeKind::kConcat)) branches_.push_back({tree_->childrenOf(concat), concat.childCount, 0});
    else branches_.push_back({branch, 1, 0});
  }
  families_.push_back({0, node.childCount, entry});
  while (!families_.empty()) emitFamily(popBack(families_), next);
}

void NfaBuilder::emitFamily(Family family, uint32_t next) {
  Branch *const begin = branches_.data() + family.first, *const end = begin + family.count;
  const auto headOf = [](const Branch& branch) { return static_cast<Ref>(branch.order >> 32); };
  const auto sort = [](Branch* from, Branch* to) {
    std::sort(from, to, [](const Branch& a, const Branch& b) { return a.order < b.order; });
  };
  // Under Perl's rule a branch may move ahead only of those that cannot match where it does.
  Branch* unsorted = begin;
  for (Branch* branch = begin; branch < end; branch++) {
    Ref head = branch->count == 0 ? kNoHead : branch->items[isBackward_ ? branch->count - 1 : 0];
    if (!(tree_->isPosix ? isLeaf(head) : isLiteral(head))) head = kNoHead;
    branch->order = uint64_t{head} << 32 | static_cast<uint64_t>(branch - begin);
    if (tree_->isPosix || head != kNoHead) continue;
    sort(unsorted, branch);
    unsorted = branch + 1;
  }
  sort(unsorted, end);

  uint32_t rest = family.entry;
  for (Branch *first = begin, *last; first < end; first = last) {
    const Ref head = headOf(*first);
    for (last = first + 1; last < end && head != kNoHead && headOf(*last) == head;) last++;
    uint32_t entry = rest;
    if (last < end) {
      const uint32_t fork = rest;
      entry = reserve();
      rest = reserve();
      define(fork, Op::kFork, entry, rest);
    }
    if (last - first == 1) {
      placeItems(first->items, first->count, entry, next);
      continue;
    }
    for (Branch* branch = first; branch < last; branch++) {
      branch->count--;
      branch->items += !isBackward_;
    }
    families_.push_back(
        {static_cast<uint32_t>(first - branches_.data()), static_cast<uint32_t>(last - first), reserve()});
    define(entry, Op::kChar, families_.back().entry, head);
  }
}

}  // namespace regcomp
