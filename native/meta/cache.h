// All that one thread has built and learnt for one pattern. Each part is built when it is first needed.
#pragma once

#include <memory>

#include "../compile/literals/frequencies.h"
#include "../engine/backtrack/bounded.h"
#include "../engine/backtrack/machine.h"
#include "../engine/lazy-dfa/searcher.h"
#include "../engine/tdfa/find-all-scan.h"
#include "../engine/tdfa/search.h"
#include "../engine/two-pass/two-pass.h"
#include "program.h"

namespace regcomp {

// What the patterns of one thread share.
struct Workspace {
  // The `Engine`s that the search under way has run, and how far it has read.
  int32_t engines = 0;
  Offset reach = 0;
  // Something has been built beside the states that `scratch.visits` tells of.
  bool hasBuilt = false;
  // The cache whose literal was last reviewed. It may be gone.
  const void* lastReviewed = nullptr;
  int64_t backtrackerWork = 0;
  Scratch scratch;
  TwoPassScratch twoPass;
  BoundedBacktracker backtracker;
  MachineScratch machine;
  NfaBuilder nfaBuilder;
  Frequencies frequencies;

  // Frees what a large pattern has left behind.
  void trim();
};

// Whether a filter saves more than it costs. One that does not is left out for a while.
class Effectiveness {
 public:
  bool isWorthTrying() {
    if (credit_ >= 0) return true;
    if (++credit_ == 0) credit_ = kFirstCredit;
    return false;
  }
  void retire() { credit_ = INT32_MIN; }
  // `gain` is the steps that one use saved, less those that it cost.
  void record(Offset gain) {
    credit_ = credit_ + gain < 0 ? -kRest : static_cast<int32_t>(std::min<Offset>(credit_ + gain, kMaxCredit));
  }

 private:
  // The last is in calls.
  static constexpr int32_t kFirstCredit = 256, kMaxCredit = 4096, kRest = 1024;

  int32_t credit_ = kFirstCredit;
};

// The way from the lazy DFAs to something that has to be determinized.
template <typename Engine>
struct Promotion {
  std::unique_ptr<Engine> engine;
  // What the lazy DFAs have done, and how much of that the next attempt waits for beyond the threshold.
  int64_t work = 0, delay = 0;
  int builds = 0;
};

struct Automata {
  // By what is wanted, by anchoring, and one more for the groups of a known span.
  static constexpr int kRequestCount = 10, kKnownSpan = 9;

  explicit Automata(const Program& program) : alphabet(program.tree, program.share(kAlphabetShare)) {}

  Promotion<TdfaSearch> tdfas[kRequestCount];
  // These are for bytes, then for strings.
  struct Filter {
    std::unique_ptr<Prefilter> prefilter;
    Effectiveness onLines;
    int64_t work = 0;
    std::vector<Gap> gaps;
    // What searching behind the prefilter costs for each unit of a sample, or below 0 before one is taken.
    float sampledCost = -1;
    bool isPlanned = false, hasPlannedGaps = false;
  } filters[2];
  Alphabet alphabet;
  std::unique_ptr<Dfa> dfas[kMatchKindCount];
  std::unique_ptr<TwoPass> twoPass;
  // By those two, and by whether starts are wanted.
  Promotion<FindAllScan> scans[2][2];

  size_t tdfaBytes() const;
  size_t scanBytes() const;
  size_t bytes() const;
};

class Cache {
 public:
  explicit Cache(const Program& program)
      : backtrackerSteps(program.size() <= kMaxBacktrackedSize ? program.thresholds.backtrackerSteps : 0) {}

  Effectiveness literal;
  // Texts that the literal has turned down, and reviews of them that the automata would have won.
  uint16_t rejections = 0;
  int16_t quickFailures = 0;
  int32_t backtrackerSteps;
  // What the machine has searched for a new pattern.
  int32_t machineUnits = 0;
  std::unique_ptr<Automata> automata;
  int largeCountFailures = 0;
  // What the backtracker has done towards a TDFA, and what it had done for all patterns when that began.
  int64_t backtrackerWork = 0, backtrackerSince = 0;

  const Nfa& nfa(const Program& program, NfaKind kind, Workspace& workspace);
  // Null if the pattern has none.
  const Instructions* instructions(const Program& program, bool wantsGroups, Workspace& workspace) {
    return hasCompiled_[wantsGroups] ? instructions_[wantsGroups].get() : compile(program, wantsGroups, workspace);
  }
  void needAutomata(const Program& program, Workspace& workspace) {
    if (automata) return;
    automata = std::make_unique<Automata>(program);
    workspace.hasBuilt = true;
  }
  // These need `automata`.
  Dfa& dfa(const Program& program, MatchKind kind, Workspace& workspace);
  TwoPass& twoPass(const Program& program, Workspace& workspace);

  // The memory of the tables, which the pattern's cache size bounds, and of the NFAs, which the pattern's own size
  // does.
  size_t tableBytes() const { return automata ? automata->bytes() : 0; }
  size_t nfaBytes() const;

 private:
  const Instructions* compile(const Program& program, bool wantsGroups, Workspace& workspace);

  bool hasCompiled_[2] = {};
  std::unique_ptr<Instructions> instructions_[2];
  Nfa nfas_[3];
};

}  // namespace regcomp
