// Splits characters into the classes that one pattern cannot tell apart, so that a table needs a column for each class
// only. ASCII is split at once. Any other character is classified when a subject first holds it, which may add a class.
#pragma once

#include "../base/interner.h"
#include "../input/input.h"
#include "../syntax/tree.h"

namespace regcomp {

// A character of the subject, by its class. An edge of the text has no width.
struct Step {
  uint32_t charClass, width;
};

class Alphabet {
 public:
  // The column of the bytes above ASCII, whose character has to be decoded first. ASCII's classes follow it.
  static constexpr uint32_t kUndecoded = 0;

  // `memoryLimit` bounds the bytes that remember classes above ASCII.
  Alphabet(const Tree& tree, size_t memoryLimit);

  // By byte.
  uint8_t byteClasses[256];

  uint32_t classCount() const { return count32(classes_); }
  uint32_t asciiClassEnd() const { return invalidClass_; }
  bool mayGrow() const { return uniformClass_ == 0; }
  // Contexts that the pattern's assertions treat alike are one.
  uint32_t contextOf(uint32_t charClass) const { return classes_[charClass].context; }
  uint32_t edgeClass(uint32_t boundaryFlags) const { return edgeClasses_[boundaryFlags & 7]; }
  const AsciiSet& asciiMembers(uint32_t charClass) const { return asciiMembers_[charClass]; }

  REGCOMP_INLINE bool isIn(uint32_t charClass, Ref leaf) const {
    const Class& known = classes_[charClass];
    if (isLiteral(leaf)) return leaf == known.member;
    if (known.member < kAsciiEnd) return tree_.set(leaf).ascii.has(known.member);
    if (known.signature == 0) return known.member != kInvalidChar && tree_.set(leaf).isNegated;
    const uint32_t index = leaf - kFirstSet;
    return (signatures_.items(known.signature)[index >> 5] >> (index & 31)) & 1;
  }

  REGCOMP_INLINE uint32_t classOf(uint32_t codePoint, Input& input) {
    if (codePoint < kAsciiEnd) return byteClasses[codePoint];
    if (codePoint == kInvalidChar) return invalidClass_;
    if (uniformClass_ != 0) return uniformClass_;
    if (!recent_.empty()) {
      const Recent& recent = recent_[codePoint & (recent_.size() - 1)];
      if (recent.codePoint == codePoint) return recent.charClass;
    }
    return classify(codePoint, input);
  }

  REGCOMP_INLINE Step stepAfter(Input& input, Offset position) {
    if (position >= input.end) return {edgeClass(input.boundaries >> 3), 0};
    const Char next = input.charAt(position);
    return {classOf(next.codePoint, input), next.width};
  }

  REGCOMP_INLINE Step stepBefore(Input& input, Offset position) {
    if (position == 0) return {edgeClass(input.boundaries), 0};
    const Char last = input.charBefore(position);
    return {classOf(last.codePoint, input), last.width};
  }

  REGCOMP_INLINE uint32_t contextBefore(Input& input, Offset position) {
    if (tree_.assertions.empty()) return Context::kOther;
    return contextOf(position == 0 ? edgeClass(input.boundaries) : classBefore(input, position));
  }
  uint32_t contextAfter(Input& input, Offset position);

  size_t bytes() const {
    return bytesOf(classes_) + bytesOf(asciiMembers_) + bytesOf(wideLiterals_) + bytesOf(recent_) + signatures_.bytes();
  }

 private:
  struct Class {
    // Or `kInvalidChar`, for a class that no set holds.
    uint32_t member;
    // For a class that was added later: a bit for each set, and then the literal that it is, if any.
    uint32_t signature;
    uint32_t context;
  };
  struct Recent {
    uint32_t codePoint, charClass;
  };

  void mergeContexts();
  void splitAscii();
  Ref ifUnused(Ref set) const;
  bool isUnused(Ref set) const { return set == unusedWord_ || set == unusedSeparators_; }
  uint32_t addClass(uint32_t member, uint32_t signature, uint32_t context);
  uint32_t classBefore(Input& input, Offset position);
  uint32_t classify(uint32_t codePoint, Input& input);
  void remember(uint32_t codePoint, uint32_t charClass);

  const Tree& tree_;
  std::vector<Class> classes_;
  uint32_t invalidClass_ = 0;
  // The class of everything above ASCII, or 0 if the pattern tells such characters apart.
  uint32_t uniformClass_ = 0;
  uint8_t edgeClasses_[8] = {};
  uint8_t mergedContexts_[kContextCount] = {};
  Ref unusedWord_ = 0, unusedSeparators_ = 0;
  // A direct-mapped cache, which grows as it misses.
  std::vector<Recent> recent_;
  size_t misses_ = 0;
  const size_t memoryLimit_;
  std::vector<AsciiSet> asciiMembers_;
  std::vector<uint32_t> wideLiterals_;
  Interner signatures_;
};

}  // namespace regcomp
