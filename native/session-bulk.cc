// The calls of a session that search lines, literals and files, or that use threads.
#include "parallel/split-search.h"
#include "session.h"

namespace regcomp {
namespace {

// Literals are sought in this many units at a time, and a call returns once it has this many.
constexpr Offset kLiteralBlock = 1 << 14;
constexpr size_t kEnoughHits = 64;

Text textOf(Subject subject, Offset length, Host& host) {
  return {subject.bytes, length, subject.type != Subject::kBytes, host};
}

void writeWide(int32_t* slots, uint64_t number) { std::memcpy(slots, &number, sizeof number); }

}  // namespace

Session::Bulk& Session::bulk() {
  // Not cleared, so that only the pages that are used are touched.
  if (!bulk_) bulk_.reset(new Bulk);
  return *bulk_;
}

// As `open`, for a call that reads the subject in pieces.
Pattern* Session::openWhole(Subject subject, Host& host) {
  const Offset from = registers_[Register::kFrom], end = registers_[Register::kEnd];
  if (from < 0 || from > end || (subject.type == Subject::kBytes && static_cast<size_t>(end) > subject.byteCount)) {
    refuse();
    return nullptr;
  }
  registers_[Register::kFrom] = registers_[Register::kEnd] = 0;
  return open({Subject::kBytes, nullptr, 0}, host);
}

Team& Session::teamFor(Pattern& pattern, int threads) {
  if (!pattern.team) pattern.team = std::make_unique<Team>(pattern.program, pattern.literals.get());
  pattern.team->gather(threads, *input_.kernels);
  workspace_.hasBuilt = true;
  return *pattern.team;
}

// False if one thread has to do it.
bool Session::findAllOnThreads(Pattern& pattern, Subject subject, int32_t most, Host& host) {
  const Program& program = pattern.program;
  const int threads = threadsFor(program, most);
  const bool suits = !(program.facts & (kAnchoredAtStart | kAnchoredAtEnd | kIsIrregular)) &&
                     !(mode_ & ~Mode::kBoundaries) && !program.unrollsTooFar();
  if (threads == 1 || !suits || input_.spanStart > 0 || input_.hasFailed || !SplitSearch::pays(program, input_.end))
    return false;
  const Text text = textOf(subject, input_.end, host);
  SplitSearch split = {program, teamFor(pattern, threads), bulk().pool, threads, text};
  if (split.findAll(pattern.cache.nfa(program, NfaKind::kForward, workspace_), mode_, matches_)) {
    workspace_.engines = split.team.engines();
    return true;
  }
  matches_.count = 0;
  if (split.team.hasLostSubject) input_.fail();
  return input_.hasFailed;
}

Session::Overflow Session::findLines(Subject subject, Host& host) {
  const LineQuery query(registers_[Register::kMode], static_cast<uint32_t>(registers_[Register::kWanted]));
  const Text text = textOf(subject, registers_[Register::kEnd], host);
  const int32_t most = registers_[Register::kThreads];
  Pattern* const pattern = openWhole(subject, host);
  if (pattern == nullptr) return {};
  const Program& program = pattern->program;
  LineList& list = bulk().lines;
  list.clear();
  bool isAnswered = !(program.facts & kIsIrregular) && query.wanted <= Limit::kSlots &&
                    (query.wanted == 0 || !(query.inverts || pattern->literals));
  const int threads = threadsFor(program, most);
  if (isAnswered && threads > 1 && SplitSearch::pays(program, text.length)) {
    SplitSearch split = {program, teamFor(*pattern, threads), bulk_->pool, threads, text};
    isAnswered = split.findLines(query, list);
    workspace_.engines = split.team.engines();
  } else {
    LineSearch search(program, pattern->literals.get(), pattern->cache, pattern->lineCaches, workspace_, bulk_->scratch,
                      input_, query, list);
    PieceBuffer& buffer = bulk_->buffer;
    const Offset size = !text.isString ? text.length : program.thresholds.isForced ? kForcedPiece : kStringPiece;
    for (Offset from = 0; isAnswered && from < text.length; from += buffer.piece.length) {
      isAnswered = buffer.takeLines(text, from, size, query.lineEnd.separator, *input_.kernels);
      if (isAnswered) buffer.narrow(*input_.kernels);
      isAnswered = isAnswered && search.run(buffer.piece);
    }
  }
  close(*pattern, isAnswered ? Outcome::kMatch : Outcome::kGaveUp);
  return reportLines(list, query.width(), 0);
}

Session::Overflow Session::reportLines(const LineList& list, size_t width, size_t firstSlot) {
  registers_[Register::kCount] = static_cast<int32_t>(list.records.size / width);
  registers_[Register::kLineCount] = list.lineCount;
  registers_[Register::kUndecided] = list.undecidedCount;
  return report(list.records.begin(), list.records.size, firstSlot);
}

Session::Overflow Session::findLiterals(Subject subject, const uint8_t* skipped, size_t skippedCount, Host& host) {
  const Text text = textOf(subject, registers_[Register::kEnd], host);
  Offset from = registers_[Register::kFrom];
  Pattern* const pattern = openWhole(subject, host);
  if (pattern == nullptr) return {};
  const LiteralSet* const literals = pattern->literals.get();
  std::vector<uint64_t>& hits = bulk().hits;
  PieceBuffer& buffer = bulk_->buffer;
  hits.clear();
  bool isAnswered = literals != nullptr;
  while (isAnswered && from < text.length && hits.size() < kEnoughHits) {
    const Offset size =
        pattern->program.thresholds.isForced ? kForcedCutPiece : std::max<Offset>(kLiteralBlock, literals->maxLength());
    const Offset to = std::min(from + size, text.length);
    if (!(isAnswered = buffer.take(text, from, std::min(to + literals->maxLength(), text.length)))) break;
    buffer.narrow(*input_.kernels);
    const auto visit = [&](uint32_t key, Offset position) -> Offset {
      if (key >= skippedCount || skipped[key] == 0) hits.push_back(static_cast<uint64_t>(from + position) << 32 | key);
      return 0;
    };
    isAnswered = literals->forEach(
        *input_.kernels, buffer.piece, 0, to - from, [](Offset) -> Offset { return 0; }, visit);
    from = to;
  }
  std::sort(hits.begin(), hits.end());
  workspace_.engines = Engine::kMultiLiteral;
  workspace_.reach = from;
  close(*pattern, isAnswered ? Outcome::kMatch : Outcome::kGaveUp);
  registers_[Register::kCount] = static_cast<int32_t>(hits.size());
  return report(reinterpret_cast<const int32_t*>(hits.data()), 2 * hits.size());
}

void Session::openReader(uint8_t* buffer, size_t size) {
  const Pattern* const pattern = isBusy_ ? nullptr : registry_.find(handle());
  registers_[Register::kStatus] = isBusy_ ? Status::kGaveUp : pattern == nullptr ? Status::kMissing : Status::kMatch;
  if (pattern == nullptr) return;
  reader_ = std::make_unique<BlockReader>(registry_.share(handle()), LineQuery(registers_[Register::kMode], 0),
                                          threadsFor(pattern->program, registers_[Register::kThreads]), *input_.kernels,
                                          buffer, size);
}

void Session::requestBlock(const uint8_t* path, size_t length) {
  const int32_t* const slots = registers_ + Register::kSlots;
  const bool isQueued = reader_ && !isBusy_ &&
                        reader_->request(static_cast<uint32_t>(slots[Block::kPlace]), std::string(path, path + length),
                                         loadUnaligned<uint64_t>(slots + Block::kOffset), slots[Block::kOverlap],
                                         slots[Block::kStart], slots[Block::kRoom]);
  registers_[Register::kStatus] = isQueued ? Status::kMatch : Status::kGaveUp;
}

Session::Overflow Session::awaitBlock(Host& host) {
  int32_t* const slots = registers_ + Register::kSlots;
  const BlockReader::Result* result = nullptr;
  if (reader_ && !isBusy_) {
    isBusy_ = true;
    result = reader_->await(static_cast<uint32_t>(slots[Block::kPlace]), host);
    isBusy_ = false;
  }
  registers_[Register::kStatus] = result != nullptr ? Status::kMatch : Status::kGaveUp;
  if (result == nullptr) return {};
  slots[Block::kLength] = static_cast<int32_t>(result->part.length);
  slots[Block::kLinesStart] = static_cast<int32_t>(result->linesStart);
  slots[Block::kLinesEnd] = static_cast<int32_t>(result->linesEnd);
  slots[Block::kHasNul] = result->hasNul;
  writeWide(slots + Block::kDevice, result->part.device);
  writeWide(slots + Block::kInode, result->part.inode);
  writeWide(slots + Block::kFileSize, result->part.fileSize);
  return reportLines(result->list, LineRecord::kGroups, Block::kRecords);
}

void Session::cancelBlock() {
  if (reader_ && !isBusy_) reader_->cancel(static_cast<uint32_t>(registers_[Register::kSlots + Block::kPlace]));
}

bool Session::closeReader() {
  if (!isBusy_) reader_.reset();
  return !isBusy_;
}

}  // namespace regcomp
