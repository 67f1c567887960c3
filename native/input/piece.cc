#include "piece.h"

#include <new>

namespace regcomp {
namespace {

constexpr Offset kMaxKeptUnits = 1 << 16;

}  // namespace

bool PieceBuffer::take(const Text& text, Offset from, Offset to) {
  const Offset length = to - from;
  if (!text.isString) {
    piece = Piece{text.bytes, nullptr, text.length, text.length, 0}.part(from, to);
    return true;
  }
  if (length + kPadding > capacity_) {
    trim();
    // A multiple of a vector's length.
    const Offset capacity = (length + length / 8 + kPadding) / 64 * 64 + 64;
    memory_.reset(new (std::nothrow) uint16_t[static_cast<size_t>(capacity + capacity / 2)]);
    capacity_ = memory_ ? capacity : 0;
    if (!memory_) return false;
  }
  piece = {reinterpret_cast<uint8_t*>(memory_.get() + capacity_), memory_.get(), length, length + kPadding, from};
  return text.host.copyUnits(from, length, memory_.get());
}

bool PieceBuffer::takeLines(const Text& text, Offset from, Offset size, uint8_t separator, const Kernels& kernels) {
  for (Offset seen = 0;; seen = size, size *= 2) {
    if (!take(text, from, std::min(from + size, text.length))) return false;
    if (from + size >= text.length) return true;
    Offset length = size;
    if (!text.isString) length = kernels.lastByte(separator, piece.bytes, seen, size) + 1;
    while (text.isString && length > seen && piece.units[length - 1] != separator) length--;
    if (length <= seen) continue;
    piece.length = length;
    return true;
  }
}

void PieceBuffer::trim() {
  if (capacity_ <= kMaxKeptUnits) return;
  memory_.reset();
  capacity_ = 0;
}

}  // namespace regcomp
