// What the kernels are asked to do, and the table of their entry points for each instruction set. Free of Node.
#pragma once

#include "tables.h"

namespace regcomp {

// A copied window has this many readable bytes before and after it, so that vector loads need no tail loop.
constexpr int32_t kPadding = 128;
// Positions and their sums stay far inside 32 bits, because no window is longer than this.
constexpr int32_t kMaxWindow = 1 << 28;
// A window that stops short of the text's end must reach this far past the limit.
constexpr int32_t kLookahead = kMaxFingerprint + 4;

// A stretch of the subject. All positions in the kernels count from its start.
struct Window {
  // One byte for each unit: see `keyOf` in src/compile/prefilter/keys.ts.
  const uint8_t* keys = nullptr;
  // A string's units, or null for bytes.
  const uint16_t* units = nullptr;
  int32_t size = 0;
  // 0 or kPadding.
  int32_t padding = 0;
  // Where the search began. Negative if that is before the window.
  int32_t floor = 0;
  bool atStart = true, atEnd = true;
  Form form = kUtf8;
  int edges = 0;
};

// The phases and figures of src/engine/span/search.ts and searcher.ts.
enum Phase : int32_t { kSeek, kTry, kRoam, kReverse, kFound, kNotFound };
constexpr int32_t kMaxCredit = 1024, kShortTry = 16, kFalseCandidateCost = 12, kPenalty = 4096;

// Positions are 64 bits wide, since some may lie far outside the window.
struct Search {
  Phase phase = kSeek;
  bool anchored = false;
  int goal = 0;
  int32_t state = 0;
  int32_t credit = kMaxCredit >> 3;
  bool hasMatch = false;
  int64_t position = 0, matched = 0, origin = 0, start = 0, candidate = 0, hold = 0;
};

// Successive matches, as in src/matcher/match-list.ts.
struct MatchList {
  // Added to every offset that is written.
  int32_t base = 0;
  int32_t wanted = 0;
  int32_t count = 0;
  int64_t previousEnd = -1;
  // How many units the searches may still read past their matches.
  int64_t allowance = 0;
  Span<int32_t> offsets;
};

// A whole short text for a sealed automaton.
struct Line {
  // It is one or the other.
  const uint8_t* keys = nullptr;
  const uint16_t* units = nullptr;
  // Padded room for its keys, if vectors are to read them.
  uint8_t* padded = nullptr;
  int32_t size = 0;
  int32_t registers[kRegisterCount] = {0, -1};
};

// Where a sweep of src/engine/sealed/sweep.ts stands.
struct Sweep {
  // Added to every position that is stored.
  int32_t base = 0;
  int32_t position = 0;
  uint32_t state = 0;
  int64_t allowance = 0;
  // kRegisterCount of them.
  int32_t* registers = nullptr;
  bool keepsSpans = false;
  size_t count = 0;
  Span<int32_t> offsets;
};

// How `exec` goes about a whole search: the plans of src/backend/registers.ts.
enum Plan : uint8_t { kPlanSpan, kPlanSpanFromEnd, kPlanOnePass, kPlanWhole };

struct Request {
  Plan plan;
  uint8_t goal;
  bool anchored, withGroups, triesWhole;
};

struct Result {
  // `kFound`, `kNotFound`, or `kSeek` if JavaScript has to do the search.
  Phase phase;
  // How far it read.
  int32_t reach;
};

enum Status : int32_t {
  // The search is over, or has reached its limit or filled its list.
  kDone,
  // A table lacks a step, or the text that is needed lies outside the window. JavaScript must go on.
  kStuck,
};

struct Kernels {
  const char* name;
  // Writes a key for each unit. Both arrays must be padded.
  void (*narrow)(const uint16_t* units, uint8_t* keys, int32_t count);
  // Goes on with a search up to `limit`. With `list`, it goes on after each match too.
  Status (*advance)(const Program&, const Window&, Search&, int32_t limit, MatchList* list);
  // A whole search from the window's floor. On a match it fills the program's slots, adding `base`.
  Result (*exec)(const Program&, const Window&, Request, int32_t base);
  // Searches a whole text with the program's sealed automaton. Gives `kFound`, `kNotFound` or `kSeek`.
  Phase (*searchLine)(const Program&, Line&);
};

// Goes on with a sweep up to `limit`, or until its offsets are nearly full. It does not need a string's keys.
Status runSweep(const Program&, const Window&, Sweep&, int32_t limit);

// The kernels that this processor can run, the fastest first, ending with null.
const Kernels* const* availableKernels();

}  // namespace regcomp
