#include "gaps.h"

namespace regcomp {
namespace {

// In nanoseconds for each unit.
constexpr float kMaxCost = 0.8f;

std::vector<bool> reachableFrom(const Nfa& nfa, uint32_t start) {
  std::vector<bool> isReached(nfa.size());
  for (std::vector<uint32_t> pending = {start}; !pending.empty();) {
    const uint32_t index = popBack(pending);
    if (isReached[index]) continue;
    isReached[index] = true;
    if (nfa[index].op != Op::kAccept) pending.push_back(nfa[index].next);
    if (nfa[index].op == Op::kFork) pending.push_back(nfa[index].arg);
  }
  return isReached;
}

void addAscii(const Tree& tree, Ref item, AsciiSet& ascii) {
  for (std::vector<Ref> pending = {item}; !pending.empty();) {
    const Ref ref = popBack(pending);
    const Node& node = tree.at(ref);
    if (ref < kAsciiEnd) ascii.add(ref);
    else if (!isLeaf(ref))
      pending.insert(pending.end(), tree.childrenOf(node), tree.childrenOf(node) + node.childCount);
    else if (!isLiteral(ref)) ascii |= tree.set(ref).ascii;
  }
}

// The set that the item repeats without bound, if that holds everything above ASCII.
const CharSet* setOfGap(const Tree& tree, Ref item) {
  if (!tree.is(item, NodeKind::kRepeat) || tree.at(item).maxCount != kUnbounded) return nullptr;
  const Ref body = tree.withoutGroups(tree.bodyOf(tree.at(item)));
  if (!isLeaf(body) || isLiteral(body)) return nullptr;
  return tree.set(body).isUniform() && tree.set(body).isNegated ? &tree.set(body) : nullptr;
}

}  // namespace

uint32_t Gap::threadIn(const Nfa& nfa, bool isBackward) const {
  uint32_t state = nfa.milestones[isBackward ? nfa.milestones.size() - 2 - item : item];
  while (nfa[state].op != Op::kFork) state = nfa[state].next;
  return state;
}

Offset Gap::endOfRun(Input& input, Offset from, Offset to) const {
  // Every unit of a string is part of a character.
  if (input.isString() && members.isFull()) return to;
  while (from < to && !input.hasFailed) {
    const Char next = input.charAt(from);
    if (next.codePoint == kInvalidChar || (next.codePoint < kAsciiEnd && !members.has(next.codePoint))) break;
    from += next.width;
    const Offset low = input.low, stop = std::min(to, input.high);
    if (next.codePoint < kAsciiEnd && from < stop)
      from = low + input.kernels->endOfRun(members, input.bytes, from - low, stop - low, input.readable - low);
  }
  return std::min(from, to);
}

std::vector<Gap> planGaps(const Tree& tree, const Nfa& nfa, UnitEncoding encoding, const Frequencies& frequencies) {
  std::vector<Gap> gaps;
  if (tree.spellsAsciiTwice()) return gaps;
  std::vector<Ref> items;
  tree.listItems(items);
  std::vector<uint32_t> found;
  AsciiSet before;
  for (uint32_t index = 0; index + 1 < items.size(); addAscii(tree, items[index++], before)) {
    const CharSet* const set = setOfGap(tree, items[index]);
    if (set != nullptr && (before & ~set->ascii).isEmpty()) found.push_back(index);
  }
  for (size_t tries = 0; tries < kMaxGaps && !found.empty(); tries++) {
    const uint32_t index = popBack(found);
    std::unique_ptr<Prefilter> rest = planPrefilter(tree, nfa, encoding, frequencies, Purpose::kStarts, index + 1);
    if (!rest || rest->cost > kMaxCost) continue;
    gaps.push_back({index, {}, reachableFrom(nfa, nfa.milestones[index + 1]), std::move(rest)});
    gaps.back().members.add(setOfGap(tree, items[index])->ascii);
  }
  return gaps;
}

}  // namespace regcomp
