// Runs a DFA over many lines without a branch. The separator leads back to the start, so a run that begins in the
// middle of a line is right from the next line on. Each step waits for the load before it, and so several stretches of
// the text run side by side (Mytkowicz and others, "Data-parallel finite-state machines", 2014). Each then goes on into
// the next, until the line that they share has ended. The low byte of the state after each unit is left in a trace.
#pragma once

#include "../../input/piece.h"

namespace regcomp {

class Streams {
 public:
  static constexpr Offset kCount = 8, kLongestStretch = 2240;
  // The most that one run takes.
  static constexpr Offset kMaxLength = kCount * kLongestStretch;

  // The last stream may read on for as long as a line is.
  alignas(64) uint8_t copy[2 * kMaxLength + kPadding];
  alignas(64) uint8_t trace[2 * kMaxLength + kPadding];

  // For `length` bytes that end in a separator, and may be `copy`. `next(state, byte)` is the DFA, and any state that
  // only the separator leaves will do as `idle`. Returns how many steps it took.
  template <typename Next>
  Offset run(const uint8_t* bytes, Offset length, Offset readable, uint8_t separator, const Kernels& kernels,
             uint32_t start, uint32_t idle, Next next) {
    // A stretch has one of a few fixed lengths, which leaves the processor's registers to the states.
    constexpr Offset kUnit = kLongestStretch / 32;
    const auto runWith = [&](auto units) {
      constexpr Offset kStretch = kUnit * decltype(units)::value;
      Offset overlap = 0;
      for (Offset from = kStretch; from < length; from += kStretch)
        overlap = std::max(overlap, kernels.firstByte(separator, bytes, from, length) + 1 - from);
      if (readable <= kCount * kStretch + overlap && bytes != copy) {
        std::memcpy(copy, bytes, static_cast<size_t>(length));
        bytes = copy;
      }
      runStretches<kStretch>(bytes, std::min(kStretch + overlap, length), start, idle, next);
      return kCount * std::min(kStretch + overlap, length);
    };
    const Offset units = (length + kCount * kUnit - 1) / (kCount * kUnit);
    if (units > 24) return runWith(std::integral_constant<Offset, 32>());
    if (units > 17) return runWith(std::integral_constant<Offset, 24>());
    if (units > 12) return runWith(std::integral_constant<Offset, 17>());
    if (units > 8) return runWith(std::integral_constant<Offset, 12>());
    if (units > 5) return runWith(std::integral_constant<Offset, 8>());
    if (units > 2) return runWith(std::integral_constant<Offset, 5>());
    return runWith(std::integral_constant<Offset, 2>());
  }

 private:
  template <Offset kStretch, typename Next>
  REGCOMP_NOINLINE void runStretches(const uint8_t* bytes, Offset steps, size_t start, size_t idle, Next next) {
    uint8_t* traced = trace;
    const auto step = [&](size_t& state, Offset stream) {
      // Two stores side by side cost little more than one.
      REGCOMP_UNROLL
      for (Offset at = stream * kStretch; at < stream * kStretch + 2; at++) {
        state = next(state, bytes[at]);
        traced[at] = static_cast<uint8_t>(state);
      }
    };
    size_t a = start, b = idle, c = idle, d = idle, e = idle, f = idle, g = idle, h = idle;
    for (const uint8_t* const stop = bytes + steps; bytes < stop; bytes += 2, traced += 2) {
      step(a, 0);
      step(b, 1);
      step(c, 2);
      step(d, 3);
      step(e, 4);
      step(f, 5);
      step(g, 6);
      step(h, 7);
    }
  }
};

}  // namespace regcomp
