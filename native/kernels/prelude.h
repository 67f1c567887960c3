// What the kernels need from outside. It comes before any instruction set is switched on, so that no inline function
// of the standard library is compiled for a processor that may not be there.
#pragma once

#include <cstring>

#include "../search.h"

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define REGCOMP_INLINE __forceinline
#define REGCOMP_NOINLINE static __declspec(noinline)
#define REGCOMP_LIKELY(condition) (condition)
#define REGCOMP_KEEP(value)
#else
#define REGCOMP_INLINE inline __attribute__((always_inline))
#define REGCOMP_NOINLINE static __attribute__((noinline))
#define REGCOMP_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), 1)
// Stops the compiler from merging the sum that gave `value` into a later one.
#define REGCOMP_KEEP(value) __asm__("" : "+r"(value))
#endif

#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define REGCOMP_X86 1
#elif (defined(__aarch64__) && !defined(__ARM_BIG_ENDIAN)) || defined(_M_ARM64)
#define REGCOMP_NEON 1
#endif

#define REGCOMP_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define REGCOMP_BEGIN_TARGET(set) REGCOMP_PRAGMA(clang attribute push(__attribute__((target(set))), apply_to = function))
#define REGCOMP_END_TARGET REGCOMP_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define REGCOMP_BEGIN_TARGET(set) REGCOMP_PRAGMA(GCC push_options) REGCOMP_PRAGMA(GCC target(set))
#define REGCOMP_END_TARGET REGCOMP_PRAGMA(GCC pop_options)
#else
#define REGCOMP_BEGIN_TARGET(set)
#define REGCOMP_END_TARGET
#endif
