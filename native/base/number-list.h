#pragma once

#include <cstdlib>

#include "basics.h"

namespace regcomp {

// Room for numbers, of which more can be asked for than there is memory.
class NumberBuffer {
 public:
  static constexpr size_t kMaxSize = size_t{1} << (sizeof(size_t) == 8 ? 29 : 27);

  NumberBuffer() = default;
  NumberBuffer(const NumberBuffer&) = delete;
  ~NumberBuffer() { std::free(numbers_); }

  int32_t* data() const { return numbers_; }
  size_t capacity() const { return capacity_; }

  // For more than its capacity. False if that cannot be had.
  bool grow(uint64_t needed) {
    if (needed > kMaxSize) return false;
    const size_t capacity = static_cast<size_t>(needed + needed / 2 + 1024);
    void* const grown = std::realloc(numbers_, capacity * sizeof(int32_t));
    if (grown == nullptr) return false;
    numbers_ = static_cast<int32_t*>(grown);
    capacity_ = capacity;
    return true;
  }

  // Keeps a small buffer, since growing a new one costs more than filling it does.
  void trim(size_t maxKept) {
    if (capacity_ <= maxKept) return;
    std::free(numbers_);
    numbers_ = nullptr;
    capacity_ = 0;
  }

 private:
  int32_t* numbers_ = nullptr;
  size_t capacity_ = 0;
};

// A list that is written without a check for each number.
class NumberList {
 public:
  size_t size = 0;

  int32_t* begin() const { return buffer_.data(); }
  int32_t* end() const { return begin() + size; }

  // Makes room for `more` after the end, or returns false.
  bool reserve(uint64_t more) { return size + more <= buffer_.capacity() || buffer_.grow(size + more); }
  void trim() {
    buffer_.trim(kMaxKept);
    size = std::min(size, buffer_.capacity());
  }

 private:
  static constexpr size_t kMaxKept = 1 << 18;

  NumberBuffer buffer_;
};

}  // namespace regcomp
