#include "find-all-scan.h"

namespace regcomp {
namespace {

constexpr Offset kShortPiece = 64, kLongPiece = 1536, kSeparatorWithin = 256;
// In matches. A piece has no more of them than units, but for one or two that began before it.
constexpr size_t kPieceRoom = 2048;
// A decoding step reads a whole character, and the byte after it.
constexpr Offset kLookahead = 2 * Input::kMaxCharUnits;

constexpr size_t kScale = Tdfa::kStateAlignment;

bool isContinuation(uint32_t byte) { return byte >> 6 == 2; }

}  // namespace

FindAllScan::FindAllScan(Tdfa tdfa, Alphabet& alphabet, UnitEncoding encoding)
    : tdfa_(std::move(tdfa)), alphabet_(alphabet) {
  const size_t stateCount = tdfa_.stateCount;
  for (uint32_t charClass = 1; charClass < tdfa_.classCount; charClass++) {
    for (size_t state = 0; state < stateCount; state++) {
      Transition& transition = tdfa_.transitions[charClass * stateCount + state];
      if (transition.effect != Effect::kFound) continue;
      const Move start = tdfa_.movesOf(transition)[0], end = tdfa_.movesOf(transition)[1];
      const Transition& again = tdfa_.at(tdfa_.starts[tdfa_.contexts[state]], charClass);
      if (end.source != kPositionRegister || end.back != 0 || again.effect != Effect::kPlain) continue;
      transition = {again.next, Effect::kPlain, 1, again.target, again.back, start.source, start.back};
    }
  }
  // One more column takes the second byte of a character, and changes nothing.
  const uint16_t innerColumn = static_cast<uint16_t>(tdfa_.transitions.size() / kScale);
  for (size_t state = 0; state < stateCount; state++)
    tdfa_.transitions.push_back({static_cast<uint16_t>(state), Effect::kPlain});

  const bool isUtf8 = encoding == UnitEncoding::kUtf8;
  columns_.resize(1 << 16);
  for (uint32_t after = 0; after < (isUtf8 || encoding == UnitEncoding::kBytes ? 256 : 1); after++) {
    // A byte that continues a character is taken for its last. So any other before one such has to be looked at.
    if (isUtf8 && isContinuation(after)) continue;
    uint16_t* const row = &columns_[after << 8];
    for (uint32_t byte = 0; byte < kAsciiEnd; byte++)
      row[byte] = static_cast<uint16_t>(alphabet.byteClasses[byte] * stateCount / kScale);
    if (isUtf8) std::fill_n(row + 0x80, 0x40, innerColumn);
  }
  for (uint32_t charClass = 1; charClass < alphabet.asciiClassEnd(); charClass++) {
    const Transition* const column = &tdfa_.at(0, charClass);
    const bool separates = std::all_of(column, column + tdfa_.contexts.size(), [&](const Transition& each) {
      return each.effect == Effect::kFound ||
             (each.effect == Effect::kPlain && each.next == tdfa_.starts[alphabet.contextOf(charClass)]);
    });
    alphabet.asciiMembers(charClass).forEach([&](uint32_t ascii) { separates_[ascii] = separates; });
  }
}

void FindAllScan::sample(Input& input, Offset from, Offset to, Sample& sample) const {
  sample.changes++;
  const size_t start = tdfa_.starts[Context::kOther];
  for (size_t state = start; from < to; sample.steps++) {
    const Step step = alphabet_.stepAfter(input, from);
    const Transition& transition =
        tdfa_.at(state, step.charClass < tdfa_.classCount ? step.charClass : Alphabet::kUndecoded);
    sample.slowSteps += transition.effect != Effect::kPlain;
    sample.matches += transition.emits;
    sample.changes += !transition.staysIn(state) || transition.emits || step.charClass >= alphabet_.asciiClassEnd();
    state = transition.effect <= Effect::kMoves ? transition.next : start;
    from += step.width;
  }
}

template <FindAllScan::Keeps kKeeps, bool kIsString>
class FindAllScan::Pass {
 public:
  Pass(FindAllScan& scan, Input& input, Offset allowance, MatchList& list)
      : scan_(scan), tdfa_(scan.tdfa_), alphabet_(scan.alphabet_), input_(input), allowance_(allowance), list_(list) {}

  Outcome run() {
    Piece& first = pieces_[0];
    if (!startAt(first, input_.spanStart)) return Outcome::kGaveUp;
    // Plain steps read the unit after their own, so the last units of the text take decoding ones.
    while (!first.isFinished) {
      if (!list_.reserve(kPieces * kPieceRoom) || input_.hasFailed) return Outcome::kGaveUp;
      input_.cover(first.position, first.position + 2 * kLookahead);
      const Offset limit = input_.high - kLookahead;
      int count = 1;
      if (first.position < limit && !isInsideChar(first.position)) {
        count = cut(limit);
        if (count == kPieces) runTogether<kPieces>(pieces_);
      } else {
        beginPiece(0, first.position);
        first.isPaused = true;
      }
      // A piece that has paused ends the round, and goes on with the window free to move.
      for (int index = 0; index < count; index++) {
        Piece& piece = pieces_[index];
        runTogether<1>(&piece);
        if (index > 0 && kHasSpans) std::memmove(list_.end(), piece.offsets, 2 * sizeof(int32_t) * piece.count);
        list_.count += piece.count;
        if (index + 1 < count && !piece.isPaused) continue;
        if (index > 0) first = piece;
        break;
      }
      if (input_.hasFailed) return Outcome::kGaveUp;
      if (!first.isAtChar) leaveChar(first);
      if (!first.isPaused) continue;
      if (!list_.reserve(1)) return Outcome::kGaveUp;
      beginPiece(0, first.position);
      if (!stepWithCare(first, true)) return Outcome::kGaveUp;
      list_.count += first.count;
    }
    return list_.count > 0 ? Outcome::kMatch : Outcome::kNoMatch;
  }

 private:
  static constexpr int kPieces = kKeeps == Keeps::kSpans ? 2 : 4;
  static constexpr bool kHasSpans = kKeeps >= Keeps::kRareSpans;

  struct Piece {
    Offset position, end;
    size_t state;
    // It goes back only to somewhere after this, so it ends even if another thread changes the text.
    Offset lastEnd;
    // Plain steps may stop between the two bytes of a character.
    bool isAtChar;
    bool isPaused, isFinished;
    size_t count;
    int32_t* offsets;
    int32_t registers[kRegisterCount];
  };

  bool startAt(Piece& piece, Offset position) {
    piece.position = piece.lastEnd = position;
    piece.state = tdfa_.starts[alphabet_.contextBefore(input_, position)];
    piece.isAtChar = true;
    return piece.state != Tdfa::kNoState;
  }

  void beginPiece(int index, Offset end) {
    Piece& piece = pieces_[index];
    piece.end = end;
    piece.count = 0;
    piece.isPaused = false;
    piece.offsets = kHasSpans ? list_.end() + 2 * kPieceRoom * static_cast<size_t>(index) : nullptr;
  }

  // Lays out the pieces from where the first one stands. Returns how many there are.
  int cut(Offset limit) {
    // Even lengths leave no long last piece to be stepped through alone.
    const Offset rest = limit - pieces_[0].position, rounds = (rest - 1) / (kPieces * kLongPiece) + 1;
    const Offset length = std::clamp((rest - 1) / (rounds * kPieces) + 1, kShortPiece, kLongPiece);
    for (int index = 0;; index++) {
      Offset end = std::min(pieces_[index].position + length, limit);
      const Offset latest = std::min(end + kSeparatorWithin, limit);
      uint32_t last = 0;
      while (end < latest &&
             !((last = input_.unitAt(end - 1)) < kAsciiEnd && scan_.separates_[last] && !isInsideChar(end)))
        end++;
      beginPiece(index, end);
      if (index + 1 == kPieces || end == latest) return index + 1;
      Piece& next = pieces_[index + 1];
      next.position = next.lastEnd = end;
      next.state = tdfa_.starts[alphabet_.contextOf(alphabet_.byteClasses[last])];
      next.isAtChar = true;
    }
  }

  const uint8_t* textAt(Offset position) const {
    return kIsString ? reinterpret_cast<const uint8_t*>(input_.units + (position - input_.low))
                     : input_.bytes + (position - input_.low);
  }

  static REGCOMP_INLINE size_t indexAt(const uint8_t* text, size_t step) {
    return loadUnaligned<uint16_t>(text + (kIsString ? 2 : 1) * step);
  }

  // Plain steps would take this byte for the last of a character.
  bool isInsideChar(Offset position) const {
    return !kIsString && input_.encoding == UnitEncoding::kUtf8 && isContinuation(*textAt(position));
  }

  void leaveChar(Piece& piece) const {
    piece.position += isInsideChar(piece.position) && *textAt(piece.position - 1) - 0xc2u < 0xe0 - 0xc2;
    piece.isAtChar = true;
  }

  // Goes on until one of the pieces is at its end, or pauses.
  template <int kCount>
  void runTogether(Piece* pieces) {
    while (!input_.hasFailed) {
      Offset length = kLongPiece + kSeparatorWithin;
      for (int index = 0; index < kCount; index++)
        length = pieces[index].isPaused ? 0 : std::min(length, pieces[index].end - pieces[index].position);
      if (length <= 0) return;
      if (stepPlainly<kCount>(pieces, static_cast<size_t>(length))) continue;
      for (Piece* piece = pieces; piece < pieces + kCount && !input_.hasFailed; piece++) {
        if (tdfa_.transitions[kScale * scan_.columns_[indexAt(textAt(piece->position), 0)] + piece->state].effect ==
            Effect::kPlain)
          continue;
        if (!piece->isAtChar) leaveChar(*piece);
        piece->isPaused = !stepWithCare(*piece, false);
      }
    }
  }

  // Takes `length` steps in each piece, or stops where one of them needs care and returns false.
  template <int kCount>
  bool stepPlainly(Piece* pieces, size_t length) {
    const Transition* const transitions = tdfa_.transitions.data();
    const uint16_t* const columns = scan_.columns_.data();
    const uint8_t* texts[kCount];
    size_t states[kCount];
    int32_t firsts[kCount];
    int32_t* offsets[kCount];
    // The pieces share a sum, sixteen bits each, which saves three of the processor's registers.
    uint64_t counts = 0;
    REGCOMP_UNROLL
    for (int index = 0; index < kCount; index++) {
      const Piece& piece = pieces[index];
      texts[index] = textAt(piece.position);
      states[index] = piece.state;
      firsts[index] = static_cast<int32_t>(piece.position);
      offsets[index] = kKeeps == Keeps::kSpans ? piece.offsets + 2 * piece.count : nullptr;
    }
    size_t step = 0;
    for (; step < length; step++) {
      const Transition* taken[kCount];
      unsigned effects = 0;
      REGCOMP_UNROLL
      for (int index = 0; index < kCount; index++) {
        taken[index] = transitions + (kScale * columns[indexAt(texts[index], step)] + states[index]);
        effects |= static_cast<unsigned>(taken[index]->effect);
      }
      if (!REGCOMP_LIKELY(effects == 0)) break;
      REGCOMP_UNROLL
      for (int index = 0; index < kCount; index++) {
        const Transition& transition = *taken[index];
        int32_t* const registers = pieces[index].registers;
        const int32_t position = firsts[index] + static_cast<int32_t>(step);
        states[index] = transition.next;
        if constexpr (kKeeps == Keeps::kRareSpans) {
          if (!REGCOMP_LIKELY(transition.emits == 0)) {
            registers[kPositionRegister] = position;
            addMatch(pieces[index], Move{0, transition.source, transition.sourceBack}.valueIn(registers), position);
          }
        } else if constexpr (kKeeps == Keeps::kSpans) {
          registers[kPositionRegister] = position;
          offsets[index][0] = Move{0, transition.source, transition.sourceBack}.valueIn(registers);
          offsets[index][1] = position;
          offsets[index] += 2 * transition.emits;
        } else {
          counts += uint64_t{transition.emits} << (16 * index);
        }
        if constexpr (kKeeps != Keeps::kCount) registers[transition.target] = position - transition.back;
      }
    }
    REGCOMP_UNROLL
    for (int index = 0; index < kCount; index++) {
      Piece& piece = pieces[index];
      piece.position += static_cast<Offset>(step);
      piece.isAtChar &= step == 0;
      piece.state = states[index];
      if constexpr (kKeeps == Keeps::kSpans) piece.count = static_cast<size_t>(offsets[index] - piece.offsets) / 2;
      else piece.count += (counts >> (16 * index)) & 0xffff;
    }
    return step == length;
  }

  // Takes one whole character, or goes back to the end of a match. Alone, it may move the window and read the text's
  // edge; beside other pieces it leaves those to a pause. False if it has not taken the step.
  bool stepWithCare(Piece& piece, bool isAlone) {
    if (input_.hasFailed) return false;
    const Step step = alphabet_.stepAfter(input_, piece.position);
    if (step.charClass >= tdfa_.classCount || input_.hasFailed) return false;
    if (!isAlone && step.charClass >= alphabet_.asciiClassEnd()) learn(piece.position, step);
    const Transition& transition =
        tdfa_.at(piece.state, step.width == 0 ? tdfa_.endColumns[alphabet_.contextOf(step.charClass)] : step.charClass);
    int32_t* const registers = piece.registers;
    registers[kPositionRegister] = static_cast<int32_t>(piece.position);
    if (transition.effect >= Effect::kNotFound) return piece.isFinished = isAlone;
    if (transition.effect == Effect::kFound) {
      const Offset end = tdfa_.movesOf(transition)[1].valueIn(registers);
      const bool fits = end - Input::kMaxCharUnits >= input_.low &&
                        piece.count + static_cast<size_t>(piece.end - end) + 2 <= kPieceRoom;
      if (!isAlone && (!fits || allowance_ < 0)) return false;
      allowance_ = end <= piece.lastEnd || end > piece.position ? -1 : allowance_ - (piece.position - end);
      if (allowance_ < 0) return false;
      const int32_t start = tdfa_.movesOf(transition)[0].valueIn(registers);
      const uint16_t state = tdfa_.starts[alphabet_.contextBefore(input_, end)];
      if (state == Tdfa::kNoState) return false;
      addMatch(piece, start, end);
      piece.position = piece.lastEnd = end;
      piece.state = state;
    } else {
      if (transition.emits)
        addMatch(piece, Move{0, transition.source, transition.sourceBack}.valueIn(registers), piece.position);
      tdfa_.apply(transition, registers);
      piece.state = transition.next;
      piece.position += step.width;
    }
    // A stray continuation byte needs a decoding step too.
    return isAlone || (!input_.hasFailed && !isInsideChar(piece.position));
  }

  // If the first two bytes of a wide character tell it, plain steps know it from now on.
  void learn(Offset position, Step step) {
    const size_t index = indexAt(textAt(position), 0);
    const bool isTold = kIsString ? index >> 11 != 0x1b : input_.encoding != UnitEncoding::kUtf8 || step.width == 2;
    if (isTold) scan_.columns_[index] = static_cast<uint16_t>(step.charClass * tdfa_.stateCount / kScale);
  }

  void addMatch(Piece& piece, int32_t start, Offset end) {
    if constexpr (kHasSpans) {
      piece.offsets[2 * piece.count] = start;
      piece.offsets[2 * piece.count + 1] = static_cast<int32_t>(end);
    }
    piece.count++;
  }

  FindAllScan& scan_;
  const Tdfa& tdfa_;
  Alphabet& alphabet_;
  Input& input_;
  Offset allowance_;
  MatchList& list_;
  Piece pieces_[kPieces] = {};
};

Outcome FindAllScan::run(Input& input, Offset allowance, MatchList& list) {
  if (input.isString()) {
    input.stopNarrowing();
    if (list.width() > 0 && hasRareMatches) return Pass<Keeps::kRareSpans, true>(*this, input, allowance, list).run();
    if (list.width() > 0) return Pass<Keeps::kSpans, true>(*this, input, allowance, list).run();
    if (tdfa_.writes) return Pass<Keeps::kRegisters, true>(*this, input, allowance, list).run();
    return Pass<Keeps::kCount, true>(*this, input, allowance, list).run();
  }
  if (list.width() > 0 && hasRareMatches) return Pass<Keeps::kRareSpans, false>(*this, input, allowance, list).run();
  if (list.width() > 0) return Pass<Keeps::kSpans, false>(*this, input, allowance, list).run();
  if (tdfa_.writes) return Pass<Keeps::kRegisters, false>(*this, input, allowance, list).run();
  return Pass<Keeps::kCount, false>(*this, input, allowance, list).run();
}

}  // namespace regcomp
