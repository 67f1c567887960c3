#pragma once

#include <memory>

#include "../../compile/literals/frequencies.h"
#include "../../compile/nfa.h"
#include "prefilter.h"

namespace regcomp {

// A candidate is where a match may start, after some inner prefix, or only a sign that its line may hold one.
enum class Purpose { kStarts, kLines };

// Prices a scan for each part of the pattern's outermost concatenation, and gives the cheapest. It gives null if a
// match can be empty. `nfa` is the forward one. With `firstItem`, it is for the rest of the pattern from that part on.
std::unique_ptr<Prefilter> planPrefilter(const Tree& tree, const Nfa& nfa, UnitEncoding encoding,
                                         const Frequencies& frequencies, Purpose purpose = Purpose::kStarts,
                                         size_t firstItem = 0);

}  // namespace regcomp
