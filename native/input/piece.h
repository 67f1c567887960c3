// A part of a subject that lies whole in memory, so that any thread can read it.
#pragma once

#include <memory>

#include "input.h"

namespace regcomp {

struct Piece {
  // For a string, these are its units narrowed.
  const uint8_t* bytes = nullptr;
  // Null for bytes.
  const uint16_t* units = nullptr;
  Offset length = 0, readable = 0;
  // Where it starts in the subject.
  Offset origin = 0;

  Piece part(Offset from, Offset to) const {
    return {bytes + from, units != nullptr ? units + from : nullptr, to - from, readable - from, origin + from};
  }
  void showTo(Input& input) const { input.hold(bytes, units, length, readable); }
};

// The subject of a call, as its own thread sees it.
struct Text {
  // A string comes through the host.
  const uint8_t* bytes;
  Offset length;
  bool isString;
  Host& host;
};

// Takes pieces of a subject, and holds the copy that a string needs.
class PieceBuffer {
 public:
  Piece piece;

  // These two are false if the units cannot be had. A string is not narrowed yet.
  bool take(const Text& text, Offset from, Offset to);
  // Whole lines: about `size` units of them, or one that is longer.
  bool takeLines(const Text& text, Offset from, Offset size, uint8_t separator, const Kernels& kernels);
  void narrow(const Kernels& kernels) {
    if (piece.units != nullptr) kernels.narrow(piece.units, const_cast<uint8_t*>(piece.bytes), piece.length);
  }
  // Frees what a long line has left behind.
  void trim();

 private:
  // The units, and after them the bytes.
  std::unique_ptr<uint16_t[]> memory_;
  Offset capacity_ = 0;
};

}  // namespace regcomp
