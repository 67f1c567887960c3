#pragma once

#include <cstddef>
#include <cstdint>

namespace regcomp {

template <typename T>
struct Span {
  T* data = nullptr;
  size_t size = 0;
};

}  // namespace regcomp
