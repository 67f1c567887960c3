#pragma once

#include <cstdlib>

#include "basics.h"

namespace regcomp {

// A list of numbers that can be too long for the memory there is, and is written without a check for each.
class NumberList {
 public:
  NumberList() = default;
  NumberList(const NumberList&) = delete;
  ~NumberList() { std::free(numbers_); }

  size_t size = 0;

  int32_t* begin() const { return numbers_; }
  int32_t* end() const { return numbers_ + size; }

  // Makes room for `more` after the end, or returns false.
  bool reserve(uint64_t more) {
    const uint64_t needed = size + more;
    if (needed <= capacity_) return true;
    if (needed > kMaxSize) return false;
    const size_t capacity = static_cast<size_t>(needed + needed / 2 + 1024);
    void* const grown = std::realloc(numbers_, capacity * sizeof(int32_t));
    if (grown == nullptr) return false;
    numbers_ = static_cast<int32_t*>(grown);
    capacity_ = capacity;
    return true;
  }

  // Keeps a small buffer, since growing a new one costs more than filling it does.
  void trim() {
    if (capacity_ <= kMaxKept) return;
    std::free(numbers_);
    numbers_ = nullptr;
    size = capacity_ = 0;
  }

 private:
  static constexpr size_t kMaxKept = 1 << 18, kMaxSize = size_t{1} << (sizeof(size_t) == 8 ? 29 : 27);

  int32_t* numbers_ = nullptr;
  size_t capacity_ = 0;
};

}  // namespace regcomp
