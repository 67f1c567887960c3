#pragma once

#include "tree.h"

namespace regcomp {

// Reads what src/native/tree.ts wrote into an empty tree. It trusts nothing: false if the words are no tree, or too
// large a one.
bool readTree(const int32_t* words, size_t count, Tree& tree);

}  // namespace regcomp
