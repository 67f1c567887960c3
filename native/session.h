// Carries out the calls that src/native/pattern.ts describes in its registers, for one thread. It trusts none of them.
// It is free of Node, so the fuzzers drive it too.
#pragma once

#include "meta/registry.h"
#include "parallel/block-reader.h"

namespace regcomp {

struct Subject {
  enum Type : uint8_t { kBytes, kString, kHeldString };

  Type type;
  // A string comes through the host.
  const uint8_t* bytes;
  size_t byteCount;
};

class Session {
 public:
  static constexpr size_t kRegisterWords = Register::kSlots + Limit::kSlots;

  // Numbers that did not fit in the slots. They last until the next call.
  struct Overflow {
    const int32_t* numbers = nullptr;
    size_t count = 0;
    // In place of `numbers`.
    const MatchList* matches = nullptr;

    void copyTo(int32_t* target) const {
      if (matches != nullptr) matches->copyTo(target);
      else std::copy_n(numbers, count, target);
    }
  };

  // `registers` has `kRegisterWords`.
  explicit Session(int32_t* registers);

  // A pattern's text is UTF-16 units, or bytes.
  template <typename Unit>
  void compileText(const Unit* text, size_t length);
  void compileTree(const int32_t* words, size_t count);
  void compileLiterals(const uint8_t* list, size_t size);
  void release();

  REGCOMP_INLINE void search(Subject subject, Host& host) {
    Pattern* const pattern = open(subject, host);
    if (pattern != nullptr) close(*pattern, strategyFor(*pattern).search(mode_, registers_ + Register::kSlots));
  }
  void findGroups(Subject subject, Host& host);
  Overflow findAll(Subject subject, Host& host);
  Overflow findMembers(Subject subject, Host& host);
  // Call it once an overflow has been copied.
  void trimResults();

  // The rest of the searches are in session-bulk.cc.
  Overflow findLines(Subject subject, Host& host);
  // Pairs of a key and a position, for some of the text from `From` on, and in `Reach` where to go on. It leaves out
  // the keys whose byte of `skipped` is not 0.
  Overflow findLiterals(Subject subject, const uint8_t* skipped, size_t skippedCount, Host& host);
  // `buffer` must stay as it is until the reader is closed.
  void openReader(uint8_t* buffer, size_t size);
  void requestBlock(const uint8_t* path, size_t length);
  Overflow awaitBlock(Host& host);
  void cancelBlock();
  // False during a search.
  bool closeReader();

  // Answers a call whose arguments are not what it takes.
  void refuse() { registers_[Register::kStatus] = Status::kGaveUp; }
  // Where the window that JavaScript may have cut from a string starts.
  Offset firstWindowStart() const { return input_.spanStart - Window::kContext; }
  size_t cachedBytes();
  size_t totalBytes() const { return registry_.bytes(); }
  bool select(const char* level);

 private:
  // What only searches of long texts need.
  struct Bulk {
    LineList lines;
    LineScratch scratch;
    PieceBuffer buffer;
    std::vector<uint64_t> hits;
    Pool pool;
  };

  Registry::Handle handle() const {
    return {static_cast<uint32_t>(registers_[Register::kIndex]), registers_[Register::kSerial]};
  }
  Strategy strategyFor(Pattern& pattern) { return {pattern.program, pattern.cache, workspace_, input_}; }
  void install(bool isParsed, Tree& tree, std::unique_ptr<const LiteralSet> literals = nullptr);
  // The numbers go into the slots from `firstSlot` on, if they fit.
  Overflow report(const int32_t* numbers, size_t count, size_t firstSlot = 0);
  Overflow reportLines(const LineList& list, size_t width, size_t firstSlot);
  Bulk& bulk();
  Pattern* openWhole(Subject subject, Host& host);
  Team& teamFor(Pattern& pattern, int threads);
  bool findAllOnThreads(Pattern& pattern, Subject subject, int32_t threads, Host& host);
  void settle(Pattern& pattern);
  void openLongText(const Thresholds& thresholds);

  // Sets up the input, or answers the call and gives null.
  REGCOMP_INLINE Pattern* open(Subject subject, Host& host) {
    Pattern* const pattern = registry_.find(handle());
    const Offset from = registers_[Register::kFrom], end = registers_[Register::kEnd];
    const bool isInRange =
        from >= 0 && from <= end && (subject.type != Subject::kBytes || static_cast<size_t>(end) <= subject.byteCount);
    // A set's test is JavaScript, which may start another search.
    if (!REGCOMP_LIKELY(pattern != nullptr && isInRange && !isBusy_ &&
                        (subject.type != Subject::kHeldString || end <= heldLength_))) {
      registers_[Register::kStatus] = !isInRange || isBusy_ ? Status::kGaveUp
                                      : pattern == nullptr  ? Status::kMissing
                                                            : Status::kNotHeld;
      heldLength_ = -1;
      return nullptr;
    }
    const Program& program = pattern->program;
    isBusy_ = true;
    mode_ = registers_[Register::kMode];
    workspace_.engines = 0;
    Input& input = input_;
    input.host = &host;
    input.spanStart = from;
    input.high = input.end = end;
    input.low = 0;
    input.boundaries = static_cast<uint8_t>(mode_ & Mode::kBoundaries);
    input.hasFailed = input.lacksUnits = false;
    const bool isShort = input.isShort = end <= program.thresholds.shortText;
    if (subject.type == Subject::kBytes) {
      input.bytes = input.subject = subject.bytes;
      input.readable = input.byteCount = static_cast<Offset>(subject.byteCount);
      input.units = nullptr;
      input.isNarrowed = true;
      input.encoding = program.byteEncoding;
      input.byteChars = program.byteChars;
    } else {
      const bool isHeld = subject.type == Subject::kHeldString, holds = (mode_ & Mode::kHold) && end <= Window::kShort;
      uint16_t* const units = isHeld || holds ? held_.units : window_.units;
      input.units = units;
      input.bytes = isHeld || holds ? held_.bytes : window_.bytes;
      input.readable = end + kPadding;
      input.isNarrowed = isHeld;
      input.encoding = program.stringEncoding;
      if (!isHeld && (isShort || holds) && !host.copyUnits(0, end, units)) input.fail();
      if (!isHeld && holds) {
        heldLength_ = input.hasFailed ? -1 : end;
        input.narrow();
      }
    }
    if (!isShort) openLongText(program.thresholds);
    return pattern;
  }

  REGCOMP_INLINE void close(Pattern& pattern, Outcome outcome) {
    registers_[Register::kStatus] = input_.hasFailed ? Status::kGaveUp : static_cast<int32_t>(outcome);
    registers_[Register::kReach] = static_cast<int32_t>(workspace_.reach);
    registers_[Register::kEngines] = workspace_.engines;
    isBusy_ = false;
    if (workspace_.hasBuilt || workspace_.scratch.visits != 0) settle(pattern);
  }

  int32_t* const registers_;
  int32_t mode_ = 0;
  bool isBusy_ = false;
  Offset heldLength_ = -1;
  Input input_ = {};
  Registry registry_;
  Workspace workspace_;
  MatchList matches_;
  std::vector<uint32_t> numbers_;
  std::unique_ptr<Bulk> bulk_;
  std::unique_ptr<BlockReader> reader_;
  // Not cleared, so that loading the addon touches few pages. The kernels load what lies past a text, but ignore it.
  WindowBuffer<Window::kShort> held_;
  MovingWindow window_;
};

}  // namespace regcomp
