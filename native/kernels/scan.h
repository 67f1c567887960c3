// The DFA loops of src/engine/automata/scan.ts.

enum class Stop { kFinished, kPaused, kStuck };

// Runs from left to right until the DFA dies or reaches `limit`. At the end of the text it also reads the edge.
REGCOMP_INLINE Stop scanForward(const Alphabet& alphabet, const Automaton& dfa, const Window& window, Search& search,
                                int32_t limit) {
  int32_t position = static_cast<int32_t>(search.position), state = search.state;
  int32_t matched = -1;
  const bool readsEdge = window.atEnd && limit == window.size;
  Stop stop;
  for (;;) {
    plainSteps(alphabet, dfa, window, limit, position, state);
    if (position >= limit && !readsEdge) {
      stop = Stop::kPaused;
      break;
    }
    const Step step = stepAfter(alphabet, window, position);
    Cell cell;
    if (!readCell(dfa, state, step.charClass, cell)) {
      stop = Stop::kStuck;
      break;
    }
    if (cell.flags & kMatch) matched = position;
    if ((cell.flags & kDead) || step.width == 0) {
      stop = Stop::kFinished;
      break;
    }
    state = cell.next;
    position += step.width;
    if ((cell.flags & kLoop) && position < limit) {
      position = endOfRun(window, loopChars(dfa, state), position, limit);
      if (cell.flags & kMatch) matched = position - 1;
    }
  }
  search.position = position;
  search.state = state;
  if (matched >= 0) {
    search.hasMatch = true;
    search.matched = matched;
  }
  return stop;
}

// Finds the leftmost start of a match that ends at `search.matched`. If it is stuck, the search stays as it was.
inline Status findStart(const Program& program, const Window& window, Search& search) {
  const Alphabet& alphabet = program.alphabet;
  const Automaton& dfa = program.reverse;
  if (search.matched < 0 || search.matched > window.size) return kStuck;
  int32_t position = static_cast<int32_t>(search.matched), matched = -1;
  const int32_t limit = static_cast<int32_t>(greatest<int64_t>(least<int64_t>(search.origin, position), -1));
  int32_t state = startState(alphabet, dfa, stepAfter(alphabet, window, position).charClass);
  if (state == 0) return kStuck;
  for (;;) {
    const Step step = stepBefore(alphabet, window, position);
    Cell cell;
    if (!readCell(dfa, state, step.charClass, cell)) return kStuck;
    if (cell.flags & kMatch) matched = position;
    if ((cell.flags & kDead) || position <= limit || step.width == 0) break;
    state = cell.next;
    position -= step.width;
    if ((cell.flags & kLoop) && position > greatest(limit, 0)) {
      position = startOfRun(window, loopChars(dfa, state), position, greatest(limit, 0));
      if (cell.flags & kMatch) matched = position + 1;
    }
  }
  search.phase = matched < 0 ? kNotFound : kFound;
  search.start = matched;
  return kDone;
}
