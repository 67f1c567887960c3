// The classes and cases of C.UTF-8 above ASCII, from the same tables as src/charset reads.
#pragma once

#include "../base/basics.h"

namespace regcomp {

// `Kind` of src/charset/classes.ts.
enum CharKind : uint8_t { kAlpha = 1, kUpper = 2, kLower = 4, kPunct = 8, kControl = 16, kLineBreak = 32, kBlank = 64 };

// The two characters that share their capital with an ASCII letter.
constexpr uint32_t kDotlessI = 0x131, kLongS = 0x17f;

uint8_t kindOf(uint32_t codePoint);

// General categories, as a bit for each: that of a character, and those that a name such as `Lu` covers, or 0. `second`
// is 0 in a name of one letter.
uint32_t categoryOf(uint32_t codePoint);
uint32_t categoriesNamed(uint32_t first, uint32_t second);
AsciiSet asciiOfCategories(uint32_t categories);

// Going on from a character gives each of its other cases, and then itself. The two above are left out.
uint32_t nextCase(uint32_t codePoint);

}  // namespace regcomp
