// Makes the sets of characters of one pattern in the locale C or C.UTF-8.
#pragma once

#include "../tree.h"

namespace regcomp {

class SetBuilder {
 public:
  SetBuilder(Tree& tree, bool isUtf8, bool ignoresCase) : tree_(tree), isUtf8_(isUtf8), ignoresCase_(ignoresCase) {}

  // One character, with its other cases if they are ignored.
  Ref character(uint32_t codePoint) {
    return ignoresCase_ && (codePoint >= kAsciiEnd || (codePoint | 0x20) - 'a' < 26) ? foldedCharacter(codePoint)
                                                                                     : codePoint;
  }
  // One of `w`, `s` and `d`, or in upper case their complements.
  Ref shorthand(uint32_t letter);

  // These gather the members of the next set.
  void addRange(uint32_t first, uint32_t last);
  // False unless it is one of POSIX's twelve. glibc takes `upper` and `lower` for `alpha` when case is ignored.
  bool addClass(const uint32_t* name, size_t length, bool casedMeansAlpha);
  // Case is folded before the set is negated, so `[^a]` matches no `A`.
  Ref finish(bool isNegated, bool mayFold);

 private:
  struct Class;

  Ref foldedCharacter(uint32_t codePoint);
  void add(const Class& definition);
  void foldCase();
  void mergeRanges();
  bool isBuilding(const CharSet& other) const;

  Tree& tree_;
  const bool isUtf8_, ignoresCase_;
  CharSet set_;
  std::vector<Range> ranges_;
  Ref foldedLetters_[26] = {};
};

}  // namespace regcomp
