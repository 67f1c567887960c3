#include "parser.h"

#include "../../charset/unicode.h"
#include "../anchors.h"
#include "../open-parts.h"

namespace regcomp {
namespace {

constexpr int32_t kKnownFlags =
    Cflag::kPcre | Cflag::kIcase | Cflag::kNewline | Cflag::kNosub | Cflag::kPend | Cflag::kLinear | Cflag::kDotall;
// What lies past the end of the pattern.
constexpr uint32_t kNothing = 0xffffffff;
// These are far below the limits of the TypeScript parser, which measures a little differently.
constexpr size_t kMaxLength = 1 << 16, kMaxNesting = 200, kMaxSize = 1 << 18, kMaxNames = 64, kMaxNameLength = 32;

constexpr bool isDigit(uint32_t character) { return character - '0' < 10; }
constexpr bool isLetter(uint32_t character) { return (character | 0x20) - 'a' < 26; }
constexpr bool isSurrogate(uint32_t character) { return character >> 11 == 0x1b; }
constexpr bool isShorthand(uint32_t letter) {
  return (letter | 0x20) == 'w' || (letter | 0x20) == 's' || (letter | 0x20) == 'd';
}

// What `(?imsx)` sets, as bits.
enum Modifier : uint8_t { kIgnoreCase = 1, kMultiline = 2, kDotAll = 4, kFreeSpacing = 8 };

constexpr Range kHorizontalSpace[] = {{0x09, 0x09},     {0x20, 0x20},     {0xa0, 0xa0},
                                      {0x1680, 0x1680}, {0x180e, 0x180e}, {0x2000, 0x200a},
                                      {0x202f, 0x202f}, {0x205f, 0x205f}, {0x3000, 0x3000}};
constexpr Range kOtherLineBreaks[] = {{0x0a, 0x0c}, {0x85, 0x85}, {0x2028, 0x2029}};

constexpr bool isPatternSpace(uint32_t character) {
  return character - '\t' < 5 || character == ' ' || character == 0x85 || character - 0x200e < 2 ||
         character - 0x2028 < 2;
}

class Parser {
 public:
  Parser(const uint32_t* pattern, size_t length, int32_t cflags, bool isUtf8, Tree& tree)
      : pattern_(pattern),
        length_(length),
        isPcre_((cflags & Cflag::kPcre) == Cflag::kPcre),
        isUtf8_(isUtf8),
        tree_(tree),
        sets_(tree, isUtf8, false, SetBuilder::kSimpleFolding | (isPcre_ ? SetBuilder::kAsciiClasses : 0)) {
    const bool dotTakesAll = (cflags & Cflag::kDotall) || !(isPcre_ || (cflags & Cflag::kNewline));
    setModifiers((cflags & Cflag::kIcase ? kIgnoreCase : 0) | (cflags & Cflag::kNewline ? kMultiline : 0) |
                 (dotTakesAll ? kDotAll : 0));
  }

  // pattern = branch ("|" branch)*      branch = (anchor | atom repetition?)*
  bool parse() {
    parts_.reserve(length_ + 1);
    while (skipIgnored(), at_ < length_) {
      bool isAtom = true;
      if (!readItem(isAtom) || (isAtom && !readRepetition())) return false;
    }
    if (!outer_.empty() || sets_.isInexact()) return false;
    endFrame();
    tree_.root = parts_[0];
    return tree_.at(tree_.root).size() <= kMaxSize;
  }

 private:
  enum class Opening : uint8_t { kPlain, kGroup, kAtomic, kLookAhead, kLookBehind };
  // The whole pattern, or a group that is still open. Its branches, and then the items of the last, lie in `parts_`.
  struct Frame {
    Opening opening;
    bool isNegative;
    int outerModifiers;
    uint32_t group;
    size_t firstBranch, firstItem;
  };
  struct Name {
    size_t start, length;
    uint32_t group;
  };

  uint32_t peek(size_t ahead = 0) const { return at_ + ahead < length_ ? pattern_[at_ + ahead] : kNothing; }

  // Moves past `text` if it comes next.
  bool skip(const char* text) {
    size_t length = 0;
    for (; text[length] != 0; length++) {
      if (peek(length) != static_cast<uint32_t>(text[length])) return false;
    }
    at_ += length;
    return true;
  }

  // Comments, and free spacing. A comment that is not closed is left for `open` to decline.
  void skipIgnored() {
    for (const bool isFree = (modifiers_ & kFreeSpacing) != 0;;) {
      const uint32_t *const next = pattern_ + at_, *const end = pattern_ + length_;
      const bool isComment = peek() == '(' && peek(1) == '?' && peek(2) == '#';
      if (isFree && isPatternSpace(peek())) at_++;
      else if (isFree && peek() == '#') at_ = static_cast<size_t>(std::find(next, end, '\n') - pattern_);
      else if (isComment && std::find(next, end, ')') != end)
        at_ = static_cast<size_t>(std::find(next, end, ')') + 1 - pattern_);
      else return;
    }
  }

  bool push(Ref item) {
    parts_.push_back(item);
    return true;
  }

  void setModifiers(int modifiers) {
    modifiers_ = modifiers;
    sets_.ignoreCase((modifiers & kIgnoreCase) != 0);
  }

  Ref anchor(Anchor which) { return anchors_.nodeOf(which, tree_, sets_); }

  // Two neighbours cannot tell a final newline from another, so this is a look-ahead.
  Ref beforeFinalNewline(Anchor end) {
    tree_.looksForFinalNewline = true;
    const Ref parts[] = {tree_.addRepeat('\n', 0, 1, false), anchor(end)};
    return tree_.addLook(tree_.addConcat(parts, 2), false, 0);
  }

  bool readItem(bool& isAtom) {
    const uint32_t character = pattern_[at_++];
    const bool isMultiline = (modifiers_ & kMultiline) != 0;
    switch (character) {
      case '\\': return readEscape(isAtom);
      case '[': return readBracket();
      case '.':
        if (!(modifiers_ & kDotAll)) sets_.addRange('\n', '\n');
        return push(sets_.finish(true, false));
      case '^':
        isAtom = false;
        return push(anchor(!isMultiline ? kSubjectStart : isPcre_ ? kInnerLineStart : kLineStart));
      case '$':
        isAtom = false;
        return push(isMultiline ? anchor(kLineEnd) : isPcre_ ? beforeFinalNewline(kSubjectEnd) : anchor(kSubjectEnd));
      case '|':
        isAtom = false;
        endBranch();
        return true;
      case '(':
        if (skip("?P=")) return readNamedReference(")");
        isAtom = false;
        return open();
      case ')': return close(isAtom);
      case '*':
      case '+':
      case '?': return false;
      case '{': return !mayOpenCount(peek()) && push(character);
      default: return !isSurrogate(character) && push(sets_.character(character));
    }
  }

  // `REG_PERL` allows spaces in a count.
  static bool mayOpenCount(uint32_t next) {
    return isDigit(next) || next <= ' ' || (next >= kAsciiEnd && next != kNothing);
  }

  bool readEscape(bool& isAtom) {
    const uint32_t letter = peek();
    const auto place = [&](Ref node) {
      at_++;
      isAtom = false;
      return push(node);
    };
    switch (letter) {
      case 'b': return place(anchor(kWordBoundary));
      case 'B': return place(anchor(kNotWordBoundary));
      case 'A': return place(anchor(kTextStart));
      case 'z': return place(anchor(kTextEnd));
      case 'Z': return place(beforeFinalNewline(kTextEnd));
      case '<':
      case '>':
        if (!isPcre_) return place(anchor(letter == '<' ? kWordStart : kWordEnd));
        break;
      case '`':
      case '\'':
        if (!isPcre_) return place(anchor(letter == '`' ? kTextStart : kTextEnd));
        break;
    }
    if (isShorthand(letter)) return push(sets_.shorthand(pattern_[at_++]));
    if (letter - '1' < 9) return !isDigit(peek(1)) && addReference(pattern_[at_++] - '0');
    if (skip("k<")) return readNamedReference(">");
    if (skip("Q")) return readQuoted();
    if (letter == 'N' && peek(1) != '{' && skip("N")) {
      sets_.addRange('\n', '\n');
      return push(sets_.finish(true, false));
    }
    if (isUtf8_ && skip("R")) return push(lineBreak());
    if (isUtf8_ && ((letter | 0x20) == 'h' || (letter | 0x20) == 'v')) {
      addSpace(pattern_[at_++] | 0x20);
      return push(sets_.finish(letter < 'a', false));
    }
    if ((letter | 0x20) == 'p') {
      uint32_t categories;
      if (!readProperty(categories)) return false;
      sets_.addCategories(categories);
      return push(sets_.finish(false, false));
    }
    uint32_t character;
    return readEscapedCharacter(character) && push(sets_.character(character));
  }

  // Only to a group that has been closed.
  bool addReference(uint32_t group) {
    const auto isOwn = [&](const Frame& frame) { return frame.group == group; };
    return group <= tree_.groupCount && !isOwn(frame_) && std::none_of(outer_.begin(), outer_.end(), isOwn) &&
           push(tree_.addReference(group, (modifiers_ & kIgnoreCase) != 0));
  }

  bool readNamedReference(const char* closer) {
    const Name* const known = findName(readName());
    return known != nullptr && skip(closer) && addReference(known->group);
  }

  // Up to `\E` or the end. It must not be empty.
  bool readQuoted() {
    const size_t before = parts_.size();
    while (at_ < length_ && !skip("\\E")) {
      if (isSurrogate(peek())) return false;
      push(sets_.character(pattern_[at_++]));
    }
    return parts_.size() > before;
  }

  // `h` or `v`.
  void addSpace(uint32_t letter) {
    if (letter == 'h') {
      for (const Range& range : kHorizontalSpace) sets_.addRange(range.first, range.last);
      return;
    }
    sets_.addRange('\r', '\r');
    for (const Range& range : kOtherLineBreaks) sets_.addRange(range.first, range.last);
  }

  // `\R` never gives back half of CR LF.
  Ref lineBreak() {
    for (const Range& range : kOtherLineBreaks) sets_.addRange(range.first, range.last);
    const Ref others = sets_.finish(false, false), ends[] = {'\n', anchor(kNoLineFeedNext)};
    const Ref withReturn[] = {'\r', tree_.addAlternation(ends, 2)};
    const Ref branches[] = {tree_.addConcat(withReturn, 2), others};
    return tree_.addAlternation(branches, 2);
  }

  // `pL`, `p{Lu}`, `P{Lu}` or `p{^Lu}`, for a general category by its short name. `REG_PERL` widens some of those when
  // it ignores case.
  bool readProperty(uint32_t& categories) {
    bool isNegated = pattern_[at_++] == 'P';
    const bool isBraced = skip("{");
    if (isBraced && skip("^")) isNegated = !isNegated;
    const uint32_t first = peek(), second = isBraced && isLetter(peek(1)) ? peek(1) : 0;
    categories = categoriesNamed(first, second);
    if (categories == 0 || !isUtf8_ || (!isPcre_ && second != 0 && (modifiers_ & kIgnoreCase))) return false;
    at_ += second == 0 ? 1 : 2;
    if (isNegated) categories = ~categories;
    return !isBraced || skip("}");
  }

  bool readEscapedCharacter(uint32_t& character) {
    character = peek();
    at_++;
    switch (character) {
      case 'a': character = '\a'; return true;
      case 'e': character = 0x1b; return true;
      case 'f': character = '\f'; return true;
      case 'n': character = '\n'; return true;
      case 'r': character = '\r'; return true;
      case 't': character = '\t'; return true;
      case 'x': return readHex(character);
      default: return character < kAsciiEnd && !isLetter(character) && !isDigit(character);
    }
  }

  // Two digits, or up to six in braces.
  bool readHex(uint32_t& character) {
    const bool isBraced = skip("{");
    int digits = 0;
    for (character = 0; digits < (isBraced ? 6 : 2) && (isDigit(peek()) || (peek() | 0x20) - 'a' < 6); digits++, at_++)
      character = 16 * character + (isDigit(peek()) ? peek() - '0' : (peek() | 0x20) - 'a' + 10);
    const bool fits = character < kAsciiEnd || (isUtf8_ && character <= kMaxCodePoint && !isSurrogate(character));
    return fits && (isBraced ? digits > 0 && skip("}") : digits == 2);
  }

  bool open() {
    Frame frame = {Opening::kGroup, false, modifiers_, 0, parts_.size(), parts_.size()};
    if (peek() == '*') return false;
    if (skip("?")) {
      if (skip(">")) {
        frame.opening = Opening::kAtomic;
      } else if (skip("=") || skip("!") || skip("<=") || skip("<!")) {
        frame.opening = pattern_[at_ - 2] == '<' ? Opening::kLookBehind : Opening::kLookAhead;
        frame.isNegative = pattern_[at_ - 1] == '!';
      } else if (skip("<") || skip("P<")) {
        // Only the TypeScript parser keeps names. This checks that it would take them.
        const Name name = readName();
        if (name.length == 0 || name.length > kMaxNameLength || findName(name) != nullptr) return false;
        names_.push_back({name.start, name.length, tree_.groupCount + 1});
        if (names_.size() > kMaxNames || !skip(">")) return false;
      } else {
        const bool hasModifiers = readModifiers();
        if (!skip(":")) return hasModifiers && skip(")");
        frame.opening = Opening::kPlain;
      }
    }
    if (frame.opening == Opening::kGroup) frame.group = ++tree_.groupCount;
    outer_.push_back(frame_);
    frame_ = frame;
    return outer_.size() <= kMaxNesting && tree_.groupCount < Limit::kSlots / 2;
  }

  bool readModifiers() {
    const size_t start = at_;
    for (bool isOn = true;; at_++) {
      const int bit = peek() == 'i'                     ? kIgnoreCase
                      : peek() == 'm'                   ? kMultiline
                      : peek() == 's'                   ? kDotAll
                      : peek() == 'x' && peek(1) != 'x' ? kFreeSpacing
                                                        : 0;
      if (bit != 0) setModifiers(isOn ? modifiers_ | bit : modifiers_ & ~bit);
      else if (isOn && peek() == '-' && isLetter(peek(1))) isOn = false;
      else return at_ > start;
    }
  }

  Name readName() {
    const size_t start = at_;
    while (isLetter(peek()) || peek() == '_' || (isDigit(peek()) && at_ > start)) at_++;
    return {start, at_ - start, 0};
  }

  const Name* findName(Name name) const {
    for (const Name& known : names_) {
      const uint32_t* const text = pattern_ + known.start;
      if (known.length == name.length && std::equal(text, text + known.length, pattern_ + name.start)) return &known;
    }
    return nullptr;
  }

  bool close(bool& isAtom) {
    if (outer_.empty()) return false;
    if (frame_.opening == Opening::kLookBehind) {
      if (!endLookBehind()) return false;
    } else {
      endFrame();
    }
    Ref& body = parts_.back();
    if (frame_.opening == Opening::kGroup) body = tree_.addGroup(frame_.group, body);
    if (frame_.opening == Opening::kAtomic) body = tree_.addAtomic(body);
    if (frame_.opening == Opening::kLookAhead) body = tree_.addLook(body, frame_.isNegative, 0);
    isAtom = frame_.opening < Opening::kLookAhead;
    setModifiers(frame_.outerModifiers);
    frame_ = popBack(outer_);
    return true;
  }

  // Each branch has a length of its own, and so becomes a look-behind of its own.
  bool endLookBehind() {
    endBranch();
    const size_t count = parts_.size() - frame_.firstBranch;
    Ref* const branches = parts_.data() + frame_.firstBranch;
    for (Ref* branch = branches; branch < branches + count; branch++) {
      const Node node = tree_.at(*branch);
      if (node.varies() || (node.facts & kIsIrregular) || (count > 1 && node.firstGroup != 0)) return false;
      *branch = tree_.addLook(*branch, frame_.isNegative, node.minLength);
    }
    const Ref whole = frame_.isNegative ? tree_.addConcat(branches, count) : tree_.addAlternation(branches, count);
    parts_.resize(frame_.firstBranch);
    return push(whole);
  }

  void endBranch() { closeBranch(tree_, parts_, frame_.firstItem); }
  void endFrame() { closeAlternation(tree_, parts_, frame_.firstBranch, frame_.firstItem); }

  // Applies a repetition to the last item, if one comes next.
  bool readRepetition() {
    skipIgnored();
    const uint32_t sign = peek();
    if (sign != '*' && sign != '+' && sign != '?' && !(sign == '{' && isDigit(peek(1)))) return true;
    at_++;
    uint32_t min = sign == '+', max = sign == '?' ? 1 : kUnbounded;
    if (sign == '{' && !readCounts(min, max)) return false;
    skipIgnored();
    const bool isMinimal = skip("?"), isPossessive = !isMinimal && skip("+");
    Ref& item = parts_.back();
    if (tree_.at(item).minLength > 0) {
      item = tree_.addRepeat(item, min, max, isMinimal);
    } else if (min == 0 && max == 1) {
      const Ref empty = tree_.addConcat(nullptr, 0), branches[] = {isMinimal ? empty : item, isMinimal ? item : empty};
      item = tree_.addAlternation(branches, 2);
    } else {
      // An iteration that reads nothing ends a loop, which only the TypeScript engine knows.
      return false;
    }
    if (isPossessive) item = tree_.addAtomic(item);
    return true;
  }

  // counts = number ("," number?)? "}"
  bool readCounts(uint32_t& min, uint32_t& max) {
    min = max = readNumber();
    if (skip(",")) max = isDigit(peek()) ? readNumber() : kUnbounded;
    const bool fits = min <= PatternLimit::kMaxCount && (max == kUnbounded || max <= PatternLimit::kMaxCount);
    return fits && min <= max && max > 0 && skip("}");
  }

  uint32_t readNumber() {
    uint32_t number = 0;
    for (; isDigit(peek()); at_++)
      number = std::min<uint32_t>(10 * number + (peek() - '0'), PatternLimit::kMaxCount + 1);
    return number;
  }

  // Ignoring case widens the characters of a list and not its classes, so those are added after them.
  bool readBracket() {
    if (isPcre_ && looksLikeName(at_ - 1)) return false;
    const bool isNegated = skip("^");
    classes_.clear();
    categories_ = 0;
    do {
      if (!readMember()) return false;
    } while (!skip("]"));
    sets_.fold();
    if (categories_ != 0) sets_.addCategories(categories_);
    // Complements come last, when it is known whether the rest of their class is there.
    for (const bool takesComplements : {false, true}) {
      for (const Name& name : classes_) {
        const uint32_t* const text = pattern_ + name.start;
        if ((name.length == 1 && *text < 'a') != takesComplements) continue;
        if (!(name.length == 1 ? sets_.addShorthand(*text) : sets_.addClass(text, name.length, false))) return false;
      }
    }
    return push(sets_.finish(isNegated, false));
  }

  // Whether `[:`, `[.` or `[=` stands here, and the same sign later comes before a `]`.
  bool looksLikeName(size_t start) const {
    const uint32_t sign = start + 1 < length_ ? pattern_[start + 1] : kNothing;
    if (pattern_[start] != '[' || (sign != ':' && sign != '.' && sign != '=')) return false;
    for (size_t index = start + 2; index + 1 < length_; index++) {
      if (pattern_[index] == sign && pattern_[index + 1] == ']') return true;
      if (index > start + kMaxNameLength * 8) return true;
    }
    return false;
  }

  bool readMember() {
    const auto seesRange = [&] { return peek() == '-' && peek(1) != ']'; };
    if (peek() == '\\' && isShorthand(peek(1))) {
      classes_.push_back({at_ + 1, 1, 0});
      at_ += 2;
      // After a class, `REG_PCRE` refuses a hyphen that `REG_PERL` takes as it would any other character.
      return !isPcre_ || !seesRange();
    }
    if (peek() == '\\' && (peek(1) | 0x20) == 'p') {
      uint32_t categories;
      at_++;
      if (!readProperty(categories)) return false;
      categories_ |= categories;
      return !seesRange();
    }
    if (isUtf8_ && (skip("\\h") || skip("\\v"))) {
      addSpace(pattern_[at_ - 1]);
      return !seesRange();
    }
    if (skip("[:")) {
      const size_t start = at_;
      while (peek() - 'a' < 26) at_++;
      classes_.push_back({start, at_ - start, 0});
      return at_ > start + 1 && !(modifiers_ & kIgnoreCase) && skip(":]") && !seesRange();
    }
    uint32_t first, last;
    if (!readElement(first)) return false;
    last = first;
    if (seesRange() && !(skip("-") && readElement(last) && first <= last)) return false;
    sets_.addRange(first, last);
    return true;
  }

  bool readElement(uint32_t& character) {
    if (at_ >= length_ || looksLikeName(at_) || isSurrogate(peek())) return false;
    character = pattern_[at_++];
    return character != '\\' || readEscapedCharacter(character);
  }

  const uint32_t* const pattern_;
  const size_t length_;
  const bool isPcre_, isUtf8_;
  Tree& tree_;
  SetBuilder sets_;
  Anchors anchors_;
  size_t at_ = 0;
  int modifiers_ = 0;
  // Those of the bracket that is being read.
  uint32_t categories_ = 0;
  std::vector<Ref> parts_;
  Frame frame_ = {Opening::kPlain, false, 0, 0, 0, 0};
  std::vector<Frame> outer_;
  // Of the groups, and of the classes in the bracket that is being read.
  std::vector<Name> names_, classes_;
};

}  // namespace

bool parsePerl(const uint32_t* pattern, size_t length, int32_t cflags, bool isUtf8, Tree& tree) {
  if ((cflags & ~kKnownFlags) != 0 || (cflags & Cflag::kPerl) != Cflag::kPerl || length > kMaxLength) return false;
  tree.isPosix = false;
  tree.joinsSurrogates = tree.bytesAreUtf8 = isUtf8;
  return Parser(pattern, length, cflags, isUtf8, tree).parse() &&
         !((cflags & Cflag::kLinear) && (tree.at(tree.root).facts & kIsIrregular));
}

}  // namespace regcomp
