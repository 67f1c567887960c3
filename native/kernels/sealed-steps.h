// What searches and sweeps with a sealed automaton share.

REGCOMP_INLINE int32_t valueOf(const SealedMove& move, const int32_t* registers) {
  // Unsigned, since a damaged table could count down without end.
  return static_cast<int32_t>(static_cast<uint32_t>(registers[move.source]) - move.back);
}

// Does what a cell that leads on does to the registers. The position is in its register.
REGCOMP_INLINE void applyMoves(const SealedTable& table, const SealedCell& cell, int32_t* registers) {
  if (cell.kind == kPlain) {
    registers[cell.target] = registers[kPositionRegister] - cell.back;
    return;
  }
  const SealedMove* list = table.moves.data() + cell.list();
  for (const SealedMove *move = list + 1, *end = move + list->back; move < end; move++) {
    registers[move->target] = valueOf(*move, registers);
  }
}

// The state for a match that starts after a character of this class, or -1.
REGCOMP_INLINE int32_t sealedStart(const Program& program, uint32_t charClass) {
  const Span<const int32_t> sides = program.alphabet.classSides;
  if (!program.alphabet.hasSides) return program.sealed.starts[0];
  return charClass < sides.size ? program.sealed.starts[sides.data[charClass] & (kSideCount - 1)] : -1;
}
