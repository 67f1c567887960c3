// One search with a TDFA. Each step of a DFA waits for the load before it, so this takes two characters for each load, and
// skips with vectors over the runs that its first searches showed to be long.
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
    if (skips_) input.needKeys();
    return (this->*(input.hasKeys ? onKeys_ : onUnits_))(input, from, limit, slots, reach);
  }

  const Tdfa& tdfa() const { return tdfa_; }
  size_t bytes() const { return sizeof *this + tdfa_.bytes() + bytesOf(nexts_) + bytesOf(stores_) + bytesOf(states_) + pairBytes_; }

 private:
  using Run = Outcome (TdfaSearch::*)(Input&, Offset, Offset, int32_t*, Offset&);

  // A stride is one or two steps that together store two positions at most, each at an offset from where the stride
  // starts. To unset is to store one that is negative.
  struct Stores {
    int32_t offsets[2] = {};
    uint8_t targets[2] = {kSpareRegister, kSpareRegister};

    bool add(uint8_t target, int32_t offset);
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
  uint16_t strideOf(const Transition& step, Stores& stores) const;

  Run onKeys_, onUnits_;
  bool skips_ = false, hasPairs_ = false;
  // Above 0 while it watches.
  int32_t stepsToWatch_;
  Alphabet& alphabet_;
  // The stride over one key is at `last_[key] + state`, and over two at `first_[key] + last_[key] + state`. Column 0
  // always needs care, and `idle_` is one that changes nothing.
  std::vector<uint16_t> nexts_;
  std::vector<Stores> stores_;
  uint32_t idle_ = 0;
  const Tdfa tdfa_;
  std::vector<StateProfile> states_;
  const Options options_;
  // What the pairs will take, until they are there.
  size_t pairBytes_ = 0;
  uint16_t first_[256] = {}, last_[256] = {};
};

}  // namespace regcomp
