#pragma once

#include "../../simd/kernels.h"
#include "../../syntax/tree.h"

namespace regcomp {

// The rarest stretch of ASCII that every match holds, if there is one. It takes one pass over `items`, the tree's
// `listItems`, so every pattern gets one, and builds no automaton until a subject holds it.
RequiredLiteral chooseRequiredLiteral(const Tree& tree, const std::vector<Ref>& items, size_t* firstItem = nullptr);

}  // namespace regcomp
