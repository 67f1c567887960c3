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
    Move move;
    const Reached reached = plainSteps(alphabet, dfa, window, limit, position, state, move);
    if (reached != Reached::kMove) {
      stop = reached == Reached::kStuck ? Stop::kStuck : Stop::kPaused;
      if (stop == Stop::kPaused && readsEdge) {
        stop = readMove(dfa, state, edgeAfter(alphabet, window), move) ? Stop::kFinished : Stop::kStuck;
        if (stop == Stop::kFinished && (move.flags & kMatch)) matched = position;
      }
      break;
    }
    if (move.flags & kMatch) matched = position;
    if (move.flags & kDead) {
      stop = Stop::kFinished;
      break;
    }
    state = move.next;
    position += move.step.width;
    if ((move.flags & kLoop) && position < limit) {
      position = endOfRun(window, loopChars(dfa, state), position, limit);
      if (move.flags & kMatch) matched = position - 1;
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
REGCOMP_INLINE Status findStart(const Program& program, const Window& window, Search& search) {
  const Alphabet& alphabet = program.alphabet;
  const Automaton& dfa = program.reverse;
  if (search.matched < 0 || search.matched > window.size) return kStuck;
  int32_t position = static_cast<int32_t>(search.matched), matched = -1;
  const int32_t limit = static_cast<int32_t>(greatest<int64_t>(least<int64_t>(search.origin, position), -1));
  int32_t state = startState(alphabet, dfa, stepAfter(alphabet, window, position).charClass);
  if (state == 0) return kStuck;
  for (;;) {
    const Step step = stepBefore(alphabet, window, position);
    Move move;
    if (!readMove(dfa, state, step, move)) return kStuck;
    if (move.flags & kMatch) matched = position;
    if ((move.flags & kDead) || position <= limit || step.width == 0) break;
    state = move.next;
    position -= step.width;
    if ((move.flags & kLoop) && position > greatest(limit, 0)) {
      position = startOfRun(window, loopChars(dfa, state), position, greatest(limit, 0));
      if (move.flags & kMatch) matched = position + 1;
    }
  }
  search.phase = matched < 0 ? kNotFound : kFound;
  search.start = matched;
  return kDone;
}
