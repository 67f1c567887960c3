// Steps through an automaton's table. The innermost loops are here.

// The automaton's start state next to a character of this class, or 0 if it has none yet.
REGCOMP_INLINE int32_t startState(const Alphabet& alphabet, const Automaton& automaton, uint32_t charClass,
                                  bool roams = false) {
  if (automaton.cells == nullptr || charClass >= alphabet.classSides.size) return 0;
  const int32_t side = alphabet.classSides.data[charClass] & (kSideCount - 1);
  const int32_t state = automaton.cells[roams ? kSideCount + side : side];
  return automaton.holds(state) ? state : 0;
}

// The same for a match that starts at `position`.
REGCOMP_INLINE int32_t startStateAt(const Alphabet& alphabet, const Automaton& automaton, const Window& window,
                                    int32_t position, bool roams = false) {
  return startState(alphabet, automaton, alphabet.hasSides ? stepBefore(alphabet, window, position).charClass : 0, roams);
}

// A cell taken apart, and the character that it is for.
struct Move {
  Step step;
  int32_t next;
  int flags;
};

// False if the step is not in the table, or leads outside it.
REGCOMP_INLINE bool unpack(const Automaton& automaton, Step step, int32_t cell, Move& move) {
  move = cell < 0 ? Move{step, ~cell >> kFlagBits, ~cell & ((1 << kFlagBits) - 1)} : Move{step, cell, 0};
  return REGCOMP_LIKELY((move.flags & kDead) != 0 || automaton.holds(move.next));
}

REGCOMP_INLINE bool readMove(const Automaton& automaton, int32_t state, Step step, Move& move) {
  return step.charClass < automaton.width &&
         unpack(automaton, step, automaton.cells[static_cast<uint32_t>(state) + step.charClass], move);
}

REGCOMP_INLINE const uint8_t* loopChars(const Automaton& automaton, int32_t state) {
  return reinterpret_cast<const uint8_t*>(automaton.cells + state + kRowLoopChars);
}

struct Place {
  int32_t position, state;
};

// Plain steps over text that mixes ASCII with characters of one 16-bit unit or up to three bytes. It does not branch on
// which of the two comes next, since at every word's edge such a branch would be mispredicted.
template <bool kIsUtf8>
REGCOMP_INLINE Place mixedSteps(const Alphabet& alphabet, const Automaton& automaton, const Window& window, int32_t limit,
                                Place place) {
  const int32_t* pages = alphabet.pages.data;
  // An alphabet that is not uniform but has no pages has seen nothing above ASCII yet.
  if (alphabet.uniformClass < 0 && alphabet.pages.size < 2 * kPageSize) return place;
  const size_t lastPage = alphabet.pages.size - kPageSize;
  uint32_t state = place.state;
  int32_t position = place.position;
  for (const int32_t stop = kIsUtf8 ? least(limit, window.size - 2) : limit; position < stop;) {
    uint32_t codePoint;
    int32_t width = 1;
    if constexpr (kIsUtf8) {
      const uint32_t lead = window.keys[position], second = window.keys[position + 1] ^ 0x80;
      if (lead < 0xe0) {
        const uint32_t isWide = lead >> 7;
        if (isWide & ((lead < 0xc2) | (second > 0x3f))) break;
        codePoint = lead ^ ((lead ^ ((lead & 0x1f) << 6 | second)) & (0 - isWide));
        width += isWide;
      } else {
        const uint32_t third = window.keys[position + 2] ^ 0x80;
        codePoint = (lead & 0x0f) << 12 | second << 6 | third;
        if (lead > 0xef || (second | third) > 0x3f || codePoint < 0x800) break;
        width = 3;
      }
    } else {
      codePoint = window.units[position];
    }
    if (codePoint >> 11 == 0x1b) break;
    uint32_t charClass;
    if (alphabet.uniformClass >= 0) {
      const uint32_t ascii = alphabet.asciiClasses[codePoint & 0x7f];
      charClass = ascii ^ ((ascii ^ alphabet.uniformClass) & (0 - static_cast<uint32_t>(codePoint >= kAsciiEnd)));
    } else {
      const size_t page = static_cast<uint32_t>(pages[codePoint >> 8]);
      if (page - 1 >= lastPage) break;
      charClass = static_cast<uint32_t>(pages[page + (codePoint & 0xff)]) - 1;
    }
    if (charClass >= automaton.width) break;
    const uint32_t next = automaton.cells[size_t{state} + charClass];
    if (next > automaton.maxState) break;
    state = next;
    position += width;
  }
  return {position, static_cast<int32_t>(state)};
}

REGCOMP_NOINLINE Place wideSteps(const Alphabet& alphabet, const Automaton& automaton, const Window window, int32_t limit,
                                 Place place) {
  if (window.units != nullptr) return mixedSteps<false>(alphabet, automaton, window, limit, place);
  return alphabet.byteChars.size == 0 ? mixedSteps<true>(alphabet, automaton, window, limit, place) : place;
}

enum class Reached { kMove, kLimit, kStuck };

// Takes plain steps, and gives the first move before `limit` that needs attention without taking it.
REGCOMP_INLINE Reached plainSteps(const Alphabet& alphabet, const Automaton& automaton, const Window& window,
                                  int32_t limit, int32_t& position, int32_t& state, Move& move) {
  const uint32_t maxState = automaton.maxState;
  size_t current = static_cast<uint32_t>(state);
  for (size_t at = static_cast<uint32_t>(position); at < static_cast<uint32_t>(limit); at++) {
    const uint8_t key = window.keys[at];
    if (!REGCOMP_LIKELY(key < kAsciiEnd)) {
      const Place place = wideSteps(alphabet, automaton, window, limit, {static_cast<int32_t>(at), static_cast<int32_t>(current)});
      position = place.position;
      state = place.state;
      if (position >= limit) return Reached::kLimit;
      return readMove(automaton, state, stepAfter(alphabet, window, position), move) ? Reached::kMove : Reached::kStuck;
    }
    // The column is added first, so that only one load lies between a state and the next.
    const uint32_t charClass = alphabet.asciiClasses[key];
    const int32_t* column = automaton.cells + charClass;
    REGCOMP_KEEP(column);
    const uint32_t cell = column[current];
    // One comparison catches special cells, which are negative, and states out of range.
    if (cell > maxState) {
      position = static_cast<int32_t>(at);
      state = static_cast<int32_t>(current);
      return unpack(automaton, {charClass, 1}, static_cast<int32_t>(cell), move) ? Reached::kMove : Reached::kStuck;
    }
    current = cell;
  }
  position = greatest(position, limit);
  state = static_cast<int32_t>(current);
  return Reached::kLimit;
}
