// Views of the tables that the TypeScript engine builds. The kernels only read them, and trust nothing in them: a step
// that is missing or out of range makes a search stop as "stuck", and JavaScript takes over.
#pragma once

#include "basics.h"
#include "sealed.h"

namespace regcomp {

// The layout of src/engine/automata/state-table.ts.
constexpr int kMatch = 1, kDead = 2, kLoop = 4, kAction = 8, kFlagBits = 4;
constexpr int32_t kUnknownCell = -1;
constexpr int kRowLoopChars = -7, kRowIdle = -2, kRowContents = -1, kRowHeader = 7;
constexpr int kHeadSize = 32;

// The layouts of src/engine/submatch/actions.ts and linked-dfa.ts.
constexpr int kActionSlot = 1, kActionExtent = 2, kActionNext = 3;
constexpr uint32_t kPackedSlot = 1023;
constexpr int kLinksStart = 1, kLinksThreads = 3;

constexpr int kEdgeVariants = 8;
constexpr int kGoalLongest = 0, kGoalAny = 3, kGoalCount = 5;

struct Alphabet {
  uint8_t asciiClasses[kAsciiEnd] = {};
  int32_t edgeClasses[kEdgeVariants] = {};
  int32_t invalidClass = 0;
  // -1 if characters above ASCII go through `pages`.
  int32_t uniformClass = -1;
  // Every ASCII class is below this.
  uint32_t asciiClassCount = 1;
  Span<const int32_t> classSides;
  // False if the pattern has no assertion, so that context does not matter.
  bool hasSides = true;
  Span<const int32_t> pages;
  // 256 entries, or none.
  Span<const int32_t> byteChars;

  // `summary` is the invalid class, the uniform class, `hasSides`, the edge classes, and then each class's side.
  bool load(Span<const uint8_t> classes, Span<const int32_t> summary, Span<const int32_t> pageTable,
            Span<const int32_t> bytes);
};

struct Automaton {
  // Null if the automaton is absent.
  const int32_t* cells = nullptr;
  uint32_t width = 0;
  // The highest state whose whole row lies inside `cells`.
  uint32_t maxState = 0;
  Span<const int32_t> pool;

  // Stays absent unless the table can hold a row with a column for every ASCII class.
  void load(Span<const int32_t> table, Span<const int32_t> lists, int32_t columns, int planes, const Alphabet& alphabet);

  bool holds(int32_t state) const { return state >= kRowHeader && static_cast<uint32_t>(state) <= maxState; }
};

// The layout of src/compile/prefilter/fingerprint.ts.
constexpr int kMaxFingerprint = 16, kMaxProbes = 3;
struct FingerprintHead {
  uint8_t length, probeCount, isPair, leadInIsWide;
  uint8_t probeColumns[4], pairMasks[4], pairValues[4];
  uint8_t leadInChars[16];
  uint8_t nibbles[kMaxProbes][2][16];
};
static_assert(sizeof(FingerprintHead) == 128, "the columns follow at offset 128");

struct Fingerprint {
  // 0 if there is no prefilter.
  int32_t length = 0;
  int32_t maxLeadIn = 0;
  FingerprintHead head = {};
  const uint8_t* columns = nullptr;
  // The Bloom filter of src/compile/prefilter/grams.ts, or null.
  const uint8_t* gramBits = nullptr;
  int gramShift = 0;

  bool load(Span<const uint8_t> table, int32_t units, int32_t leadIn, Span<const uint8_t> grams, int32_t shift);
};

// Everything that one pattern lends to the kernels.
struct Program {
  Alphabet alphabet;
  Automaton forward[kGoalCount];
  Automaton reverse, onePass, linked;
  // Unless it is 0, `linked` takes over where `onePass` stands at this NFA state.
  int32_t linkedEntry = 0;
  Fingerprint fingerprints[kFormCount];
  SealedTable sealed;
  // Where groups are written. For a sweep, its registers.
  Span<int32_t> slots;
};

}  // namespace regcomp
