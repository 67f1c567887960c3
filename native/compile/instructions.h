// A pattern as the instructions of a backtracking matcher. A repeated set is one instruction, and each instruction
// knows the bytes that can come next when it succeeds, so that most choices are settled without being tried.
#pragma once

#include "../simd/kernels.h"
#include "../syntax/tree.h"

namespace regcomp {

// What can lie ahead of a position: a byte, or the end of the text. It has all the bytes above ASCII or none.
using Ahead = Bits<5>;
constexpr uint32_t kEndOfText = 256;

enum class Opcode : uint8_t {
  // One member of the leaf `arg`, or from `min` to `max` of them: as many as there are, or as few as will do.
  kChar,
  kRun,
  kLazyRun,
  // A `kChar` in a loop, and then every character of `passed`, each of which could lead only back here.
  kCharInLoop,
  // Goes to `next`, and if that fails to `other`.
  kFork,
  // Goes to the first fork of a long chain whose branch can start here. Its targets begin at `arg` in `jumps`.
  kSwitch,
  kAssert,
  // A look-around for one member of the leaf `arg`.
  kPeekAhead,
  kPeekBehind,
  // Stores the position in slot `arg`. Backtracking undoes the first. Every match passes the second, once.
  kSave,
  kMark,
  // These bracket an atomic group or a look-around, which starts `min` characters back. `other` is what follows both.
  kEnter,
  kLeave,
  kReference,
  kMatch,
  // Only while compiling.
  kSkip,
};

struct Instruction {
  Opcode op = Opcode::kSkip;
  // A run `isLook` inside a look-around that sets no group.
  bool isNegative = false, isLook = false, ignoresCase = false;
  // Its leaf, or for `kEnter` what a look-behind reads, may hold a character above ASCII.
  bool isWide = false;
  // For `kRun`: nothing can match after it gives back an ASCII character, or any other.
  bool keepsAscii = false, keepsWide = false;
  uint32_t next = 0, other = 0, arg = 0;
  // The same two, once the list no longer moves.
  const Instruction *onward = nullptr, *otherwise = nullptr;
  int32_t min = 0, max = 0;
  // The ASCII members of its leaf, and for a run those of them at which `next` cannot start. For a look-behind,
  // `passed` has characters after which it fails.
  RunSet members, passed;
  // Where it can succeed.
  Ahead first;
};

struct Instructions {
  // The first is the entry.
  std::vector<Instruction> list;
  std::vector<uint16_t> jumps;
  uint32_t slotCount = 2;
  // How many characters before an attempt its look-behinds may read.
  uint32_t behind = 0;
  // The ASCII characters that no match starts with, and those after which only one above ASCII can start a match.
  RunSet neverFirst, neverBefore;
  // A run that opens every attempt. After a failure, no attempt that starts inside it can succeed.
  const Instruction* leadingRun = nullptr;
  // No text has two parses, so that POSIX's rule gives the same as Perl's.
  bool isDeterministic = false;
  // By ASCII character.
  uint8_t contexts[kAsciiEnd] = {};

  // False if the pattern is too large, or has a loop that can read nothing.
  bool compile(const Tree& tree, bool wantsGroups);
  size_t bytes() const { return sizeof *this + bytesOf(list) + bytesOf(jumps); }
};

}  // namespace regcomp
