// The search of src/engine/span/searcher.ts, step for step, so that either side can go on where the other stopped.

constexpr int64_t kNever = INT32_MAX;
constexpr int32_t kShortLine = 128;

REGCOMP_INLINE void restart(Search& search, int64_t from) {
  search.phase = kSeek;
  search.origin = search.position = from;
}

REGCOMP_INLINE bool enter(const Program& program, const Window& window, Search& search, Phase phase, int64_t position) {
  if (position < 0 || position > window.size) return false;
  const Automaton& dfa = program.forward[search.goal];
  const int32_t state = startStateAt(program.alphabet, dfa, window, static_cast<int32_t>(position), phase == kRoam);
  if (state == 0) return false;
  search.phase = phase;
  search.state = state;
  search.origin = search.start = search.position = position;
  search.hasMatch = false;
  return true;
}

// Starts the DFA at the next candidate. `kFinished` means that it has.
REGCOMP_INLINE Stop seek(const Program& program, const Window& window, Search& search, int32_t limit) {
  const Fingerprint& fingerprint = program.fingerprints[window.form];
  int64_t start = search.origin;
  if (fingerprint.length > 0 && !search.anchored) {
    const int32_t candidate = findCandidate(fingerprint, window, static_cast<int32_t>(search.position), limit);
    if (candidate < 0) {
      search.position = greatest<int64_t>(search.position, limit);
      if (window.atEnd && limit == window.size) search.phase = kNotFound;
      return Stop::kPaused;
    }
    search.credit = static_cast<int32_t>(least<int64_t>(search.credit + (candidate - search.position), kMaxCredit));
    search.position = search.candidate = candidate;
    start = reachBack(fingerprint, window, candidate, start);
  }
  return enter(program, window, search, kTry, start) ? Stop::kFinished : Stop::kStuck;
}

// After a failed try. If it is stuck, the credit stays as it was: JavaScript must choose alike, to add what is missing.
REGCOMP_INLINE bool moveOn(const Program& program, const Window& window, Search& search) {
  if (search.start < 0 || search.start >= window.size) return false;
  const int64_t reach = search.position;
  const int32_t next = after(program.alphabet, window, static_cast<int32_t>(search.start));
  const int32_t credit = search.credit;
  search.credit -= kFalseCandidateCost;
  if (program.fingerprints[window.form].length == 0) {
    search.hold = kNever;
  } else if (search.credit < 0) {
    search.hold = greatest(reach, search.candidate) + kPenalty;
    search.credit = 4 * kFalseCandidateCost;
  } else if (next > search.candidate && reach - search.start <= kShortTry) {
    restart(search, next);
    return true;
  } else {
    search.hold = greatest(reach, search.candidate + 1);
  }
  if (enter(program, window, search, kRoam, next)) return true;
  search.credit = credit;
  return false;
}

// Goes on until the phase is `kFound` or `kNotFound`, or the search has passed `limit`.
REGCOMP_INLINE Status findSpan(const Program& program, const Window& window, Search& search, int32_t limit) {
  const Automaton& dfa = program.forward[search.goal];
  const bool reachesEnd = window.atEnd && limit == window.size;
  while (search.phase < kFound) {
    if (search.phase == kReverse) return findStart(program, window, search);
    if (search.phase == kSeek) {
      const Stop stop = seek(program, window, search, limit);
      if (stop != Stop::kFinished) return stop == Stop::kStuck ? kStuck : kDone;
    }
    const bool roams = search.phase == kRoam;
    const int32_t pause = roams && search.hold < limit ? static_cast<int32_t>(greatest<int64_t>(search.hold, 0)) : limit;
    const Stop stop = scanForward(program.alphabet, dfa, window, search, pause);
    if (stop == Stop::kStuck) return kStuck;
    if (stop == Stop::kPaused) {
      if (roams && search.position >= search.hold) {
        if (dfa.holds(search.state) && dfa.cells[search.state + kRowIdle] != 0) restart(search, search.position);
        else search.hold = search.position + 8 + (greatest<int64_t>(search.position - search.origin, 0) >> 2);
      }
      if (search.position >= limit && !reachesEnd) return kDone;
    } else if (search.hasMatch) {
      search.phase = roams && search.goal != kGoalAny ? kReverse : kFound;
    } else if (roams || search.anchored || (window.atEnd && search.start == window.size)) {
      search.phase = kNotFound;
    } else if (!moveOn(program, window, search)) {
      // JavaScript reads the last character again, and moves on from there.
      return kStuck;
    }
  }
  return kDone;
}

// Adds the match that was found to the list and starts the next search. False if JavaScript has to do that.
REGCOMP_INLINE bool takeMatch(const Program& program, const Window& window, Search& search, MatchList& list) {
  const int64_t start = search.start, end = search.matched;
  if (end < 0 || end > window.size || start > end || start < -int64_t{list.base}) return false;
  const int32_t last = static_cast<int32_t>(end);
  const int64_t from = end > start ? end : after(program.alphabet, window, last);
  const int64_t waste = greatest<int64_t>(search.position - from, 0);
  if (from > window.size || waste >= list.allowance) return false;
  if (end > start || end != list.previousEnd) {
    const size_t size = 2 * static_cast<size_t>(list.wanted);
    if (size * (static_cast<size_t>(list.count) + 1) > list.offsets.size) return false;
    int32_t* offsets = list.offsets.data + size * list.count;
    if (size > 2) {
      int32_t reach;
      if (program.slots.size > 2 && groupsWithin(program, window, start, end, list.base, reach) != Pass::kMatch) return false;
      for (size_t slot = 2; slot < size; slot++) offsets[slot] = slot < program.slots.size ? program.slots.data[slot] : -1;
    }
    if (size > 0) {
      offsets[0] = static_cast<int32_t>(list.base + start);
      offsets[1] = list.base + last;
    }
    list.count++;
    list.previousEnd = end;
  }
  list.allowance -= waste;
  restart(search, from);
  return true;
}

// What a caller may hand in. The rest is checked where it is used.
REGCOMP_INLINE bool isSound(const Program& program, const Window& window, const Search& search, int32_t limit) {
  if (search.goal < 0 || search.goal >= kGoalCount || window.form < 0 || window.form >= kFormCount) return false;
  if (window.size > kMaxWindow || limit < 0 || limit > window.size - (window.atEnd ? 0 : kLookahead)) return false;
  if (search.position < 0 || search.position > window.size || search.origin > search.position) return false;
  if (search.credit < -kMaxCredit || search.credit > kMaxCredit || search.candidate > INT32_MAX) return false;
  if (program.slots.size < 2) return false;
  const bool isScanning = search.phase == kTry || search.phase == kRoam;
  return isScanning ? program.forward[search.goal].holds(search.state) : search.phase >= kSeek;
}

inline Status advance(const Program& program, const Window& sharedWindow, Search& shared, int32_t limit, MatchList* list) {
  if (!isSound(program, sharedWindow, shared, limit)) return kStuck;
  // Copies of their own let the compiler keep these in registers.
  const Window window = sharedWindow;
  Search search = shared;
  Status status;
  do {
    status = findSpan(program, window, search, limit);
  } while (list != nullptr && search.phase == kFound && takeMatch(program, window, search, *list) &&
           (search.position < limit || (window.atEnd && limit == window.size)));
  shared = search;
  return status;
}

// No match starts before the first candidate's lead-in, so one that starts right there is the leftmost. One pass often
// finds it together with its groups. `kNoMatch` means that the text has no candidate.
REGCOMP_INLINE Pass tryFirstCandidate(const Program& program, const Window& window, int32_t base, int32_t& reach) {
  const Fingerprint& fingerprint = program.fingerprints[window.form];
  int32_t start = window.floor;
  if (fingerprint.length > 0) {
    const int32_t candidate = findCandidate(fingerprint, window, start, window.size);
    reach = window.size;
    if (candidate < 0) return Pass::kNoMatch;
    start = reachBack(fingerprint, window, candidate, start);
  }
  const bool matches = start >= 0 && onePass(program, window, start, window.size, base, reach) == Pass::kMatch;
  return matches ? Pass::kMatch : Pass::kUndecided;
}

REGCOMP_NOINLINE Result execFully(const Program& program, const Window& sharedWindow, const Request request, int32_t base) {
  const Window window = sharedWindow;
  Search search;
  search.anchored = request.anchored;
  search.goal = request.goal;
  restart(search, window.floor);
  // In a window that stops short of the end, a search that is over before the limit is as good as any.
  const int32_t limit = window.atEnd ? window.size : window.size - kLookahead;
  if ((!window.atEnd && request.plan != kPlanSpan) || !isSound(program, window, search, limit)) return {kSeek, 0};
  int32_t reach = window.floor;
  Pass pass = Pass::kUndecided;
  if (request.plan == kPlanOnePass) {
    pass = onePass(program, sharedWindow, window.floor, window.size, base, reach);
  } else if (request.plan == kPlanWhole) {
    pass = groupsWithin(program, sharedWindow, window.floor, window.size, base, reach);
  } else {
    const bool isOnePass = window.atEnd && program.onePass.cells != nullptr && program.linkedEntry == 0;
    // A match of all the text is the leftmost and the longest.
    if (request.triesWhole && window.atEnd &&
        groupsWithin(program, sharedWindow, window.floor, window.size, base, reach) == Pass::kMatch) {
      pass = Pass::kMatch;
    } else if (request.plan == kPlanSpanFromEnd) {
      search.phase = kReverse;
      search.matched = window.size;
    } else if (request.withGroups && !search.anchored && search.goal == kGoalLongest && isOnePass) {
      pass = tryFirstCandidate(program, sharedWindow, base, reach);
    }
    if (pass == Pass::kUndecided) {
      if (findSpan(program, window, search, limit) == kStuck || search.phase < kFound) return {kSeek, 0};
      if (search.phase == kFound) {
        program.slots.data[0] = static_cast<int32_t>(base + search.start);
        program.slots.data[1] = static_cast<int32_t>(base + search.matched);
      }
      if (search.phase != kFound || !request.withGroups) return {search.phase, static_cast<int32_t>(search.position)};
      pass = groupsWithin(program, sharedWindow, search.start, search.matched, base, reach);
    }
  }
  return {pass == Pass::kMatch ? kFound : pass == Pass::kNoMatch ? kNotFound : kSeek, reach};
}

// Most lines hold no candidate, and are turned down before a search is set up.
inline Result exec(const Program& program, const Window& window, const Request request, int32_t base) {
  const Fingerprint& fingerprint = program.fingerprints[window.form & 3];
  const bool isLine = window.padding > 0 && window.atEnd && window.floor == 0 && window.size <= kShortLine;
  if (isLine && fingerprint.length > 1 && !request.anchored && !request.withGroups &&
      findCandidate(fingerprint, window, 0, window.size) < 0) {
    return {kNotFound, window.size};
  }
  return execFully(program, window, request, base);
}
