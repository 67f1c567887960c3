// One search of a whole short text with a sealed automaton.

REGCOMP_INLINE Window windowOfLine(const Program& program, const Line& line) {
  Window window;
  window.keys = line.keys;
  window.units = line.units;
  window.size = line.size;
  window.padding = kPadding;
  window.form = program.sealed.form;
  return window;
}

REGCOMP_NOINLINE Step wideStepInLine(const Program& program, const Line& line, size_t at) {
  const Char next = decode(program.alphabet, windowOfLine(program, line), static_cast<int32_t>(at), line.size);
  return {classOf(program.alphabet, next.codePoint), next.width};
}

// False, with nothing changed, if the stride needs care.
template <bool kWrites>
REGCOMP_INLINE bool takeStride(const Stride* column, size_t at, size_t& state, int32_t* registers) {
  REGCOMP_KEEP(column);
  const size_t next = column[state].next;
  if (!REGCOMP_LIKELY(next != Stride::kNeedsCare)) return false;
  if constexpr (kWrites) {
    REGCOMP_KEEP(column);
    const Stride& stride = column[state];
    registers[stride.targets[0]] = static_cast<int32_t>(at) + stride.offsets[0];
    registers[stride.targets[1]] = static_cast<int32_t>(at) + stride.offsets[1];
  }
  state = next;
  return true;
}

// A string's own units are read where no scan needs its keys: making those has to wait for the copy to reach memory.
REGCOMP_INLINE size_t keyOf(uint8_t key) { return key; }
REGCOMP_INLINE size_t keyOf(uint16_t unit) { return least<size_t>(unit, kAsciiEnd); }

template <bool kWrites, typename Unit>
REGCOMP_NOINLINE Phase runSealed(const Program& program, Line& line, const Unit* text, size_t at, size_t state) {
  const SealedTable& table = program.sealed;
  const Stride* const strides = table.strides.data();
  int32_t* const registers = line.registers;
  const size_t size = static_cast<size_t>(line.size), pairsEnd = table.hasPairs && size > 0 ? size - 1 : 0;
  for (;;) {
    for (; at < pairsEnd; at += 2) {
      const Stride* column = strides + (table.first[keyOf(text[at])] + table.last[keyOf(text[at + 1])]);
      if (!takeStride<kWrites>(column, at, state, registers)) break;
    }
    if (at < size && takeStride<kWrites>(strides + table.last[keyOf(text[at])], at, state, registers)) {
      at++;
      continue;
    }
    Step step = {table.endColumn(), 0};
    if (at < size) {
      step = text[at] < kAsciiEnd ? Step{program.alphabet.asciiClasses[text[at]], 1} : wideStepInLine(program, line, at);
      if (step.charClass >= table.classCount) return kSeek;
    }
    const SealedCell& cell = table.cell(state, step.charClass);
    if (cell.kind >= kEndsNotFound) return cell.kind == kEndsNotFound ? kNotFound : kSeek;
    registers[kPositionRegister] = static_cast<int32_t>(at);
    if (cell.kind == kEndsFound) {
      const SealedMove* moves = table.moves.data() + cell.list() + 1;
      int32_t* const slots = program.slots.data;
      const size_t count = least<size_t>(table.slotCount, program.slots.size);
      for (size_t slot = 0; slot < count; slot++) {
        const int32_t value = valueOf(moves[slot], registers);
        // Whatever lies before the text becomes -1.
        slots[slot] = value | -static_cast<int32_t>(static_cast<uint32_t>(value) >> 31);
      }
      return kFound;
    }
    applyMoves(table, cell, registers);
    state = cell.next;
    at += static_cast<size_t>(step.width);
    if (cell.kind == kSkips && at < size) {
      const uint8_t* run = table.runs.data() + 16 * state;
      at = static_cast<size_t>(endOfRun(windowOfLine(program, line), run, static_cast<int32_t>(at), line.size));
    }
  }
}

template <typename Unit>
REGCOMP_INLINE Phase runLine(const Program& program, Line& line, const Unit* text, size_t at, size_t state) {
  if (program.sealed.writes) return runSealed<true>(program, line, text, at, state);
  return runSealed<false>(program, line, text, at, state);
}

REGCOMP_NOINLINE Phase runLineFromCandidate(const Program& program, Line& line) {
  const Window window = windowOfLine(program, line);
  const Fingerprint& fingerprint = program.fingerprints[window.form];
  const int32_t candidate = findCandidate(fingerprint, window, 0, window.size);
  if (candidate < 0) return kNotFound;
  const int32_t start = reachBack(fingerprint, window, candidate, 0);
  const int32_t state = start < 0 ? -1 : sealedStart(program, stepBefore(program.alphabet, window, start).charClass);
  return state < 0 ? kSeek : runLine(program, line, line.keys, static_cast<size_t>(start), static_cast<size_t>(state));
}

// Whether the probes of a fingerprint pass anywhere. Most lines are turned down by this alone.
template <typename V, typename Probe>
REGCOMP_INLINE bool probesPass(const Fingerprint& fingerprint, const Line& line) {
  const Probe probe(fingerprint.head);
  const int32_t to = line.size - fingerprint.length + 1;
  for (int32_t at = 0; at < to; at += V::kWidth) {
    const uint64_t hits = probe.hits(line.keys + at);
    if (hits != 0) return at + lowestBit(hits) / V::kBitsPerLane < to;
  }
  return false;
}

template <typename V>
REGCOMP_INLINE bool mayHoldCandidate(const Fingerprint& fingerprint, const Line& line) {
  if constexpr (V::kHasLookUp) {
    if (fingerprint.gramBits != nullptr) return true;
    if (fingerprint.head.isPair) return probesPass<V, PairProbe<V>>(fingerprint, line);
    return probesPass<V, NibbleProbe<V, kMaxProbes>>(fingerprint, line);
  }
  return true;
}

REGCOMP_NOINLINE Phase searchWithScans(const Program& program, Line& line) {
  if (line.units != nullptr) narrow<Vector>(line.units, line.padded, line.size);
  else if (line.size > 0) std::memcpy(line.padded, line.keys, static_cast<size_t>(line.size));
  line.keys = line.padded;
  const Fingerprint& fingerprint = program.fingerprints[program.sealed.form];
  if (fingerprint.length == 0) return runLine(program, line, line.keys, 0, 0);
  return mayHoldCandidate<Vector>(fingerprint, line) ? runLineFromCandidate(program, line) : kNotFound;
}

inline Phase searchLine(const Program& program, Line& line) {
  if (program.sealed.skips || program.fingerprints[program.sealed.form].length > 0) return searchWithScans(program, line);
  return line.units != nullptr ? runLine(program, line, line.units, 0, 0) : runLine(program, line, line.keys, 0, 0);
}
