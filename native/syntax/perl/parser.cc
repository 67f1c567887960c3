#include "parser.h"

#include "../anchors.h"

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

// What `(?ims)` sets, as bits.
enum Modifier : uint8_t { kIgnoreCase = 1, kMultiline = 2, kDotAll = 4 };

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
    while (at_ < length_) {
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
      case '(': isAtom = false; return open();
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
    if (letter - '1' < 9) return readReference();
    uint32_t character;
    return readEscapedCharacter(character) && push(sets_.character(character));
  }

  // Only to a group that has been closed, and only where case counts.
  bool readReference() {
    const uint32_t group = pattern_[at_++] - '0';
    return !isDigit(peek()) && ((closedGroups_ >> group) & 1) && !(modifiers_ & kIgnoreCase) &&
           push(tree_.addReference(group));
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
        if (!readName()) return false;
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
      const int bit = peek() == 'i' ? kIgnoreCase : peek() == 'm' ? kMultiline : peek() == 's' ? kDotAll : 0;
      if (bit != 0) setModifiers(isOn ? modifiers_ | bit : modifiers_ & ~bit);
      else if (isOn && peek() == '-' && isLetter(peek(1))) isOn = false;
      else return at_ > start;
    }
  }

  // Only the TypeScript parser keeps names. This checks that it would take them.
  bool readName() {
    const size_t start = at_;
    while (isLetter(peek()) || peek() == '_' || (isDigit(peek()) && at_ > start)) at_++;
    const size_t length = at_ - start;
    const auto isSame = [&](Name other) {
      return other.length == length && std::equal(pattern_ + start, pattern_ + at_, pattern_ + other.start);
    };
    if (length == 0 || length > kMaxNameLength || std::any_of(names_.begin(), names_.end(), isSame)) return false;
    names_.push_back({start, length});
    return names_.size() <= kMaxNames && skip(">");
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
    if (frame_.group < 10) closedGroups_ |= 1u << frame_.group;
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

  void endBranch() {
    const Ref branch = tree_.addConcat(parts_.data() + frame_.firstItem, parts_.size() - frame_.firstItem);
    parts_.resize(frame_.firstItem++);
    parts_.push_back(branch);
  }

  void endFrame() {
    endBranch();
    const Ref whole = tree_.addAlternation(parts_.data() + frame_.firstBranch, parts_.size() - frame_.firstBranch);
    parts_.resize(frame_.firstBranch);
    parts_.push_back(whole);
  }

  // Applies a repetition to the last item, if one comes next.
  bool readRepetition() {
    const uint32_t sign = peek();
    if (sign != '*' && sign != '+' && sign != '?' && !(sign == '{' && isDigit(peek(1)))) return true;
    at_++;
    uint32_t min = sign == '+', max = sign == '?' ? 1 : kUnbounded;
    if (sign == '{' && !readCounts(min, max)) return false;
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
    do {
      if (!readMember()) return false;
    } while (!skip("]"));
    sets_.fold();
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
      classes_.push_back({at_ + 1, 1});
      at_ += 2;
      // After a class, `REG_PCRE` refuses a hyphen that `REG_PERL` takes as it would any other character.
      return !isPcre_ || !seesRange();
    }
    if (skip("[:")) {
      const size_t start = at_;
      while (peek() - 'a' < 26) at_++;
      classes_.push_back({start, at_ - start});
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
  // A bit for each of the groups that one digit can name.
  uint32_t closedGroups_ = 0;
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
