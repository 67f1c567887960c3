#include "line-dfa.h"

#include <numeric>

namespace regcomp {
namespace {

constexpr uint32_t kReturn = '\r';
// The first states must fit however small the cache is.
constexpr size_t kMinBytes = 1 << 14, kMaxBytes = size_t{1} << 28;

}  // namespace

// A vector may hold half as much again as is used.
LineDfa::LineDfa(const Tree& tree, const Nfa& nfa, UnitEncoding encoding, LineEnd lineEnd, size_t memoryLimit,
                 Scratch& scratch)
    : alphabet_(tree, memoryLimit / 8),
      scratch_(scratch),
      subsets_(tree, nfa, alphabet_, MatchKind::kAny, scratch),
      tree_(tree),
      encoding_(encoding),
      lineEnd_(lineEnd),
      usableBytes_(std::clamp(memoryLimit / 8 * 5, kMinBytes, kMaxBytes)) {
  constexpr Verdict kVerdicts[] = {kUndecided, kYes, kNo, kUndecided};
  for (uint32_t state = 0; state < kStart; state += kRow) {
    cells_.resize(state + kRow, state);
    cells_[state + lineEnd.separator] = startAfter(kVerdicts[state / kRow]);
    contents_.push_back(0);
  }
  const bool isAnchored = (tree.at(tree.root).facts & kAnchoredAtStart) != 0;
  subsets_.start(alphabet_.contextOf(alphabet_.edgeClass(0)) + (isAnchored ? 0 : Subsets::kUnanchored));
  subset_ = scratch.key;
  intern(0);
  cells_.resize(kStart + 3 * kRow, kUnknown);
  contents_.resize(cells_.size() / kRow);
  write(kStart, lineEnd.separator, cells_[kStart + lineEnd.separator]);
}

Offset LineDfa::trace(const Piece& piece, Offset length, const Kernels& kernels, Streams& streams) const {
  const auto next = [cells = cells_.data()](size_t state, uint8_t byte) -> size_t { return cells[state + byte]; };
  return streams.run(translate(piece, length, kernels, streams.copy), length, piece.readable, lineEnd_.separator,
                     kernels, kStart, kDead, next);
}

// The piece's bytes, with a code in the place of each unit of a string that is not ASCII.
const uint8_t* LineDfa::translate(const Piece& piece, Offset length, const Kernels& kernels, uint8_t* room) const {
  constexpr Offset kGroup = 32;
  // Until there are codes, no byte above ASCII has a step.
  if (codes_.empty()) return piece.bytes;
  RunSet ascii;
  std::memset(ascii.bytes, 0xff, sizeof ascii.bytes);
  const auto nextWide = [&](Offset from) { return kernels.endOfRun(ascii, piece.bytes, from, length, piece.readable); };
  Offset at = nextWide(0);
  if (at == length) return piece.bytes;
  std::memcpy(room, piece.bytes, static_cast<size_t>(length));
  const uint8_t* const codes = codes_.data();
  const uint16_t* const units = piece.units;
  while (at < length) {
    for (const Offset stop = std::min(at + kGroup, length); at < stop; at++) room[at] = codes[units[at]];
    if (at < length) at = nextWide(at);
  }
  return room;
}

uint32_t LineDfa::addCode(uint16_t unit, Input& input) {
  if (codes_.empty()) {
    codes_.resize(1 << 16, kNoCode);
    std::iota(codes_.begin(), codes_.begin() + kAsciiEnd, uint8_t{0});
  }
  if (encoding_ == UnitEncoding::kUtf16 && unit >> 11 == 0x1b) return kNoCode;
  const uint32_t code = kAsciiEnd + alphabet_.classOf(unit, input) - alphabet_.asciiClassEnd();
  return code < kNoCode && !input.hasFailed ? codes_[unit] = static_cast<uint8_t>(code) : kNoCode;
}

uint32_t LineDfa::fill(uint32_t state, uint32_t byte, Input& input) {
  if (isFull()) return kUnreadable;
  const uint32_t next = follow(state, byte, input);
  if (input.hasFailed) return kUnreadable;
  const auto isPlain = [&](uint32_t ascii) {
    return ascii != lineEnd_.separator && !(ascii == kReturn && lineEnd_.dropsReturn);
  };
  write(state, byte, next);
  if (byte >= kAsciiEnd || !isPlain(byte)) return next;
  alphabet_.asciiMembers(alphabet_.byteClasses[byte]).forEach([&](uint32_t ascii) {
    if (isPlain(ascii)) write(state, ascii, next);
  });
  return next;
}

void LineDfa::write(uint32_t state, uint32_t byte, uint32_t next) {
  cells_[state + byte] = next;
  if (state == kStart) cells_[startAfter(kYes) + byte] = cells_[startAfter(kUndecided) + byte] = next;
}

uint32_t LineDfa::follow(uint32_t state, uint32_t byte, Input& input) {
  const uint32_t id = contents_[state / kRow];
  subset_.assign(states_.items(id), states_.items(id) + states_.length(id));
  uint32_t held = popBack(subset_);
  if (held == kReturn) {
    if (const uint32_t end = advance(alphabet_.byteClasses[kReturn])) return end;
    held = 0;
  }
  if (encoding_ == UnitEncoding::kUtf8 && (held != 0 || byte >= kAsciiEnd)) return followUtf8(held, byte, input);
  if (byte == kReturn && lineEnd_.dropsReturn) return intern(kReturn);
  uint32_t charClass = alphabet_.byteClasses[byte];
  if (byte >= kAsciiEnd && encoding_ == UnitEncoding::kBytes)
    charClass = alphabet_.classOf(tree_.byteChars.empty() ? byte : tree_.byteChars[byte], input);
  else if (byte == kNoCode) return kUnreadable;
  else if (byte >= kAsciiEnd) charClass = alphabet_.asciiClassEnd() + byte - kAsciiEnd;
  const uint32_t end = advance(charClass);
  return end != 0 ? end : intern(0);
}

// `held` has the bytes so far, the first lowest. A line with bytes that are no character is left to the other engines.
uint32_t LineDfa::followUtf8(uint32_t held, uint32_t byte, Input& input) {
  uint8_t bytes[Input::kMaxCharUnits];
  uint32_t count = 0;
  for (; held != 0; held >>= 8) bytes[count++] = static_cast<uint8_t>(held);
  bytes[count++] = static_cast<uint8_t>(byte);
  // If it can become a character at all, one of these continuations makes it one.
  const auto completedWith = [&](uint8_t continuation) {
    std::fill(bytes + count, std::end(bytes), continuation);
    Input reader = {};
    reader.hold(bytes, nullptr, Input::kMaxCharUnits, Input::kMaxCharUnits);
    reader.encoding = UnitEncoding::kUtf8;
    return reader.charAt(0);
  };
  Char whole = completedWith(0x80);
  if (whole.codePoint == kInvalidChar) whole = completedWith(0xa0);
  if (whole.codePoint == kInvalidChar) return kUnreadable;
  if (whole.width == count) {
    const uint32_t end = advance(alphabet_.classOf(whole.codePoint, input));
    return end != 0 ? end : intern(0);
  }
  // Where all such characters are alike, only the number of bytes to come matters, unless the next one is restricted.
  const bool isRestricted = count == 1 && (byte == 0xe0 || byte == 0xed || byte == 0xf0 || byte == 0xf4);
  constexpr uint32_t kByBytesToCome[] = {0, 0xc2, 0xe1, 0xf1};
  if (!alphabet_.mayGrow() && !isRestricted) return intern(kByBytesToCome[whole.width - count]);
  while (count > 0) held = held << 8 | bytes[--count];
  return intern(held);
}

// Moves the subset over a character. Returns the state that the line ends in if that settles it, or else 0.
uint32_t LineDfa::advance(uint32_t charClass) {
  if (subsets_.step(subset_.data(), subset_.size(), charClass)) return kMatched;
  subset_ = scratch_.key;
  return Subsets::isDead(subset_) ? kDead : 0;
}

uint32_t LineDfa::intern(uint32_t held) {
  subset_.push_back(held);
  const uint32_t id = states_.intern(subset_);
  if (states_.value(id) != 0) return states_.value(id);
  const uint32_t state = states_.value(id) = count32(cells_);
  makeRoom(cells_, kRow);
  cells_.resize(state + kRow, kUnknown);
  contents_.push_back(id);
  Verdict atEnd = kUndecided;
  if (held <= kReturn) atEnd = subsets_.step(subset_.data(), subset_.size() - 1, alphabet_.edgeClass(0)) ? kYes : kNo;
  cells_[state + lineEnd_.separator] = startAfter(atEnd);
  return state;
}

}  // namespace regcomp
