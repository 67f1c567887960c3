// When each engine takes over. None of these changes an answer. Work is counted in steps of a lazy DFA, about 2 ns
// each.
//
// A pattern pays for each promotion out of work that it has already done, so all the promotions of a process together
// take no more than a part of the time that it spends searching, however many patterns it has.
#pragma once

#include "../engine/backtrack/allowance.h"
#include "../input/input.h"

namespace regcomp {

struct Thresholds {
  // The steps that a new pattern may take without tables. A DFA's first states cost about as much.
  int32_t backtrackerSteps = 2500;
  // Whether anchored searches stay with it for as long as it seldom turns back.
  bool keepsBacktracker = false;
  // The units that a new pattern in Perl's syntax may search with the backtracking machine, for the same reason.
  int32_t machineUnits = 8192;
  // Whether short texts are scanned for the required literal first.
  bool scansForLiteral = true;
  // Planning a prefilter takes 10 to 100 µs.
  int64_t prefilterAfter = 1 << 14;
  // The first attempt at a TDFA, or at a find-all scan, which also fills a table of 128 KiB.
  int64_t tdfaAfter = 1 << 15, findAllAfter = 1 << 17;
  // How many searches a new TDFA watches, and how many of its steps a skip with vectors costs.
  int32_t tdfaSamples = 32, skipCost = 16;
  // Each engine runs whether or not it pays.
  bool isForced = false;
  // In units. A window of bytes is no copy: its end is only where a search looks whether it has been interrupted.
  Offset shortText = Window::kShort, firstWindow = Window::kFirst, maxStringWindow = MovingWindow::kSize,
         maxByteWindow = 1 << 20;
};

constexpr int64_t kNever = INT64_MAX / 4;

// A call counts as this much work.
constexpr int64_t kCallWork = 12;
// In steps: what the scan for the required literal costs and saves, and what a prefilter costs on a line that it
// passes.
constexpr Offset kLiteralCost = 8, kLiteralGain = 8, kPrefilterCost = 20;
// One in this many of the texts that the literal turns down shows whether an anchored automaton fails within this many
// units, which is cheaper still. When that many more have than have not, the scan is given up.
constexpr uint32_t kLiteralReviewEvery = 256;
constexpr Offset kQuickFailure = 16;
constexpr int kEnoughQuickFailures = 6;
// The backtracker is for small patterns on short texts. It starts again at each position.
constexpr uint32_t kMaxBacktrackedSize = 256;
constexpr Offset kMaxBacktrackedText = 128;
// In an anchored search for groups, this many of its steps for each unit do not count against it.
constexpr Offset kFreeBacktrackerSteps = 4;
// Among more such patterns than this, taking turns, TDFAs would miss the processor's cache and be slower.
constexpr int64_t kMaxTakingTurns = 256;
// A prefilter is planned from this many units of the subjects that come before it, in pieces of this length.
constexpr Offset kSampleUnits = 2048, kSamplePiece = 128;
// One unit in this many of a longer text is sampled, up to this many.
constexpr Offset kSampleShare = 64, kMaxSampleUnits = 8192;
// A unit of determinizing costs about 5 of work, and an attempt may take as long as the searches before it did.
constexpr int64_t kWorkPerDeterminizingUnit = 5;
// It bounds one attempt to a few milliseconds.
constexpr int64_t kMaxDeterminizing = 400000;
constexpr uint32_t kMaxTdfaSize = 1000;
// A find-all scan may be larger, since only long texts pay for one.
constexpr int64_t kMaxDeterminizingFindAll = 16000000;
constexpr uint32_t kMaxFindAllSize = 40000;
// What a loop of searches takes for each match, which also counts towards it.
constexpr int64_t kMatchWork = 64;
// After an attempt that ran out of work, or a TDFA that met a new class, the next waits for this many times the work.
constexpr int64_t kRetryFactor = 4;
constexpr int kMaxTdfaBuilds = 8;
// What the find-all scan costs for each unit, against `Prefilter::cost`, when it counts and when it keeps spans.
constexpr float kFindAllCost = 1.2f, kFindAllSpansCost = 2.4f;
// What a search behind a prefilter costs for each run of candidates, in the same measure, and for each candidate in it:
// a long run may hold many matches.
constexpr float kCandidateCost = 20, kCostInRun = 3;
// In a shorter text the scan costs more than it saves.
constexpr Offset kMinFindAllText = 96;
// With more steps than this for each change of state, searches that skip runs beat the find-all scan.
constexpr Offset kLongRun = 8;
// So do they if more than one step in this many leaves its fast loop.
constexpr Offset kSlowStepCost = 16;
// Its matches are rare if there are more steps than this for each.
constexpr Offset kRareMatchSteps = 12;
// A loop over all matches may read past them this many times as far as it has come, and this much more. Then it keeps
// track of dead ends.
constexpr Offset kWasteFactor = 4, kFreeWaste = 2048;
// With those it gives up after this many times the length of the text, and once more for each leaf of the pattern.
constexpr Offset kMaxWasteFactor = 16;
// Matches count as adjacent with no more units between them than this.
constexpr Offset kMaxAdjacentGap = 6;
// With a regular pattern the backtracking machine gets about the steps that the automata would take. A new one gets
// more, since a DFA would have to build its states. With any other it stays well inside the default work budget.
constexpr MachineAllowance kMachineForSpans = {256, 3, 14, 4}, kMachineForGroups = {512, 12, 24, 2},
                           kMachineForNew = {1024, 24, 0, 12}, kMachineForIrregular = {4096, 96, 0, 0};
// Each of a new pattern's searches with it counts as this many units more.
constexpr Offset kMachineCall = 64;
// When those run out, the automata find this many matches before it tries again, and twice as many each time.
constexpr Offset kFirstMachineRest = 8;
// A search gives up on a pattern with a large count after visiting this many NFA states, and this many more for each
// unit of its text. The TypeScript engine has counters for those. After a few such searches, the rest do not try.
constexpr int64_t kLargeCountVisits = 1 << 18, kLargeCountVisitsPerUnit = 2;
constexpr int kMaxLargeCountFailures = 2;
// Nor does any if multiplying the counts out adds this many leaves: the NFA alone would take milliseconds to build.
constexpr size_t kMaxUnrolled = 1 << 16;
// A DFA may overflow this often in one search while it thrashes.
constexpr int kPatience = 2;

// The parts of a pattern's cache size, in sixteenths, that each table may take.
constexpr size_t kForwardShare = 8, kMembersShare = 14, kReverseShare = 2, kTwoPassShare = 4, kAlphabetShare = 1,
                 kTdfaShare = 1, kFindAllShare = 6;

// However small the cache is meant to be, its first few states stay from one search to the next.
constexpr size_t kMinCacheSize = 1 << 15;

// What the patterns of one thread may hold before those that have gone unused longest are dropped. It grows when
// dropped ones turn out to be in use.
constexpr size_t kFirstMemoryBudget = size_t{32} << 20;
// A thread keeps no more scratch memory than this, once the pattern that needed it has gone.
constexpr size_t kMaxIdleScratch = size_t{1} << 20;

constexpr Thresholds thresholdsFor(int32_t tier) {
  Thresholds chosen;
  chosen.keepsBacktracker = tier == Tier::kCompact;
  if (tier == Tier::kCompact) chosen.machineUnits = 0;
  chosen.scansForLiteral = !chosen.keepsBacktracker;
  if (tier == Tier::kAdaptive || tier == Tier::kCompact) return chosen;
  const bool filters = tier == Tier::kPrefilter || tier == Tier::kAcceleratedTdfa;
  chosen.backtrackerSteps = tier == Tier::kBacktracker ? 100000 : 0;
  chosen.machineUnits = tier == Tier::kBacktracker ? INT32_MAX : 0;
  chosen.scansForLiteral = filters;
  chosen.prefilterAfter = filters ? 0 : kNever;
  chosen.tdfaAfter = chosen.findAllAfter = tier >= Tier::kTdfa ? 0 : kNever;
  chosen.tdfaSamples = 0;
  chosen.skipCost = tier == Tier::kAcceleratedTdfa ? 0 : 1;
  chosen.isForced = true;
  chosen.shortText = tier == Tier::kBacktracker ? kMaxBacktrackedText : Input::kMinWindow;
  chosen.firstWindow = Input::kMinWindow;
  chosen.maxStringWindow = chosen.maxByteWindow = 8 * Input::kMinWindow;
  return chosen;
}

inline constexpr Thresholds kThresholdsByTier[] = {
    thresholdsFor(Tier::kAdaptive),  thresholdsFor(Tier::kBacktracker), thresholdsFor(Tier::kLazyDfa),
    thresholdsFor(Tier::kPrefilter), thresholdsFor(Tier::kTdfa),        thresholdsFor(Tier::kAcceleratedTdfa),
    thresholdsFor(Tier::kCompact),
};

}  // namespace regcomp
