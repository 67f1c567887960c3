// What a parser has read of the groups that are still open: for each, its branches and then the items of the last.
#pragma once

#include "tree.h"

namespace regcomp {

// Joins the parts from `firstItem` on into a branch, and moves `firstItem` past that.
inline void closeBranch(Tree& tree, std::vector<Ref>& parts, size_t& firstItem) {
  const Ref branch = tree.addConcat(parts.data() + firstItem, parts.size() - firstItem);
  parts.resize(firstItem++);
  parts.push_back(branch);
}

// Closes the last branch, and joins those from `firstBranch` on into one part.
inline void closeAlternation(Tree& tree, std::vector<Ref>& parts, size_t firstBranch, size_t firstItem) {
  closeBranch(tree, parts, firstItem);
  const Ref whole = tree.addAlternation(parts.data() + firstBranch, parts.size() - firstBranch);
  parts.resize(firstBranch);
  parts.push_back(whole);
}

}  // namespace regcomp
