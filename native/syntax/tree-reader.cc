#include "tree-reader.h"

namespace regcomp {
namespace {

// The members of a set may together be larger than one pattern.
constexpr uint32_t kMaxTreeSize = 2 * PatternLimit::kMaxSize;
constexpr size_t kMaxWords = 1 << 26;
constexpr uint32_t kMissing = 0xffffffff;

class TreeReader {
 public:
  TreeReader(const int32_t* words, size_t count, Tree& tree) : at_(words), end_(words + count), tree_(tree) {}

  bool read() {
    uint32_t header[TreeHeader::kSize];
    for (uint32_t& field : header) field = next();
    const uint32_t setCount = header[TreeHeader::kSetCount];
    tree_.groupCount = header[TreeHeader::kGroupCount];
    tree_.isPosix = header[TreeHeader::kIsPosix] != 0;
    tree_.joinsSurrogates = header[TreeHeader::kJoinsSurrogates] != 0;
    tree_.bytesAreUtf8 = header[TreeHeader::kHasByteTable] == 0;
    if (tree_.groupCount >= Limit::kSlots / 2) return false;
    if (header[TreeHeader::kWordSet] >= setCount || header[TreeHeader::kSeparatorSet] >= setCount) return false;
    tree_.word = kFirstSet + header[TreeHeader::kWordSet];
    tree_.separators = kFirstSet + header[TreeHeader::kSeparatorSet];
    for (int byte = 0; byte < 256 && !tree_.bytesAreUtf8; byte++) {
      const uint32_t codePoint = next();
      tree_.byteChars.push_back(codePoint <= kMaxCodePoint ? codePoint : kInvalidChar);
    }
    for (uint32_t index = 0; index < setCount; index++) {
      if (!readSet()) return false;
    }
    for (uint32_t index = 0; index < header[TreeHeader::kAssertionCount] && at_ < end_; index++) {
      tree_.assertions.emplace_back();
      for (uint16_t& row : tree_.assertions.back().rows) row = static_cast<uint16_t>(next());
    }
    while (at_ < end_) {
      if (!readNode()) return false;
    }
    if (stack_.size() != 1) return false;
    tree_.root = stack_[0];
    return tree_.at(tree_.root).size() <= kMaxTreeSize;
  }

 private:
  uint32_t next() { return at_ < end_ ? static_cast<uint32_t>(*at_++) : kMissing; }

  bool readSet() {
    CharSet set;
    for (uint64_t& word : set.ascii.words) {
      word = next();
      word |= uint64_t{next()} << 32;
    }
    if (at_ == end_) return false;
    const uint32_t count = next();
    set.isExternal = count == kMissing;
    set.firstRange = count32(tree_.ranges);
    for (uint32_t lowest = kAsciiEnd; !set.isExternal && set.rangeCount < count; set.rangeCount++) {
      const uint32_t first = next(), last = next();
      if (first < lowest || last < first || last > kMaxCodePoint) return false;
      tree_.ranges.push_back({first, last});
      lowest = last + 1;
    }
    if (set.rangeCount == 1 && tree_.ranges.back().first == kAsciiEnd && tree_.ranges.back().last == kMaxCodePoint) {
      set.rangeCount = 0;
      set.isNegated = true;
    }
    tree_.sets.push_back(set);
    return true;
  }

  bool readNode() {
    const uint32_t tag = next(), operand = next();
    switch (tag) {
      case TreeTag::kChar: return operand <= kMaxCodePoint && replace(0, operand);
      case TreeTag::kSet: return operand < tree_.sets.size() && replace(0, kFirstSet + operand);
      case TreeTag::kAssert: return operand < tree_.assertions.size() && replace(0, tree_.addAssert(operand));
      case TreeTag::kAccept: return operand < kMaxTreeSize && replace(0, tree_.addAccept(operand));
      case TreeTag::kConcat:
        return operand <= stack_.size() && replace(operand, tree_.addConcat(top(operand), operand));
      case TreeTag::kAlternation:
        return operand > 0 && operand <= stack_.size() && replace(operand, tree_.addAlternation(top(operand), operand));
      case TreeTag::kGroup:
        return operand > 0 && operand <= tree_.groupCount && !stack_.empty() &&
               replace(1, tree_.addGroup(operand, stack_.back()));
      case TreeTag::kRepeat:
      case TreeTag::kMinimalRepeat: {
        const uint32_t max = std::min(next(), kUnbounded);
        if (operand > max || operand > kMaxTreeSize || stack_.empty()) return false;
        return replace(1, tree_.addRepeat(stack_.back(), operand, max, tag == TreeTag::kMinimalRepeat));
      }
      case TreeTag::kLook:
      case TreeTag::kNegativeLook:
        return operand <= kMaxTreeSize && !stack_.empty() &&
               replace(1, tree_.addLook(stack_.back(), tag == TreeTag::kNegativeLook, operand));
      case TreeTag::kAtomic: return !stack_.empty() && replace(1, tree_.addAtomic(stack_.back()));
      case TreeTag::kReference:
        return operand > 0 && operand <= tree_.groupCount && replace(0, tree_.addReference(operand));
      default: return false;
    }
  }

  const Ref* top(size_t count) const { return stack_.data() + (stack_.size() - count); }

  bool replace(size_t count, Ref parent) {
    stack_.resize(stack_.size() - count);
    stack_.push_back(parent);
    return true;
  }

  const int32_t *at_, *const end_;
  Tree& tree_;
  std::vector<Ref> stack_;
};

}  // namespace

bool readTree(const int32_t* words, size_t count, Tree& tree) {
  return count <= kMaxWords && TreeReader(words, count, tree).read();
}

}  // namespace regcomp
