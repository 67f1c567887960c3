// The one place that chooses among the addon's engines. From the cheapest to build to the fastest to run:
//
//   required literal      turns down a short text before anything is built
//   bounded backtracker   a new pattern's first short searches, and nearly unambiguous anchored ones for groups
//   lazy DFAs             the span, behind a prefilter once one is planned; then two passes for the groups
//   TDFA                  the span and the groups in one pass, for a small pattern that has worked enough to pay for it
//
// An irregular pattern has only the backtracking machine. find-all.cc has the choices for all the matches of a text.
#pragma once

#include "cache.h"

namespace regcomp {

// Whether a TDFA of this kind is worth trying to build.
bool suitsTdfa(const Program& program, TdfaConfig config);

// One call of one pattern on one text. Any of its questions may be answered `kGaveUp`.
class Strategy final : Machine::Classifier {
 public:
  Strategy(const Program& program, Cache& cache, Workspace& workspace, Input& input)
      : program_(program), cache_(cache), workspace_(workspace), input_(input) {}

  // `mode` is a sum of `Mode`s. It fills as many slots as that asks for.
  REGCOMP_INLINE Outcome search(int32_t mode, int32_t* slots) {
    const Offset length = input_.end - input_.spanStart;
    workspace_.reach = input_.end;
    if (length < program_.minLength) return Outcome::kNoMatch;
    if (program_.literal.length > 0 && input_.isShort && cache_.literal.isWorthTrying()) {
      workspace_.engines = Engine::kLiteral;
      input_.narrowWithPadding();
      const bool holds =
          input_.kernels->holdsLiteral(program_.literal, input_.bytes + (input_.spanStart - input_.low), length);
      cache_.literal.record(holds ? -kLiteralCost : kLiteralGain);
      if (!holds)
        return ++cache_.rejections % kLiteralReviewEvery != 0 ? Outcome::kNoMatch : reviewLiteral(mode, slots);
    }
    return searchWithAutomata(mode, slots);
  }

  // The groups of a match whose span is known.
  Outcome findGroups(Offset start, Offset end, int32_t* slots);
  // The matches that do not overlap. `slots` is room for one.
  Outcome findAll(int32_t mode, MatchList& list, int32_t* slots);
  Outcome findMembers(int32_t mode, std::vector<uint32_t>& members);

 private:
  struct Request {
    MatchKind kind;
    bool isAnchored, isFull, wantsGroups;
    // Which of `Automata::tdfas` may hold a TDFA for it.
    int index;
  };

  // Calls `visit` with stretches that are spread evenly over what is searched. They start at a character.
  template <typename Visit>
  void forEachSample(Visit visit) {
    const Offset length = input_.end - input_.spanStart;
    const Offset units = std::clamp(length / kSampleShare, kSampleUnits, kMaxSampleUnits);
    const Offset spacing = std::max(length / (units / kSamplePiece), kSamplePiece);
    for (Offset from = input_.spanStart; from < input_.end; from += spacing) {
      // A string's window need hold no more than the stretch.
      if (input_.isString() && !input_.isShort) input_.windowSize = std::min(2 * kSamplePiece, input_.maxWindow);
      visit(input_.charStartAt(from), std::min(from + kSamplePiece, input_.end));
    }
  }

  Request requestOf(int32_t mode) const;
  Outcome searchWithAutomata(int32_t mode, int32_t* slots);
  Outcome reviewLiteral(int32_t mode, int32_t* slots);
  Outcome searchLazily(Request request, int32_t* slots);
  Outcome backtrack(Request request, int32_t* slots);
  void chargeBacktracker(Request request, int64_t work);
  Outcome runTdfa(Promotion<TdfaSearch>& promotion, Request request, int32_t* slots);
  Outcome findSpan(Searcher& searcher, Request request, Offset from, Span& span);
  Outcome findStart(Offset end, Offset origin, Span& span);
  Outcome groupsWithin(Offset start, Offset end, int32_t* slots);
  Outcome searchWhileNew(Request request, int32_t* slots);
  Outcome searchByMachine(Machine& machine, Request request, int32_t* slots);
  Outcome searchIrregular(Request request, int32_t* slots);
  Outcome findAllIrregular(Request request, MatchList& list);
  const Instructions* instructionsForIrregular(Request request);
  const Prefilter* prefilterForIrregular(Request request);
  Alphabet& alphabet() override;
  const Instructions* instructionsFor(Request request, const Prefilter* prefilter);
  const std::vector<Gap>* gapsFor(Request request);
  class Loop;
  bool scanForAll(Request request, MatchList& list);
  float sampledCostOf(const Prefilter& prefilter);
  void sampleFrequencies();
  void buildScan(Promotion<FindAllScan>& promotion, TdfaConfig config);
  const Prefilter* prefilterAfter(int64_t work);
  void promote(Request request, int64_t work);
  void promote(Promotion<TdfaSearch>& promotion, int64_t work, TdfaConfig config);
  template <typename Engine>
  bool determinizeFor(Promotion<Engine>& promotion, TdfaConfig config, size_t ownBytes, Tdfa& tdfa);
  size_t roomForTdfas(bool areLarge) const;
  bool begin();
  Outcome finish(Outcome outcome);

  const Program& program_;
  Cache& cache_;
  Workspace& workspace_;
  Input& input_;
};

REGCOMP_INLINE Strategy::Request Strategy::requestOf(int32_t mode) const {
  Request request;
  request.isFull = (mode & Mode::kFull) != 0;
  request.isAnchored = (mode & (Mode::kAnchored | Mode::kFull)) != 0 || (program_.facts & kAnchoredAtStart) != 0;
  request.wantsGroups = (mode & Mode::kGroups) != 0 && program_.tree.groupCount > 0;
  const bool wantsSpan = (mode & (Mode::kSpan | Mode::kGroups)) != 0;
  if (request.isFull) request.kind = MatchKind::kLongest;
  else if (!wantsSpan) request.kind = MatchKind::kAny;
  else if (mode & Mode::kShortest) request.kind = MatchKind::kShortest;
  else request.kind = program_.tree.isPosix || (mode & Mode::kLongest) ? MatchKind::kLongest : MatchKind::kFirst;
  request.index = 3 * (request.isAnchored + request.isFull) + wantsSpan + request.wantsGroups;
  return request;
}

}  // namespace regcomp
