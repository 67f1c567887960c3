// The classes and cases of C.UTF-8 above ASCII, from the same tables as src/charset reads.
#pragma once

#include "../base/basics.h"

namespace regcomp {

// `Kind` of src/charset/classes.ts.
enum CharKind : uint8_t { kAlpha = 1, kUpper = 2, kLower = 4, kPunct = 8, kControl = 16, kLineBreak = 32, kBlank = 64 };

// The two characters that share their capital with an ASCII letter.
constexpr uint32_t kDotlessI = 0x131, kLongS = 0x17f;

uint8_t kindOf(uint32_t codePoint);

// Going on from a character gives each of its other cases, and then itself. The two above are left out.
uint32_t nextCase(uint32_t codePoint);

}  // namespace regcomp
