#include "strategy.h"

#include <utility>

#include "../engine/prefilter/planner.h"

namespace regcomp {

bool suitsTdfa(const Program& program, TdfaConfig config) {
  const bool isRanked = config.slotCount > 2 || config.kind == MatchKind::kFirst;
  return program.size() <= (config.isLarge ? kMaxFindAllSize : kMaxTdfaSize) && config.slotCount <= Tdfa::kMaxSlots &&
         !(program.facts & kHasAccept) && !(isRanked && (program.facts & kHasEmptyLoop));
}

Outcome Strategy::searchWithAutomata(int32_t mode, int32_t* slots) {
  const Request request = requestOf(mode);
  if (cache_.automata) {
    Promotion<TdfaSearch>& promotion = cache_.automata->tdfas[request.index];
    if (promotion.engine && promotion.engine->tdfa().config.kind == request.kind) {
      const Outcome outcome = runTdfa(promotion, request, slots);
      if (outcome != Outcome::kGaveUp) return outcome;
    }
  }
  return searchLazily(request, slots);
}

// Patterns that take turns keep their literals: those need less of the processor's cache than automata do.
Outcome Strategy::reviewLiteral(int32_t mode, int32_t* slots) {
  const bool isAlone = std::exchange(workspace_.lastReviewed, &cache_) == &cache_;
  if (!isAlone || !requestOf(mode).isAnchored || (program_.facts & kIsIrregular)) return Outcome::kNoMatch;
  searchWithAutomata(mode, slots);
  const bool isQuick = workspace_.reach - input_.spanStart <= kQuickFailure;
  cache_.quickFailures = static_cast<int16_t>(std::max(cache_.quickFailures + (isQuick ? 1 : -1), 0));
  if (cache_.quickFailures < kEnoughQuickFailures) return Outcome::kNoMatch;
  cache_.quickFailures = 0;
  cache_.literal.retire();
  return Outcome::kNoMatch;
}

// A TDFA never goes back to the prefilter, so it leaves a long text to the lazy DFA where the prefilter is selective.
REGCOMP_INLINE Outcome Strategy::runTdfa(Promotion<TdfaSearch>& promotion, Request request, int32_t* slots) {
  Automata::Filter& filter = cache_.automata->filters[input_.isString()];
  Offset from = input_.spanStart;
  if (!request.isAnchored && filter.prefilter) {
    if (!input_.isShort) {
      if (filter.prefilter->cost <= kFindAllCost) return Outcome::kGaveUp;
    } else if (filter.onLines.isWorthTrying() || program_.thresholds.isForced) {
      workspace_.engines |= Engine::kPrefilter;
      input_.narrowWithPadding();
      const Offset candidate = filter.prefilter->find(input_, from);
      from = candidate < 0 ? input_.end : filter.prefilter->startOfInnerPrefix(input_, candidate, from);
      filter.onLines.record(from - input_.spanStart - (candidate < 0 ? kLiteralCost : kPrefilterCost));
      if (candidate < 0) return Outcome::kNoMatch;
    }
  }
  workspace_.engines |= Engine::kTdfa;
  const Outcome outcome = promotion.engine->run(input_, from, input_.end, slots, workspace_.reach);
  if (outcome == Outcome::kGaveUp) promotion.engine.reset();
  return outcome;
}

REGCOMP_NOINLINE Outcome Strategy::searchLazily(Request request, int32_t* slots) {
  if (program_.facts & kIsIrregular) return searchIrregular(request, slots);
  if (cache_.backtrackerSteps > 0) {
    const Outcome outcome = backtrack(request, slots);
    if (outcome != Outcome::kGaveUp) return outcome;
  }
  if (!program_.tree.isPosix &&
      input_.end - input_.spanStart < program_.thresholds.machineUnits - cache_.machineUnits) {
    const Outcome outcome = searchWhileNew(request, slots);
    if (outcome != Outcome::kGaveUp || input_.hasFailed) return outcome;
  }
  if (!begin()) return Outcome::kGaveUp;
  const Offset from = input_.spanStart;
  const bool isFromEnd = !request.isAnchored && (program_.facts & kAnchoredAtEnd);
  Span span = {from, input_.end, from, input_.end};
  Outcome outcome = Outcome::kMatch;
  int64_t work = kCallWork;
  if (isFromEnd) {
    outcome = findStart(input_.end, from, span);
  } else {
    // A long text pays for its own prefilter.
    const Offset length = input_.end - from;
    const Prefilter* prefilter = request.isAnchored ? nullptr : prefilterAfter(length + kCallWork);
    if (prefilter != nullptr && input_.isShort) input_.narrowWithPadding();
    Searcher searcher(cache_.dfa(program_, request.kind, workspace_), cache_.automata->alphabet, prefilter, input_);
    if (!input_.isShort) searcher.gaps = gapsFor(request);
    outcome = findSpan(searcher, request, from, span);
    if (outcome == Outcome::kMatch && request.isFull && span.end != input_.end) outcome = Outcome::kNoMatch;
    work += std::max<Offset>(span.reach - from - searcher.skipped, 0);
    workspace_.reach = span.reach;
  }
  if (outcome == Outcome::kMatch) {
    slots[0] = static_cast<int32_t>(span.start < 0 ? from : span.start);
    slots[1] = static_cast<int32_t>(span.end);
    if (request.wantsGroups) {
      // A span whose groups cannot be found means that the text has changed.
      if (groupsWithin(span.start, span.end, slots) != Outcome::kMatch) outcome = Outcome::kGaveUp;
      work += 4 * (span.end - span.start);
    }
  }
  if (!isFromEnd && request.kind != MatchKind::kShortest) promote(request, work);
  return finish(outcome);
}

Outcome Strategy::backtrack(Request request, int32_t* slots) {
  const Offset length = input_.end - input_.spanStart;
  const bool suits =
      input_.isShort && (request.isAnchored || length <= kMaxBacktrackedText) && request.kind != MatchKind::kShortest;
  if (!suits || (program_.facts & (kHasEmptyLoop | kHasAccept))) {
    if (!program_.thresholds.isForced) cache_.backtrackerSteps = 0;
    return Outcome::kGaveUp;
  }
  workspace_.engines |= Engine::kBacktracker;
  input_.narrow();
  const Nfa& nfa = cache_.nfa(program_, request.wantsGroups ? NfaKind::kGroups : NfaKind::kForward, workspace_);
  const bool takesFirst = request.kind == MatchKind::kAny || request.kind == MatchKind::kFirst;
  const BoundedBacktracker::Request asked = {request.isAnchored, request.isFull, takesFirst,
                                             request.wantsGroups ? program_.slotCount() : 2};
  int32_t& steps = cache_.backtrackerSteps;
  const int32_t before = steps;
  const Outcome outcome = workspace_.backtracker.search(program_.tree, nfa, input_, asked, steps, slots);
  if (program_.thresholds.isForced) {
    steps = before;
  } else if (outcome != Outcome::kGaveUp && request.isAnchored &&
             (request.wantsGroups || program_.thresholds.keepsBacktracker)) {
    // While it seldom turns back, it is as fast as a DFA and two passes, in a tenth of the memory. So it stays until a
    // TDFA takes over.
    const int64_t work = kCallWork + 2 * (before - steps);
    steps = static_cast<int32_t>(std::min<Offset>(steps + kFreeBacktrackerSteps * (length + kCallWork), before));
    if (request.wantsGroups) chargeBacktracker(request, work);
  }
  return outcome;
}

void Strategy::chargeBacktracker(Request request, int64_t work) {
  if (cache_.backtrackerWork == 0) cache_.backtrackerSince = workspace_.backtrackerWork;
  workspace_.backtrackerWork += work;
  cache_.backtrackerWork += work;
  if (cache_.backtrackerWork < program_.thresholds.tdfaAfter) return;
  const int64_t own = std::exchange(cache_.backtrackerWork, 0);
  if (workspace_.backtrackerWork - cache_.backtrackerSince <= kMaxTakingTurns * own && begin()) promote(request, own);
}

Outcome Strategy::findSpan(Searcher& searcher, Request request, Offset from, Span& span) {
  workspace_.engines |= Engine::kLazyDfa;
  input_.narrow();
  const Outcome outcome = request.isAnchored ? searcher.findAnchored(from, span) : searcher.find(from, span);
  if (outcome != Outcome::kMatch || span.start >= 0 || request.kind == MatchKind::kAny) return outcome;
  workspace_.engines |= Engine::kReverseDfa;
  Dfa& reverse = cache_.dfa(program_, MatchKind::kReverse, workspace_);
  return searcher.findStart(reverse, span) == Outcome::kMatch ? outcome : Outcome::kGaveUp;
}

Outcome Strategy::findStart(Offset end, Offset origin, Span& span) {
  workspace_.engines |= Engine::kReverseDfa;
  input_.narrow();
  Dfa& dfa = cache_.dfa(program_, MatchKind::kReverse, workspace_);
  Scan scan = {dfa.startState(cache_.automata->alphabet.contextAfter(input_, end), false), end, -1};
  const Outcome outcome = dfa.scanBackward(input_, scan, origin);
  span.start = scan.matched;
  return outcome;
}

Outcome Strategy::findGroups(Offset start, Offset end, int32_t* slots) {
  return begin() ? finish(groupsWithin(start, end, slots)) : Outcome::kGaveUp;
}

Outcome Strategy::groupsWithin(Offset start, Offset end, int32_t* slots) {
  Promotion<TdfaSearch>& promotion = cache_.automata->tdfas[Automata::kKnownSpan];
  // The two passes cost about four steps for each unit. A long match pays for its own TDFA, which needs no log.
  for (Offset reach;;) {
    if (!promotion.engine)
      promote(promotion, 4 * (end - start) + kCallWork,
              {MatchKind::kLongest, false, true, false, program_.slotCount()});
    if (!promotion.engine) break;
    workspace_.engines |= Engine::kTdfa;
    const Outcome outcome = promotion.engine->run(input_, start, end, slots, reach);
    if (outcome != Outcome::kGaveUp || input_.hasFailed) return outcome;
    promotion.engine.reset();
  }
  workspace_.engines |= Engine::kTwoPass;
  return cache_.twoPass(program_, workspace_).run(input_, start, end, slots);
}

void Strategy::buildScan(Promotion<FindAllScan>& promotion, TdfaConfig config) {
  Alphabet& alphabet = cache_.automata->alphabet;
  // The alphabet should know the text's common characters first.
  forEachSample([&](Offset from, Offset to) {
    while (from < to && alphabet.mayGrow()) from += alphabet.stepAfter(input_, from).width;
  });
  Tdfa tdfa;
  if (!determinizeFor(promotion, config, FindAllScan::kOwnBytes, tdfa)) return;
  promotion.engine = std::make_unique<FindAllScan>(std::move(tdfa), alphabet, input_.encoding);
  FindAllScan::Sample sample;
  forEachSample([&](Offset from, Offset to) { promotion.engine->sample(input_, from, to, sample); });
  const bool pays = sample.steps <= kLongRun * sample.changes && kSlowStepCost * sample.slowSteps <= sample.steps;
  promotion.engine->hasRareMatches = kRareMatchSteps * sample.matches < sample.steps;
  if (pays || program_.thresholds.isForced) return;
  promotion.engine.reset();
  promotion.delay = kRetryFactor * promotion.work;
}

Outcome Strategy::findMembers(int32_t mode, std::vector<uint32_t>& members) {
  if (program_.facts & kIsIrregular) return Outcome::kGaveUp;
  // The TypeScript engine has no counters for a set either, so large counts are no reason to give up.
  cache_.needAutomata(program_, workspace_);
  workspace_.engines |= Engine::kLazyDfa;
  input_.narrow();
  Dfa& dfa = cache_.dfa(program_, MatchKind::kMembers, workspace_);
  dfa.beginSearch(mode & Mode::kImpatient ? 0 : INT32_MAX);
  workspace_.scratch.visitLimit = INT64_MAX;
  const uint32_t start = dfa.startState(cache_.automata->alphabet.contextBefore(input_, input_.spanStart),
                                        !(program_.facts & kAnchoredAtStart));
  return finish(dfa.findMembers(input_, start, members));
}

// The prefilter for this type of subject, or null, once `work` more has been done.
const Prefilter* Strategy::prefilterAfter(int64_t work) {
  Automata::Filter& filter = cache_.automata->filters[input_.isString()];
  if (!filter.isPlanned && !(program_.facts & kHasAccept)) {
    filter.work += work;
    const int64_t left = program_.thresholds.prefilterAfter - filter.work;
    if (left < kSampleUnits) sampleFrequencies();
    if (left <= 0) {
      filter.prefilter = planPrefilter(program_.tree, cache_.nfa(program_, NfaKind::kForward, workspace_),
                                       input_.encoding, workspace_.frequencies);
      filter.isPlanned = workspace_.hasBuilt = true;
    }
  }
  if (filter.prefilter)
    workspace_.engines |= Engine::kPrefilter | (filter.prefilter->branches ? Engine::kMultiLiteral : 0);
  return filter.prefilter.get();
}

void Strategy::sampleFrequencies() {
  // A long text says enough by itself, and may be unlike those before it.
  if (input_.end - input_.spanStart >= kSampleUnits) workspace_.frequencies.forget();
  input_.narrow();
  forEachSample([&](Offset from, Offset to) {
    for (; from < to; from = input_.high) {
      input_.cover(from, from + 1);
      workspace_.frequencies.add(input_.bytes + (from - input_.low), std::min(to, input_.high) - from);
    }
  });
}

// Null if there are none. A loop of anchored searches must not look far ahead for what follows a gap.
const std::vector<Gap>* Strategy::gapsFor(Request request) {
  Automata::Filter& filter = cache_.automata->filters[input_.isString()];
  if (request.isAnchored && !(program_.facts & kAnchoredAtStart)) return nullptr;
  if (!filter.hasPlannedGaps && !(program_.facts & kHasAccept) &&
      input_.end - input_.spanStart >= program_.thresholds.prefilterAfter) {
    if (!filter.isPlanned) sampleFrequencies();
    filter.gaps = planGaps(program_.tree, cache_.nfa(program_, NfaKind::kForward, workspace_), input_.encoding,
                           workspace_.frequencies);
    filter.hasPlannedGaps = workspace_.hasBuilt = true;
  }
  if (filter.gaps.empty()) return nullptr;
  workspace_.engines |= Engine::kGaps;
  return &filter.gaps;
}

void Strategy::promote(Request request, int64_t work) {
  const bool findsStart = !request.isAnchored && request.kind != MatchKind::kAny;
  const uint32_t slotCount = request.wantsGroups ? program_.slotCount() : 2;
  promote(cache_.automata->tdfas[request.index], work,
          {request.kind, !request.isAnchored, request.isFull, findsStart, slotCount});
}

void Strategy::promote(Promotion<TdfaSearch>& promotion, int64_t work, TdfaConfig config) {
  const Thresholds& thresholds = program_.thresholds;
  promotion.work += work;
  if (promotion.engine || promotion.work < thresholds.tdfaAfter + promotion.delay) return;
  Tdfa tdfa;
  if (!determinizeFor(promotion, config, sizeof(TdfaSearch), tdfa)) return;
  const TdfaSearch::Options options = {thresholds.tdfaSamples, thresholds.skipCost, roomForTdfas(config.isLarge) / 2};
  promotion.engine = std::make_unique<TdfaSearch>(std::move(tdfa), cache_.automata->alphabet, options);
}

size_t Strategy::roomForTdfas(bool areLarge) const {
  const size_t room = program_.share(areLarge ? kFindAllShare : kTdfaShare);
  return room - std::min(areLarge ? cache_.automata->scanBytes() : cache_.automata->tdfaBytes(), room);
}

// It also sets when the next attempt may be, should this one fail or its result be dropped.
template <typename Engine>
bool Strategy::determinizeFor(Promotion<Engine>& promotion, TdfaConfig config, size_t ownBytes, Tdfa& tdfa) {
  const bool suits = suitsTdfa(program_, config), isForced = program_.thresholds.isForced;
  promotion.delay = kNever;
  if (!suits || roomForTdfas(config.isLarge) <= ownBytes || ++promotion.builds > kMaxTdfaBuilds || input_.hasFailed)
    return false;
  const int64_t most = config.isLarge && !isForced ? kMaxDeterminizingFindAll : kMaxDeterminizing;
  const int64_t allowed = isForced ? most : std::min(promotion.work / kWorkPerDeterminizingUnit, most);
  const Nfa& nfa = cache_.nfa(program_, config.slotCount > 2 ? NfaKind::kGroups : NfaKind::kForward, workspace_);
  const Determinized result = determinize(program_.tree, nfa, cache_.automata->alphabet, config, allowed,
                                          (roomForTdfas(config.isLarge) - ownBytes) / 3, tdfa);
  workspace_.hasBuilt = true;
  if (result == Determinized::kDone) promotion.delay = isForced ? 0 : 2 * promotion.work;
  else if (result == Determinized::kOutOfWork && allowed < most) promotion.delay = kRetryFactor * promotion.work;
  return result == Determinized::kDone;
}

// False if the pattern is not worth trying.
bool Strategy::begin() {
  if (cache_.largeCountFailures >= kMaxLargeCountFailures || (program_.facts & kIsIrregular)) return false;
  if (program_.unrollsTooFar()) return false;
  cache_.needAutomata(program_, workspace_);
  Scratch& scratch = workspace_.scratch;
  const Offset length = std::min<Offset>(input_.end - input_.spanStart, 1 << 20);
  const int64_t allowed = kLargeCountVisits + kLargeCountVisitsPerUnit * length;
  scratch.visitLimit = program_.facts & kHasLargeCount ? scratch.visits + allowed : INT64_MAX;
  return true;
}

// After giving up it frees its tables, since the TypeScript engine now needs the pattern's cache size for its own.
Outcome Strategy::finish(Outcome outcome) {
  if (outcome != Outcome::kGaveUp) return outcome;
  cache_.largeCountFailures += workspace_.scratch.visits > workspace_.scratch.visitLimit;
  cache_.automata.reset();
  workspace_.hasBuilt = true;
  return outcome;
}

}  // namespace regcomp
