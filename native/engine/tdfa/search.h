// One search with a TDFA. Each step of a DFA waits for the load before it, so this takes two characters for each load,
// and skips with vectors over the runs that its first searches showed to be long.
#pragma once

#include "tdfa.h"

namespace regcomp {

class TdfaSearch {
 public:
  struct Options {
    // How many searches it watches before it lays out its fast tables.
    int32_t samples;
    // A skip costs as much as this many steps.
    int32_t skipCost;
    size_t maxPairBytes;
  };

  TdfaSearch(Tdfa tdfa, Alphabet& alphabet, Options options);

  // Searches from `from` up to `limit`, and sets `reach`. It gives up at a class that the alphabet has gained since.
  REGCOMP_INLINE Outcome run(Input& input, Offset from, Offset limit, int32_t* slots, Offset& reach) {
    if (skips_) input.narrow();
    return (this->*(input.isNarrowed ? onBytes_ : onUnits_))(input, from, limit, slots, reach);
  }

  const Tdfa& tdfa() const { return tdfa_; }
  size_t bytes() const {
    return sizeof *this + tdfa_.bytes() + bytesOf(nexts_) + bytesOf(strides_) + bytesOf(states_) + pairBytes_;
  }

 private:
  using Run = Outcome (TdfaSearch::*)(Input&, Offset, Offset, int32_t*, Offset&);

  // One or two steps that together store two positions at most.
  struct Stride {
    static constexpr uint16_t kNeedsCare = 0xffff;
    // An offset counts from this far before where the stride starts. To unset is -1, whatever the position.
    static constexpr int kBias = 255, kUnsets = -1;

    uint16_t next = kNeedsCare;
    uint8_t targets[2] = {kSpareRegister, kSpareRegister};
    int16_t offsets[2] = {};

    // It needs care if it has no room.
    void add(uint8_t target, int offset);
  };
  struct StateProfile {
    // How often it was entered, and how often an ASCII character then left it as it was.
    int32_t entries = 0, stays = 0;
    bool skips = false;
    RunSet run;
  };

  template <bool kWrites, typename Unit>
  Outcome runOn(Input& input, Offset from, Offset limit, int32_t* slots, Offset& reach);
  void observe(size_t state, const Transition& step, uint32_t charClass);
  void layOut();
  void layOutPairs(size_t singles, size_t pairsAt);
  Stride strideOf(const Transition& step) const;

  Run onBytes_, onUnits_;
  bool skips_ = false, hasPairs_ = false;
  // Above 0 while it watches.
  int32_t stepsToWatch_;
  Alphabet& alphabet_;
  // The stride over one byte is at `last_[byte] + state`, and over two at `first_[byte] + last_[byte] + state`. Column
  // 0 always needs care, and `idle_` is one that changes nothing.
  std::vector<Stride> strides_;
  // In their place, if nothing is ever stored.
  std::vector<uint16_t> nexts_;
  uint32_t idle_ = 0;
  const Tdfa tdfa_;
  std::vector<StateProfile> states_;
  const Options options_;
  // What the pairs will take, until they are there.
  size_t pairBytes_ = 0;
  uint16_t first_[256] = {}, last_[256] = {};
};

}  // namespace regcomp
