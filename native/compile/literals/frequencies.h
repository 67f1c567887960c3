// How often each byte turns up in subjects. It decides speed, never answers.
#pragma once

#include "../../base/basics.h"

namespace regcomp {

struct GuessedShares {
  // Roughly English, with some of everything else.
  constexpr GuessedShares() {
    for (int byte = 0; byte < 256; byte++)
      of[byte] = byte >= '0' && byte <= '9' ? 0.004f : byte > ' ' && byte < 0x7f ? 0.002f : 0.0001f;
    float share = 0.08f;
    for (int rank = 0; rank < 26; rank++, share = rank < 21 ? share * 0.885f : 0.001f) {
      const char letter = "etaoinshrdlucmfwygpbvkxjqz"[rank];
      of[static_cast<int>(letter)] = share;
      of[letter - 0x20] = 0.0005f + share / 30;
    }
    of[int{' '}] = 0.14f;
    of[int{'\n'}] = of[int{'.'}] = of[int{','}] = of[int{':'}] = 0.012f;
  }
  float of[256] = {};
};
inline constexpr GuessedShares kGuessedShares;

// The guess, corrected by samples of the subjects that a thread has seen lately.
class Frequencies {
 public:
  void add(const uint8_t* bytes, Offset count) {
    if (total_ > kMemory) {
      for (float& each : counts_) each /= 4;
      total_ /= 4;
    }
    for (Offset at = 0; at < count; at++) counts_[bytes[at]]++;
    total_ += static_cast<float>(count);
  }

  void forget() { *this = Frequencies(); }

  float of(const ByteSet& bytes) const {
    float count = 0;
    bytes.forEach([&](uint32_t byte) { count += counts_[byte] + kGuessWeight * kGuessedShares.of[byte]; });
    return std::min(count / (total_ + kGuessWeight), 1.0f);
  }

 private:
  // In units of a sample.
  static constexpr float kGuessWeight = 96, kMemory = 8192;

  float counts_[256] = {};
  float total_ = 0;
};

}  // namespace regcomp
