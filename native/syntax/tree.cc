#include "tree.h"

#include "../charset/unicode.h"

namespace regcomp {
namespace {

constexpr uint8_t kAnchors = kAnchoredAtStart | kAnchoredAtEnd;
constexpr uint32_t kLargeCount = 64;

void addGroups(Node& node, const Node& part) {
  if (part.firstGroup == 0) return;
  node.firstGroup = node.firstGroup == 0 ? part.firstGroup : std::min(node.firstGroup, part.firstGroup);
  node.lastGroup = std::max(node.lastGroup, part.lastGroup);
}

void addSizes(Node& node, const Node& part) {
  node.leaves = bounded(uint64_t{node.leaves} + part.leaves);
  node.stacked = bounded(uint64_t{node.stacked} + part.stacked);
  addGroups(node, part);
}

}  // namespace

bool Tree::hasWide(const CharSet& set, uint32_t codePoint) const {
  const Range *begin = ranges.data() + set.firstRange, *end = begin + set.rangeCount;
  if (set.categories != 0 && (categoryOf(codePoint) & set.categories) != 0) return !set.isNegated;
  uint32_t member = codePoint;
  do {
    const Range* range = std::partition_point(begin, end, [&](const Range& each) { return each.last < member; });
    if ((range != end && range->first <= member) || (set.kinds != 0 && (kindOf(member) & set.kinds) != 0))
      return !set.isNegated;
    if (set.ignoresCase) member = nextCase(member);
  } while (member != codePoint);
  return set.isNegated;
}

uint32_t Tree::contextOfAscii(uint32_t ascii) const {
  if (ascii == '\n') return Context::kLineFeed;
  if (ascii == '\r') return Context::kCarriageReturn;
  if (word != 0 && hasAscii(word, ascii)) return Context::kWord;
  return separators != 0 && hasAscii(separators, ascii) ? Context::kSeparator : Context::kOther;
}

void Tree::listItems(Ref top, std::vector<Ref>& items) const {
  struct Rest {
    const Ref *next, *end;
  };
  std::vector<Rest> outer;
  items.clear();
  for (Rest rest = {&top, &top + 1}; rest.next != rest.end || !outer.empty();) {
    if (rest.next == rest.end) {
      rest = popBack(outer);
      continue;
    }
    const Ref item = withoutGroups(*rest.next++);
    if (!is(item, NodeKind::kConcat)) {
      items.push_back(item);
      continue;
    }
    if (rest.next != rest.end) outer.push_back(rest);
    rest = {childrenOf(at(item)), childrenOf(at(item)) + at(item).childCount};
  }
}

size_t Tree::bytes() const {
  return bytesOf(byteChars) + bytesOf(sets) + bytesOf(ranges) + bytesOf(assertions) + bytesOf(nodes) +
         bytesOf(children);
}

Ref Tree::add(Node node, const Ref* parts, size_t count) {
  node.firstChild = count32(children);
  node.childCount = static_cast<uint32_t>(count);
  children.insert(children.end(), parts, parts + count);
  nodes.push_back(node);
  return kFirstNode + count32(nodes) - 1;
}

Ref Tree::addConcat(const Ref* items, size_t count) {
  if (count == 1) return items[0];
  Node node;
  node.leaves = count == 0 ? 1 : static_cast<uint32_t>(std::count_if(items, items + count, isLeaf));
  node.minLength = node.maxLength = count == 0 ? 0 : node.leaves;
  for (size_t index = 0; index < count; index++) {
    if (isLeaf(items[index])) continue;
    const Node& item = at(items[index]);
    node.minLength = bounded(uint64_t{node.minLength} + item.minLength);
    node.maxLength = bounded(uint64_t{node.maxLength} + item.maxLength);
    // Nothing can be consumed before the text's start or after its end, so any part may anchor the whole.
    node.facts |= item.facts;
    addSizes(node, item);
  }
  return add(node, items, count);
}

Ref Tree::addAlternation(const Ref* branches, size_t count) {
  if (count == 1) return branches[0];
  Node node;
  node.kind = NodeKind::kAlternation;
  node.leaves = 0;
  node.minLength = kUnbounded;
  node.facts = kAnchors;
  for (size_t index = 0; index < count; index++) {
    const Node& branch = at(branches[index]);
    node.minLength = std::min(node.minLength, branch.minLength);
    node.maxLength = std::max(node.maxLength, branch.maxLength);
    node.facts = static_cast<uint8_t>((node.facts & branch.facts) | ((node.facts | branch.facts) & ~kAnchors));
    addSizes(node, branch);
  }
  return add(node, branches, count);
}

Ref Tree::addRepeat(Ref body, uint32_t min, uint32_t max, bool isMinimal) {
  Node node;
  node.kind = NodeKind::kRepeat;
  node.isMinimal = isMinimal;
  node.value = min;
  node.maxCount = max;
  const Node& inner = at(body);
  addGroups(node, inner);
  if (max > 0) {
    const uint64_t copies = max == kUnbounded ? std::max(min, 1u) : max;
    node.minLength = bounded(uint64_t{min} * inner.minLength);
    node.maxLength = bounded(uint64_t{max} * inner.maxLength);
    node.leaves = bounded(copies * inner.leaves);
    node.stacked = bounded(copies * (uint64_t{inner.stacked} + is(body, NodeKind::kRepeat)));
    node.facts = min == 0 ? static_cast<uint8_t>(inner.facts & ~kAnchors) : inner.facts;
    if (max == kUnbounded && inner.minLength == 0) node.facts |= kHasEmptyLoop;
    if (copies > 1 && node.leaves >= kLargeCount) node.facts |= kHasLargeCount;
  }
  return add(node, &body, 1);
}

Ref Tree::addGroup(uint32_t number, Ref body) {
  Node node = at(body);
  node.kind = NodeKind::kGroup;
  node.isNegative = false;
  node.value = number;
  node.stacked = bounded(uint64_t{node.stacked} + (is(body, NodeKind::kGroup) || is(body, NodeKind::kRepeat)));
  Node own;
  own.firstGroup = own.lastGroup = static_cast<uint16_t>(number);
  addGroups(node, own);
  return add(node, &body, 1);
}

Ref Tree::addAssert(uint32_t assertion) {
  Node node;
  node.kind = NodeKind::kAssert;
  node.value = assertion;
  node.facts = kAnchors;
  for (int before = 0; before < kContextCount; before++) {
    const uint32_t row = assertions[assertion].rows[before];
    if (row != 0 && before < Context::kBoundary) node.facts &= ~kAnchoredAtStart;
    if ((row & ((1 << Context::kBoundary) - 1)) != 0) node.facts &= ~kAnchoredAtEnd;
  }
  return add(node, nullptr, 0);
}

Ref Tree::addAccept(uint32_t member) {
  Node node;
  node.kind = NodeKind::kAccept;
  node.value = member;
  node.facts = kHasAccept;
  return add(node, nullptr, 0);
}

Ref Tree::addLook(Ref body, bool isNegative, uint32_t back) {
  Node node;
  node.kind = NodeKind::kLook;
  node.isNegative = isNegative;
  node.value = back;
  node.facts = static_cast<uint8_t>((at(body).facts & ~kAnchors) | kIsIrregular);
  addSizes(node, at(body));
  return add(node, &body, 1);
}

Ref Tree::addAtomic(Ref body) {
  Node node;
  node.kind = NodeKind::kAtomic;
  node.minLength = at(body).minLength;
  node.maxLength = at(body).maxLength;
  node.facts = at(body).facts | kIsIrregular;
  addSizes(node, at(body));
  return add(node, &body, 1);
}

Ref Tree::addReference(uint32_t group, bool ignoresCase) {
  Node node;
  node.ignoresCase = ignoresCase;
  node.kind = NodeKind::kReference;
  node.value = group;
  node.maxLength = kUnbounded;
  node.facts = kIsIrregular | kHasReference;
  return add(node, nullptr, 0);
}

}  // namespace regcomp
