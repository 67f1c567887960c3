// The assertions that the parsers know, as truth tables over the two neighbours of a position.
#pragma once

#include "set-builder.h"

namespace regcomp {

// Those from `kWordStart` on need the word characters.
enum Anchor {
  kLineStart,
  // PCRE2's, which does not hold after a final newline.
  kInnerLineStart,
  kLineEnd,
  kSubjectStart,
  kSubjectEnd,
  kTextStart,
  kTextEnd,
  kNoLineFeedNext,
  kWordStart,
  kWordEnd,
  kWordBoundary,
  kNotWordBoundary,
  kAnchorCount
};

// Gives each anchor of one pattern one node.
class Anchors {
 public:
  Ref nodeOf(Anchor anchor, Tree& tree, SetBuilder& sets);

 private:
  Ref nodes_[kAnchorCount] = {};
};

}  // namespace regcomp
