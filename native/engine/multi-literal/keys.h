// A list of literals, and how they are compared with a text.
#pragma once

#include "../../base/basics.h"

namespace regcomp {

constexpr uint64_t kEachByte = 0x0101010101010101;

REGCOMP_INLINE uint64_t maskOfBytes(uint32_t count) { return ~uint64_t{0} >> (64 - 8 * count); }

// Eight bytes from `at` on, or as many as there are before `readable`.
REGCOMP_INLINE uint64_t wordAt(const uint8_t* bytes, Offset at, Offset readable) {
  if (REGCOMP_LIKELY(at + 8 <= readable)) return loadUnaligned<uint64_t>(bytes + at);
  uint64_t word = 0;
  std::memcpy(&word, bytes + at, static_cast<size_t>(readable - at));
  return word;
}

class Keys {
 public:
  // A line feed ends each key of `list`. There are about `expected`.
  Keys(const uint8_t* list, size_t size, bool ignoresCase, size_t expected = 0)
      : caseBits_(ignoresCase ? 0x20 * kEachByte : 0) {
    text_.reserve(size + 8);
    text_.assign(list, list + size);
    text_.resize(size + 8);
    starts_.reserve(std::min(expected, size) + 1);
    starts_.push_back(0);
    for (const void* end;
         size > starts_.back() && (end = std::memchr(list + starts_.back(), '\n', size - starts_.back())) != nullptr;)
      starts_.push_back(static_cast<uint32_t>(static_cast<const uint8_t*>(end) + 1 - list));
    for (size_t at = 0; ignoresCase && at < size; at += 8) {
      const uint64_t word = folded(loadUnaligned<uint64_t>(&text_[at]));
      std::memcpy(&text_[at], &word, sizeof word);
    }
  }

  uint32_t count() const { return count32(starts_) - 1; }
  // With its letters small, if case is ignored. Eight bytes can be read at any of its positions.
  const uint8_t* textOf(uint32_t key) const { return text_.data() + starts_[key]; }
  uint32_t lengthOf(uint32_t key) const { return starts_[key + 1] - starts_[key] - 1; }
  // Setting these makes the cases of a letter equal, and some other bytes too. That is good enough for a hash.
  uint64_t caseBits() const { return caseBits_; }

  // The key must fit before `readable`.
  REGCOMP_INLINE bool isAt(uint32_t key, const uint8_t* bytes, Offset at, Offset readable) const {
    const uint8_t* const text = textOf(key);
    for (uint32_t done = 0, length = lengthOf(key); done < length; done += 8) {
      const uint64_t differences = folded(wordAt(bytes, at + done, readable)) ^ loadUnaligned<uint64_t>(text + done);
      if ((differences & maskOfBytes(std::min(length - done, 8u))) != 0) return false;
    }
    return true;
  }

  size_t bytes() const { return bytesOf(text_) + bytesOf(starts_); }

 private:
  REGCOMP_INLINE uint64_t folded(uint64_t word) const {
    const uint64_t low = word & 0x7f * kEachByte;
    const uint64_t capitals = (low + (0x80 - 'A') * kEachByte) & ~(low + (0x7f - 'Z') * kEachByte) & ~word;
    return word | (capitals >> 2 & caseBits_);
  }

  const uint64_t caseBits_;
  std::vector<uint8_t> text_;
  std::vector<uint32_t> starts_;
};

}  // namespace regcomp
