#include "anchors.h"

namespace regcomp {
namespace {

constexpr bool isEdgeWithout(int context, int flag) { return context >= Context::kBoundary && (context & flag) == 0; }

constexpr bool anchorHolds(int anchor, int before, int after) {
  const bool wordBefore = before == Context::kWord, wordAfter = after == Context::kWord;
  switch (anchor) {
    case kLineStart: return before == Context::kLineFeed || isEdgeWithout(before, BoundaryFlag::kNotLine);
    case kInnerLineStart:
      return (before == Context::kLineFeed && after < Context::kBoundary) ||
             isEdgeWithout(before, BoundaryFlag::kNotLine);
    case kLineEnd: return after == Context::kLineFeed || isEdgeWithout(after, BoundaryFlag::kNotLine);
    case kSubjectStart: return isEdgeWithout(before, BoundaryFlag::kNotLine);
    case kSubjectEnd: return isEdgeWithout(after, BoundaryFlag::kNotLine);
    case kTextStart: return isEdgeWithout(before, BoundaryFlag::kNotText);
    case kTextEnd: return isEdgeWithout(after, BoundaryFlag::kNotText);
    case kNoLineFeedNext: return after != Context::kLineFeed;
    case kWordStart: return !wordBefore && wordAfter;
    case kWordEnd: return wordBefore && !wordAfter;
    case kWordBoundary: return wordBefore != wordAfter;
    default: return wordBefore == wordAfter;
  }
}

struct AnchorTables {
  constexpr AnchorTables() {
    for (int anchor = 0; anchor < kAnchorCount; anchor++) {
      for (int pair = 0; pair < kContextCount * kContextCount; pair++) {
        const int before = pair / kContextCount, after = pair % kContextCount;
        if (anchorHolds(anchor, before, after)) of[anchor].rows[before] |= static_cast<uint16_t>(1 << after);
      }
    }
  }
  Assertion of[kAnchorCount] = {};
};
constexpr AnchorTables kAnchorTables;

}  // namespace

Ref Anchors::nodeOf(Anchor anchor, Tree& tree, SetBuilder& sets) {
  if (nodes_[anchor] == 0) {
    if (anchor >= kWordStart && tree.word == 0) tree.word = sets.shorthand('w');
    tree.assertions.push_back(kAnchorTables.of[anchor]);
    nodes_[anchor] = tree.addAssert(count32(tree.assertions) - 1);
  }
  return nodes_[anchor];
}

}  // namespace regcomp
