#include "sealed.h"

#include <algorithm>
#include <cstring>

namespace regcomp {

namespace {

constexpr size_t kWidthAt = 0, kStateCountAt = 1, kIsSweepAt = 2, kStartsAt = 3, kRowsAt = kStartsAt + kSideCount;
constexpr size_t kRunWords = 4, kExtraColumns = 3;
constexpr uint32_t kMaxCells = 0xffff;
// Beyond this, pairs would miss the cache more than they save.
constexpr size_t kMaxPairs = 1 << 15;

static_assert(sizeof(SealedCell) == 8 && sizeof(SealedMove) == 4, "they are copied from words");

size_t rowWordsOf(size_t width) { return 2 * width + kRunWords; }

// Adds a store to those of the stride, or returns false if it has no room.
bool addStore(Stride& stride, uint8_t target, int offset) {
  if (target == kSpareRegister) return true;
  for (int index = 0; index < 2; index++) {
    if (stride.targets[index] != kSpareRegister && stride.targets[index] != target) continue;
    stride.targets[index] = target;
    stride.offsets[index] = static_cast<int16_t>(offset);
    return true;
  }
  return false;
}

Stride joined(Stride first, const Stride& second) {
  first.next = second.next;
  for (int index = 0; index < 2; index++) {
    if (!addStore(first, second.targets[index], second.offsets[index] + 1)) return {};
  }
  return first;
}

}  // namespace

bool SealedTable::load(Span<const int32_t> table, const uint8_t* asciiClasses, Form subjects) {
  *this = SealedTable();
  form = subjects;
  if (table.size < kRowsAt || table.size > INT32_MAX) return false;
  const uint32_t width = static_cast<uint32_t>(table.data[kWidthAt]);
  stateCount = static_cast<uint32_t>(table.data[kStateCountAt]);
  if (width <= kExtraColumns || stateCount == 0 || uint64_t{width} * stateCount > kMaxCells) return false;
  const size_t rowWords = rowWordsOf(width), listsAt = kRowsAt + stateCount * rowWords;
  if (listsAt > table.size) return false;
  classCount = width - kExtraColumns;
  for (size_t at = listsAt; at < table.size; at++) {
    const uint32_t word = static_cast<uint32_t>(table.data[at]);
    moves.push_back({static_cast<uint8_t>(word), static_cast<uint8_t>(word >> 8), static_cast<uint16_t>(word >> 16)});
  }

  bool isValid = std::all_of(asciiClasses, asciiClasses + kAsciiEnd, [&](uint8_t each) { return each < classCount; });
  for (int side = 0; side < kSideCount; side++) {
    const uint32_t state = stateAt(table.data[kStartsAt + side]);
    starts[side] = state < stateCount ? static_cast<int32_t>(state) : -1;
  }
  cells.resize(size_t{width} * stateCount);
  runs.resize(4 * kRunWords * stateCount);
  for (size_t state = 0; state < stateCount; state++) {
    const int32_t* row = table.data + kRowsAt + state * rowWords;
    std::memcpy(&runs[4 * kRunWords * state], row + 2 * width, 4 * kRunWords);
    for (uint32_t column = 0; column < width; column++) {
      SealedCell& cell = cells[column * stateCount + state];
      std::memcpy(&cell, row + 2 * column, sizeof cell);
      cell.next = static_cast<uint16_t>(std::min(stateAt(cell.next), stateCount));
      isValid &= check(cell, column, static_cast<uint32_t>(listsAt));
    }
  }
  if (!isValid) *this = SealedTable();
  else if (table.data[kIsSweepAt] != 0) prepareSweeps(asciiClasses);
  else prepareSearches(asciiClasses);
  return isValid;
}

uint32_t SealedTable::stateAt(int32_t offset) const {
  return static_cast<uint32_t>((static_cast<uint32_t>(offset) - uint32_t{kRowsAt}) / rowWordsOf(classCount + kExtraColumns));
}

int32_t SealedTable::offsetOf(uint32_t state) const {
  return static_cast<int32_t>(kRowsAt + state * rowWordsOf(classCount + kExtraColumns));
}

// It also makes the offset of the cell's list count from the start of `moves`.
bool SealedTable::check(SealedCell& cell, uint32_t column, uint32_t listsAt) {
  if (cell.kind > kUndecided || cell.emits > (cell.kind == kPlain ? 1 : 0)) return false;
  if (column == wideColumn() && cell.kind != kUndecided) return false;
  if (cell.kind <= kSkips && (column == endColumn() || cell.next >= stateCount)) return false;
  skips |= cell.kind == kSkips;
  if (cell.kind == kPlain) writes |= cell.target != kSpareRegister;
  if (cell.kind == kPlain || cell.kind >= kEndsNotFound) return true;

  const uint32_t list = cell.list() - listsAt;
  if (list >= moves.size() || moves[list].back >= moves.size() - list || moves[list].back > 2 * kRegisterCount) return false;
  std::memcpy(reinterpret_cast<uint8_t*>(&cell) + offsetof(SealedCell, target), &list, sizeof list);
  if (cell.kind != kEndsFound) return true;
  // The moves of a match go to the slots in order, and all matches have equally many.
  if (slotCount == 0) slotCount = moves[list].back;
  return slotCount >= 2 && moves[list].back == slotCount;
}

Stride SealedTable::strideOf(const SealedCell& cell) const {
  if (cell.kind > kMoves) return {};
  Stride stride;
  stride.next = cell.next;
  if (cell.kind == kPlain) return addStore(stride, cell.target, -cell.back) ? stride : Stride();
  const SealedMove* list = &moves[cell.list()];
  for (const SealedMove* move = list + 1; move <= list + list->back; move++) {
    const int offset = move->source == kUnsetRegister ? -static_cast<int>(kMaxLine) - 2 : -move->back;
    if (move->source > kUnsetRegister || !addStore(stride, move->target, offset)) return {};
  }
  return stride;
}

void SealedTable::prepareSearches(const uint8_t* asciiClasses) {
  // The keys above ASCII share one more column, which always needs care.
  const uint32_t wide = *std::max_element(asciiClasses, asciiClasses + kAsciiEnd) + 1u, width = wide + 1;
  const uint32_t singles = width * stateCount;
  hasPairs = size_t{singles} * width <= kMaxPairs;
  strides.resize(hasPairs ? singles + singles * width : singles);
  for (uint32_t at = 0; at < wide * stateCount; at++) {
    strides[at] = strideOf(cells[at]);
    writes |= strides[at].targets[0] != kSpareRegister;
  }
  for (uint32_t at = 0; hasPairs && at < singles; at++) {
    const Stride& stride = strides[at];
    Stride* pairs = &strides[singles + at / stateCount * singles + at % stateCount];
    for (uint32_t column = 0; stride.next != Stride::kNeedsCare && column < width; column++) {
      pairs[column * stateCount] = joined(stride, strides[column * stateCount + stride.next]);
    }
  }
  for (int key = 0; key < 256; key++) {
    const uint32_t column = key < kAsciiEnd ? asciiClasses[key] : wide;
    last[key] = column * stateCount;
    first[key] = singles + column * singles;
  }
}

void SealedTable::prepareSweeps(const uint8_t* asciiClasses) {
  columns.assign(1 << 16, static_cast<uint16_t>(wideColumn() * stateCount));
  for (size_t after = 0; after < (form == kUtf8 || form == kBytes ? 256 : 1); after++) {
    // A byte that continues a character is taken for its last. So any other before one such has to be looked at.
    if (form == kUtf8 && after >> 6 == 2) continue;
    uint16_t* const row = &columns[after << 8];
    for (int key = 0; key < kAsciiEnd; key++) row[key] = static_cast<uint16_t>(asciiClasses[key] * stateCount);
    if (form == kUtf8) std::fill_n(row + 0x80, 0x40, static_cast<uint16_t>(innerColumn() * stateCount));
  }
  const auto leadsToStart = [&](const SealedCell& cell) {
    return cell.kind == kEndsFound || (cell.kind == kPlain && std::count(starts, starts + kSideCount, cell.next) > 0);
  };
  for (int key = 0; key < kAsciiEnd; key++) {
    const SealedCell* column = &cell(0, asciiClasses[key]);
    separates[key] = std::all_of(column, column + stateCount, leadsToStart);
  }
}

}  // namespace regcomp
