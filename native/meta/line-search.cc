#include "line-search.h"

#include <utility>

#include "../engine/prefilter/planner.h"

namespace regcomp {

bool LineList::append(const LineList& later, size_t width) {
  if (!records.reserve(later.records.size)) return false;
  int32_t* const added = records.end();
  std::copy(later.records.begin(), later.records.end(), added);
  records.size += later.records.size;
  for (int32_t* number = added; number < records.end(); number += width)
    *number += *number < 0 ? -lineCount : lineCount;
  lineCount += later.lineCount;
  undecidedCount += later.undecidedCount;
  return true;
}

bool LineSearch::run(const Piece& piece) {
  const uint8_t separator = query_.lineEnd.separator;
  piece_ = piece;
  input_.encoding = piece.units != nullptr ? program_.stringEncoding : program_.byteEncoding;
  input_.byteChars = program_.byteChars;
  input_.boundaries = 0;
  input_.hasFailed = false;
  if (literals_ == nullptr) prepare();
  for (Offset from = 0, to; from < piece.length && !input_.hasFailed && !isOutOfRoom_; from = to) {
    const bool isSmall = program_.thresholds.isForced && learnt_ != nullptr && learnt_->blocks % 3 != 0;
    const Offset limit = std::min(from + (isSmall ? kForcedPiece : Streams::kMaxLength), piece.length);
    to = kernels_.lastByte(separator, piece.bytes, from, limit) + 1;
    if (to > 0) {
      searchBlock(from, to);
      continue;
    }
    const Offset found = kernels_.firstByte(separator, piece.bytes, limit, piece.length);
    to = (found < 0 ? piece.length : found) + 1;
    searchLongLine(from, to - 1);
  }
  return !input_.hasFailed && !isOutOfRoom_;
}

void LineSearch::prepare() {
  std::unique_ptr<LineCache>& known = caches_.of[piece_.units != nullptr];
  if (!known || !(known->lineEnd == query_.lineEnd)) {
    known = std::make_unique<LineCache>();
    known->lineEnd = query_.lineEnd;
  }
  LineCache& learnt = *(learnt_ = known.get());
  const uint32_t slotCount = query_.wanted > 1 ? program_.slotCount() : 2 * query_.wanted;
  if (std::exchange(learnt.slotCount, slotCount) != slotCount) {
    std::fill_n(learnt.retries, LineCache::kMethodCount, 0);
    if (learnt.tdfa && learnt.tdfa->slotCount() < slotCount) learnt.tdfa.reset();
  }
  if (program_.unrollsTooFar()) return;
  const Nfa& nfa = cache_.nfa(program_, NfaKind::kForward, workspace_);
  if (!learnt.dfa) {
    learnt.dfa = std::make_unique<LineDfa>(program_.tree, nfa, input_.encoding, query_.lineEnd,
                                           program_.share(kLineDfaShare), workspace_.scratch);
    workspace_.hasBuilt = true;
  }
  learnt.units += piece_.length;
  const Thresholds& thresholds = program_.thresholds;
  if (!learnt.isPlanned && (learnt.units >= thresholds.prefilterAfter || thresholds.isForced)) planPrefilter(nfa);
  const bool mayBuild =
      learnt.units >= learnt.tdfaAfter && (learnt.units >= thresholds.tdfaAfter || thresholds.isForced);
  if (slotCount > 0 && !learnt.tdfa && mayBuild) buildTdfa();
}

void LineSearch::buildTdfa() {
  LineCache& learnt = *learnt_;
  const bool isUnanchored = !(program_.facts & kAnchoredAtStart);
  const TdfaConfig config = {program_.tree.isPosix ? MatchKind::kLongest : MatchKind::kFirst, isUnanchored, false,
                             isUnanchored, learnt.slotCount};
  learnt.tdfaAfter = kNever;
  if (!suitsTdfa(program_, config)) return;
  const int64_t allowed = program_.thresholds.isForced
                              ? kMaxDeterminizing
                              : std::min(learnt.units / kWorkPerDeterminizingUnit, kMaxDeterminizing);
  const Alphabet alphabet(program_.tree, 0);
  const Nfa& nfa = cache_.nfa(program_, config.slotCount > 2 ? NfaKind::kGroups : NfaKind::kForward, workspace_);
  Tdfa tdfa;
  const Determinized result =
      determinize(program_.tree, nfa, alphabet, config, allowed, program_.share(kTdfaShare), tdfa);
  if (result == Determinized::kDone) learnt.tdfa = LineTdfa::of(std::move(tdfa), alphabet, query_.lineEnd);
  if (learnt.tdfa) learnt.tdfaAfter = 0;
  else if (result == Determinized::kOutOfWork && allowed < kMaxDeterminizing)
    learnt.tdfaAfter = kRetryFactor * learnt.units;
  workspace_.hasBuilt = true;
}

void LineSearch::planPrefilter(const Nfa& nfa) {
  LineCache& learnt = *learnt_;
  const Offset spacing = std::max(piece_.length / (kSampleUnits / kSamplePiece), kSamplePiece);
  for (Offset from = 0; from < piece_.length; from += spacing)
    workspace_.frequencies.add(piece_.bytes + from, std::min(kSamplePiece, piece_.length - from));
  learnt.prefilter =
      regcomp::planPrefilter(program_.tree, nfa, input_.encoding, workspace_.frequencies, Purpose::kLines);
  learnt.isPlanned = workspace_.hasBuilt = true;
}

LineCache::Method LineSearch::choose() {
  LineCache& learnt = *learnt_;
  const bool isForced = program_.thresholds.isForced, hasDfa = learnt.dfa != nullptr;
  const bool suits[LineCache::kMethodCount] = {learnt.prefilter != nullptr, hasDfa, hasDfa,
                                               learnt.tdfa && query_.wanted > 0,
                                               !hasDfa || query_.wanted > 0 || learnt.dfa->isFull() || isForced};
  int best = -1;
  learnt.blocks++;
  for (int turn = 0; turn < LineCache::kMethodCount; turn++) {
    const int method = isForced ? static_cast<int>((learnt.blocks + turn) % LineCache::kMethodCount) : turn;
    if (!suits[method]) continue;
    if (isForced || learnt.retries[method] <= learnt.blocks) return static_cast<LineCache::Method>(method);
    if (best < 0 || learnt.costs[method] < learnt.costs[best]) best = method;
  }
  return static_cast<LineCache::Method>(best);
}

// A separator ends the block.
void LineSearch::searchBlock(Offset from, Offset to) {
  if (literals_ != nullptr) {
    proposeByLiterals(from, to);
    return reportCandidates(from, to);
  }
  const LineCache::Method method = choose();
  const float units = static_cast<float>(to - from);
  float cost = kListPerUnit * units;
  searchCost_ = 0;
  steps_ = 0;
  if (method == LineCache::kPrefilter) {
    proposeByPrefilter(from, to);
    reportCandidates(from, to);
    const Prefilter& prefilter = *learnt_->prefilter;
    // Its own figure holds a guess at the candidates, which have now been counted.
    cost = (prefilter.scan.method == LiteralScan::kQGrams ? prefilter.cost : std::min(prefilter.cost, kMaxVectorScan)) *
               units +
           kCandidatePerLine * static_cast<float>(scratch_.candidates.size());
  } else if (method == LineCache::kStreams) {
    cost += runStreams(from, to);
    // Lines are walked only while the table is new.
    if (!learnt_->dfa->isFull()) steps_ = 0;
  } else if (method == LineCache::kTagged) {
    cost += runTagged(from, to);
  } else if (method == LineCache::kWalk) {
    const Offset lines = forEachLine<false>(
        from, to, [&](Offset start, Offset stop, int32_t*) { return walk(from + start, from + stop); });
    cost += kWalkPerLine * static_cast<float>(lines);
  } else {
    forEachLine<false>(from, to, [](Offset, Offset, int32_t*) { return kUndecided; });
  }
  LineCache& learnt = *learnt_;
  cost = (cost + kWalkPerStep * static_cast<float>(steps_) + searchCost_) / units;
  const bool isRetry = learnt.retries[method] <= learnt.blocks;
  learnt.costs[method] = isRetry ? cost : (3 * learnt.costs[method] + cost) / 4;
  float lowest = cost;
  for (const float other : learnt.costs) lowest = other > 0 ? std::min(lowest, other) : lowest;
  learnt.retries[method] = learnt.blocks + static_cast<int64_t>(kBlocksPerRetry * cost / lowest);
}

// Or a last line without a separator.
void LineSearch::searchLongLine(Offset start, Offset stop) {
  if (literals_ == nullptr) return report(start, stop, kUndecided);
  proposeByLiterals(start, std::min(stop + 1, piece_.length));
  report(start, stop, scratch_.candidates.empty() ? kNo : scratch_.candidates[0].verdict);
}

LineSearch::Line LineSearch::lineAround(Offset position, Offset from, Offset to) const {
  const uint8_t separator = query_.lineEnd.separator;
  const Offset start = std::max(kernels_.lastByte(separator, piece_.bytes, from, position) + 1, from);
  const Offset stop = kernels_.firstByte(separator, piece_.bytes, position, to);
  return {static_cast<int32_t>(start), static_cast<int32_t>(stop < 0 ? to : stop), kUndecided};
}

REGCOMP_INLINE Offset LineSearch::endOf(Offset start, Offset stop) const {
  return stop - (query_.lineEnd.dropsReturn && stop > start && stop < piece_.length && piece_.bytes[stop - 1] == '\r');
}

void LineSearch::proposeByPrefilter(Offset from, Offset to) {
  const LiteralScan& scan = learnt_->prefilter->scan;
  workspace_.engines |= Engine::kPrefilter;
  scratch_.candidates.clear();
  while (from < to - scan.length && !input_.hasFailed) {
    const Offset candidate = kernels_.findCandidate(scan, piece_.bytes, from, to - scan.length, piece_.readable);
    if (candidate < 0) return;
    Line line = lineAround(candidate, from, to);
    if (line.stop - line.start <= kMaxWalkedLine) line.verdict = walk(line.start, line.stop);
    scratch_.candidates.push_back(line);
    from = line.stop + 1;
  }
}

void LineSearch::reportCandidates(Offset from, Offset to) {
  const std::vector<Line>& candidates = scratch_.candidates;
  if (query_.inverts) {
    size_t next = 0;
    if (input_.hasFailed) return;
    forEachLine<false>(from, to, [&](Offset start, Offset, int32_t*) {
      return next < candidates.size() && candidates[next].start == from + start ? candidates[next++].verdict : kNo;
    });
    return;
  }
  const auto skipTo = [&](Offset start) {
    if (start > from && query_.isNumbered)
      list_.lineCount += static_cast<int32_t>(kernels_.countByte(query_.lineEnd.separator, piece_.bytes, from, start));
  };
  for (const Line& line : candidates) {
    if (line.verdict == kNo || input_.hasFailed) continue;
    skipTo(line.start);
    report(line.start, line.stop, line.verdict);
    from = line.stop + 1;
  }
  if (!input_.hasFailed) skipTo(to);
}

// Lists the separators of a block, counting from its start, and makes room for a record for each. Returns how many.
Offset LineSearch::listLines(Offset from, Offset to) {
  const Offset count =
      kernels_.listByte(query_.lineEnd.separator, piece_.bytes + from, 0, to - from, scratch_.separators);
  isOutOfRoom_ |= !list_.records.reserve(query_.width() * static_cast<uint64_t>(count));
  return isOutOfRoom_ ? 0 : count;
}

// Whether a line matches is a branch that the processor often guesses wrong, so a record is written for every line and
// kept for some. `decide(start, stop, groups)` counts from the start of the block. With `kFindsGroups` it has written
// the groups of a line that matches, and otherwise `Strategy` has to find any that are wanted.
template <bool kFindsGroups, typename Decide>
REGCOMP_INLINE Offset LineSearch::forEachLine(Offset from, Offset to, Decide decide) {
  const Offset count = listLines(from, to);
  const int32_t *const stops = scratch_.separators, origin = static_cast<int32_t>(piece_.origin + from);
  const uint8_t* const bytes = piece_.bytes + from;
  const bool dropsReturn = query_.lineEnd.dropsReturn;
  const Verdict kept = query_.inverts ? kNo : kYes, firstSlow = kFindsGroups || query_.wanted == 0 ? kUndecided : kYes;
  const size_t width = query_.width();
  int32_t *record = list_.records.end(), number = list_.lineCount, start = 0;
  const auto save = [&] {
    list_.records.size = static_cast<size_t>(record - list_.records.begin());
    list_.lineCount = number;
  };
  for (const int32_t* stop = stops; stop < stops + count; start = *stop++ + 1, number++) {
    const Verdict verdict = decide(start, *stop, record + LineRecord::kGroups);
    if (REGCOMP_LIKELY(verdict < firstSlow)) {
      record[LineRecord::kNumber] = number;
      record[LineRecord::kStart] = origin + start;
      record[LineRecord::kEnd] = origin + *stop - (dropsReturn && *stop > start && bytes[*stop - 1] == '\r');
      record += width & (0 - static_cast<size_t>(verdict == kept));
      continue;
    }
    save();
    report(from + start, from + *stop, verdict);
    record = list_.records.end();
    if (input_.hasFailed) break;
  }
  save();
  return count;
}

float LineSearch::runStreams(Offset from, Offset to) {
  const LineDfa& dfa = *learnt_->dfa;
  const uint8_t* const trace = scratch_.streams.trace;
  workspace_.engines |= Engine::kLineStreams;
  const Offset steps = dfa.trace(piece_.part(from, to), to - from, kernels_, scratch_.streams);
  const Offset lines = forEachLine<false>(from, to, [=](Offset start, Offset stop, int32_t*) {
    const Verdict verdict = LineDfa::verdictOf(trace[stop]);
    return REGCOMP_LIKELY(verdict != kUndecided) ? verdict : walkApart(from + start, from + stop);
  });
  return (dfa.stateCount() > kMaxCachedStates ? kStreamStepMissingCache : kStreamStep) * static_cast<float>(steps) +
         kStreamsPerLine * static_cast<float>(lines);
}

float LineSearch::runTagged(Offset from, Offset to) {
  const LineTdfa& tdfa = *learnt_->tdfa;
  const uint8_t* const trace = scratch_.streams.trace;
  const int32_t *event = scratch_.events, origin = static_cast<int32_t>(piece_.origin + from);
  const uint32_t wanted = 2 * query_.wanted, known = std::min(wanted, tdfa.slotCount());
  workspace_.engines |= Engine::kLineTdfa;
  const auto [steps, events] =
      tdfa.trace(piece_.part(from, to), to - from, kernels_, scratch_.streams, scratch_.events);
  const Offset lines = forEachLine<true>(from, to, [&](int32_t start, int32_t stop, int32_t* groups) {
    for (uint32_t slot = known; slot < wanted; slot++) groups[slot] = -1;
    return tdfa.replay(trace, event, start, stop, origin, groups, known);
  });
  return kStreamStep * static_cast<float>(steps) + kTaggedPerEvent * static_cast<float>(events) +
         kTaggedPerLine * static_cast<float>(lines);
}

REGCOMP_NOINLINE Verdict LineSearch::walkApart(Offset start, Offset stop) { return walk(start, stop); }

REGCOMP_INLINE Verdict LineSearch::walk(Offset start, Offset stop) {
  workspace_.engines |= Engine::kLineDfa;
  return learnt_->dfa->walk(piece_, start, stop, input_, steps_);
}

REGCOMP_INLINE Verdict LineSearch::search(Offset start, Offset end) {
  const int32_t mode = query_.wanted == 0   ? Mode::kExists
                       : query_.wanted == 1 ? Mode::kSpan
                                            : Mode::kGroups,
                engines = workspace_.engines;
  piece_.part(start, end).showTo(input_);
  input_.isShort = end - start <= program_.thresholds.shortText;
  const Outcome outcome = Strategy(program_, cache_, workspace_, input_).search(mode, scratch_.slots);
  workspace_.engines |= engines;
  searchCost_ += kSearchPerLine + kSearchPerUnit * static_cast<float>(std::min(end - start, kMaxWalkedLine));
  return outcome == Outcome::kMatch ? kYes : outcome == Outcome::kNoMatch ? kNo : kUndecided;
}

// Counts the line, and records it unless it is known not to be selected.
void LineSearch::report(Offset start, Offset stop, Verdict verdict) {
  const int32_t number = list_.lineCount++;
  if (input_.hasFailed) return;
  const Offset end = endOf(start, stop);
  if (literals_ == nullptr && (verdict == kUndecided || (verdict == kYes && query_.wanted > 0)))
    verdict = search(start, end);
  if (verdict == (query_.inverts ? kYes : kNo)) return;
  if (!list_.records.reserve(query_.width())) {
    isOutOfRoom_ = true;
    return;
  }
  int32_t* const record = list_.records.end();
  const int32_t origin = static_cast<int32_t>(piece_.origin + start);
  list_.records.size += query_.width();
  list_.undecidedCount += verdict == kUndecided;
  record[LineRecord::kNumber] = verdict == kUndecided ? ~number : number;
  record[LineRecord::kStart] = origin;
  record[LineRecord::kEnd] = static_cast<int32_t>(piece_.origin + end);
  const uint32_t known = verdict == kYes ? std::min(2 * query_.wanted, program_.slotCount()) : 0;
  int32_t* const offsets = record + LineRecord::kGroups;
  for (uint32_t slot = 0; slot < known; slot++)
    offsets[slot] = (scratch_.slots[slot] + origin) | scratch_.slots[slot] >> 31;
  std::fill(offsets + known, offsets + 2 * query_.wanted, -1);
}

// The lines that hold a literal. One that has only a doubtful one is undecided.
void LineSearch::proposeByLiterals(Offset from, Offset to) {
  workspace_.engines |= Engine::kMultiLiteral;
  std::vector<Line>& candidates = scratch_.candidates;
  candidates.clear();
  const uint8_t* const bytes = piece_.bytes;
  const uint8_t separator = query_.lineEnd.separator;
  const bool isWords = (literals_->flags & LiteralFlag::kWholeWords) != 0,
             isLines = (literals_->flags & LiteralFlag::kWholeLines) != 0;
  // Whether a literal may have this beside it. Only the TypeScript engine knows which other characters are of words.
  const auto mayAdjoin = [&](Offset position) {
    if (position < from || position >= to || bytes[position] == separator || !(isWords || isLines)) return kYes;
    const uint32_t byte = bytes[position];
    if (isLines || byte == '_' || byte - '0' < 10 || (byte | 0x20) - 'a' < 26) return kNo;
    return byte < kAsciiEnd ? kYes : kUndecided;
  };
  const auto skip = [&](Offset position) -> Offset {
    if (mayAdjoin(position - 1) != kNo) return 0;
    return isLines ? lineAround(position, position, to).stop + 1 : position + 1;
  };
  const auto visit = [&](uint32_t key, Offset position) -> Offset {
    Verdict verdict = kUndecided;
    const Offset end = position + literals_->keys.lengthOf(key);
    if (key < literals_->sureCount) {
      const Verdict after = mayAdjoin(end);
      if (after == kNo) return 0;
      if (after == kYes) verdict = mayAdjoin(position - 1);
    }
    candidates.push_back(lineAround(position, from, to));
    // Only a key with the separator in it reaches further.
    candidates.back().verdict = end <= candidates.back().stop ? verdict : kUndecided;
    return candidates.back().stop + 1;
  };
  if (!literals_->forEach(kernels_, piece_, from, to, skip, visit)) {
    for (; from < to; from = candidates.back().stop + 1) candidates.push_back(lineAround(from, from, to));
  }
  // Each band has added its lines. A sure verdict comes first.
  const auto isBefore = [](const Line& a, const Line& b) {
    return a.start != b.start ? a.start < b.start : a.verdict < b.verdict;
  };
  if (!std::is_sorted(candidates.begin(), candidates.end(), isBefore))
    std::sort(candidates.begin(), candidates.end(), isBefore);
  candidates.erase(std::unique(candidates.begin(), candidates.end(),
                               [](const Line& a, const Line& b) { return a.start == b.start; }),
                   candidates.end());
}

}  // namespace regcomp
