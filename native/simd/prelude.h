// What the kernels need from outside. It comes before any instruction set is switched on, so that no shared inline
// function is compiled for a processor that may not be there.
#pragma once

#include "kernels.h"

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define REGCOMP_X86 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define REGCOMP_NEON 1
#endif

#define REGCOMP_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define REGCOMP_BEGIN_TARGET(set) \
  REGCOMP_PRAGMA(clang attribute push(__attribute__((target(set))), apply_to = function))
#define REGCOMP_END_TARGET REGCOMP_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define REGCOMP_BEGIN_TARGET(set) REGCOMP_PRAGMA(GCC push_options) REGCOMP_PRAGMA(GCC target(set))
#define REGCOMP_END_TARGET REGCOMP_PRAGMA(GCC pop_options)
#else
#define REGCOMP_BEGIN_TARGET(set)
#define REGCOMP_END_TARGET
#endif
