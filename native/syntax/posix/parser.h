#pragma once

#include "../tree.h"

namespace regcomp {

// Parses a BRE or an ERE, given as code points, into an empty tree with the shape that src/syntax/posix gives it. It
// declines, by returning false, every error and whatever is rare or not regular: that parser is the reference, and the
// one source of messages.
bool parsePosix(const uint32_t* pattern, size_t length, int32_t cflags, bool isUtf8, Tree& tree);

}  // namespace regcomp
