// The patterns of one thread. JavaScript's finalizers do not run during a synchronous loop, so nothing waits for them:
// the patterns that have gone unused longest are dropped when memory passes a budget (Corbató's clock), and JavaScript
// compiles one again if it is used. That raises the budget, so it settles above what the live patterns need, however
// many they are.
#pragma once

#include "../parallel/team.h"

namespace regcomp {

struct Pattern {
  Pattern(Tree tree, size_t cacheSize, const Thresholds& thresholds, std::vector<Ref>& items)
      : program(std::move(tree), cacheSize, thresholds, items), cache(program) {}

  const Program program;
  Cache cache;
  // A list of literals has an empty program.
  std::unique_ptr<const LiteralSet> literals;
  LineCaches lineCaches;
  std::unique_ptr<Team> team;
  // As last counted.
  size_t bytes = 0;

  // The memory that searches have added.
  size_t cachedBytes() const { return cache.tableBytes() + lineCaches.bytes() + (team ? team->bytes() : 0); }
};

class Registry {
 public:
  struct Handle {
    uint32_t index;
    int32_t serial;
  };

  Handle add(std::shared_ptr<Pattern> pattern, bool wasDropped);
  // Null if it has been dropped.
  REGCOMP_INLINE Pattern* find(Handle handle) {
    if (handle.index >= places_.size() || places_[handle.index].serial != handle.serial) return nullptr;
    places_[handle.index].isUsed = true;
    // Rules are mostly tried in the order in which they were compiled.
    if (const Pattern* next = handle.index + 1 < places_.size() ? places_[handle.index + 1].pattern.get() : nullptr) {
      REGCOMP_PREFETCH(&next->program.literal);
      REGCOMP_PREFETCH(&next->program.byteChars);
      REGCOMP_PREFETCH(&next->cache.literal);
    }
    return places_[handle.index].pattern.get();
  }
  // For a user that outlasts one call, and so must not lose the pattern. `find` must have given it.
  std::shared_ptr<const Pattern> share(Handle handle) const { return places_[handle.index].pattern; }
  void remove(uint32_t index);
  // Counts the memory of a pattern that may have grown, and drops others to make room. Returns whether it dropped any.
  bool recount(Pattern& pattern);
  size_t bytes() const { return bytes_; }

 private:
  struct Place {
    std::shared_ptr<Pattern> pattern;
    // Changes with each pattern that leaves.
    int32_t serial = 0;
    // Since the hand last passed.
    bool isUsed = false;
  };

  std::vector<Place> places_;
  std::vector<uint32_t> freePlaces_;
  size_t hand_ = 0, bytes_ = 0, budget_ = kFirstMemoryBudget;
  // A running average.
  size_t droppedBytes_ = 0;
};

}  // namespace regcomp
