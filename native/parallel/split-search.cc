#include "split-search.h"

#include "../engine/lazy-dfa/cut-finder.h"

namespace regcomp {
namespace {

class PieceTask : public Task {
 public:
  PieceBuffer buffer;
  Team* team = nullptr;
  bool isAnswered = false, hasMissed = false;

  void run(int thread) final {
    Worker& worker = (*team)[thread];
    buffer.narrow(team->kernels());
    isAnswered = search(worker);
    hasMissed = worker.hasMissed;
  }

 protected:
  ~PieceTask() = default;
  virtual bool search(Worker& worker) = 0;
};

enum class Next { kPiece, kEnd, kFailure };

// `prepare(task)` gives a task its piece, and `join(task)` takes its answer or is false.
template <typename Part, typename Prepare, typename Join>
bool runInOrder(SplitSearch& split, Prepare prepare, Join join) {
  const size_t count = static_cast<size_t>(kQueuedPerThread * split.threads);
  const auto tasks = std::make_unique<Part[]>(count);
  split.pool.resize(split.threads);
  Next next = Next::kPiece;
  for (size_t joined = 0, submitted = 0; next != Next::kFailure; joined++) {
    for (; next == Next::kPiece && submitted < joined + count; submitted++) {
      Part& task = tasks[submitted % count];
      task.team = &split.team;
      if ((next = prepare(task)) != Next::kPiece) break;
      split.pool.submit(task);
    }
    if (next == Next::kFailure || joined == submitted) break;
    Part& task = tasks[joined % count];
    split.pool.await(task);
    if (!task.isAnswered && task.hasMissed && split.team.learn(task.buffer.piece, split.text.host, split.pool))
      task.run(0);
    if (!task.isAnswered || !join(task)) next = Next::kFailure;
  }
  for (size_t index = 0; index < count; index++) split.pool.cancel(tasks[index]);
  split.pool.resume();
  return next == Next::kEnd;
}

struct LinesTask final : PieceTask {
  LineQuery query{0, 0};
  LineList list;

  bool search(Worker& worker) override { return worker.findLines(buffer.piece, query, list); }
};

// Its piece has a character of context before `from`, and reaches to the horizon of the cut that ends it.
struct MatchesTask final : PieceTask {
  Offset from = 0, cut = -1;
  int32_t boundaries = 0;
  size_t wanted = 0;
  MatchList list, beyond;

  // What it finds from the cut on may be wrong, and belongs to the next piece anyway.
  bool search(Worker& worker) override {
    list.reset(wanted);
    beyond.reset(wanted);
    if (!worker.findAll(buffer.piece, from, boundaries, list) ||
        (cut >= 0 && !worker.findAll(buffer.piece, cut, boundaries, beyond)))
      return false;
    // Another thread may be writing to the subject.
    if (beyond.count > list.count) return false;
    list.count -= beyond.count;
    return true;
  }
};

// Tries for a cut at one place after another.
class Cutter final : Host {
 public:
  Cutter(SplitSearch& split, const Nfa& nfa, Offset spacing)
      : split_(split),
        finder_(split.program.tree, nfa, split.program.share(kAlphabetShare), scratch_),
        maxVisits_(kCutVisits + 4 * int64_t{nfa.size()}),
        spacing_(spacing) {}

  // A cut well after `from`, or the end of the text.
  Next after(Offset from, Cut& cut) {
    const Text& text = split_.text;
    const Program& program = split_.program;
    // Where there was none, there is seldom one nearby.
    for (Offset at = from + spacing_, step = spacing_ / 8; at + spacing_ / 2 < text.length; at += step, step *= 2) {
      if (!buffer_.take(text, at - kContext, std::min(at + kCutReach, text.length))) return Next::kFailure;
      Input input = {};
      buffer_.piece.showTo(input);
      input.host = this;
      input.buffer = window_.get();
      input.encoding = text.isString ? program.stringEncoding : program.byteEncoding;
      input.byteChars = program.byteChars;
      const bool isFound = finder_.find(input, input.charStartAt(kContext), maxVisits_, cut);
      if (input.hasFailed) return Next::kFailure;
      cut = {at - kContext + cut.position, at - kContext + cut.horizon};
      if (isFound) return Next::kPiece;
    }
    return Next::kEnd;
  }

  static constexpr Offset kContext = 2 * Input::kMaxCharUnits;

 private:
  bool copyUnits(Offset, Offset, uint16_t*) override { return false; }
  bool isInterrupted() override { return false; }
  int testMember(uint32_t set, uint32_t codePoint) override {
    return split_.team.testMember(set, codePoint, split_.text.host, split_.pool);
  }

  SplitSearch& split_;
  Scratch scratch_;
  CutFinder finder_;
  PieceBuffer buffer_;
  const std::unique_ptr<MovingWindow> window_{new MovingWindow};
  const int64_t maxVisits_;
  const Offset spacing_;
};

}  // namespace

bool SplitSearch::findLines(LineQuery query, LineList& list) {
  const Offset size = program.thresholds.isForced ? kForcedPiece : kThreadPiece;
  Offset from = 0;
  const auto prepare = [&](LinesTask& task) {
    if (from == text.length) return Next::kEnd;
    if (!task.buffer.takeLines(text, from, size, query.lineEnd.separator, team.kernels())) return Next::kFailure;
    task.query = query;
    from += task.buffer.piece.length;
    return Next::kPiece;
  };
  return runInOrder<LinesTask>(*this, prepare,
                               [&](const LinesTask& task) { return list.append(task.list, query.width()); });
}

bool SplitSearch::findAll(const Nfa& nfa, int32_t boundaries, MatchList& list) {
  // A piece of a string is a copy, which should stay in the processor's cache.
  const Offset spacing = program.thresholds.isForced ? kForcedCutPiece
                         : text.isString             ? kThreadPiece
                                         : std::max(kThreadPiece, text.length / (kPiecesPerThread * threads));
  Cutter cutter(*this, nfa, spacing);
  Offset from = 0;
  bool isOver = false;
  const auto prepare = [&](MatchesTask& task) {
    if (isOver) return Next::kEnd;
    Cut cut = {};
    const Next next = cutter.after(from, cut);
    isOver = next != Next::kPiece;
    const Offset origin = std::max<Offset>(from - Cutter::kContext, 0);
    // With no cut at all, the caller's own search does better: it copies no more of a string than a window.
    if (next == Next::kFailure || (isOver && from == 0) ||
        !task.buffer.take(text, origin, isOver ? text.length : cut.horizon))
      return Next::kFailure;
    task.from = from - origin;
    task.cut = isOver ? -1 : cut.position - origin;
    task.boundaries = boundaries;
    task.wanted = list.width() / 2;
    from = cut.position;
    return Next::kPiece;
  };
  return runInOrder<MatchesTask>(*this, prepare, [&](const MatchesTask& task) {
    if (!list.reserve(task.list.count)) return false;
    const int32_t origin = static_cast<int32_t>(task.buffer.piece.origin), *const offsets = task.list.offsets();
    std::transform(offsets, offsets + list.width() * task.list.count, list.end(),
                   [=](int32_t offset) { return (offset + origin) | offset >> 31; });
    list.count += task.list.count;
    return true;
  });
}

}  // namespace regcomp
