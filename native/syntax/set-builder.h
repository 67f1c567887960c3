// Makes the sets of characters of one pattern in the locale C or C.UTF-8.
#pragma once

#include "tree.h"

namespace regcomp {

class SetBuilder {
 public:
  // Where Perl's syntaxes part from POSIX's.
  enum Rules : uint8_t {
    // Case is ignored by Unicode's simple folding, and not by glibc's capitals.
    kSimpleFolding = 1,
    // Classes hold nothing above ASCII.
    kAsciiClasses = 2,
  };

  SetBuilder(Tree& tree, bool isUtf8, bool ignoresCase, int rules = 0)
      : tree_(tree), isUtf8_(isUtf8), rules_(rules), ignoresCase_(ignoresCase) {}

  void ignoreCase(bool ignoresCase) { ignoresCase_ = ignoresCase; }
  // Its tables could not tell the cases of some member under simple folding.
  bool isInexact() const { return isInexact_; }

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
  void addCategories(uint32_t categories);
  // False for a complement that has only some of the characters above ASCII.
  bool addShorthand(uint32_t letter);
  // Adds the other cases of the members so far, if case is ignored.
  void fold() {
    if (ignoresCase_) foldCase();
  }
  // Case is folded before the set is negated, so `[^a]` matches no `A`.
  Ref finish(bool isNegated, bool mayFold);

 private:
  struct Class;

  Ref foldedCharacter(uint32_t codePoint);
  static const Class& classOfShorthand(uint32_t letter);
  uint8_t kindsOf(const Class& definition) const;
  void add(const Class& definition);
  void foldCase();
  void mergeRanges();
  bool isBuilding(const CharSet& other) const;

  Tree& tree_;
  const bool isUtf8_;
  const int rules_;
  bool ignoresCase_, isInexact_ = false;
  CharSet set_;
  std::vector<Range> ranges_;
  Ref foldedLetters_[26] = {};
};

}  // namespace regcomp
