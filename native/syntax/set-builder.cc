#include "set-builder.h"

#include <iterator>
#include <string_view>

#include "../charset/unicode.h"

namespace regcomp {

using namespace std::string_view_literals;

struct SetBuilder::Class {
  // `ends` has the first and the last character of each ASCII range.
  constexpr Class(std::string_view className, std::string_view ends, int wideKinds)
      : kinds(static_cast<uint8_t>(wideKinds)) {
    for (size_t at = 0; at < className.size(); at++) name[at] = className[at];
    for (size_t at = 0; at < ends.size(); at += 2) {
      for (int ascii = ends[at]; ascii <= ends[at + 1]; ascii++)
        members.words[ascii >> 6] |= uint64_t{1} << (ascii & 63);
    }
  }

  char name[7] = {};
  uint8_t kinds;
  AsciiSet members;
};

namespace {

// A set with more members above ASCII than this looks up other cases as it is asked.
constexpr uint32_t kMaxListedCases = 256;
// Equal sets are shared among this many, which bounds the time to look for one.
constexpr size_t kMaxShared = 128;
constexpr uint32_t kKelvinSign = 0x212a;
// Simple folding joins ß, å, θ and ω with capitals of which they are not the small letter by glibc's rule.
constexpr uint32_t kFoldedOtherwise[] = {0xc5,  0xdf,  0xe5,  0x130, 0x131,  0x398,  0x3a9,
                                         0x3b8, 0x3c9, 0x3d1, 0x3f4, 0x1e9e, 0x2126, 0x212b};

}  // namespace

uint8_t SetBuilder::kindsOf(const Class& definition) const {
  return isUtf8_ && !(rules_ & kAsciiClasses) ? definition.kinds : 0;
}

void SetBuilder::add(const Class& definition) {
  set_.ascii |= definition.members;
  set_.kinds |= kindsOf(definition);
}

bool SetBuilder::addClass(const uint32_t* name, size_t length, bool casedMeansAlpha) {
  static constexpr Class kClasses[] = {
      {"alpha", "AZaz", kAlpha},
      {"alnum", "09AZaz", kAlpha},
      {"blank", "\t\t  ", kBlank},
      {"cntrl", "\0\x1f\x7f\x7f"sv, kControl | kLineBreak},
      {"digit", "09", 0},
      {"graph", "!~", kAlpha | kPunct},
      {"lower", "az", kLower},
      {"print", " ~", kAlpha | kPunct | kBlank},
      {"punct", "!/:@[`{~", kPunct},
      {"space", "\t\r  ", kBlank | kLineBreak},
      {"upper", "AZ", kUpper},
      {"xdigit", "09AFaf", 0},
  };
  const auto isSame = [](uint32_t given, char known) { return given == static_cast<uint32_t>(known); };
  for (const Class& each : kClasses) {
    if (!std::equal(name, name + length, each.name, each.name + (each.name[5] == 0 ? 5 : 6), isSame)) continue;
    add(casedMeansAlpha && (each.kinds == kUpper || each.kinds == kLower) ? kClasses[0] : each);
    return true;
  }
  return false;
}

const SetBuilder::Class& SetBuilder::classOfShorthand(uint32_t letter) {
  static constexpr Class kWord("", "09AZ__az", kAlpha), kSpace("", "\t\r  ", kBlank | kLineBreak), kDigit("", "09", 0);
  const uint32_t lower = letter | 0x20;
  return lower == 'w' ? kWord : lower == 's' ? kSpace : kDigit;
}

Ref SetBuilder::shorthand(uint32_t letter) {
  add(classOfShorthand(letter));
  return finish(letter < 'a', false);
}

bool SetBuilder::addShorthand(uint32_t letter) {
  const Class& definition = classOfShorthand(letter);
  if (letter >= 'a') {
    add(definition);
    return true;
  }
  if (kindsOf(definition) & ~set_.kinds) return false;
  set_.ascii |= ~definition.members;
  addRange(kAsciiEnd, kMaxCodePoint);
  return true;
}

void SetBuilder::addCategories(uint32_t categories) {
  set_.ascii |= asciiOfCategories(categories);
  set_.categories |= categories;
}

Ref SetBuilder::foldedCharacter(uint32_t codePoint) {
  Ref wide = 0;
  Ref& known = codePoint < kAsciiEnd ? foldedLetters_[(codePoint | 0x20) - 'a'] : wide;
  if (known == 0) {
    addRange(codePoint, codePoint);
    known = finish(false, true);
  }
  return known;
}

void SetBuilder::addRange(uint32_t first, uint32_t last) {
  set_.ascii.addRange(first, std::min(last, kAsciiEnd - 1));
  if (last >= kAsciiEnd) ranges_.push_back({std::max(first, kAsciiEnd), last});
}

void SetBuilder::foldCase() {
  const auto hasWide = [&](uint32_t wide) {
    const auto covers = [&](Range range) { return range.first <= wide && wide <= range.last; };
    return (set_.kinds != 0 && (kindOf(wide) & set_.kinds) != 0) || std::any_of(ranges_.begin(), ranges_.end(), covers);
  };
  const bool isSimple = (rules_ & kSimpleFolding) != 0;
  const uint32_t third = isSimple ? kKelvinSign : kDotlessI, letterOfThird = isSimple ? 'k' : 'i';
  if (isUtf8_ && isSimple && !ranges_.empty())
    isInexact_ |= std::any_of(std::begin(kFoldedOtherwise), std::end(kFoldedOtherwise), hasWide);
  if (isUtf8_ && hasWide(third)) set_.ascii.add(letterOfThird);
  if (isUtf8_ && hasWide(kLongS)) set_.ascii.add('s');
  // Both alphabets lie in the second word, 32 bits apart.
  uint64_t& word = set_.ascii.words[1];
  const uint64_t letters = (word | word >> 32) & 0x7fffffe;
  word |= letters | letters << 32;
  if (!isUtf8_) return;

  uint64_t members = 0;
  for (const Range& range : ranges_) members += range.last - range.first + 1;
  set_.ignoresCase = set_.kinds != 0 || members > kMaxListedCases;
  for (size_t index = set_.ignoresCase ? 0 : ranges_.size(); index-- > 0;) {
    for (uint32_t wide = ranges_[index].first; wide <= ranges_[index].last; wide++) {
      for (uint32_t other = nextCase(wide); other != wide; other = nextCase(other)) addRange(other, other);
    }
  }
  isInexact_ |= isSimple && set_.ignoresCase;
  if (set_.ascii.has(letterOfThird)) addRange(third, third);
  if (set_.ascii.has('s')) addRange(kLongS, kLongS);
}

void SetBuilder::mergeRanges() {
  std::sort(ranges_.begin(), ranges_.end(), [](Range a, Range b) { return a.first < b.first; });
  size_t count = 0;
  for (const Range& range : ranges_) {
    if (count > 0 && range.first <= ranges_[count - 1].last + 1)
      ranges_[count - 1].last = std::max(ranges_[count - 1].last, range.last);
    else ranges_[count++] = range;
  }
  ranges_.resize(count);
}

bool SetBuilder::isBuilding(const CharSet& other) const {
  const auto isSame = [](Range a, Range b) { return a.first == b.first && a.last == b.last; };
  return other.ascii == set_.ascii && other.rangeCount == set_.rangeCount && other.categories == set_.categories &&
         other.kinds == set_.kinds && other.ignoresCase == set_.ignoresCase && other.isNegated == set_.isNegated &&
         std::equal(ranges_.begin(), ranges_.end(), tree_.ranges.begin() + other.firstRange, isSame);
}

Ref SetBuilder::finish(bool isNegated, bool mayFold) {
  if (mayFold && ignoresCase_) foldCase();
  if (ranges_.size() > 1) mergeRanges();
  if (isNegated) set_.ascii = ~set_.ascii;
  const bool holdsAllWide = ranges_.size() == 1 && ranges_[0].first == kAsciiEnd && ranges_[0].last == kMaxCodePoint;
  if (holdsAllWide) {
    ranges_.clear();
    set_.categories = set_.kinds = 0;
    set_.ignoresCase = false;
  }
  set_.isNegated = isNegated != holdsAllWide;
  set_.firstRange = count32(tree_.ranges);
  set_.rangeCount = count32(ranges_);

  Ref made = kFirstNode;
  if (set_.isAscii() && !set_.ascii.isEmpty()) {
    AsciiSet single;
    single.add(set_.ascii.first());
    if (single == set_.ascii) made = single.first();
  } else if (set_.isListed() && set_.ascii.isEmpty() && ranges_.size() == 1 && ranges_[0].first == ranges_[0].last) {
    made = ranges_[0].first;
  }
  for (uint32_t index = 0; made == kFirstNode && index < std::min(tree_.sets.size(), kMaxShared); index++) {
    if (isBuilding(tree_.sets[index])) made = kFirstSet + index;
  }
  if (made == kFirstNode) {
    made = kFirstSet + count32(tree_.sets);
    tree_.sets.push_back(set_);
    tree_.ranges.insert(tree_.ranges.end(), ranges_.begin(), ranges_.end());
  }
  set_ = CharSet();
  ranges_.clear();
  return made;
}

}  // namespace regcomp
