// A lazy DFA that says whether each line of a text matches. It has a column for every byte, so that `Streams` can run
// it.
//
// There are three copies of the start, one for each verdict on the line before. A step that is not known yet leads to a
// state that stays until the separator. Such a line is then walked on its own, which fills in its steps.
#pragma once

#include "../lazy-dfa/subsets.h"
#include "streams.h"
#include "verdict.h"

namespace regcomp {

class LineDfa {
 public:
  LineDfa(const Tree& tree, const Nfa& nfa, UnitEncoding encoding, LineEnd lineEnd, size_t memoryLimit,
          Scratch& scratch);

  // For the line from `start` to its separator at `stop`. It adds the units that it read to `steps`. `input` is only
  // asked about new characters, and may fail.
  REGCOMP_INLINE Verdict walk(const Piece& piece, Offset start, Offset stop, Input& input, int64_t& steps) {
    uint32_t state = kStart;
    for (Offset at = start;; at++) {
      const uint32_t* const cells = cells_.data();
      const uint32_t firstTranslated = piece.units != nullptr ? kAsciiEnd : 256;
      for (; at < stop && piece.bytes[at] < firstTranslated; at++) {
        const uint32_t* column = cells + piece.bytes[at];
        REGCOMP_KEEP(column);
        if (column[state] < kStart) break;
        state = column[state];
      }
      if (at < stop) {
        const uint32_t code = piece.bytes[at] < firstTranslated ? piece.bytes[at] : codeOf(piece.units[at], input);
        state = cells[state + code] != kUnknown ? cells[state + code] : fill(state, code, input);
        if (state >= kStart) continue;
      }
      steps += at - start;
      return verdictOf(cells_[state + lineEnd_.separator]);
    }
  }

  // Runs over the lines at the start of `piece` that end at `length`, and returns the number of steps. `verdictOf` the
  // trace at each separator is that line's.
  Offset trace(const Piece& piece, Offset length, const Kernels& kernels, Streams& streams) const;
  static Verdict verdictOf(uint32_t traced) { return static_cast<Verdict>(traced & 3); }

  // It learns nothing more.
  bool isFull() const { return 4 * cells_.size() + states_.usedBytes() > usableBytes_; }
  size_t stateCount() const { return contents_.size(); }
  size_t bytes() const {
    return sizeof *this + alphabet_.bytes() + bytesOf(cells_) + bytesOf(contents_) + bytesOf(codes_) + states_.bytes();
  }

 private:
  // A state is the offset of its row. Rows are not a power of two apart, or they would share a few lines of the cache.
  static constexpr uint32_t kRow = 256 + 16;
  // Only the separator leaves the first four. The start after a line is `kStart + verdict * (kRow + 1)`.
  static constexpr uint32_t kUnknown = 0, kMatched = kRow, kDead = 2 * kRow, kUnreadable = 3 * kRow, kStart = 4 * kRow;
  // A string's units above ASCII are read as codes: one for each class, and this for the rest.
  static constexpr uint8_t kNoCode = 0xff;

  static constexpr uint32_t startAfter(Verdict verdict) { return kStart + verdict * (kRow + 1); }

  REGCOMP_INLINE uint32_t codeOf(uint16_t unit, Input& input) {
    return !codes_.empty() && codes_[unit] != kNoCode ? codes_[unit] : addCode(unit, input);
  }
  uint32_t addCode(uint16_t unit, Input& input);
  const uint8_t* translate(const Piece& piece, Offset length, const Kernels& kernels, uint8_t* room) const;

  uint32_t fill(uint32_t state, uint32_t byte, Input& input);
  uint32_t follow(uint32_t state, uint32_t byte, Input& input);
  uint32_t followUtf8(uint32_t held, uint32_t byte, Input& input);
  uint32_t advance(uint32_t charClass);
  uint32_t intern(uint32_t held);
  void write(uint32_t state, uint32_t byte, uint32_t next);

  Alphabet alphabet_;
  Scratch& scratch_;
  Subsets subsets_;
  const Tree& tree_;
  const UnitEncoding encoding_;
  const LineEnd lineEnd_;
  const size_t usableBytes_;
  std::vector<uint32_t> cells_;
  // A state is a subset, and then the bytes that it holds back: a carriage return, or the start of a character.
  Interner states_;
  // By row, its id there.
  std::vector<uint32_t> contents_;
  // The subset that is being worked on.
  std::vector<uint32_t> subset_;
  std::vector<uint8_t> codes_;
};

}  // namespace regcomp
