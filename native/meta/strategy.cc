#include "strategy.h"

#include <utility>

#include "../engine/prefilter/planner.h"

namespace regcomp {
namespace {

// Calls `visit` with stretches that are spread evenly over what is searched. They start at a character.
template <typename Visit>
void forEachSample(Input& input, Offset units, Visit visit) {
  const Offset spacing = std::max((input.end - input.spanStart) / (units / kSamplePiece), kSamplePiece);
  for (Offset from = input.spanStart; from < input.end; from += spacing)
    visit(input.charStartAt(from), std::min(from + kSamplePiece, input.end));
}

}  // namespace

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
  if (!isAlone || !requestOf(mode).isAnchored) return Outcome::kNoMatch;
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
  if (cache_.backtrackerSteps > 0) {
    const Outcome outcome = backtrack(request, slots);
    if (outcome != Outcome::kGaveUp) return outcome;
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
  } else if (outcome != Outcome::kGaveUp && request.isAnchored && request.wantsGroups) {
    // While it seldom turns back, it is as fast as a DFA and two passes, in a tenth of the memory. So it stays until a
    // TDFA takes over.
    const int64_t work = kCallWork + 2 * (before - steps);
    steps = static_cast<int32_t>(std::min<Offset>(steps + kFreeBacktrackerSteps * (length + kCallWork), before));
    chargeBacktracker(request, work);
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

REGCOMP_INLINE Outcome Strategy::findSpan(Searcher& searcher, Request request, Offset from, Span& span) {
  workspace_.engines |= Engine::kLazyDfa;
  input_.narrow();
  const Outcome outcome = request.isAnchored ? searcher.findAnchored(from, span) : searcher.find(from, span);
  if (outcome != Outcome::kMatch || span.start >= 0 || request.kind == MatchKind::kAny) return outcome;
  return findStart(span.end, span.origin, span) == Outcome::kMatch ? outcome : Outcome::kGaveUp;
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

Outcome Strategy::findAll(int32_t mode, MatchList& list, int32_t* slots) {
  const Offset length = input_.end - input_.spanStart;
  if (length < program_.minLength) return Outcome::kMatch;
  if (!begin()) return Outcome::kGaveUp;
  const Request request = requestOf((mode & Mode::kLongest) | (list.width() > 2 ? Mode::kGroups : Mode::kSpan));
  if (!(program_.facts & (kAnchoredAtStart | kAnchoredAtEnd))) {
    prefilterAfter(length + kCallWork);
    if (list.width() <= 2 && scanForAll(request, list)) return finish(Outcome::kMatch);
    list.count = 0;
  }
  return finish(searchRepeatedly(request, list, slots));
}

// Each search is linear, but all of them together need not be: `a|a*b` reads to the end of a run of `a` for every
// match.
Outcome Strategy::searchRepeatedly(Request request, MatchList& list, int32_t* slots) {
  const bool isFromEnd = !request.isAnchored && (program_.facts & kAnchoredAtEnd);
  const Prefilter* const prefilter = request.isAnchored || isFromEnd ? nullptr : prefilterAfter(0);
  if (prefilter != nullptr && input_.isShort) input_.narrowWithPadding();
  Searcher searcher(cache_.dfa(program_, request.kind, workspace_), cache_.automata->alphabet, prefilter, input_);
  const size_t width = list.width(), known = std::min<size_t>(width, request.wantsGroups ? program_.slotCount() : 2);
  Offset allowance = kWasteFactor * (input_.end - input_.spanStart + kCallWork), previousEnd = -1;
  for (Offset from = input_.spanStart; from <= input_.end;) {
    Span span = {from, input_.end, from, input_.end};
    const Outcome outcome = isFromEnd ? findStart(input_.end, from, span) : findSpan(searcher, request, from, span);
    if (outcome == Outcome::kNoMatch) break;
    allowance -= span.reach - span.end;
    if (outcome == Outcome::kGaveUp || allowance < 0 || span.start < from || !list.reserve(1)) return Outcome::kGaveUp;
    // An empty match that touches the one before it does not count.
    if (span.end > span.start || span.end != previousEnd) {
      slots[0] = static_cast<int32_t>(span.start);
      slots[1] = static_cast<int32_t>(span.end);
      if (request.wantsGroups && groupsWithin(span.start, span.end, slots) != Outcome::kMatch) return Outcome::kGaveUp;
      int32_t* const offsets = list.end();
      for (size_t slot = 0; slot < width; slot++) offsets[slot] = slot < known ? slots[slot] : -1;
      list.count++;
      previousEnd = span.end;
    }
    from = span.end > span.start ? span.end : input_.after(span.end);
  }
  return Outcome::kMatch;
}

// False if searches have to do it.
bool Strategy::scanForAll(Request request, MatchList& list) {
  const Offset length = input_.end - input_.spanStart;
  const Prefilter* const prefilter = cache_.automata->filters[input_.isString()].prefilter.get();
  const bool pays = length >= kMinFindAllText && (prefilter == nullptr || prefilter->cost > kFindAllCost);
  if (program_.minLength == 0 || !(pays || program_.thresholds.isForced)) return false;
  const bool findsStart = list.width() > 0;
  Promotion<FindAllScan>& promotion = cache_.automata->scans[input_.isString()][findsStart];
  if (promotion.engine && promotion.engine->kind() != request.kind) return false;
  for (promotion.work += length;
       promotion.engine || promotion.work >= program_.thresholds.findAllAfter + promotion.delay;) {
    if (!promotion.engine) buildScan(promotion, {request.kind, true, false, findsStart, 2});
    if (!promotion.engine) break;
    workspace_.engines |= Engine::kFindAllScan;
    list.count = 0;
    if (promotion.engine->run(input_, kWasteFactor * length, list) != Outcome::kGaveUp) return true;
    // With a new class it starts again at once, since the text has paid for that.
    promotion.delay = promotion.engine->lacksClasses() ? 0 : kNever;
    promotion.engine.reset();
  }
  return false;
}

void Strategy::buildScan(Promotion<FindAllScan>& promotion, TdfaConfig config) {
  Alphabet& alphabet = cache_.automata->alphabet;
  // The alphabet should know the text's common characters first.
  forEachSample(input_, kSampleUnits, [&](Offset from, Offset to) {
    while (from < to && alphabet.mayGrow()) from += alphabet.stepAfter(input_, from).width;
  });
  Tdfa tdfa;
  if (!determinizeFor(promotion, config, FindAllScan::kOwnBytes, tdfa)) return;
  promotion.engine = std::make_unique<FindAllScan>(std::move(tdfa), alphabet, input_.encoding);
  Offset steps = 0, changes = 0;
  forEachSample(input_, kSampleUnits,
                [&](Offset from, Offset to) { promotion.engine->sample(input_, from, to, steps, ++changes); });
  if (steps <= kLongRun * changes || program_.thresholds.isForced) return;
  promotion.engine.reset();
  promotion.delay = kRetryFactor * promotion.work;
}

Outcome Strategy::findMembers(int32_t mode, std::vector<uint32_t>& members) {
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
    if (left < kSampleUnits) {
      input_.narrow();
      forEachSample(input_, kSampleUnits, [&](Offset from, Offset to) {
        for (; from < to; from = input_.high) {
          input_.cover(from, from + 1);
          workspace_.frequencies.add(input_.bytes + (from - input_.low), std::min(to, input_.high) - from);
        }
      });
    }
    if (left <= 0) {
      filter.prefilter = planPrefilter(program_.tree, cache_.nfa(program_, NfaKind::kForward, workspace_),
                                       input_.encoding, workspace_.frequencies);
      filter.isPlanned = workspace_.hasBuilt = true;
    }
  }
  if (filter.prefilter) workspace_.engines |= Engine::kPrefilter;
  return filter.prefilter.get();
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
  const TdfaSearch::Options options = {thresholds.tdfaSamples, thresholds.skipCost, roomForTdfas() / 2};
  promotion.engine = std::make_unique<TdfaSearch>(std::move(tdfa), cache_.automata->alphabet, options);
}

size_t Strategy::roomForTdfas() const {
  const size_t room = program_.share(kTdfaShare);
  return room - std::min(cache_.automata->tdfaBytes(), room);
}

// It also sets when the next attempt may be, should this one fail or its result be dropped.
template <typename Engine>
bool Strategy::determinizeFor(Promotion<Engine>& promotion, TdfaConfig config, size_t ownBytes, Tdfa& tdfa) {
  const bool isRanked = config.slotCount > 2 || config.kind == MatchKind::kFirst,
             isForced = program_.thresholds.isForced;
  const bool suits = program_.size() <= kMaxTdfaSize && config.slotCount <= Tdfa::kMaxSlots &&
                     !(program_.facts & kHasAccept) && !(isRanked && (program_.facts & kHasEmptyLoop));
  promotion.delay = kNever;
  if (!suits || roomForTdfas() <= ownBytes || ++promotion.builds > kMaxTdfaBuilds || input_.hasFailed) return false;
  const int64_t allowed =
      isForced ? kMaxDeterminizing : std::min(promotion.work / kWorkPerDeterminizingUnit, kMaxDeterminizing);
  const Nfa& nfa = cache_.nfa(program_, config.slotCount > 2 ? NfaKind::kGroups : NfaKind::kForward, workspace_);
  const Determinized result = determinize(program_.tree, nfa, cache_.automata->alphabet, config, allowed,
                                          (roomForTdfas() - ownBytes) / 3, tdfa);
  workspace_.hasBuilt = true;
  if (result == Determinized::kDone) promotion.delay = isForced ? 0 : 2 * promotion.work;
  else if (result == Determinized::kOutOfWork && allowed < kMaxDeterminizing)
    promotion.delay = kRetryFactor * promotion.work;
  return result == Determinized::kDone;
}

// False if the pattern is not worth trying.
bool Strategy::begin() {
  if (cache_.largeCountFailures >= kMaxLargeCountFailures) return false;
  if (program_.size() > program_.tree.children.size() + kMaxUnrolled) return false;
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
