#include "registry.h"

#include <utility>

namespace regcomp {
namespace {

// A dropped pattern that comes back raises the budget by this many times its size, and each that goes lowers it by this
// part.
constexpr size_t kGrowth = 4, kDecay = 16;
// What the allocator and the place add.
constexpr size_t kOverhead = 192;

}  // namespace

Registry::Handle Registry::add(std::shared_ptr<Pattern> pattern, bool wasDropped) {
  if (wasDropped) budget_ = std::min(budget_ + kGrowth * droppedBytes_, 2 * bytes_ + kFirstMemoryBudget);
  if (freePlaces_.empty()) {
    freePlaces_.push_back(count32(places_));
    places_.emplace_back();
  }
  const uint32_t index = popBack(freePlaces_);
  places_[index].pattern = std::move(pattern);
  places_[index].isUsed = true;
  return {index, places_[index].serial};
}

void Registry::remove(uint32_t index) {
  Place& place = places_[index];
  bytes_ -= place.pattern->bytes;
  place.pattern.reset();
  // A place whose serials have run out is never used again, so no handle can name two patterns.
  if (++place.serial < INT32_MAX) freePlaces_.push_back(index);
}

bool Registry::recount(Pattern& pattern) {
  bytes_ -= pattern.bytes;
  pattern.bytes = sizeof pattern + kOverhead + pattern.program.tree.bytes() + pattern.cache.nfaBytes() +
                  pattern.cachedBytes() + (pattern.literals ? pattern.literals->bytes() : 0);
  bytes_ += pattern.bytes;
  bool hasDropped = false;
  for (; bytes_ - pattern.bytes > budget_; hand_ = (hand_ + 1) % places_.size()) {
    Place& place = places_[hand_];
    if (!place.pattern || place.pattern.get() == &pattern || std::exchange(place.isUsed, false)) continue;
    const size_t size = place.pattern->bytes;
    droppedBytes_ = (3 * droppedBytes_ + size) / 4;
    budget_ = std::max(budget_ - std::min(size / kDecay, budget_), kFirstMemoryBudget);
    remove(static_cast<uint32_t>(hand_));
    hasDropped = true;
  }
  return hasDropped;
}

}  // namespace regcomp
