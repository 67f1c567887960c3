// A compiled pattern. It never changes, so threads can share it, each with a `Cache` of its own.
#pragma once

#include "../compile/literals/required-literal.h"
#include "thresholds.h"

namespace regcomp {

struct Program {
  // `items` is room to work in.
  Program(Tree parsed, size_t cacheBytes, const Thresholds& chosen, std::vector<Ref>& items)
      : minLength(parsed.at(parsed.root).minLength),
        facts(parsed.at(parsed.root).facts),
        stringEncoding(parsed.joinsSurrogates ? UnitEncoding::kUtf16 : UnitEncoding::kCodePoints),
        byteEncoding(parsed.bytesAreUtf8 ? UnitEncoding::kUtf8 : UnitEncoding::kBytes),
        thresholds(chosen),
        byteChars(parsed.byteChars.empty() ? nullptr : parsed.byteChars.data()),
        cacheSize(cacheBytes),
        tree(std::move(parsed)) {
    // A member of a set can end before the last item.
    if (!chosen.scansForLiteral || (facts & kHasAccept) || tree.spellsAsciiTwice()) return;
    tree.listItems(items);
    literal = chooseRequiredLiteral(tree, items);
  }

  // What a search that the literal turns down needs comes first.
  RequiredLiteral literal;
  const uint32_t minLength;
  // The root's `Fact`s.
  const uint8_t facts;
  const UnitEncoding stringEncoding, byteEncoding;
  const Thresholds& thresholds;
  const uint32_t* const byteChars;
  const size_t cacheSize;
  const Tree tree;

  uint32_t size() const { return tree.at(tree.root).size(); }
  // Its counts would make an NFA that takes milliseconds to build.
  bool unrollsTooFar() const { return size() > tree.children.size() + kMaxUnrolled; }
  uint32_t slotCount() const { return 2 * tree.groupCount + 2; }
  // A part of the cache's size, in sixteenths.
  size_t share(size_t sixteenths) const { return cacheSize / 16 * sixteenths; }
};

}  // namespace regcomp
