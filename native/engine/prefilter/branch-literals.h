// One literal from anywhere in each branch of an alternation, and a scan for them all at once. It serves a list of
// rules whose starts are all common, as Hyperscan's decomposition does (Wang and others, NSDI 2019).
#pragma once

#include <memory>

#include "../../input/input.h"
#include "../../syntax/tree.h"
#include "../multi-literal/hash-trie.h"
#include "../multi-literal/key-filter.h"

namespace regcomp {

class BranchLiterals {
 public:
  // Null if some branch has none. `before` gets the parts that may come before a literal, and `maxBefore` the most
  // characters that they take in one match.
  static std::unique_ptr<BranchLiterals> choose(const Tree& tree, Ref alternation, std::vector<Ref>& before,
                                                uint32_t& maxBefore);
  // A line feed ends each literal of the list.
  BranchLiterals(const std::vector<uint8_t>& list, bool ignoresCase);

  // As `Prefilter::findBefore`.
  Offset find(Input& input, Offset from, Offset limit) const;

  const Keys keys;

  size_t bytes() const { return sizeof *this + keys.bytes() + filter_.bytes() + trie_.bytes(); }

 private:
  const KeyFilter filter_;
  const HashTrie trie_;
};

}  // namespace regcomp
