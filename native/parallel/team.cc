#include "team.h"

namespace regcomp {

Worker::Worker(const Program& program, const LiteralSet* literals, const Memberships& memberships)
    : program_(program), literals_(literals), memberships_(memberships), cache_(program) {
  input_.host = this;
  input_.buffer = &window_;
  input_.byteChars = program.byteChars;
  input_.windowSize = input_.maxWindow = Input::kMinWindow;
}

int Worker::testMember(uint32_t set, uint32_t codePoint) {
  const auto known = memberships_.find(codePoint);
  hasMissed |= known == memberships_.end();
  return hasMissed ? -1 : known->second[set];
}

bool Worker::findLines(const Piece& piece, LineQuery query, LineList& list) {
  hasMissed = false;
  list.clear();
  return LineSearch(program_, literals_, cache_, lineCaches_, workspace_, scratch_, input_, query, list).run(piece);
}

bool Worker::findAll(const Piece& piece, Offset from, int32_t boundaries, MatchList& list) {
  hasMissed = input_.hasFailed = false;
  piece.showTo(input_);
  input_.spanStart = from;
  input_.isShort = piece.length <= program_.thresholds.shortText;
  input_.boundaries = static_cast<uint8_t>(boundaries);
  input_.encoding = input_.isString() ? program_.stringEncoding : program_.byteEncoding;
  const Outcome outcome = Strategy(program_, cache_, workspace_, input_).findAll(boundaries, list, scratch_.slots);
  if (input_.hasFailed) cache_.automata.reset();
  return outcome != Outcome::kGaveUp && !input_.hasFailed;
}

void Team::gather(int threads, const Kernels& kernels) {
  kernels_ = &kernels;
  hasLostSubject = false;
  while (workers_.size() < static_cast<size_t>(threads))
    workers_.push_back(std::make_unique<Worker>(program_, literals_, memberships_));
  for (const auto& worker : workers_) {
    worker->input_.kernels = &kernels;
    worker->workspace_.engines = 0;
  }
}

int Team::testMember(uint32_t set, uint32_t codePoint, Host& host, Pool& pool) {
  pool.pause();
  const int answer = host.testMember(set, codePoint);
  if (answer < 0) hasLostSubject = true;
  else pool.resume();
  return answer;
}

bool Team::learn(const Piece& piece, Host& host, Pool& pool) {
  const std::vector<CharSet>& sets = program_.tree.sets;
  Input reader = {};
  piece.showTo(reader);
  reader.encoding = reader.isString() ? program_.stringEncoding : program_.byteEncoding;
  reader.byteChars = program_.byteChars;
  std::vector<uint32_t> unknown;
  for (Offset at = 0; at < piece.length;) {
    const Char next = reader.charAt(at);
    at += next.width;
    if (next.codePoint >= kAsciiEnd && next.codePoint != kInvalidChar && memberships_.count(next.codePoint) == 0)
      unknown.push_back(next.codePoint);
  }
  if (unknown.empty()) return true;
  pool.pause();
  for (const uint32_t codePoint : unknown) {
    if (memberships_.count(codePoint) != 0) continue;
    std::vector<bool> answers(sets.size());
    for (uint32_t index = 0; index < sets.size(); index++) {
      const int answer = sets[index].isExternal ? host.testMember(index, codePoint) : 0;
      if (answer < 0) {
        hasLostSubject = true;
        return false;
      }
      answers[index] = answer > 0;
    }
    memberships_.emplace(codePoint, std::move(answers));
  }
  pool.resume();
  return true;
}

int32_t Team::engines() const {
  int32_t engines = Engine::kThreads;
  for (const auto& worker : workers_) engines |= worker->workspace_.engines;
  return engines;
}

size_t Team::bytes() const {
  constexpr size_t kBytesPerAnswer = 96;
  size_t sum = kBytesPerAnswer * memberships_.size();
  for (const auto& worker : workers_)
    sum += sizeof(Worker) + worker->cache_.tableBytes() + worker->cache_.nfaBytes() + worker->lineCaches_.bytes();
  return sum;
}

int threadsFor(const Program& program, int32_t most) {
  if (most <= 1) return 1;
  return std::min({most, kMaxThreads, program.thresholds.isForced ? most : processorCount()});
}

}  // namespace regcomp
