// What the lazy tables and the sealed ones both build on.
#pragma once

#include <cstddef>
#include <cstdint>

namespace regcomp {

template <typename T>
struct Span {
  T* data = nullptr;
  size_t size = 0;
};

constexpr int kAsciiEnd = 0x80;
constexpr int kSideCount = 16;

enum Form : int32_t { kUtf8, kUtf16, kBytes, kCodePoints, kFormCount };

}  // namespace regcomp
