// Searches each line of a text as a subject of its own. It goes block by block, and takes for each whichever of these
// cost least on the blocks before:
//
//   prefilter   scans for the required literals, and walks the line DFA over the lines that have them
//   streams     runs the line DFA over everything, in several streams
//   walk        walks the line DFA over each line until it is decided, which suits an anchored pattern
//   tagged      runs a TDFA over everything, in several streams, which gives the groups too
//   direct      gives every line to `Strategy`, which suits a pattern that is too large for the others
//
// `Strategy` also finds the groups of the lines that match, and decides those that the line DFA cannot.
#pragma once

#include "../base/number-list.h"
#include "../engine/line-dfa/line-dfa.h"
#include "../engine/line-dfa/line-tdfa.h"
#include "../engine/multi-literal/literal-set.h"
#include "line-thresholds.h"
#include "strategy.h"

namespace regcomp {

struct LineQuery {
  // `mode` is a sum of `LineMode`s.
  LineQuery(int32_t mode, uint32_t pairs)
      : lineEnd{static_cast<uint8_t>(mode & LineMode::kNul ? 0 : '\n'), (mode & LineMode::kCrlf) != 0},
        inverts((mode & LineMode::kInvert) != 0),
        isNumbered((mode & LineMode::kUnnumbered) == 0),
        wanted(pairs) {}

  LineEnd lineEnd;
  bool inverts, isNumbered;
  // Pairs of offsets for each line.
  uint32_t wanted;

  size_t width() const { return LineRecord::kGroups + 2 * size_t{wanted}; }
};

struct LineList {
  // As `LineMode` describes them.
  NumberList records;
  // How many lines have been searched, and how many of the records are undecided.
  int32_t lineCount = 0, undecidedCount = 0;

  void clear() { records.size = lineCount = undecidedCount = 0; }
  // Adds those of the text that follows. False if there is no room.
  bool append(const LineList& later, size_t width);
};

// What one thread has built and learnt for the lines of one pattern, in one type of subject.
struct LineCache {
  enum Method { kPrefilter, kStreams, kWalk, kTagged, kDirect, kMethodCount };

  LineEnd lineEnd;
  // How many slots the last search needed.
  uint32_t slotCount = 0;
  bool isPlanned = false;
  std::unique_ptr<LineDfa> dfa;
  std::unique_ptr<LineTdfa> tdfa;
  std::unique_ptr<Prefilter> prefilter;
  // What it has searched, and how many units the next attempt at a TDFA waits for.
  int64_t units = 0, blocks = 0, tdfaAfter = 0;
  // What a unit cost when each method last ran, and the block from which it is tried again.
  float costs[kMethodCount] = {};
  int64_t retries[kMethodCount] = {};

  size_t bytes() const {
    return sizeof *this + (dfa ? dfa->bytes() : 0) + (tdfa ? tdfa->bytes() : 0) + (prefilter ? prefilter->bytes() : 0);
  }
};

// By whether the subject is a string.
struct LineCaches {
  std::unique_ptr<LineCache> of[2];

  size_t bytes() const { return (of[0] ? of[0]->bytes() : 0) + (of[1] ? of[1]->bytes() : 0); }
};

// Room to work in, for one thread.
struct LineScratch {
  // A line, up to its separator.
  struct Line {
    int32_t start, stop;
    Verdict verdict;
  };

  Streams streams;
  int32_t separators[Streams::kMaxLength + kListSlack], events[Streams::kMaxLength + kListSlack];
  int32_t slots[Limit::kSlots];
  // The lines of a block that may match, in order.
  std::vector<Line> candidates;
};

class LineSearch {
 public:
  // With `literals`, those are what is sought, and the program is empty. `input` needs its host, kernels and buffer.
  LineSearch(const Program& program, const LiteralSet* literals, Cache& cache, LineCaches& caches, Workspace& workspace,
             LineScratch& scratch, Input& input, LineQuery query, LineList& list)
      : program_(program),
        literals_(literals),
        cache_(cache),
        caches_(caches),
        workspace_(workspace),
        scratch_(scratch),
        input_(input),
        kernels_(*input.kernels),
        query_(query),
        list_(list) {}

  // Adds the lines of a narrowed piece. False if the input has failed, or there is no room for the answer.
  bool run(const Piece& piece);

 private:
  using Line = LineScratch::Line;

  void prepare();
  void planPrefilter(const Nfa& nfa);
  void buildTdfa();
  LineCache::Method choose();
  void searchBlock(Offset from, Offset to);
  void searchLongLine(Offset start, Offset stop);
  void proposeByPrefilter(Offset from, Offset to);
  void proposeByLiterals(Offset from, Offset to);
  void reportCandidates(Offset from, Offset to);
  // These two return what they cost.
  float runStreams(Offset from, Offset to);
  float runTagged(Offset from, Offset to);
  Offset listLines(Offset from, Offset to);
  template <bool kFindsGroups, typename Decide>
  Offset forEachLine(Offset from, Offset to, Decide decide);
  Line lineAround(Offset position, Offset from, Offset to) const;
  Offset endOf(Offset start, Offset stop) const;
  Verdict walk(Offset start, Offset stop);
  Verdict walkApart(Offset start, Offset stop);
  Verdict search(Offset start, Offset end);
  void report(Offset start, Offset stop, Verdict verdict);

  const Program& program_;
  const LiteralSet* const literals_;
  Cache& cache_;
  LineCaches& caches_;
  Workspace& workspace_;
  LineScratch& scratch_;
  Input& input_;
  const Kernels& kernels_;
  const LineQuery query_;
  LineList& list_;
  Piece piece_;
  LineCache* learnt_ = nullptr;
  // Of the block under way: what `Strategy` has cost, and the units walked.
  float searchCost_ = 0;
  int64_t steps_ = 0;
  bool isOutOfRoom_ = false;
};

}  // namespace regcomp
