// What the engines for many lines share.
#pragma once

#include <cstdint>

namespace regcomp {

enum Verdict : uint8_t { kNo, kYes, kUndecided };

struct LineEnd {
  uint8_t separator;
  // A carriage return before the separator is no part of the line.
  bool dropsReturn;

  bool operator==(const LineEnd& other) const {
    return separator == other.separator && dropsReturn == other.dropsReturn;
  }
};

}  // namespace regcomp
