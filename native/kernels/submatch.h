// The submatch engines of src/engine/submatch. They write positions plus `base` into the program's slots.

enum class Pass { kMatch, kNoMatch, kUndecided, kAtLinkedEntry };

REGCOMP_INLINE void unsetGroups(const Program& program) {
  for (size_t slot = 2; slot < program.slots.size; slot++) program.slots.data[slot] = -1;
}

// False if the list is damaged. Each action points to an earlier one, so a list cannot loop.
REGCOMP_INLINE bool applyActions(Span<const int32_t> pool, uint32_t actions, int32_t offset, Span<int32_t> slots) {
  if (actions >> 31) {
    const uint32_t first = actions & kPackedSlot, second = (actions >> 10) & kPackedSlot, third = (actions >> 20) & kPackedSlot;
    if (greatest(first, greatest(second, third)) >= slots.size) return false;
    slots.data[first] = slots.data[second] = slots.data[third] = offset;
    return true;
  }
  while (actions != 0) {
    if (uint64_t{actions} + kActionNext >= pool.size) return false;
    const int32_t* action = pool.data + actions;
    const uint32_t slot = action[kActionSlot], extent = action[kActionExtent], next = action[kActionNext];
    if (slot >= slots.size || extent > slots.size || next >= actions) return false;
    if (extent == 0) slots.data[slot] = offset;
    for (uint32_t cleared = slot; cleared < extent; cleared++) slots.data[cleared] = -1;
    actions = next;
  }
  return true;
}

// The longest match from `start` that ends no later than `limit`, as long as each character leaves one way on.
// `reach` becomes how far it read.
inline Pass onePass(const Program& program, const Window& sharedWindow, int32_t start, int32_t limit, int32_t base,
                    int32_t& reach) {
  constexpr int kAmbiguous = kDead | kAction;
  const Alphabet& alphabet = program.alphabet;
  // Copies of their own let the compiler keep these in registers while it writes slots.
  const Window window = sharedWindow;
  const Automaton dfa = program.onePass;
  for (;;) {
    int32_t state = startStateAt(alphabet, dfa, window, start);
    if (state == 0) return Pass::kUndecided;
    int32_t position = start, matched = -1;
    uint32_t matchActions = 0;
    bool stale = false;
    unsetGroups(program);
    for (;;) {
      Move move;
      const Reached reached = plainSteps(alphabet, dfa, window, limit, position, state, move);
      const bool isLast = reached == Reached::kLimit;
      if (reached == Reached::kStuck || (isLast && !readMove(dfa, state, stepAfter(alphabet, window, position), move))) {
        return Pass::kUndecided;
      }
      const int32_t* planes = dfa.cells + state + move.step.charClass;
      if (move.flags & kMatch) {
        matched = position;
        matchActions = planes[2 * dfa.width];
        stale = false;
      }
      if ((move.flags & kDead) || isLast) {
        if ((move.flags & kAmbiguous) != kAmbiguous || (isLast && (move.flags & kMatch))) break;
        if (program.linkedEntry == 0 || !dfa.holds(state)) return Pass::kUndecided;
        const uint64_t thread = uint64_t{static_cast<uint32_t>(dfa.cells[state + kRowContents])} + 1;
        reach = position;
        return thread < dfa.pool.size && dfa.pool.data[thread] == program.linkedEntry ? Pass::kAtLinkedEntry : Pass::kUndecided;
      }
      if (move.flags & kAction) {
        if (!applyActions(dfa.pool, planes[dfa.width], base + position, program.slots)) return Pass::kUndecided;
        stale = true;
      }
      state = move.next;
      position += move.step.width;
      if ((move.flags & kLoop) && position < limit) {
        position = endOfRun(window, loopChars(dfa, state), position, limit);
        if (move.flags & kMatch) matched = position - 1;
      }
    }
    reach = position;
    if (matched < 0) return Pass::kNoMatch;
    if (!stale) {
      if (!applyActions(dfa.pool, matchActions, base + matched, program.slots)) return Pass::kUndecided;
      program.slots.data[0] = base + start;
      program.slots.data[1] = base + matched;
      return Pass::kMatch;
    }
    // It wrote slots after the last match, so it goes over the match again and stops there.
    if (matched >= limit) return Pass::kUndecided;
    limit = matched;
  }
}

// Backwards through the linked DFA, then forwards along its links. A match that overflows the log is left undecided.
inline Pass twoPass(const Program& program, const Window& sharedWindow, int32_t start, int32_t end, int32_t base) {
  struct Entry {
    uint32_t links;
    int32_t first, last;
  };
  constexpr int kLogSize = 2048;
  Entry log[kLogSize];
  int length = 0;
  const Alphabet& alphabet = program.alphabet;
  const Window window = sharedWindow;
  const Automaton dfa = program.linked;
  int32_t state = startState(alphabet, dfa, stepAfter(alphabet, window, end).charClass);
  if (state == 0) return Pass::kUndecided;
  for (int32_t position = end;;) {
    // Plain steps over ASCII.
    for (const int32_t bottom = greatest(start, position - (kLogSize - length)); position > bottom; position--) {
      const uint8_t key = window.keys[position - 1];
      if (key >= kAsciiEnd) break;
      const int32_t* column = dfa.cells + alphabet.asciiClasses[key];
      const uint32_t next = column[state];
      if (next > dfa.maxState) break;
      log[length++] = {static_cast<uint32_t>(column[state + dfa.width]), position, position};
      state = static_cast<int32_t>(next);
    }
    const Step step = stepBefore(alphabet, window, position);
    Move move;
    if (length == kLogSize || !readMove(dfa, state, step, move)) return Pass::kUndecided;
    const uint32_t links = dfa.cells[state + step.charClass + dfa.width];
    const int32_t last = position;
    if ((move.flags & (kLoop | kDead)) == kLoop && position > greatest(start, 1)) {
      position = startOfRun(window, loopChars(dfa, move.next), position - 1, greatest(start, 1) - 1) + 1;
    }
    log[length++] = {links, position, last};
    if (position <= start) break;
    if (move.flags & kDead) return Pass::kNoMatch;
    state = move.next;
    position -= step.width;
  }

  uint64_t link = kLinksStart;
  while (length > 0) {
    const Entry& entry = log[--length];
    for (int32_t position = entry.first; position <= entry.last; position++) {
      if (entry.links + link + 1 >= dfa.pool.size) return Pass::kUndecided;
      const int32_t thread = dfa.pool.data[entry.links + link];
      if (thread < 0) return Pass::kNoMatch;
      const uint32_t actions = dfa.pool.data[entry.links + link + 1];
      const uint64_t next = kLinksThreads + 2 * static_cast<uint64_t>(thread);
      // A link to itself does the same at every position of the run, and only the last time counts.
      if (next == link) position = entry.last;
      if (actions != 0 && !applyActions(dfa.pool, actions, base + position, program.slots)) return Pass::kUndecided;
      link = next;
    }
  }
  return Pass::kMatch;
}

// The groups of exactly this span.
REGCOMP_INLINE Pass groupsWithin(const Program& program, const Window& window, int64_t start, int64_t end, int32_t base,
                                 int32_t& reach) {
  if (start < 0 || start > end || end > window.size) return Pass::kUndecided;
  const int32_t first = static_cast<int32_t>(start), last = static_cast<int32_t>(end);
  if (program.onePass.cells != nullptr) {
    const Pass pass = onePass(program, window, first, last, base, reach);
    if (pass != Pass::kAtLinkedEntry) return pass == Pass::kMatch && program.slots.data[1] != base + last ? Pass::kNoMatch : pass;
  } else {
    if (program.linkedEntry != 0) return Pass::kUndecided;
    unsetGroups(program);
    reach = first;
  }
  const int32_t from = least(reach, last);
  reach = last;
  program.slots.data[0] = base + first;
  program.slots.data[1] = base + last;
  return twoPass(program, window, from, last, base);
}
