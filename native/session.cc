#include "session.h"

#include <iterator>

#include "syntax/perl/parser.h"
#include "syntax/posix/parser.h"
#include "syntax/tree-reader.h"

namespace regcomp {

Session::Session(int32_t* registers) : registers_(registers) {
  input_.buffer = &window_;
  input_.kernels = availableKernels()[0];
  input_.windowSize = input_.maxWindow = Input::kMinWindow;
}

bool Session::select(const char* level) {
  const Kernels* const* kernels = availableKernels();
  while (*kernels != nullptr && std::strcmp(level, (*kernels)->name) != 0) kernels++;
  if (*kernels != nullptr) input_.kernels = *kernels;
  return *kernels != nullptr;
}

template <typename Unit>
void Session::compileText(const Unit* text, size_t length) {
  if (isBusy_ || length > PatternLimit::kMaxPatternLength) return refuse();
  const bool isUtf8 = (registers_[Register::kSource] & Source::kUtf8) != 0;
  numbers_.assign(text, text + length);
  if (isUtf8 && std::any_of(numbers_.begin(), numbers_.end(), [](uint32_t unit) { return unit >= kAsciiEnd; })) {
    Input reader = {};
    if constexpr (sizeof(Unit) == 1) reader.bytes = text;
    else reader.units = text;
    reader.encoding = sizeof(Unit) == 1 ? UnitEncoding::kUtf8 : UnitEncoding::kUtf16;
    reader.high = reader.end = static_cast<Offset>(length);
    numbers_.clear();
    for (Offset at = 0; at < reader.end;) {
      const Char next = reader.charAt(at);
      if (next.codePoint == kInvalidChar) return refuse();
      numbers_.push_back(next.codePoint);
      at += next.width;
    }
  }
  Tree tree;
  const int32_t cflags = registers_[Register::kMode];
  const auto parse = cflags & Cflag::kPerlex ? parsePerl : parsePosix;
  install(parse(numbers_.data(), numbers_.size(), cflags, isUtf8, tree), tree);
}

template void Session::compileText(const uint8_t*, size_t);
template void Session::compileText(const uint16_t*, size_t);

void Session::compileTree(const int32_t* words, size_t count) {
  if (isBusy_) return refuse();
  Tree tree;
  install(readTree(words, count, tree), tree);
}

void Session::compileLiterals(const uint8_t* list, size_t size) {
  if (isBusy_ || size > INT32_MAX) return refuse();
  Tree tree;
  tree.root = tree.addConcat(nullptr, 0);
  install(true, tree,
          std::make_unique<LiteralSet>(list, size, static_cast<uint32_t>(registers_[Register::kCount]),
                                       registers_[Register::kMode]));
}

void Session::install(bool isParsed, Tree& tree, std::unique_ptr<const LiteralSet> literals) {
  const uint32_t tier = static_cast<uint32_t>(registers_[Register::kTier]);
  refuse();
  if (isParsed && tier < std::size(kThresholdsByTier)) {
    const size_t cacheSize = static_cast<size_t>(std::max(registers_[Register::kCacheSize], 0));
    auto made = std::make_shared<Pattern>(std::move(tree), cacheSize, kThresholdsByTier[tier], numbers_);
    Pattern& pattern = *made;
    pattern.literals = std::move(literals);
    const Registry::Handle added =
        registry_.add(std::move(made), (registers_[Register::kSource] & Source::kEvicted) != 0);
    registers_[Register::kIndex] = static_cast<int32_t>(added.index);
    registers_[Register::kSerial] = added.serial;
    registers_[Register::kGroupCount] = static_cast<int32_t>(pattern.program.tree.groupCount);
    registers_[Register::kMinLength] = static_cast<int32_t>(pattern.program.minLength);
    registers_[Register::kSource] = (pattern.program.facts & kIsIrregular ? Source::kIrregular : 0) |
                                    (pattern.program.tree.looksForFinalNewline ? Source::kFinalNewline : 0);
    registers_[Register::kStatus] = Status::kMatch;
    settle(pattern);
  }
  if (bytesOf(numbers_) > kMaxIdleScratch) numbers_ = std::vector<uint32_t>();
}

// During a search nothing is dropped. The pattern then goes when its memory is needed.
void Session::release() {
  if (isBusy_ || registry_.find(handle()) == nullptr) return;
  registry_.remove(handle().index);
  workspace_.trim();
}

size_t Session::cachedBytes() {
  const Pattern* const pattern = registry_.find(handle());
  return pattern == nullptr ? 0 : pattern->cachedBytes();
}

void Session::settle(Pattern& pattern) {
  workspace_.hasBuilt = false;
  workspace_.scratch.visits = 0;
  if (bytesOf(workspace_.twoPass.log) > kMaxIdleScratch)
    workspace_.twoPass.log = std::vector<TwoPassScratch::LogEntry>();
  // Each table keeps to its share, but searches of several kinds have a table each.
  if (pattern.cache.tableBytes() > std::max(pattern.program.cacheSize, kMinCacheSize)) pattern.cache.automata.reset();
  if (registry_.recount(pattern)) workspace_.trim();
}

void Session::openLongText(const Thresholds& thresholds) {
  Input& input = input_;
  input.maxWindow = input.isString() ? thresholds.maxStringWindow : thresholds.maxByteWindow;
  input.windowSize = input.isString() ? std::min(2 * thresholds.firstWindow, input.maxWindow) : input.maxWindow;
  if (input.units == held_.units) return;
  const Offset low = std::max<Offset>(firstWindowStart(), 0);
  input.isShort = input.end - low <= thresholds.shortText;
  input.load(low, input.isShort
                      ? input.end
                      : std::min(low + (input.isString() ? thresholds.firstWindow : input.maxWindow), input.end));
}

void Session::findGroups(Subject subject, Host& host) {
  int32_t* const slots = registers_ + Register::kSlots;
  const Offset start = slots[0], end = slots[1];
  Pattern* const pattern = open(subject, host);
  if (pattern == nullptr) return;
  const bool isInRange = input_.spanStart <= start && start <= end && end <= input_.end;
  close(*pattern, isInRange ? strategyFor(*pattern).findGroups(start, end, slots) : Outcome::kGaveUp);
}

Session::Overflow Session::findAll(Subject subject, Host& host) {
  const uint32_t wanted = static_cast<uint32_t>(registers_[Register::kWanted]);
  const int32_t threads = registers_[Register::kThreads];
  Pattern* const pattern = open(subject, host);
  if (pattern == nullptr) return {};
  matches_.reset(wanted);
  if (wanted > Limit::kSlots) {
    close(*pattern, Outcome::kGaveUp);
  } else if (threads > 1 && findAllOnThreads(*pattern, subject, threads, host)) {
    close(*pattern, Outcome::kMatch);
  } else {
    matches_.pack();
    close(*pattern, strategyFor(*pattern).findAll(mode_, matches_, registers_ + Register::kSlots));
  }
  // An empty pattern on the longest subject has one match too many for the register.
  if (matches_.count > INT32_MAX) refuse();
  registers_[Register::kCount] = static_cast<int32_t>(matches_.count);
  if (registers_[Register::kStatus] == Status::kGaveUp) return {};
  const Overflow all = {nullptr, matches_.width() * matches_.count, &matches_};
  if (all.count > Limit::kSlots) return all;
  all.copyTo(registers_ + Register::kSlots);
  return {};
}

Session::Overflow Session::findMembers(Subject subject, Host& host) {
  Pattern* const pattern = open(subject, host);
  if (pattern == nullptr) return {};
  numbers_.clear();
  close(*pattern, strategyFor(*pattern).findMembers(mode_, numbers_));
  registers_[Register::kCount] = static_cast<int32_t>(numbers_.size());
  return report(reinterpret_cast<const int32_t*>(numbers_.data()), numbers_.size());
}

Session::Overflow Session::report(const int32_t* numbers, size_t count, size_t firstSlot) {
  if (registers_[Register::kStatus] == Status::kGaveUp) return {};
  if (firstSlot + count > Limit::kSlots) return {numbers, count};
  std::copy_n(numbers, count, registers_ + Register::kSlots + firstSlot);
  return {};
}

void Session::trimResults() {
  // A call that a set's test made must leave alone those of the search that is under way.
  if (isBusy_) return;
  matches_.trim();
  if (!bulk_) return;
  bulk_->lines.records.trim();
  bulk_->buffer.trim();
}

}  // namespace regcomp
