// Characters and their classes, cut exactly as src/engine/text.ts cuts them.

constexpr int32_t kInvalidChar = -1;
constexpr size_t kPageSize = 256;
// Not classified yet, or outside the window. It is beyond every table's width.
constexpr uint32_t kNoClass = UINT32_MAX;

struct Char {
  int32_t codePoint;
  int32_t width;
};

struct Step {
  uint32_t charClass;
  int32_t width;
};

template <typename V>
inline void narrow(const uint16_t* units, uint8_t* keys, int32_t count) {
  if constexpr (V::kWidth > 0) {
    for (int32_t at = 0; at < count; at += V::kWidth) V::narrow(units + at, keys + at);
  } else {
    for (int32_t at = 0; at < count; at++) keys[at] = static_cast<uint8_t>(units[at] | (units[at] > 0xff ? 0x80 : 0));
  }
}

REGCOMP_INLINE bool isContinuation(uint8_t byte) { return byte >> 6 == 2; }

REGCOMP_INLINE Char decodeUtf8(const uint8_t* bytes, int32_t available) {
  const uint8_t lead = bytes[0];
  if (lead < 0xc2 || available < 2 || !isContinuation(bytes[1])) return {kInvalidChar, 1};
  const int32_t second = bytes[1] & 0x3f;
  if (lead < 0xe0) return {(lead & 0x1f) << 6 | second, 2};
  if (available < 3 || !isContinuation(bytes[2])) return {kInvalidChar, 1};
  if (lead < 0xf0) {
    const int32_t codePoint = (lead & 0x0f) << 12 | second << 6 | (bytes[2] & 0x3f);
    return codePoint < 0x800 || codePoint >> 11 == 0x1b ? Char{kInvalidChar, 1} : Char{codePoint, 3};
  }
  if (lead > 0xf4 || available < 4 || !isContinuation(bytes[3])) return {kInvalidChar, 1};
  const int32_t codePoint = (lead & 0x07) << 18 | second << 12 | (bytes[2] & 0x3f) << 6 | (bytes[3] & 0x3f);
  return codePoint < 0x10000 || codePoint > 0x10ffff ? Char{kInvalidChar, 1} : Char{codePoint, 4};
}

// The character at `position`, whose key is above ASCII, reading no further than `end`.
REGCOMP_INLINE Char decode(const Alphabet& alphabet, const Window& window, int32_t position, int32_t end) {
  if (window.units != nullptr) {
    const int32_t unit = window.units[position];
    if (REGCOMP_LIKELY(unit >> 10 != 0x36) || window.form != kUtf16 || position + 1 >= end) return {unit, 1};
    const int32_t low = window.units[position + 1];
    return low >> 10 == 0x37 ? Char{0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff), 2} : Char{unit, 1};
  }
  if (alphabet.byteChars.size == 0) return decodeUtf8(window.keys + position, end - position);
  return {alphabet.byteChars.data[window.keys[position]], 1};
}

REGCOMP_INLINE uint32_t classOf(const Alphabet& alphabet, int32_t codePoint) {
  if (codePoint < kAsciiEnd) return codePoint < 0 ? alphabet.invalidClass : alphabet.asciiClasses[codePoint];
  if (alphabet.uniformClass >= 0) return alphabet.uniformClass;
  const size_t entry = static_cast<size_t>(codePoint) >> 8;
  if (entry >= alphabet.pages.size) return kNoClass;
  const uint32_t page = alphabet.pages.data[entry];
  const uint64_t index = uint64_t{page} + (codePoint & 0xff);
  if (page == 0 || index >= alphabet.pages.size) return kNoClass;
  return static_cast<uint32_t>(alphabet.pages.data[index]) - 1;
}

// Where a character that covers the unit at `index` would have to start.
REGCOMP_INLINE int32_t startOfChar(const Window& window, int32_t index) {
  const int32_t lowest = index >= window.floor ? greatest(window.floor, 0) : 0;
  if (window.units != nullptr) {
    return window.form == kUtf16 && index > lowest && window.units[index] >> 10 == 0x37 ? index - 1 : index;
  }
  int32_t start = index;
  while (window.form == kUtf8 && start > lowest && index - start < 3 && isContinuation(window.keys[start])) start--;
  return start;
}

// The lowest position whose preceding character is surely whole inside the window.
REGCOMP_INLINE int32_t lowestReadable(const Window& window) { return window.atStart ? 0 : 4; }

REGCOMP_INLINE Step edgeAfter(const Alphabet& alphabet, const Window& window) {
  return {window.atEnd ? static_cast<uint32_t>(alphabet.edgeClasses[(window.edges >> 3) & 7]) : kNoClass, 0};
}

REGCOMP_INLINE Step stepAfter(const Alphabet& alphabet, const Window& window, int32_t position) {
  if (position >= window.size) return edgeAfter(alphabet, window);
  const uint8_t key = window.keys[position];
  if (key < kAsciiEnd) return {alphabet.asciiClasses[key], 1};
  const Char next = decode(alphabet, window, position, window.size);
  return {classOf(alphabet, next.codePoint), next.width};
}

REGCOMP_NOINLINE Step wideStepBefore(const Alphabet& alphabet, const Window window, int32_t position) {
  if (position < lowestReadable(window)) return {kNoClass, 0};
  const int32_t start = startOfChar(window, position - 1);
  Char previous = decode(alphabet, window, start, position);
  if (previous.width != position - start) previous = decode(alphabet, window, position - 1, position);
  return {classOf(alphabet, previous.codePoint), previous.width};
}

REGCOMP_INLINE Step stepBefore(const Alphabet& alphabet, const Window& window, int32_t position) {
  if (position <= 0) {
    return {window.atStart ? static_cast<uint32_t>(alphabet.edgeClasses[window.edges & 7]) : kNoClass, 0};
  }
  const uint8_t key = window.keys[position - 1];
  return key < kAsciiEnd ? Step{alphabet.asciiClasses[key], 1} : wideStepBefore(alphabet, window, position);
}

// The position one character on. From the end it is one unit on.
REGCOMP_INLINE int32_t after(const Alphabet& alphabet, const Window& window, int32_t position) {
  if (position >= window.size || window.keys[position] < kAsciiEnd) return position + 1;
  return position + decode(alphabet, window, position, window.size).width;
}
