// The transitions of an automaton that is built as the text asks for it. A state is the offset of its row, which has a
// cell for each class, and then as many again for each further plane.
#pragma once

#include "../base/interner.h"
#include "../compile/alphabet.h"

namespace regcomp {

// A cell is the next state, and these flags. One that has any also has the first.
enum CellFlag : uint32_t {
  kFlagged = 1u << 31,
  // A match ends before the character.
  kMatches = 1u << 30,
  kDies = 1u << 29,
  // The step leaves the state as it was, and a run of such steps is worth skipping with vectors.
  kLoops = 1u << 28,
  kStateBits = kLoops - 1,
  kUnknownCell = 0xffffffff,
};

class StateTable {
 public:
  // What lies before each row.
  struct Header {
    // An id in `lists`.
    uint32_t contents;
    // For the engine's own use.
    uint32_t mark;
    // Units that skipping has saved in this state, less a charge for each skip. Below 0 it has been given up.
    int32_t runCredit;
    RunSet run;
  };

  StateTable(const Alphabet& alphabet, uint32_t planes, size_t memoryLimit);

  uint32_t* cells() { return cells_.data(); }
  uint32_t width() const { return width_; }
  uint32_t cell(uint32_t state, uint32_t charClass) const {
    return charClass < width_ ? cells_[state + charClass] : kUnknownCell;
  }
  Header& header(uint32_t state) { return *reinterpret_cast<Header*>(cells_.data() + (state - kHeaderWords)); }
  uint32_t stateCount() const { return count32(cells_) / (kHeaderWords + planes_ * width_); }

  // The state with these contents. It may move the cells.
  uint32_t intern(const std::vector<uint32_t>& contents);
  bool isFull() const { return 4 * cells_.size() + lists.usedBytes() > usableBytes_; }
  // Forgets every state, and makes rows as wide as the alphabet now needs.
  void clear();
  size_t bytes() const { return bytesOf(cells_) + lists.bytes(); }

  // The contents of the states, and whatever other lists the cells refer to.
  Interner lists;
  // By context, and the same again for unanchored searches. 0 until known.
  uint32_t starts[2 * kContextCount];

 private:
  static constexpr uint32_t kHeaderWords = sizeof(Header) / 4;

  const Alphabet& alphabet_;
  const uint32_t planes_;
  const size_t usableBytes_;
  uint32_t width_ = 0;
  std::vector<uint32_t> cells_;
};

}  // namespace regcomp
