// The one place that chooses among the addon's engines. From the cheapest to build to the fastest to run:
//
//   required literal      turns down a short text before anything is built
//   bounded backtracker   a new pattern's first short searches, and anchored ones for groups that are nearly
//   unambiguous lazy DFAs             the span, behind a prefilter once one is planned; then the two-pass submatcher
//   for the groups TDFA                  the span and the groups in one pass, for a small pattern that has worked
//   enough to pay for it find-all scan         all the spans of a long text, where a prefilter would stop too often
#pragma once

#include "cache.h"

namespace regcomp {

// One call of one pattern on one text. Any of its questions may be answered `kGaveUp`.
class Strategy {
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
  Outcome searchRepeatedly(Request request, MatchList& list, int32_t* slots);
  bool scanForAll(Request request, MatchList& list);
  void buildScan(Promotion<FindAllScan>& promotion, TdfaConfig config);
  const Prefilter* prefilterAfter(int64_t work);
  void promote(Request request, int64_t work);
  void promote(Promotion<TdfaSearch>& promotion, int64_t work, TdfaConfig config);
  template <typename Engine>
  bool determinizeFor(Promotion<Engine>& promotion, TdfaConfig config, size_t ownBytes, Tdfa& tdfa);
  size_t roomForTdfas() const;
  bool begin();
  Outcome finish(Outcome outcome);

  const Program& program_;
  Cache& cache_;
  Workspace& workspace_;
  Input& input_;
};

}  // namespace regcomp
