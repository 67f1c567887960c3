// Chooses how to find all the matches of a text. The first of these that applies does it:
//
//   comparison      the pattern is one short sequence of bytes, so the prefilter's candidates are the matches
//   find-all scan   only spans are wanted, and a prefilter would stop too often
//   a loop          of searches, each by the engine that suits the text so far: the backtracking machine while it
//                   seldom turns back, and otherwise the lazy DFA, which lists adjacent matches in one go and keeps
//                   track of dead ends where it has read far past its matches
#include <optional>

#include "../engine/lazy-dfa/dead-ends.h"
#include "strategy.h"

namespace regcomp {

class Strategy::Loop {
 public:
  Loop(Strategy& strategy, Request request, MatchList& list, int32_t* slots)
      : strategy_(strategy),
        program_(strategy.program_),
        workspace_(strategy.workspace_),
        input_(strategy.input_),
        request_(request),
        isFromEnd_(!request.isAnchored && (program_.facts & kAnchoredAtEnd)),
        prefilter_(request.isAnchored || isFromEnd_ ? nullptr : strategy.prefilterAfter(0)),
        list_(list),
        slots_(slots),
        from_(input_.spanStart),
        allowance_((kMaxWasteFactor + program_.size()) * (input_.end - from_ + kCallWork)) {}

  Outcome run() {
    if (prefilter_ != nullptr && input_.isShort) input_.narrowWithPadding();
    const Instructions* const instructions = isFromEnd_ ? nullptr : strategy_.instructionsFor(request_, prefilter_);
    std::optional<Machine> machine;
    if (instructions != nullptr) {
      MachineAllowance steps = request_.wantsGroups ? kMachineForGroups : kMachineForSpans;
      if (isForced()) steps.base = steps.perEvent;
      const bool filters = prefilter_ != nullptr && (prefilter_->cost <= kFindAllSpansCost || isForced());
      machine.emplace(program_.tree, *instructions, filters ? prefilter_ : nullptr, classifier(), input_,
                      workspace_.machine, steps);
    }
    for (Offset rest = kFirstMachineRest;; rest = isForced() ? 1 : std::min(2 * rest, input_.end)) {
      Outcome outcome = machine ? byMachine(*machine) : Outcome::kPartial;
      if (outcome == Outcome::kPartial)
        outcome = byAutomata(machine ? list_.count + static_cast<size_t>(rest) : SIZE_MAX);
      if (outcome != Outcome::kPartial) return outcome;
    }
  }

 private:
  static constexpr size_t kBatch = 64;
  static constexpr Offset kPlainSearches = 1024;

  bool isForced() const { return program_.thresholds.isForced; }
  Machine::Classifier& classifier() { return strategy_; }

  // These two answer `kMatch` at the end of the text, and `kPartial` to let the other go on.
  Outcome byMachine(Machine& machine) {
    workspace_.engines |= Engine::kMachine;
    machine.refuel();
    machine.previousEnd = previousEnd_;
    if (machine.findAll(from_, input_.end, list_)) return Outcome::kMatch;
    from_ = machine.origin;
    previousEnd_ = machine.previousEnd;
    return input_.hasFailed ? Outcome::kGaveUp : Outcome::kPartial;
  }

  Outcome byAutomata(size_t untilCount) {
    Dfa& dfa = strategy_.cache_.dfa(program_, request_.kind, workspace_);
    if (!searcher_) {
      searcher_.emplace(dfa, strategy_.alphabet(), prefilter_, input_);
      deadEnds_.emplace(dfa, strategy_.alphabet(), input_);
      if (!input_.isShort) searcher_->gaps = strategy_.gapsFor(request_);
      input_.narrow();
    }
    for (int adjacent = 0; from_ <= input_.end;) {
      // The machine would read to the same dead ends again.
      if (list_.count >= untilCount && from_ >= wastefulUntil_) return Outcome::kPartial;
      Span span = {from_, input_.end, from_, input_.end};
      const Outcome outcome = find(span);
      if (outcome == Outcome::kNoMatch) break;
      if (outcome == Outcome::kGaveUp || allowance_ < 0 || span.start < from_) return Outcome::kGaveUp;
      adjacent = span.start - from_ <= kMaxAdjacentGap && span.reach - span.end <= kMaxAdjacentGap ? adjacent + 1 : 0;
      if (!add(span.start, span.end)) return Outcome::kGaveUp;
      if (adjacent < (isForced() ? 1 : 3) || from_ < wastefulUntil_ || request_.isAnchored || isFromEnd_) continue;
      const size_t before = list_.count;
      if (!listAdjacent(dfa)) return Outcome::kGaveUp;
      if (list_.count < before + 4) adjacent = isForced() ? 0 : -8;
    }
    return Outcome::kMatch;
  }

  // Each search is linear, but all of them together need not be.
  Outcome find(Span& span) {
    if (isFromEnd_) return strategy_.findStart(input_.end, from_, span);
    if (from_ < wastefulUntil_ && --plainSearches_ < 0) {
      workspace_.engines |= Engine::kDeadEnds;
      const Outcome outcome = deadEnds_->find(from_, wastefulUntil_, allowance_, span);
      // Searches that end by themselves, as those of `a|a{1,99}b` do, are quicker without.
      if (outcome == Outcome::kMatch && deadEnds_->wasOfNoUse && plainWaste_ >= 0) {
        plainSearches_ = kPlainSearches;
        plainWaste_ = 2 * (span.reach - span.end);
      }
      if (outcome != Outcome::kPartial) return outcome;
    }
    const Outcome outcome = strategy_.findSpan(*searcher_, request_, span.origin, span);
    if (outcome == Outcome::kMatch) noteWaste(span.end, span.reach);
    return outcome;
  }

  void noteWaste(Offset end, Offset reach) {
    if (plainSearches_ > 0 && reach - end > plainWaste_) plainSearches_ = plainWaste_ = -1;
    wasted_ += reach - end;
    allowance_ -= reach - end;
    const Offset tolerated = isForced() ? 2 : kWasteFactor * (end - input_.spanStart) + kFreeWaste;
    if (wasted_ > tolerated && reach - end > 1 && !request_.isAnchored) wastefulUntil_ = reach;
  }

  bool listAdjacent(Dfa& dfa) {
    workspace_.engines |= Engine::kAdjacentMatches;
    int32_t spans[2 * kBatch];
    for (size_t count = kBatch; count == kBatch;) {
      Offset next = from_;
      count = dfa.listAdjacent(input_, next, spans, kBatch);
      for (size_t index = 0; index < count; index++) {
        if (!add(spans[2 * index], spans[2 * index + 1])) return false;
      }
      from_ = next;
    }
    return true;
  }

  // An empty match that touches the one before it does not count.
  bool counts(Offset start, Offset end) const { return end > start || end != previousEnd_; }

  REGCOMP_INLINE void pass(Offset start, Offset end) {
    previousEnd_ = end;
    from_ = end > start ? end : input_.after(end);
  }

  REGCOMP_INLINE bool add(Offset start, Offset end) {
    if (counts(start, end)) {
      slots_[0] = static_cast<int32_t>(start);
      slots_[1] = static_cast<int32_t>(end);
      if (request_.wantsGroups && strategy_.groupsWithin(start, end, slots_) != Outcome::kMatch) return false;
      if (!list_.add(slots_, request_.wantsGroups ? program_.slotCount() : 2)) return false;
    }
    pass(start, end);
    return true;
  }

  Strategy& strategy_;
  const Program& program_;
  Workspace& workspace_;
  Input& input_;
  const Request request_;
  const bool isFromEnd_;
  const Prefilter* const prefilter_;
  MatchList& list_;
  int32_t* const slots_;
  Offset from_, previousEnd_ = -1;
  // What searches have read past their matches, how much more they may, and how far dead ends are kept track of.
  Offset wasted_ = 0, allowance_, wastefulUntil_ = 0;
  // How many searches do without them for now, and how far each may read in vain. After one reads further, none does.
  Offset plainSearches_ = 0, plainWaste_ = 0;
  std::optional<Searcher> searcher_;
  std::optional<DeadEnds> deadEnds_;
};

Outcome Strategy::findAll(int32_t mode, MatchList& list, int32_t* slots) {
  const Offset length = input_.end - input_.spanStart;
  if (length < program_.minLength) return Outcome::kMatch;
  const Request request = requestOf((mode & Mode::kLongest) | (list.width() > 2 ? Mode::kGroups : Mode::kSpan));
  if (program_.facts & kIsIrregular) return findAllIrregular(request, list);
  if (!begin()) return Outcome::kGaveUp;
  if (!(program_.facts & (kAnchoredAtStart | kAnchoredAtEnd))) {
    const Prefilter* const prefilter = prefilterAfter(length + kCallWork);
    if (list.width() <= 2 && prefilter != nullptr && prefilter->isExact) {
      workspace_.engines |= Engine::kComparison;
      input_.narrow();
      return Candidates(prefilter, input_).listMatches(list) ? Outcome::kMatch : Outcome::kGaveUp;
    }
    if (list.width() <= 2 && scanForAll(request, list)) return finish(Outcome::kMatch);
    list.count = 0;
  }
  const Outcome outcome = Loop(*this, request, list, slots).run();
  if (list.width() <= 2)
    cache_.automata->scans[input_.isString()][list.width() > 0].work += kMatchWork * static_cast<int64_t>(list.count);
  return finish(outcome);
}

// Null unless the machine would give the right matches, and the pattern has earned a prefilter.
const Instructions* Strategy::instructionsFor(Request request, const Prefilter* prefilter) {
  if (request.isAnchored || !cache_.automata->filters[input_.isString()].isPlanned) return nullptr;
  // A word list is quicker as a DFA.
  if (!request.wantsGroups && prefilter != nullptr && prefilter->scan.method == LiteralScan::kQGrams) return nullptr;
  const Instructions* const instructions = cache_.instructions(program_, request.wantsGroups, workspace_);
  return instructions != nullptr && (request.kind == MatchKind::kFirst || instructions->isDeterministic) ? instructions
                                                                                                         : nullptr;
}

// The planner prices each position that passes, but a run of those is mostly one match.
float Strategy::sampledCostOf(const Prefilter& prefilter) {
  float& cost = cache_.automata->filters[input_.isString()].sampledCost;
  if (cost >= 0) return cost;
  if (prefilter.cost <= kFindAllCost / 8 || input_.end - input_.spanStart < kSampleUnits) return prefilter.cost;
  Offset units = 0, runs = 0, candidates = 0;
  input_.narrow();
  forEachSample([&](Offset from, Offset to) {
    units += to - from;
    for (Offset last = -2; from < to && !input_.hasFailed; from = last + 1) {
      const Offset candidate = prefilter.findBefore(input_, from, to);
      if (candidate < 0) break;
      runs += candidate > last + 1;
      candidates++;
      last = candidate;
    }
  });
  // Behind an inner prefix each candidate is tried, and from further back.
  const float each = prefilter.maxInnerPrefix > 0 ? 1.5f : 1;
  return cost = (each * kCandidateCost * static_cast<float>(runs) + kCostInRun * static_cast<float>(candidates)) /
                static_cast<float>(units);
}

// False if searches have to do it.
bool Strategy::scanForAll(Request request, MatchList& list) {
  const Offset length = input_.end - input_.spanStart;
  const Prefilter* const prefilter = cache_.automata->filters[input_.isString()].prefilter.get();
  const bool findsStart = list.width() > 0;
  if (program_.minLength == 0) return false;
  const bool pays =
      length >= kMinFindAllText &&
      (prefilter == nullptr || sampledCostOf(*prefilter) > (findsStart ? kFindAllSpansCost : kFindAllCost));
  if (!pays && !program_.thresholds.isForced) return false;
  Promotion<FindAllScan>& promotion = cache_.automata->scans[input_.isString()][findsStart];
  if (promotion.engine && promotion.engine->kind() != request.kind) return false;
  for (promotion.work += length;
       promotion.engine || promotion.work >= program_.thresholds.findAllAfter + promotion.delay;) {
    if (!promotion.engine) buildScan(promotion, {request.kind, true, false, findsStart, 2, true});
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

}  // namespace regcomp
