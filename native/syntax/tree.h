// The syntax tree of src/syntax/ast.ts, with a few of Perl's constructs. Nodes lie in one array, each after its
// children.
#pragma once

#include "../base/basics.h"

namespace regcomp {

// A part of a tree. Below `kFirstSet` it is a code point, and below `kFirstNode` a set: those are the leaves.
using Ref = uint32_t;
constexpr Ref kFirstSet = kMaxCodePoint + 1, kFirstNode = 1u << 30;

constexpr bool isLiteral(Ref ref) { return ref < kFirstSet; }
constexpr bool isLeaf(Ref ref) { return ref < kFirstNode; }

// Lengths and sizes stop growing here.
constexpr uint32_t kUnbounded = 0x7fffffff;

constexpr uint32_t bounded(uint64_t number) { return number < kUnbounded ? static_cast<uint32_t>(number) : kUnbounded; }

struct Range {
  uint32_t first, last;
};

struct CharSet {
  AsciiSet ascii;
  // Above ASCII it holds these sorted ranges of `Tree::ranges`, and the characters of these general categories and
  // `CharKind`s.
  uint32_t firstRange = 0, rangeCount = 0, categories = 0;
  uint8_t kinds = 0;
  // Then their other cases too, and then everything else instead.
  bool ignoresCase = false, isNegated = false;
  // Only JavaScript can tell its members above ASCII.
  bool isExternal = false;

  // It holds either all or none of the characters above ASCII.
  bool isUniform() const { return rangeCount == 0 && categories == 0 && kinds == 0 && !isExternal; }
  bool isAscii() const { return isUniform() && !isNegated; }
  bool isListed() const { return categories == 0 && kinds == 0 && !ignoresCase && !isNegated && !isExternal; }
};

// Bit `after` of row `before` is set where it holds. Both are `Context`s.
struct Assertion {
  uint16_t rows[kContextCount];
};

enum class NodeKind : uint8_t { kConcat, kAlternation, kRepeat, kGroup, kAssert, kAccept, kLook, kAtomic, kReference };

// What is known of a subtree, as bits.
enum Fact : uint8_t {
  // Every match starts at the start of the text, or ends at its end.
  kAnchoredAtStart = 1,
  kAnchoredAtEnd = 2,
  // It repeats without bound something that can be empty.
  kHasEmptyLoop = 4,
  // It has a count that the TypeScript engine's counters and tallies may run much faster.
  kHasLargeCount = 8,
  kHasAccept = 16,
  // It has a look-around, an atomic group or a back-reference, so that only a backtracker can run it.
  kIsIrregular = 32,
  kHasReference = 64,
};

struct Node {
  NodeKind kind = NodeKind::kConcat;
  bool isMinimal = false, isNegative = false, ignoresCase = false;
  uint8_t facts = 0;
  uint32_t firstChild = 0, childCount = 0;
  // A group's number, an index of an assertion or of a set's member, the least count of a repetition, or how many
  // characters back a look-around starts.
  uint32_t value = 0;
  uint32_t maxCount = 0;
  // In characters.
  uint32_t minLength = 0, maxLength = 0;
  // With counts multiplied out: the leaves, and the groups and repetitions that stand directly on another.
  uint32_t leaves = 1, stacked = 0;
  // The groups inside it, or 0.
  uint16_t firstGroup = 0, lastGroup = 0;

  uint32_t size() const { return std::max(leaves, stacked); }
  bool varies() const { return minLength != maxLength; }
};

class Tree {
 public:
  Ref root = 0;
  uint32_t groupCount = 0;
  // POSIX's rule, and not Perl's.
  bool isPosix = true;
  // It has PCRE2's `$` or `\Z`, for which the TypeScript engine has automata too.
  bool looksForFinalNewline = false;
  bool joinsSurrogates = false, bytesAreUtf8 = false;
  // The code point of each byte. Without them a byte that is not UTF-8 is its own.
  std::vector<uint32_t> byteChars;
  // The sets that assertions see as `Context::kWord` and `kSeparator`, or 0.
  Ref word = 0, separators = 0;
  std::vector<CharSet> sets;
  std::vector<Range> ranges;
  std::vector<Assertion> assertions;
  std::vector<Node> nodes;
  std::vector<Ref> children;

  // For a leaf, a node that has only its measures.
  const Node& at(Ref ref) const { return isLeaf(ref) ? kLeaf : nodes[ref - kFirstNode]; }
  bool is(Ref ref, NodeKind kind) const { return !isLeaf(ref) && at(ref).kind == kind; }
  const Ref* childrenOf(const Node& node) const { return children.data() + node.firstChild; }
  Ref bodyOf(const Node& node) const { return children[node.firstChild]; }
  const CharSet& set(Ref ref) const { return sets[ref - kFirstSet]; }
  Ref withoutGroups(Ref ref) const {
    while (is(ref, NodeKind::kGroup)) ref = bodyOf(at(ref));
    return ref;
  }

  bool hasAscii(Ref leaf, uint32_t ascii) const { return isLiteral(leaf) ? leaf == ascii : set(leaf).ascii.has(ascii); }
  // For a character above ASCII, and a set that is not external.
  bool hasWide(const CharSet& set, uint32_t codePoint) const;
  bool holds(uint32_t assertion, uint32_t before, uint32_t after) const {
    return (assertions[assertion].rows[before] >> after) & 1;
  }
  uint32_t contextOfAscii(uint32_t ascii) const;

  // Whether the byte table gives an ASCII character a second byte.
  bool spellsAsciiTwice() const {
    const auto isAscii = [](uint32_t codePoint) { return codePoint < kAsciiEnd; };
    return !byteChars.empty() && std::any_of(byteChars.begin() + kAsciiEnd, byteChars.end(), isAscii);
  }
  // The parts that every match goes through in turn: the root, with groups and concatenations opened up.
  void listItems(std::vector<Ref>& items) const { listItems(root, items); }
  void listItems(Ref top, std::vector<Ref>& items) const;
  size_t bytes() const;

  Ref addConcat(const Ref* items, size_t count);
  // Takes at least one branch.
  Ref addAlternation(const Ref* branches, size_t count);
  Ref addRepeat(Ref body, uint32_t min, uint32_t max, bool isMinimal);
  Ref addGroup(uint32_t number, Ref body);
  Ref addAssert(uint32_t assertion);
  Ref addAccept(uint32_t member);
  Ref addLook(Ref body, bool isNegative, uint32_t back);
  Ref addAtomic(Ref body);
  // It must not stand inside its group.
  Ref addReference(uint32_t group, bool ignoresCase = false);

 private:
  static constexpr Node kLeaf = {NodeKind::kConcat, false, false, false, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 0};

  Ref add(Node node, const Ref* parts, size_t count);
};

}  // namespace regcomp
