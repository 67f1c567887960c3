// One run of a TDFA over all the matches in a text, none of them empty. The step that ends a match also starts on the
// next, without a branch, which is what counts where matches are dense. Each step waits for the load before it, so the
// text is cut after characters that no match holds, and the pieces are stepped through side by side.
#pragma once

#include "../match-list.h"
#include "tdfa.h"

namespace regcomp {

class FindAllScan {
 public:
  // What a pass has to keep up to date.
  // Spans are stored at every step, or where they are rare after a branch.
  enum class Keeps { kCount, kRegisters, kRareSpans, kSpans };

  // What it takes beside the TDFA.
  static constexpr size_t kOwnBytes = 1 << 17;

  // `tdfa` is unanchored and large. It serves subjects of one encoding.
  FindAllScan(Tdfa tdfa, Alphabet& alphabet, UnitEncoding encoding);

  // Adds the matches to `list`, which wants their spans at most. It gives up at a class that it lacks, or after reading
  // `allowance` units twice.
  Outcome run(Input& input, Offset allowance, MatchList& list);

  struct Sample {
    // All the steps, and those that do not leave the state as it is. A search skips the others, and this does not.
    Offset steps = 0, changes = 0;
    // Those that take it out of its fast loop.
    Offset slowSteps = 0, matches = 0;
  };
  void sample(Input& input, Offset from, Offset to, Sample& sample) const;

  bool hasRareMatches = false;

  bool lacksClasses() const { return alphabet_.classCount() > tdfa_.classCount; }
  MatchKind kind() const { return tdfa_.config.kind; }
  size_t bytes() const { return sizeof *this + tdfa_.bytes() + bytesOf(columns_); }

 private:
  template <Keeps kKeeps, bool kIsString>
  class Pass;

  Tdfa tdfa_;
  Alphabet& alphabet_;
  // Where the column starts, in multiples of `Tdfa::kStateAlignment`, by a string's unit, or by a byte and the one
  // after it. It fills as wide characters are met.
  std::vector<uint16_t> columns_;
  // By ASCII character: no match holds it, so what follows can be searched by itself.
  bool separates_[kAsciiEnd] = {};
};

}  // namespace regcomp
