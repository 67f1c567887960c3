#include "instructions.h"

namespace regcomp {
namespace {

constexpr size_t kMaxInstructions = 1 << 12;
constexpr uint32_t kMinSwitchBranches = 5, kMaxBehind = 256;
constexpr int kMaxLoopForks = 4;
constexpr uint64_t kAllBits = ~uint64_t{0};
constexpr Ahead kAnything = {{kAllBits, kAllBits, kAllBits, kAllBits, 1}};

AsciiSet asciiOf(const Ahead& ahead) { return {{ahead.words[0], ahead.words[1]}}; }

Ahead aheadOf(const AsciiSet& ascii, bool hasWide, bool hasEnd) {
  return {{ascii.words[0], ascii.words[1], hasWide ? kAllBits : 0, hasWide ? kAllBits : 0, hasEnd}};
}

// `RunSet::add` takes a step for each member. This takes one for each nibble of the set.
RunSet runSetOf(const AsciiSet& ascii) {
  uint32_t words[4] = {};
  for (uint32_t nibble = 0; nibble < 32; nibble++) {
    const uint32_t bits = (ascii.words[nibble >> 4] >> 4 * (nibble & 15)) & 15;
    words[nibble & 3] |= ((bits * 0x00204081) & 0x01010101) << (nibble >> 2);
  }
  RunSet set;
  std::memcpy(set.bytes, words, sizeof words);
  return set;
}

class Compiler {
 public:
  Compiler(const Tree& tree, bool wantsGroups, Instructions& out)
      : tree_(tree),
        out_(out),
        list_(out.list),
        hasGroups_(wantsGroups || (tree.at(tree.root).facts & kHasReference)) {}

  // Works from the top down with a list of tasks, so that no depth of nesting can overflow the stack.
  bool compile() {
    if (tree_.at(tree_.root).facts & (kHasEmptyLoop | kHasAccept)) return false;
    list_.reserve(std::min(tree_.children.size() + 2 * tree_.nodes.size() + 4, kMaxInstructions));
    out_.slotCount = hasGroups_ ? 2 * tree_.groupCount + 2 : 2;
    reserve();
    // A back-reference could read what a failed attempt has left.
    isUnconditional_ = !(tree_.at(tree_.root).facts & kHasReference);
    place(tree_.root, 0, define(reserve(), Opcode::kMatch, 0));
    while (!tasks_.empty()) {
      const Task task = popBack(tasks_);
      const NodeKind kind = tree_.at(task.ref).kind;
      isTest_ = kind == NodeKind::kLook ? !hasGroups_ || tree_.at(task.ref).firstGroup == 0
                                        : task.isTest && kind != NodeKind::kAtomic;
      isUnconditional_ = task.isUnconditional && (kind == NodeKind::kConcat || kind == NodeKind::kGroup);
      if (!emit(tree_.at(task.ref), task.entry, task.next) || list_.size() > kMaxInstructions) return false;
    }
    sortContexts();
    findFirstSets();
    for (Instruction& each : list_) link(each);
    planStarts();
    for (uint32_t index = 0; index < list_.size(); index++) findOwnLoop(index);
    out_.isDeterministic = isDeterministic_;
    return out_.behind <= kMaxBehind;
  }

 private:
  struct Task {
    Ref ref;
    uint32_t entry, next;
    // Every match passes through it, once.
    bool isUnconditional;
    // Only whether it matches counts, and not how.
    bool isTest;
  };

  uint32_t reserve() {
    list_.emplace_back();
    return count32(list_) - 1;
  }

  uint32_t define(uint32_t index, Opcode op, uint32_t next, uint32_t arg = 0, uint32_t other = 0) {
    Instruction& made = list_[index];
    made.op = op;
    made.next = next;
    made.arg = arg;
    made.other = other;
    return index;
  }

  uint32_t place(Ref ref, uint32_t entry, uint32_t next) {
    if (isLeaf(ref)) return define(entry, Opcode::kChar, next, ref);
    tasks_.push_back({ref, entry, next, isUnconditional_, isTest_});
    return entry;
  }

  Ref bodyOf(const Node& node) const {
    return hasGroups_ ? tree_.bodyOf(node) : tree_.withoutGroups(tree_.bodyOf(node));
  }

  bool emit(const Node& node, uint32_t entry, uint32_t next) {
    if (node.childCount > kMaxInstructions) return false;
    const Ref* const children = tree_.childrenOf(node);
    switch (node.kind) {
      case NodeKind::kConcat:
        if (node.childCount == 0) define(entry, Opcode::kSkip, next);
        for (uint32_t index = node.childCount; index-- > 0;)
          next = place(children[index], index == 0 ? entry : reserve(), next);
        return true;
      case NodeKind::kAlternation: {
        const bool switches = node.childCount >= kMinSwitchBranches;
        uint32_t rest = place(children[node.childCount - 1], reserve(), next);
        for (uint32_t index = node.childCount - 1; index-- > 0;) {
          const uint32_t branch = place(children[index], reserve(), next);
          rest = define(index == 0 && !switches ? entry : reserve(), Opcode::kFork, branch, 0, rest);
        }
        if (switches) define(entry, Opcode::kSwitch, rest);
        return true;
      }
      case NodeKind::kRepeat: return emitRepeat(node, entry, next);
      case NodeKind::kGroup:
        if (hasGroups_) {
          const Opcode save = isUnconditional_ ? Opcode::kMark : Opcode::kSave;
          const uint32_t end = define(reserve(), save, next, 2 * node.value + 1);
          define(entry, save, place(children[0], reserve(), end), 2 * node.value);
        } else {
          place(children[0], entry, next);
        }
        return true;
      case NodeKind::kAssert: define(entry, Opcode::kAssert, next, node.value); return true;
      case NodeKind::kReference:
        list_[define(entry, Opcode::kReference, next, node.value)].ignoresCase = node.ignoresCase;
        return true;
      case NodeKind::kLook:
      case NodeKind::kAtomic: emitScope(node, entry, next); return true;
      default: return false;
    }
  }

  void emitScope(const Node& node, uint32_t entry, uint32_t next) {
    const Ref body = bodyOf(node);
    const bool isLook = node.kind == NodeKind::kLook;
    const Node& inner = tree_.at(body);
    out_.behind = bounded(uint64_t{out_.behind} + node.value);
    if (isLook && isLeaf(body) && node.value <= 1) {
      define(entry, node.value == 0 ? Opcode::kPeekAhead : Opcode::kPeekBehind, next, body);
    } else if (!isLook && tree_.is(body, NodeKind::kRepeat) && !inner.isMinimal && isLeaf(bodyOf(inner))) {
      defineRun(inner, entry, next);
      list_[entry].keepsAscii = list_[entry].keepsWide = true;
    } else {
      const uint32_t leave = define(reserve(), Opcode::kLeave, next);
      list_[leave].isLook = isLook;
      list_[leave].isNegative = node.isNegative;
      define(entry, Opcode::kEnter, place(body, reserve(), leave), 0, next);
      list_[entry].min = static_cast<int32_t>(node.value);
      if (node.value > 0) describeBehind(body, list_[entry], node.isNegative);
    }
    list_[entry].isLook = isLook;
    list_[entry].isNegative = node.isNegative;
  }

  void describeBehind(Ref body, Instruction& enter, bool isNegative) {
    const Node& node = tree_.at(body);
    const Ref* const items = tree_.childrenOf(node);
    const bool isSequence = tree_.is(body, NodeKind::kConcat) && node.childCount == node.minLength &&
                            node.minLength == static_cast<uint32_t>(enter.min) &&
                            std::all_of(items, items + node.childCount, isLeaf);
    enter.isWide = !isSequence || std::any_of(items, items + node.childCount, [&](Ref leaf) { return isWide(leaf); });
    if (isSequence && !isNegative) enter.passed = runSetOf(~membersOf(items[node.childCount - 1]));
  }

  void defineRun(const Node& node, uint32_t entry, uint32_t next) {
    const bool isFixed = node.value == node.maxCount;
    Instruction& run = list_[define(entry, node.isMinimal && !isFixed ? Opcode::kLazyRun : Opcode::kRun, next)];
    run.arg = bodyOf(node);
    run.min = static_cast<int32_t>(node.value);
    run.max = static_cast<int32_t>(node.maxCount);
    run.keepsAscii = run.keepsWide = isFixed;
    run.isLook = isTest_;
  }

  // Lays out `x{2,4}` as `xx(x(x)?)?`, and `x{2,}` as `xx+`, from the last copy to the first.
  bool emitRepeat(const Node& node, uint32_t entry, uint32_t exit) {
    const Ref body = bodyOf(node);
    const uint32_t min = node.value, copies = node.maxCount == kUnbounded ? std::max(min, 1u) : node.maxCount;
    // A few single steps are quicker than a vector.
    if (isLeaf(body) && (node.maxCount > 4 || (node.maxCount != min && node.maxCount > 1))) {
      defineRun(node, entry, exit);
      return true;
    }
    if (copies > kMaxInstructions || (node.maxCount > std::max(min, 1u) && tree_.at(body).minLength == 0)) return false;
    // POSIX unsets the groups of an earlier iteration, and Perl does not.
    if (hasGroups_ && node.maxCount > 1 && node.lastGroup > node.firstGroup) isDeterministic_ = false;
    if (hasGroups_ && node.maxCount > 1 && node.firstGroup != 0 && !tree_.is(body, NodeKind::kGroup))
      isDeterministic_ = false;
    const auto choose = [&](uint32_t index, uint32_t iteration) {
      return define(index, Opcode::kFork, node.isMinimal ? exit : iteration, 0, node.isMinimal ? iteration : exit);
    };
    if (copies == 0) define(entry, Opcode::kSkip, exit);
    for (uint32_t copy = copies, after = exit; copy-- > 0;) {
      const bool isOptional = copy >= min, loops = node.maxCount == kUnbounded && copy == copies - 1;
      const uint32_t first = copy == 0 ? entry : reserve();
      if (loops) after = isOptional ? first : reserve();
      const uint32_t iteration = place(body, isOptional ? reserve() : first, after);
      if (loops) choose(after, iteration);
      after = isOptional ? choose(first, iteration) : first;
    }
    return true;
  }

  void sortContexts() {
    if (tree_.assertions.empty()) return;
    const auto claim = [&](int context, const AsciiSet& members) {
      ofContext_[context] = members & ofContext_[Context::kOther];
      ofContext_[Context::kOther] = ofContext_[Context::kOther] & ~members;
      ofContext_[context].forEach([&](uint32_t ascii) { out_.contexts[ascii] = static_cast<uint8_t>(context); });
    };
    ofContext_[Context::kOther] = ~AsciiSet();
    claim(Context::kLineFeed, membersOf('\n'));
    claim(Context::kCarriageReturn, membersOf('\r'));
    if (tree_.word != 0) claim(Context::kWord, membersOf(tree_.word));
    if (tree_.separators != 0) claim(Context::kSeparator, membersOf(tree_.separators));
  }

  AsciiSet membersOf(Ref leaf) const {
    AsciiSet members;
    if (!isLiteral(leaf)) members = tree_.set(leaf).ascii;
    else if (leaf < kAsciiEnd) members.add(leaf);
    return members;
  }

  bool isWide(Ref leaf) const { return isLiteral(leaf) ? leaf >= kAsciiEnd : !tree_.set(leaf).isAscii(); }

  // The contexts, as bits, that something of `ahead` may have.
  uint32_t contextsOf(const Ahead& ahead) const {
    uint32_t contexts = ahead.has(kEndOfText) ? 0xffu << Context::kBoundary : 0;
    for (int context = 0; context <= Context::kSeparator; context++)
      contexts |= uint32_t{!(ofContext_[context] & asciiOf(ahead)).isEmpty()} << context;
    return ahead.has(kAsciiEnd) ? contexts | kWideContexts : contexts;
  }

  // What may lie ahead where an assertion holds, after one of these contexts.
  Ahead allowedAfter(uint32_t assertion, uint32_t befores) const {
    uint32_t afters = 0;
    for (int before = 0; before < kContextCount; before++)
      afters |= (befores >> before) & 1 ? tree_.assertions[assertion].rows[before] : 0;
    AsciiSet ascii;
    for (int context = 0; context <= Context::kSeparator; context++) {
      if ((afters >> context) & 1) ascii |= ofContext_[context];
    }
    return aheadOf(ascii, (afters & kWideContexts) != 0, afters >> Context::kBoundary != 0);
  }

  // No loop reads nothing, so an instruction's set depends only on those of others that can be settled before it.
  void findFirstSets() {
    std::vector<bool> isKnown(list_.size());
    std::vector<uint32_t> pending;
    for (uint32_t root = 0; root < list_.size(); root++) {
      for (pending.push_back(root); !pending.empty();) {
        Instruction& at = list_[pending.back()];
        const bool isRun = at.op == Opcode::kRun || at.op == Opcode::kLazyRun;
        const bool needsNext = isRun ? at.min == 0 : at.op != Opcode::kChar && at.op < Opcode::kLeave;
        const bool needsOther = at.op == Opcode::kFork || (at.op == Opcode::kEnter && at.isLook);
        if (isKnown[pending.back()]) {
          pending.pop_back();
        } else if ((needsNext || at.op == Opcode::kSkip) && !isKnown[at.next]) {
          pending.push_back(at.next);
        } else if (needsOther && !isKnown[at.other]) {
          pending.push_back(at.other);
        } else {
          at.first = firstOf(at);
          isKnown[popBack(pending)] = true;
        }
      }
    }
  }

  Ahead firstOf(const Instruction& at) const {
    Ahead next = list_[at.next].first;
    const auto own = [&] { return aheadOf(membersOf(at.arg), isWide(at.arg), false); };
    switch (at.op) {
      case Opcode::kChar: return own();
      case Opcode::kRun:
      case Opcode::kLazyRun: return at.min == 0 ? next |= own() : own();
      case Opcode::kFork: return next |= list_[at.other].first;
      case Opcode::kAssert: return next & allowedAfter(at.arg, 0xffff);
      case Opcode::kPeekAhead: return next & (at.isNegative ? aheadOf(~membersOf(at.arg), true, true) : own());
      case Opcode::kEnter:
        if (!at.isLook) return next;
        return at.isNegative || at.min > 0 ? list_[at.other].first : next & list_[at.other].first;
      // What follows a scope must not steer the choices inside it.
      case Opcode::kLeave:
      case Opcode::kReference:
      case Opcode::kMatch: return kAnything;
      default: return next;
    }
  }

  uint32_t pastSkips(uint32_t index) const {
    while (list_[index].op == Opcode::kSkip) index = list_[index].next;
    return index;
  }

  const Instruction& pastSaves(uint32_t index) const {
    while (list_[index].op == Opcode::kSkip || list_[index].op == Opcode::kSave || list_[index].op == Opcode::kMark)
      index = list_[index].next;
    return list_[index];
  }

  // As the `[^"\\]` of `"(?:[^"\\]|\\.)*"` does.
  void findOwnLoop(uint32_t own) {
    Instruction& self = list_[own];
    if (self.op != Opcode::kChar || isLiteral(self.arg)) return;
    AsciiSet looping = membersOf(self.arg);
    uint32_t index = self.next;
    for (int forks = 0; forks < kMaxLoopForks && list_[index].op == Opcode::kFork; forks++) {
      const Instruction& fork = list_[index];
      const AsciiSet next = asciiOf(list_[fork.next].first), other = asciiOf(list_[fork.other].first);
      const bool takesNext = !(looping & next & ~other).isEmpty();
      looping = looping & (takesNext ? next & ~other : other & ~next);
      index = takesNext ? fork.next : fork.other;
    }
    if (index != own || looping.isEmpty()) return;
    self.op = Opcode::kCharInLoop;
    self.passed = runSetOf(looping);
  }

  void link(Instruction& at) {
    at.onward = &list_[at.next = pastSkips(at.next)];
    at.otherwise = &list_[at.other = pastSkips(at.other)];
    if (at.op <= Opcode::kLazyRun || at.op == Opcode::kPeekAhead || at.op == Opcode::kPeekBehind) {
      at.members = runSetOf(membersOf(at.arg));
      at.isWide = isWide(at.arg);
    }
    if (at.op == Opcode::kRun || at.op == Opcode::kLazyRun) linkRun(at);
    if (at.op == Opcode::kFork && !(list_[at.next].first & list_[at.other].first).isEmpty()) isDeterministic_ = false;
    if (at.op != Opcode::kSwitch) return;
    at.arg = count32(out_.jumps);
    out_.jumps.resize(at.arg + kEndOfText + 1, static_cast<uint16_t>(at.next));
    Ahead open = at.first;
    for (uint32_t index = at.next; !open.isEmpty(); index = list_[index].other) {
      const Ahead taken = list_[index].op == Opcode::kFork ? open & list_[list_[index].next].first : open;
      taken.forEach([&](uint32_t ahead) { out_.jumps[at.arg + ahead] = static_cast<uint16_t>(index); });
      open = open & ~taken;
    }
  }

  void linkRun(Instruction& run) {
    const AsciiSet members = membersOf(run.arg);
    Ahead follow = list_[run.next].first;
    run.passed = runSetOf(members & ~asciiOf(follow));
    if (run.op == Opcode::kLazyRun) {
      isDeterministic_ = false;
      return;
    }
    // After giving back, a member lies behind too, and `\w+\b` cannot end between two of them.
    const Instruction& next = pastSaves(run.next);
    const bool isWord = run.arg == tree_.word && membersOf(run.arg) == ofContext_[Context::kWord];
    if (next.op == Opcode::kAssert && run.min > 0) {
      const uint32_t contexts = isWord ? 1 << Context::kWord : contextsOf(aheadOf(members, run.isWide, false));
      follow = follow & allowedAfter(next.arg, contexts);
      run.keepsWide |= isWord && !tree_.holds(next.arg, Context::kWord, Context::kWord);
    }
    run.keepsAscii |= (members & asciiOf(follow)).isEmpty();
    run.keepsWide |= !run.isWide || !follow.has(kAsciiEnd);
    // In `(?=.*\d)` the first digit will do.
    if (run.isLook && !run.keepsAscii) run.op = Opcode::kLazyRun;
    // A shorter run would end the match no better.
    if (next.op == Opcode::kMatch) run.keepsAscii = run.keepsWide = true;
    if (!(run.keepsAscii && run.keepsWide)) isDeterministic_ = false;
  }

  void planStarts() {
    out_.neverFirst = runSetOf(~asciiOf(list_[0].first));
    AsciiSet neverBefore;
    const Instruction* at = &pastSaves(0);
    for (; at->op >= Opcode::kAssert && at->op <= Opcode::kPeekBehind; at = &pastSaves(at->next)) {
      if (at->op == Opcode::kPeekBehind) neverBefore |= at->isNegative ? membersOf(at->arg) : ~membersOf(at->arg);
      if (at->op != Opcode::kAssert) continue;
      const uint32_t afters = contextsOf(aheadOf(asciiOf(at->first), false, at->first.has(kEndOfText)));
      for (int before = 0; before <= Context::kSeparator; before++) {
        if ((tree_.assertions[at->arg].rows[before] & afters) == 0) neverBefore |= ofContext_[before];
      }
    }
    out_.neverBefore = runSetOf(neverBefore);
    for (int row = 0; row < 16 && at->op == Opcode::kEnter; row++) out_.neverBefore.bytes[row] |= at->passed.bytes[row];
    if (at->op == Opcode::kRun && at->max == kUnbounded && !(tree_.at(tree_.root).facts & kHasReference))
      out_.leadingRun = at;
  }

  static constexpr uint32_t kWideContexts = 1 << Context::kOther | 1 << Context::kWord | 1 << Context::kSeparator;

  const Tree& tree_;
  Instructions& out_;
  std::vector<Instruction>& list_;
  const bool hasGroups_;
  bool isDeterministic_ = true, isUnconditional_ = true, isTest_ = false;
  std::vector<Task> tasks_;
  AsciiSet ofContext_[Context::kSeparator + 1];
};

}  // namespace

bool Instructions::compile(const Tree& tree, bool wantsGroups) {
  return !tree.spellsAsciiTwice() && Compiler(tree, wantsGroups, *this).compile();
}

}  // namespace regcomp
