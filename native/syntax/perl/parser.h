// Reads the common part of Perl's syntax under `REG_PERL` or `REG_PCRE`, in the locale C or C.UTF-8.
#pragma once

#include "../tree.h"

namespace regcomp {

// It declines every error, and whatever is rare or read differently by the dialects. src/syntax/perl then reads it.
bool parsePerl(const uint32_t* pattern, size_t length, int32_t cflags, bool isUtf8, Tree& tree);

}  // namespace regcomp
