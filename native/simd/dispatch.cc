// Which instruction sets this processor, and its operating system, support.
#include "prelude.h"

#if defined(REGCOMP_X86) && !defined(REGCOMP_MSVC)
#include <cpuid.h>
#endif

namespace regcomp {

#define REGCOMP_DECLARE(level)  \
  namespace level {             \
  extern const Kernels kernels; \
  }
REGCOMP_DECLARE(scalar)
REGCOMP_DECLARE(sse2)
REGCOMP_DECLARE(ssse3)
REGCOMP_DECLARE(avx2)
REGCOMP_DECLARE(avx512)
REGCOMP_DECLARE(neon)

namespace {

#ifdef REGCOMP_X86
struct CpuId {
  uint32_t eax, ebx, ecx, edx;
};

CpuId cpuId(uint32_t leaf) {
#ifdef REGCOMP_MSVC
  int words[4];
  __cpuidex(words, static_cast<int>(leaf), 0);
  CpuId id;
  std::memcpy(&id, words, sizeof id);
#else
  CpuId id;
  __cpuid_count(leaf, 0, id.eax, id.ebx, id.ecx, id.edx);
#endif
  return id;
}

// The register files that the operating system saves.
uint32_t savedRegisters() {
#ifdef REGCOMP_MSVC
  return static_cast<uint32_t>(_xgetbv(0));
#else
  uint32_t low, high;
  __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
#endif
}

bool hasAll(uint32_t word, uint32_t bits) { return (word & bits) == bits; }
#endif

struct Levels {
  const Kernels* list[6] = {};

  Levels() {
    int count = 0;
#ifdef REGCOMP_X86
    constexpr uint32_t kSsse3 = 1u << 9, kOsSaves = 1u << 27, kAvx = 1u << 28;
    constexpr uint32_t kAvx2AndBmi = 1u << 3 | 1u << 5 | 1u << 8, kAvx512FAndBw = 1u << 16 | 1u << 30;
    const uint32_t basic = cpuId(1).ecx;
    const uint32_t extended = cpuId(0).eax >= 7 ? cpuId(7).ebx : 0;
    const uint32_t saved = hasAll(basic, kOsSaves | kAvx) ? savedRegisters() : 0;
    bool hasAvx512 = hasAll(saved, 0xe6) && hasAll(extended, kAvx2AndBmi | kAvx512FAndBw);
#ifdef REGCOMP_EMULATE_AVX512
    hasAvx512 = true;
#endif
    if (hasAvx512) list[count++] = &avx512::kernels;
    if (hasAll(saved, 0x06) && hasAll(extended, kAvx2AndBmi)) list[count++] = &avx2::kernels;
    if (hasAll(basic, kSsse3)) list[count++] = &ssse3::kernels;
    list[count++] = &sse2::kernels;
#endif
#ifdef REGCOMP_NEON
    list[count++] = &neon::kernels;
#endif
    list[count] = &scalar::kernels;
  }
};

}  // namespace

const Kernels* const* availableKernels() {
  static const Levels levels;
  return levels.list;
}

}  // namespace regcomp
