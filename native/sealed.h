// A sealed automaton: the layout of src/engine/sealed/table.ts. Unlike the other tables it never changes, so it is
// checked once and copied, and the loops over it check nothing.
#pragma once

#include <vector>

#include "basics.h"

namespace regcomp {

// The registers of src/engine/sealed/automaton.ts.
constexpr int kPositionRegister = 0, kUnsetRegister = 1, kSpareRegister = 3, kRegisterCount = 256;
// The longest text of one search.
constexpr uint32_t kMaxLine = 1 << 14;

enum CellKind : uint8_t { kPlain, kMoves, kSkips, kEndsFound, kEndsNotFound, kUndecided };

struct SealedCell {
  uint16_t next;
  uint8_t kind, emits;
  // With a plain step. With any other, the four bytes are the offset of a list of moves.
  uint8_t target, back, source, sourceBack;

  uint32_t list() const { return target | back << 8 | source << 16 | uint32_t{sourceBack} << 24; }
};

struct SealedMove {
  uint8_t target, source;
  uint16_t back;
};

// One or two steps of a search that together store two positions at most. To unset is to store one from before the text.
struct Stride {
  static constexpr uint16_t kNeedsCare = 0xffff;

  uint16_t next = kNeedsCare;
  uint8_t targets[2] = {kSpareRegister, kSpareRegister};
  int16_t offsets[2] = {};
};

// A state is the number of its row.
struct SealedTable {
  // By column, and in it by state, so that only one load lies between a state and the next. Empty if there is none.
  std::vector<SealedCell> cells;
  // A list is its length, in `back`, and then its moves.
  std::vector<SealedMove> moves;
  // By state, 16 bytes: the characters that it stays on, if a step to it skips them.
  std::vector<uint8_t> runs;
  // That of the subjects that it is run on.
  Form form = kUtf8;
  uint32_t stateCount = 0;
  // After the columns of the classes come those for the end, for a wide character and for its inner units.
  uint32_t classCount = 0;
  // By side, or -1.
  int32_t starts[kSideCount] = {};
  // How many slots a match fills.
  uint32_t slotCount = 0;
  // Whether any plain step or stride stores a position.
  bool writes = false;

  // For searches. The stride over one key is at `last[key] + state`, and over two at `first[key] + last[key] + state`.
  std::vector<Stride> strides;
  bool hasPairs = false, skips = false;
  uint32_t first[256] = {}, last[256] = {};

  // For sweeps: where the column starts, by a string's unit, or by a byte and the one after it. It fills as wide characters are met.
  mutable std::vector<uint16_t> columns;
  // By key: no match holds it, so what follows can be searched by itself.
  bool separates[256] = {};

  uint32_t endColumn() const { return classCount; }
  uint32_t wideColumn() const { return classCount + 1; }
  uint32_t innerColumn() const { return classCount + 2; }
  const SealedCell& cell(size_t state, size_t column) const { return cells[column * stateCount + state]; }
  size_t bytes() const { return 8 * (cells.size() + strides.size()) + 4 * moves.size() + runs.size() + 2 * columns.size(); }

  // JavaScript knows a state by the offset of its row.
  uint32_t stateAt(int32_t offset) const;
  int32_t offsetOf(uint32_t state) const;

  // `asciiClasses` has 128 entries. False if the table is damaged.
  bool load(Span<const int32_t> table, const uint8_t* asciiClasses, Form subjects);

 private:
  bool check(SealedCell& cell, uint32_t column, uint32_t listsAt);
  Stride strideOf(const SealedCell& cell) const;
  void prepareSearches(const uint8_t* asciiClasses);
  void prepareSweeps(const uint8_t* asciiClasses);
};

}  // namespace regcomp
