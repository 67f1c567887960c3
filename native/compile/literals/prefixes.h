// Spells out, as the bytes that the kernels see, how the matches of an NFA begin from one of its states.
#pragma once

#include "../../input/input.h"
#include "../nfa.h"

namespace regcomp {

// The bytes that may stand at each of several consecutive units.
struct Sequence {
  int length = 0;
  ByteSet bytes[LiteralScan::kMaxLength + Input::kMaxCharUnits - 1];

  void merge(const Sequence& other) {
    for (int offset = 0; offset < length; offset++) bytes[offset] |= other.bytes[offset];
  }
};

// The ways to spell a member of some sets. Those of one width are joined offset by offset.
struct Spellings {
  // By width less one. A spelling whose first set is empty does not occur.
  ByteSet bytes[Input::kMaxCharUnits][Input::kMaxCharUnits];

  bool has(int width) const { return !bytes[width - 1][0].isEmpty(); }
};

class Prefixes {
 public:
  Prefixes(const Tree& tree, const Nfa& nfa, UnitEncoding encoding) : tree_(tree), nfa_(nfa), encoding_(encoding) {}

  void spell(Ref leaf, Spellings& spellings) const;

  // Sequences of one length, one of which fits the start of `leadingCount` leaves and then of whatever the NFA reads
  // from `state` to a match. Their length is 0 if that can be nothing.
  std::vector<Sequence> from(const Ref* leading, size_t leadingCount, uint32_t state);

  // The hashes of the first `length` bytes of every match, or none if there are too many.
  std::vector<uint32_t> gramHashes(int length);

 private:
  struct Path {
    Sequence sequence;
    std::vector<uint32_t> states;
  };

  void spellWide(uint32_t codePoint, Spellings& spellings) const;
  bool findCharStates(std::vector<uint32_t>& states);
  static void extend(const Path& path, const Spellings& spellings, const std::vector<uint32_t>& states,
                     std::vector<Path>& paths);
  static void merge(std::vector<Path>& paths, bool needsSameStates);

  const Tree& tree_;
  const Nfa& nfa_;
  const UnitEncoding encoding_;
  Marks seen_;
  std::vector<uint32_t> pending_;
};

}  // namespace regcomp
