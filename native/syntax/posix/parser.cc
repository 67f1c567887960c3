#include "parser.h"

#include "../anchors.h"
#include "../open-parts.h"

namespace regcomp {
namespace {

constexpr int32_t kKnownFlags = Cflag::kExtended | Cflag::kIcase | Cflag::kNewline | Cflag::kNosub | Cflag::kNospec |
                                Cflag::kPend | Cflag::kNocollate | Cflag::kGlibc | Cflag::kLinear;
// What lies past the end of the pattern.
constexpr uint32_t kNothing = 0xffffffff;

// Repetitions come last.
enum class TokenKind {
  kCharacter,
  kDeclined,
  kEnd,
  kOr,
  kOpen,
  kClose,
  kBracket,
  kDot,
  kCaret,
  kDollar,
  kShorthand,
  kGnuAnchor,
  kStar,
  kPlus,
  kQuestion,
  kOpenCount
};

struct Token {
  TokenKind kind;
  uint32_t character;
  // Where the next one starts.
  size_t end;
};

class Parser {
 public:
  Parser(const uint32_t* pattern, size_t length, int32_t cflags, bool isUtf8, Tree& tree)
      : pattern_(pattern),
        length_(length),
        isExtended_(cflags & Cflag::kExtended),
        isGlibc_(cflags & Cflag::kGlibc),
        splitsLines_(cflags & Cflag::kNewline),
        isLiteral_(cflags & Cflag::kNospec),
        readsUpperCase_(isGlibc_ && (cflags & Cflag::kIcase)),
        tree_(tree),
        sets_(tree, isUtf8, cflags & Cflag::kIcase) {}

  // pattern = branch ("|" branch)*      branch = (anchor | atom repetition*)*
  bool parse() {
    parts_.reserve(length_ + 1);
    for (Token token = tokenAt(0); token.kind != TokenKind::kEnd;) {
      const size_t start = at_;
      at_ = token.end;
      bool isAtom = true;
      if (token.kind == TokenKind::kCharacter) parts_.push_back(sets_.character(token.character));
      else if (!readItem(token, start, isAtom)) return false;
      token = tokenAt(at_);
      for (int count = 0; isAtom && token.kind >= TokenKind::kStar; count++, token = tokenAt(at_)) {
        if (!readRepetition(token, count)) return false;
      }
    }
    if (!outer_.empty()) return false;
    endFrame();
    tree_.root = parts_[0];
    return tree_.at(tree_.root).size() <= PatternLimit::kMaxSize;
  }

 private:
  // The whole pattern, or a group that is still open. Its branches, and then the items of the last, lie in `parts_`.
  struct Frame {
    uint32_t group;
    size_t firstBranch, firstItem;
  };

  uint32_t peek(size_t index) const { return index < length_ ? pattern_[index] : kNothing; }

  // The operators that are bare in an ERE and escaped in a BRE.
  static TokenKind operatorOf(uint32_t character) {
    switch (character) {
      case '(': return TokenKind::kOpen;
      case ')': return TokenKind::kClose;
      case '|': return TokenKind::kOr;
      case '+': return TokenKind::kPlus;
      case '?': return TokenKind::kQuestion;
      case '{': return TokenKind::kOpenCount;
      default: return TokenKind::kCharacter;
    }
  }

  REGCOMP_INLINE Token tokenAt(size_t index) const {
    if (index == length_) return {TokenKind::kEnd, 0, index};
    Token token = {TokenKind::kCharacter, pattern_[index], index + 1};
    if (isLiteral_ || (token.character | 0x20) - 'a' < 26) return token;
    switch (token.character) {
      case '\\': return escapeAt(index + 1);
      case '[': token.kind = TokenKind::kBracket; break;
      case '.': token.kind = TokenKind::kDot; break;
      case '^': token.kind = TokenKind::kCaret; break;
      case '$': token.kind = TokenKind::kDollar; break;
      case '*': token.kind = TokenKind::kStar; break;
      default:
        if (isExtended_) token.kind = operatorOf(token.character);
    }
    return token;
  }

  Token escapeAt(size_t index) const {
    Token token = {TokenKind::kCharacter, peek(index), index + 1};
    const auto control = [&](uint32_t character) { token.character = isGlibc_ ? token.character : character; };
    switch (token.character) {
      case 'w':
      case 'W':
      case 's':
      case 'S': token.kind = TokenKind::kShorthand; break;
      case 'd':
      case 'D':
        if (!isGlibc_) token.kind = TokenKind::kShorthand;
        break;
      case 'b':
      case 'B':
      case '<':
      case '>':
      case '`':
      case '\'': token.kind = TokenKind::kGnuAnchor; break;
      case 't': control('\t'); break;
      case 'n': control('\n'); break;
      case 'v': control('\v'); break;
      case 'f': control('\f'); break;
      case 'r': control('\r'); break;
      default:
        if (token.character == kNothing || token.character - '1' < 9) token.kind = TokenKind::kDeclined;
        else if (!isExtended_) token.kind = operatorOf(token.character);
    }
    return token;
  }

  bool readItem(Token token, size_t start, bool& isAtom) {
    const auto anchor = [&](Anchor which) {
      isAtom = false;
      return push(anchors_.nodeOf(which, tree_, sets_));
    };
    switch (token.kind) {
      case TokenKind::kOr:
        endBranch();
        branchStart_ = at_;
        isAtom = false;
        return true;
      case TokenKind::kOpen:
        if (outer_.size() == PatternLimit::kMaxNesting || ++tree_.groupCount >= Limit::kSlots / 2) return false;
        outer_.push_back(frame_);
        frame_ = {tree_.groupCount, parts_.size(), parts_.size()};
        branchStart_ = at_;
        isAtom = false;
        return true;
      case TokenKind::kClose:
        if (outer_.empty()) return isExtended_ && push(')');
        endFrame();
        parts_.back() = tree_.addGroup(frame_.group, parts_.back());
        frame_ = popBack(outer_);
        return true;
      case TokenKind::kBracket:
        if (!isGlibc_ && skip("[:<:]]")) return anchor(kWordStart);
        if (!isGlibc_ && skip("[:>:]]")) return anchor(kWordEnd);
        return readBracket();
      case TokenKind::kDot:
        if (splitsLines_) sets_.addRange('\n', '\n');
        if (isGlibc_) sets_.addRange(0, 0);
        return push(sets_.finish(true, false));
      case TokenKind::kCaret:
        return isExtended_ || start == branchStart_ ? anchor(splitsLines_ ? kLineStart : kSubjectStart) : push('^');
      case TokenKind::kDollar: {
        const TokenKind next = tokenAt(at_).kind;
        const bool endsBranch = next == TokenKind::kEnd || next == TokenKind::kOr || next == TokenKind::kClose;
        return isExtended_ || endsBranch ? anchor(splitsLines_ ? kLineEnd : kSubjectEnd) : push('$');
      }
      case TokenKind::kShorthand: return push(sets_.shorthand(token.character));
      case TokenKind::kGnuAnchor:
        if (token.character == '`' || token.character == '\'')
          return anchor(token.character == '`' ? kTextStart : kTextEnd);
        if (token.character == '<' || token.character == '>')
          return anchor(token.character == '<' ? kWordStart : kWordEnd);
        return anchor(token.character == 'b' ? kWordBoundary : kNotWordBoundary);
      // With nothing to repeat, these are characters in a BRE.
      case TokenKind::kStar:
      case TokenKind::kPlus:
      case TokenKind::kQuestion: return !isExtended_ && push(token.character);
      default: return false;
    }
  }

  bool push(Ref item) {
    parts_.push_back(item);
    return true;
  }

  // Moves past `text` if it comes next.
  bool skip(const char* text) {
    size_t index = at_;
    for (; *text != 0; text++) {
      if (peek(index++) != static_cast<uint32_t>(*text)) return false;
    }
    at_ = index;
    return true;
  }

  void endBranch() { closeBranch(tree_, parts_, frame_.firstItem); }
  void endFrame() { closeAlternation(tree_, parts_, frame_.firstBranch, frame_.firstItem); }

  // Applies the repetition to the last item, which has had `count` others.
  bool readRepetition(Token token, int count) {
    const bool isStarOrCount = token.kind == TokenKind::kStar || token.kind == TokenKind::kOpenCount;
    if (count == PatternLimit::kMaxNesting || (count > 0 && !isExtended_ && isStarOrCount)) return false;
    at_ = token.end;
    uint32_t min = token.kind == TokenKind::kPlus, max = token.kind == TokenKind::kQuestion ? 1 : kUnbounded;
    if (token.kind == TokenKind::kOpenCount && !readInterval(min, max)) return false;
    const bool isMinimal = isExtended_ && !isGlibc_ && peek(at_) == '?';
    if (isMinimal) return false;

    Ref& item = parts_.back();
    if (count > 0) {
      // Stacked operators are one repetition: `a+*` is `a*`.
      const auto isOperator = [](uint32_t least, uint32_t most) {
        return least <= 1 && (most == 1 || most == kUnbounded);
      };
      const Node inner = tree_.at(item);
      if (min == 1 && max == 1) return true;
      if (isOperator(min, max) && isOperator(inner.value, inner.maxCount)) {
        item = tree_.addRepeat(tree_.bodyOf(inner), min * inner.value, std::max(max, inner.maxCount), false);
        return true;
      }
    }
    item = tree_.addRepeat(item, min, max, false);
    return true;
  }

  // interval = number "}" | number? "," number? "}"
  bool readInterval(uint32_t& min, uint32_t& max) {
    const bool hasMin = readNumber(min);
    if (skip(",")) readNumber(max);
    else if (hasMin) max = min;
    else return false;
    const bool fits =
        min <= max && min <= PatternLimit::kMaxCount && (max == kUnbounded || max <= PatternLimit::kMaxCount);
    return fits && skip(isExtended_ ? "}" : "\\}");
  }

  bool readNumber(uint32_t& number) {
    if (peek(at_) - '0' >= 10) return false;
    for (number = 0; peek(at_) - '0' < 10; at_++)
      number = std::min<uint32_t>(10 * number + (peek(at_) - '0'), PatternLimit::kMaxCount + 1);
    return true;
  }

  // list = "^"? (class | character | character "-" character)+ "]", where a "]" may come first, and a "-" first or last
  bool readBracket() {
    const bool isNegated = skip("^");
    const size_t listStart = at_;
    do {
      if (peek(at_) == '-' && at_ > listStart && peek(at_ + 1) != ']') return false;
      if (!(skip("[:") ? readClass() : readRange())) return false;
    } while (!skip("]"));
    if (isNegated && splitsLines_) sets_.addRange('\n', '\n');
    return push(sets_.finish(isNegated, true));
  }

  bool readClass() {
    const size_t name = at_;
    while (peek(at_) - 'a' < 26) at_++;
    return sets_.addClass(pattern_ + name, at_ - name, readsUpperCase_) && skip(":]");
  }

  bool readRange() {
    uint32_t first, last;
    if (!readMember(first)) return false;
    if (peek(at_) != '-' || peek(at_ + 1) == ']') {
      sets_.addRange(first, first);
      return true;
    }
    at_++;
    // glibc gives only ASCII a place in the collation of C.UTF-8.
    if (!readMember(last) || (isGlibc_ && std::max(first, last) >= kAsciiEnd)) return false;
    if (!readsUpperCase_) {
      sets_.addRange(first, last);
      return first <= last;
    }
    // glibc ignores case by turning the pattern and the subject to upper case.
    for (uint32_t* end : {&first, &last}) *end -= *end - 'a' < 26 ? 0x20 : 0;
    sets_.addRange(first, std::min<uint32_t>(last, 'a' - 1));
    sets_.addRange(std::max<uint32_t>(first, 'z' + 1), last);
    return first <= last;
  }

  // It declines collating symbols and equivalence classes.
  bool readMember(uint32_t& member) {
    member = peek(at_++);
    const uint32_t next = peek(at_);
    return member != kNothing && !(member == '[' && (next == '.' || next == '=' || next == ':'));
  }

  const uint32_t* const pattern_;
  const size_t length_;
  const bool isExtended_, isGlibc_, splitsLines_, isLiteral_, readsUpperCase_;
  Tree& tree_;
  SetBuilder sets_;
  size_t at_ = 0, branchStart_ = 0;
  std::vector<Ref> parts_;
  Frame frame_ = {0, 0, 0};
  std::vector<Frame> outer_;
  Anchors anchors_;
};

}  // namespace

bool parsePosix(const uint32_t* pattern, size_t length, int32_t cflags, bool isUtf8, Tree& tree) {
  if ((cflags & ~kKnownFlags) != 0 || length > PatternLimit::kMaxPatternLength) return false;
  tree.joinsSurrogates = tree.bytesAreUtf8 = isUtf8;
  return Parser(pattern, length, cflags, isUtf8, tree).parse();
}

}  // namespace regcomp
