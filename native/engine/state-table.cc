#include "state-table.h"

#include <new>

namespace regcomp {
namespace {

// However small the cache, a few states must fit. However large, their offsets must fit in a cell.
constexpr size_t kMinBytes = 2048, kMaxBytes = size_t{1} << 29;
constexpr uint32_t kSpareClasses = 3;
constexpr int32_t kFirstRunCredit = 64;

}  // namespace

// A vector may hold half as much again as is used.
StateTable::StateTable(const Alphabet& alphabet, uint32_t planes, size_t memoryLimit)
    : alphabet_(alphabet), planes_(planes), usableBytes_(std::clamp(memoryLimit / 8 * 5, kMinBytes, kMaxBytes)) {
  clear();
}

uint32_t StateTable::intern(const std::vector<uint32_t>& contents) {
  const uint32_t id = lists.intern(contents);
  uint32_t& state = lists.value(id);
  if (state != 0) return state;
  state = count32(cells_) + kHeaderWords;
  makeRoom(cells_, kHeaderWords + planes_ * width_);
  cells_.resize(state + planes_ * width_, kUnknownCell);
  new (&header(state)) Header{id, 0, kFirstRunCredit, {}};
  return state;
}

void StateTable::clear() {
  const uint32_t classes = alphabet_.classCount();
  if (classes > width_)
    width_ = classes + (alphabet_.mayGrow() ? kSpareClasses + classes - alphabet_.asciiClassEnd() : 0);
  cells_.clear();
  lists.clear();
  std::memset(starts, 0, sizeof starts);
}

}  // namespace regcomp
