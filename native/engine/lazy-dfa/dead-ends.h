// Finds successive matches in linear time where each search would read far past its match, as `a|a*b` does on a run of
// `a`. A state that has led to no match from some position will not do so the next time either (Reps, "Maximal-munch
// tokenization in linear time", 1998). Reps keeps a table of those. This steps them along beside the search instead,
// which stops as soon as it is in one of them.
#pragma once

#include "searcher.h"

namespace regcomp {

class DeadEnds {
 public:
  DeadEnds(Dfa& dfa, Alphabet& alphabet, Input& input) : dfa_(dfa), alphabet_(alphabet), input_(input) {}

  // The first match that starts from `from` on and before `until`. If there is none, or the DFA's table is cleared, it
  // answers `kPartial`, and no match starts before `span.origin`. It takes what it reads in vain from `allowance`.
  Outcome find(Offset from, Offset until, Offset& allowance, Span& span);

  // The last attempt had as many dead ends beside it as there is room for, and met none.
  bool wasOfNoUse = false;

 private:
  // States at one position, from which no match ends at any later one. Forgetting one costs only time.
  struct States {
    static constexpr uint32_t kRoom = 6;

    uint32_t count = 0;
    uint32_t items[kRoom];

    bool has(uint32_t state) const;
    void add(uint32_t state);
  };

  Outcome attempt(Offset start, Span& span);
  bool advance(States& states, uint32_t charClass, Offset position);

  Dfa& dfa_;
  Alphabet& alphabet_;
  Input& input_;
  States known_;
  Offset position_ = -1;
  uint32_t generation_ = 0;
};

}  // namespace regcomp
