#include "alphabet.h"

namespace regcomp {
namespace {

// Past these a search gives up: every row of every table would be too wide.
constexpr uint32_t kMaxClasses = 1 << 13;
constexpr size_t kMinSignatureBytes = 1 << 14;
constexpr size_t kFirstRecent = 128, kMaxRecent = 1 << 16;

}  // namespace

Alphabet::Alphabet(const Tree& tree, size_t memoryLimit) : tree_(tree), memoryLimit_(memoryLimit) {
  mergeContexts();
  unusedWord_ = ifUnused(tree.word);
  unusedSeparators_ = ifUnused(tree.separators);
  splitAscii();
  invalidClass_ = addClass(kInvalidChar, 0, Context::kOther);
  for (uint32_t flags = 0; flags < 8; flags++) {
    const uint32_t context = mergedContexts_[Context::kBoundary + flags];
    uint32_t known = invalidClass_;
    while (known < classCount() && contextOf(known) != context) known++;
    edgeClasses_[flags] = static_cast<uint8_t>(known < classCount() ? known : addClass(kInvalidChar, 0, context));
  }
  bool isUniform = wideLiterals_.empty();
  for (uint32_t index = 0; index < tree.sets.size(); index++)
    isUniform &= tree.sets[index].isUniform() || isUnused(kFirstSet + index);
  if (!isUniform) return;
  const auto holdsAll = [&](Ref set) { return set != 0 && tree.set(set).isNegated; };
  const int context = holdsAll(tree.word)         ? Context::kWord
                      : holdsAll(tree.separators) ? Context::kSeparator
                                                  : Context::kOther;
  uniformClass_ = addClass(kAsciiEnd, 0, mergedContexts_[context]);
}

void Alphabet::mergeContexts() {
  for (const Assertion& assertion : tree_.assertions) {
    // A context is known by the one that it has been merged with so far, its row, and its column.
    uint64_t traits[kContextCount];
    for (int context = 0; context < kContextCount; context++)
      traits[context] = uint64_t{mergedContexts_[context]} << 32 | uint64_t{assertion.rows[context]} << 16;
    for (int before = 0; before < kContextCount; before++) {
      for (int after = 0; after < kContextCount; after++)
        traits[after] |= ((assertion.rows[before] >> after) & 1u) << before;
    }
    for (int context = 0; context < kContextCount; context++) {
      mergedContexts_[context] = static_cast<uint8_t>(std::find(traits, traits + context, traits[context]) - traits);
    }
  }
}

// Every tree from JavaScript has a set of word characters and one of separators, whether or not it needs them.
Ref Alphabet::ifUnused(Ref set) const {
  if (set == 0 || (set == tree_.word && mergedContexts_[Context::kWord] != Context::kOther)) return 0;
  if (set == tree_.separators && mergedContexts_[Context::kSeparator] != Context::kOther) return 0;
  return set != tree_.root && std::find(tree_.children.begin(), tree_.children.end(), set) == tree_.children.end() ? set
                                                                                                                   : 0;
}

void Alphabet::splitAscii() {
  AsciiSet singles;
  const auto note = [&](Ref ref) {
    if (ref < kAsciiEnd) singles.add(ref);
    else if (isLiteral(ref)) wideLiterals_.push_back(ref);
  };
  note(tree_.root);
  for (const Ref child : tree_.children) note(child);
  // A line's end has its own context even in a set of word characters or separators.
  const auto standsApart = [&](uint32_t ascii, int context) {
    const auto isInUsed = [&](Ref set, int ofSet) {
      return set != 0 && mergedContexts_[ofSet] != Context::kOther && tree_.hasAscii(set, ascii);
    };
    return mergedContexts_[context] != Context::kOther || isInUsed(tree_.word, Context::kWord) ||
           isInUsed(tree_.separators, Context::kSeparator);
  };
  if (standsApart('\n', Context::kLineFeed)) singles.add('\n');
  if (standsApart('\r', Context::kCarriageReturn)) singles.add('\r');
  std::sort(wideLiterals_.begin(), wideLiterals_.end());
  wideLiterals_.erase(std::unique(wideLiterals_.begin(), wideLiterals_.end()), wideLiterals_.end());

  AsciiSet parts[kAsciiEnd + 1];
  size_t count = 1;
  if (!(~singles).isEmpty()) parts[count++] = ~singles;
  for (uint32_t index = 0; index < tree_.sets.size(); index++) {
    const AsciiSet& members = tree_.sets[index].ascii;
    for (size_t part = isUnused(kFirstSet + index) ? 0 : count - 1; part > 0; part--) {
      const AsciiSet inside = parts[part] & members, outside = parts[part] & ~members;
      if (inside.isEmpty() || outside.isEmpty()) continue;
      parts[part] = outside;
      parts[count++] = inside;
    }
  }
  singles.forEach([&](uint32_t ascii) { parts[count++].add(ascii); });

  asciiMembers_.assign(parts, parts + count);
  classes_.reserve(count + 6);
  std::memset(byteClasses, kUndecoded, sizeof byteClasses);
  addClass(kInvalidChar, 0, Context::kOther);
  for (size_t part = 1; part < count; part++) {
    parts[part].forEach([&](uint32_t ascii) { byteClasses[ascii] = static_cast<uint8_t>(part); });
    addClass(parts[part].first(), 0, mergedContexts_[tree_.contextOfAscii(parts[part].first())]);
  }
}

uint32_t Alphabet::addClass(uint32_t member, uint32_t signature, uint32_t context) {
  classes_.push_back({member, signature, context});
  return classCount() - 1;
}

uint32_t Alphabet::classBefore(Input& input, Offset position) { return stepBefore(input, position).charClass; }

uint32_t Alphabet::contextAfter(Input& input, Offset position) {
  return tree_.assertions.empty() ? Context::kOther : contextOf(stepAfter(input, position).charClass);
}

uint32_t Alphabet::classify(uint32_t codePoint, Input& input) {
  std::vector<uint32_t> signature(tree_.sets.size() / 32 + 2);
  for (uint32_t index = 0; index < tree_.sets.size() && !input.hasFailed; index++) {
    const CharSet& set = tree_.sets[index];
    if (isUnused(kFirstSet + index)) continue;
    const int answer = set.isExternal ? input.host->testMember(index, codePoint) : tree_.hasWide(set, codePoint);
    if (answer < 0) input.fail();
    signature[index >> 5] |= static_cast<uint32_t>(answer > 0) << (index & 31);
  }
  if (classCount() == kMaxClasses || signatures_.usedBytes() > std::max(memoryLimit_ / 3, kMinSignatureBytes))
    input.fail();
  if (input.hasFailed) return invalidClass_;
  if (std::binary_search(wideLiterals_.begin(), wideLiterals_.end(), codePoint)) signature.back() = codePoint;

  const uint32_t id = signatures_.intern(signature);
  if (signatures_.value(id) == 0) {
    const uint32_t added = signatures_.value(id) = addClass(codePoint, id, Context::kOther);
    if (tree_.word != 0 && isIn(added, tree_.word)) classes_[added].context = mergedContexts_[Context::kWord];
    else if (tree_.separators != 0 && isIn(added, tree_.separators))
      classes_[added].context = mergedContexts_[Context::kSeparator];
  }
  remember(codePoint, signatures_.value(id));
  return signatures_.value(id);
}

void Alphabet::remember(uint32_t codePoint, uint32_t charClass) {
  const size_t grown = recent_.empty() ? kFirstRecent : 4 * recent_.size();
  if (recent_.empty() ||
      (2 * ++misses_ > recent_.size() && grown <= kMaxRecent && 2 * grown * sizeof(Recent) <= memoryLimit_)) {
    std::vector<Recent> larger(grown);
    for (const Recent& each : recent_) {
      if (each.codePoint != 0) larger[each.codePoint & (grown - 1)] = each;
    }
    recent_.swap(larger);
  }
  recent_[codePoint & (recent_.size() - 1)] = {codePoint, charClass};
}

}  // namespace regcomp
