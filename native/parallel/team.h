// What each of several threads needs to search with one pattern. Only the thread that made the call may ask JavaScript
// about a character. So the others look its answers up, and a search that needs a new one is made again.
#pragma once

#include <unordered_map>

#include "../meta/line-search.h"
#include "pool.h"

namespace regcomp {

// By code point, whether each set of the tree holds it. It changes only while the pool is paused.
using Memberships = std::unordered_map<uint32_t, std::vector<bool>>;

class Worker final : public Host {
 public:
  Worker(const Program& program, const LiteralSet* literals, const Memberships& memberships);

  // These two take a narrowed piece, and are false if they gave up.
  bool findLines(const Piece& piece, LineQuery query, LineList& list);
  // The matches from `from` on. `boundaries` are those of the piece.
  bool findAll(const Piece& piece, Offset from, int32_t boundaries, MatchList& list);

  // Whether the last search gave up for want of an answer from JavaScript.
  bool hasMissed = false;

 private:
  friend class Team;

  bool copyUnits(Offset, Offset, uint16_t*) override { return false; }
  int testMember(uint32_t set, uint32_t codePoint) override;
  bool isInterrupted() override { return false; }

  const Program& program_;
  const LiteralSet* const literals_;
  const Memberships& memberships_;
  Cache cache_;
  LineCaches lineCaches_;
  Workspace workspace_;
  Input input_ = {};
  LineScratch scratch_;
  MovingWindow window_;
};

class Team {
 public:
  Team(const Program& program, const LiteralSet* literals) : program_(program), literals_(literals) {}

  // Readies a worker for each thread. None may be at work.
  void gather(int threads, const Kernels& kernels);
  Worker& operator[](int thread) { return *workers_[static_cast<size_t>(thread)]; }
  const Kernels& kernels() const { return *kernels_; }

  // As the host's. JavaScript may take the subject away, so the pool is paused meanwhile. After a failure it stays
  // paused, and its tasks must be cancelled.
  int testMember(uint32_t set, uint32_t codePoint, Host& host, Pool& pool);
  // The same for every new character of a piece, whose answers it keeps.
  bool learn(const Piece& piece, Host& host, Pool& pool);

  // One of those has failed since `gather`.
  bool hasLostSubject = false;

  // The `Engine`s that have run since `gather`.
  int32_t engines() const;
  size_t bytes() const;

 private:
  const Program& program_;
  const LiteralSet* const literals_;
  const Kernels* kernels_ = nullptr;
  Memberships memberships_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

// How many threads to use, when the caller allows `most`.
int threadsFor(const Program& program, int32_t most);

}  // namespace regcomp
