#pragma once

#include <immintrin.h>

// Under clang-cl, older versions of that header leave out whatever the command line does not switch on.
#if defined(_MSC_VER) && defined(__clang__)
// clang-format off
#include <tmmintrin.h>
#include <smmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <avx512fintrin.h>
#include <avx512bwintrin.h>
// clang-format on
#endif
