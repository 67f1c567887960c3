// Characters and their classes, cut exactly as src/engine/text.ts cuts them.

constexpr int32_t kInvalidChar = -1;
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
  const uint32_t charClass = alphabet.pages.data[index];
  return charClass == 0 ? kNoClass : charClass;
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

REGCOMP_INLINE Step stepAfter(const Alphabet& alphabet, const Window& window, int32_t position) {
  if (position >= window.size) {
    return {window.atEnd ? static_cast<uint32_t>(alphabet.edgeClasses[(window.edges >> 3) & 7]) : kNoClass, 0};
  }
  const uint8_t key = window.keys[position];
  if (key < kAsciiEnd) return {alphabet.asciiClasses[key], 1};
  const Char next = decode(alphabet, window, position, window.size);
  return {classOf(alphabet, next.codePoint), next.width};
}

inline Step wideStepBefore(const Alphabet& alphabet, const Window& window, int32_t position) {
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

// The automaton's start state next to a character of this class, or 0 if it has none yet.
REGCOMP_INLINE int32_t startState(const Alphabet& alphabet, const Automaton& automaton, uint32_t charClass,
                                  bool roams = false) {
  if (automaton.cells == nullptr || charClass >= alphabet.classSides.size) return 0;
  const int32_t side = alphabet.classSides.data[charClass] & (kSideCount - 1);
  const int32_t state = automaton.cells[roams ? kSideCount + side : side];
  return automaton.holds(state) ? state : 0;
}

// A cell taken apart.
struct Cell {
  int32_t next;
  int flags;
};

// False if the step is not in the table, or leads outside it.
REGCOMP_INLINE bool readCell(const Automaton& automaton, int32_t state, uint32_t charClass, Cell& cell) {
  if (charClass >= automaton.width) return false;
  const int32_t raw = automaton.cells[static_cast<uint32_t>(state) + charClass];
  cell = raw < 0 ? Cell{~raw >> kFlagBits, ~raw & ((1 << kFlagBits) - 1)} : Cell{raw, 0};
  return (cell.flags & kDead) != 0 || automaton.holds(cell.next);
}

REGCOMP_INLINE const uint8_t* loopChars(const Automaton& automaton, int32_t state) {
  return reinterpret_cast<const uint8_t*>(automaton.cells + state + kRowLoopChars);
}

// Takes plain steps. One comparison catches special cells, which are negative, and states out of range.
REGCOMP_INLINE void plainSteps(const Alphabet& alphabet, const Automaton& automaton, const Window& window, int32_t limit,
                               int32_t& position, int32_t& state) {
  const uint32_t maxState = automaton.maxState;
  const int32_t* cells = automaton.cells;
  const uint8_t* keys = window.keys;
  size_t current = static_cast<uint32_t>(state);
  size_t at = static_cast<uint32_t>(position);
  for (const size_t end = static_cast<uint32_t>(limit); at < end;) {
    const uint8_t key = keys[at];
    Step step;
    if (REGCOMP_LIKELY(key < kAsciiEnd)) {
      step = {alphabet.asciiClasses[key], 1};
    } else {
      const Char wide = decode(alphabet, window, static_cast<int32_t>(at), window.size);
      step = {classOf(alphabet, wide.codePoint), wide.width};
      if (step.charClass >= automaton.width) break;
    }
    // The column is added first, so that only one load lies between a state and the next.
    const int32_t* column = cells + step.charClass;
    REGCOMP_KEEP(column);
    const uint32_t next = column[current];
    if (next > maxState) break;
    current = next;
    at += step.width;
  }
  position = static_cast<int32_t>(at);
  state = static_cast<int32_t>(current);
}
