#pragma once

#include <memory>

#include "../../compile/literals/frequencies.h"
#include "../../compile/nfa.h"
#include "prefilter.h"

namespace regcomp {

// Prices a scan for each part of the pattern's outermost concatenation, and gives the cheapest. It gives null if a
// match can be empty. `nfa` is the forward one.
std::unique_ptr<Prefilter> planPrefilter(const Tree& tree, const Nfa& nfa, UnitEncoding encoding,
                                         const Frequencies& frequencies);

}  // namespace regcomp
