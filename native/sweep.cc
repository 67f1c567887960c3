// The loop of src/engine/sealed/sweep.ts, over all the matches in a text. Each step waits for the load before it, so
// the text is cut after characters that no match holds, and the pieces are stepped through side by side.
#include <algorithm>

#include "kernels/prelude.h"

namespace regcomp {
namespace {

// The headers name it, but a sweep uses no vectors.
struct Vector;

// clang-format off
#include "kernels/runs.h"
#include "kernels/reader.h"
#include "kernels/sealed-steps.h"
// clang-format on

constexpr int32_t kShortPiece = 64, kPiece = 1536, kSeparatorWithin = 256;
// In matches. Going back over text may give a piece more of them than it has units.
constexpr size_t kPieceRoom = 2048;

enum class Keeps { kCount, kRegisters, kSpans };

struct Piece {
  int32_t position, end;
  size_t state;
  // It goes back only to somewhere after this, so it always ends.
  int32_t lastEnd;
  bool isStuck;
  size_t count;
  int32_t* offsets;
  int32_t registers[kRegisterCount];
};

template <Keeps kKeeps, bool kIsString>
class Sweeper {
 public:
  static constexpr int kPieces = kKeeps == Keeps::kSpans ? 2 : 4;

  Sweeper(const Program& program, const Window& window, Sweep& sweep)
      : program_(program), table_(program.sealed), window_(window), sweep_(sweep) {}

  Status run(int32_t limit) {
    if (isStray(sweep_.position)) return kStuck;
    Piece* last = &pieces_[0];
    *last = {sweep_.position, sweep_.position, sweep_.state, -1, false, 0, nullptr, {}};
    for (Piece& piece : pieces_) std::memcpy(piece.registers, sweep_.registers, sizeof piece.registers);
    const auto hasRoom = [&] { return kKeeps != Keeps::kSpans || 2 * (sweep_.count + kPieces * kPieceRoom) <= sweep_.offsets.size; };
    while (last->position < limit && !last->isStuck && hasRoom()) {
      if (last != &pieces_[0]) pieces_[0] = *last;
      const int count = cut(limit);
      if (count == kPieces) runTogether<kPieces>(pieces_);
      for (int index = 0; index < count && (index == 0 || !last->isStuck); index++) {
        last = &pieces_[index];
        runTogether<1>(last);
        if constexpr (kKeeps == Keeps::kSpans) std::memmove(sweep_.offsets.data + 2 * sweep_.count, last->offsets, 8 * last->count);
        sweep_.count += last->count;
      }
    }
    leaveChar(*last);
    const bool hasMoved = last->position != sweep_.position || sweep_.count > 0;
    sweep_.position = last->position;
    sweep_.state = static_cast<uint32_t>(last->state);
    std::memcpy(sweep_.registers, last->registers, sizeof last->registers);
    return hasMoved && !last->isStuck ? kDone : kStuck;
  }

 private:
  // Lays out the pieces from where the first one stands. Returns how many there are.
  int cut(int32_t limit) {
    // Even lengths leave no long last piece to be stepped through alone.
    const int32_t rest = limit - pieces_[0].position, rounds = (rest - 1) / (kPieces * kPiece) + 1;
    const int32_t length = std::clamp((rest - 1) / (rounds * kPieces) + 1, kShortPiece, kPiece);
    for (int index = 0;; index++) {
      Piece& piece = pieces_[index];
      piece.count = 0;
      piece.offsets = kKeeps == Keeps::kSpans ? sweep_.offsets.data + 2 * (sweep_.count + index * kPieceRoom) : nullptr;
      piece.end = piece.position + least(length, limit - piece.position);
      const int32_t latest = piece.end + least(kSeparatorWithin, limit - piece.end);
      while (piece.end < latest && !separates(piece.end - 1)) piece.end++;
      if (index + 1 == kPieces || piece.end == latest) return index + 1;
      const int32_t state = startAt(piece.end);
      if (state < 0) return index + 1;
      Piece& next = pieces_[index + 1];
      next.position = next.lastEnd = piece.end;
      next.state = static_cast<size_t>(state);
      next.isStuck = false;
    }
  }

  int32_t startAt(int32_t position) const {
    const Alphabet& alphabet = program_.alphabet;
    if (!kIsString || position == 0) return sealedStart(program_, stepBefore(alphabet, window_, position).charClass);
    const uint16_t unit = window_.units[position - 1];
    if (unit < kAsciiEnd) return sealedStart(program_, alphabet.asciiClasses[unit]);
    return sealedStart(program_, wideStepBefore(alphabet, window_, position).charClass);
  }

  bool separates(int32_t position) const {
    if constexpr (kIsString) return window_.units[position] < kAsciiEnd && table_.separates[window_.units[position]];
    return table_.separates[window_.keys[position]] && !isContinuation(window_.keys[position + 1]);
  }

  static REGCOMP_INLINE size_t indexAt(const uint8_t* text, size_t position) {
    uint16_t index;
    std::memcpy(&index, text + (kIsString ? 2 : 1) * position, sizeof index);
    return index;
  }

  const uint8_t* text() const { return kIsString ? reinterpret_cast<const uint8_t*>(window_.units) : window_.keys; }

  // Goes on until one of the pieces is at its end, or stuck.
  template <int kCount>
  void runTogether(Piece* pieces) {
    for (;;) {
      int32_t length = INT32_MAX;
      for (int index = 0; index < kCount; index++) {
        length = pieces[index].isStuck ? 0 : least(length, pieces[index].end - pieces[index].position);
      }
      if (length <= 0) return;
      if (stepPlainly<kCount>(pieces, static_cast<size_t>(length))) continue;
      for (int index = 0; index < kCount; index++) {
        Piece& piece = pieces[index];
        const size_t column = table_.columns[indexAt(text(), static_cast<size_t>(piece.position))];
        if (table_.cells[column + piece.state].kind != kPlain) piece.isStuck = !stepWithCare(piece);
      }
    }
  }

  // Takes `length` steps in each piece, or stops where one of them needs care and returns false.
  template <int kCount>
  bool stepPlainly(Piece* pieces, size_t length) {
    const SealedCell* const cells = table_.cells.data();
    const uint16_t* const columns = table_.columns.data();
    const uint8_t* texts[kCount];
    size_t states[kCount];
    int32_t firsts[kCount];
    int32_t* offsets[kCount];
    // The pieces share a sum, sixteen bits each, which saves three of the processor's registers.
    uint64_t counts = 0;
    for (int index = 0; index < kCount; index++) {
      const Piece& piece = pieces[index];
      texts[index] = text() + (kIsString ? 2 : 1) * static_cast<size_t>(piece.position);
      states[index] = piece.state;
      firsts[index] = sweep_.base + piece.position;
      offsets[index] = kKeeps == Keeps::kSpans ? piece.offsets + 2 * piece.count : nullptr;
    }
    length = least<size_t>(length, 0xffff);
    size_t step = 0;
    for (; step < length; step++) {
      const SealedCell* taken[kCount];
      unsigned kinds = 0;
      for (int index = 0; index < kCount; index++) {
        taken[index] = cells + (columns[indexAt(texts[index], step)] + states[index]);
        kinds |= taken[index]->kind;
      }
      if (!REGCOMP_LIKELY(kinds == kPlain)) break;
      for (int index = 0; index < kCount; index++) {
        const SealedCell& cell = *taken[index];
        int32_t* const registers = pieces[index].registers;
        const int32_t position = firsts[index] + static_cast<int32_t>(step);
        states[index] = cell.next;
        if constexpr (kKeeps == Keeps::kSpans) {
          registers[kPositionRegister] = position;
          offsets[index][0] = static_cast<int32_t>(static_cast<uint32_t>(registers[cell.source]) - cell.sourceBack);
          offsets[index][1] = position;
          offsets[index] += 2 * cell.emits;
        } else {
          counts += uint64_t{cell.emits} << (16 * index);
        }
        if constexpr (kKeeps != Keeps::kCount) registers[cell.target] = position - cell.back;
      }
    }
    for (int index = 0; index < kCount; index++) {
      Piece& piece = pieces[index];
      piece.position += static_cast<int32_t>(step);
      piece.state = states[index];
      if constexpr (kKeeps == Keeps::kSpans) piece.count = static_cast<size_t>(offsets[index] - piece.offsets) / 2;
      else piece.count += (counts >> (16 * index)) & 0xffff;
    }
    return step == length;
  }

  // Takes whole characters up to one that plain steps can start at. False if JavaScript has to take the next.
  bool stepWithCare(Piece& piece) {
    leaveChar(piece);
    do {
      if (piece.position >= piece.end) return false;
      const Step step = classify(piece.position);
      if (step.charClass >= table_.classCount) return false;
      const SealedCell& cell = table_.cell(piece.state, step.charClass);
      if (cell.kind >= kEndsNotFound) return false;
      int32_t* const registers = piece.registers;
      registers[kPositionRegister] = sweep_.base + piece.position;
      if (cell.kind == kEndsFound) {
        if (!goBack(piece, table_.moves.data() + cell.list())) return false;
        continue;
      }
      if (cell.emits) addMatch(piece, valueOf({0, cell.source, cell.sourceBack}, registers), piece.position);
      applyMoves(table_, cell, registers);
      piece.state = cell.next;
      piece.position += step.width;
    } while (isStray(piece.position));
    return true;
  }

  // At the start of a character: plain steps would take this byte for the last of another.
  bool isStray(int32_t position) const {
    return !kIsString && window_.form == kUtf8 && position < window_.size && isContinuation(window_.keys[position]);
  }

  // Plain steps may stop between the two bytes of a character. This moves past the second.
  void leaveChar(Piece& piece) const {
    const bool isInside = piece.position > 0 && isStray(piece.position) && window_.keys[piece.position - 1] >= 0xc2 &&
                          window_.keys[piece.position - 1] < 0xe0;
    piece.position += isInside;
  }

  // The character at `position`. If its first two bytes tell it, plain steps know it from now on.
  Step classify(int32_t position) {
    const bool isAscii = kIsString ? window_.units[position] < kAsciiEnd : window_.keys[position] < kAsciiEnd;
    const size_t index = position + 1 < window_.size ? indexAt(text(), static_cast<size_t>(position)) : 0;
    if (isAscii) return {program_.alphabet.asciiClasses[kIsString ? window_.units[position] : window_.keys[position]], 1};
    const Char next = decode(program_.alphabet, window_, position, window_.size);
    const uint32_t charClass = classOf(program_.alphabet, next.codePoint);
    const bool isTold = kIsString ? index >> 11 != 0x1b : window_.form != kUtf8 || next.width == 2;
    if (isTold && index != 0 && charClass < table_.classCount) table_.columns[index] = static_cast<uint16_t>(charClass * table_.stateCount);
    return {charClass, next.width};
  }

  // For a match that ended earlier.
  bool goBack(Piece& piece, const SealedMove* list) {
    const int64_t end = int64_t{valueOf(list[2], piece.registers)} - sweep_.base;
    if (end <= piece.lastEnd || end > piece.position || piece.position - end > sweep_.allowance) return false;
    if (kKeeps == Keeps::kSpans && piece.count + static_cast<size_t>(piece.end - end) + 2 > kPieceRoom) return false;
    const int32_t state = startAt(static_cast<int32_t>(end));
    if (state < 0) return false;
    addMatch(piece, valueOf(list[1], piece.registers), static_cast<int32_t>(end));
    sweep_.allowance -= piece.position - end;
    piece.position = piece.lastEnd = static_cast<int32_t>(end);
    piece.state = static_cast<size_t>(state);
    return true;
  }

  void addMatch(Piece& piece, int32_t start, int32_t end) {
    if constexpr (kKeeps == Keeps::kSpans) {
      piece.offsets[2 * piece.count] = start;
      piece.offsets[2 * piece.count + 1] = sweep_.base + end;
    }
    piece.count++;
  }

  const Program& program_;
  const SealedTable& table_;
  const Window& window_;
  Sweep& sweep_;
  Piece pieces_[kPieces];
};

template <bool kIsString>
Status sweepUnits(const Program& program, const Window& window, Sweep& sweep, int32_t limit) {
  if (sweep.keepsSpans) return Sweeper<Keeps::kSpans, kIsString>(program, window, sweep).run(limit);
  if (program.sealed.writes) return Sweeper<Keeps::kRegisters, kIsString>(program, window, sweep).run(limit);
  return Sweeper<Keeps::kCount, kIsString>(program, window, sweep).run(limit);
}

}  // namespace

Status runSweep(const Program& program, const Window& window, Sweep& sweep, int32_t limit) {
  if (program.sealed.columns.empty() || sweep.position < 0 || sweep.state >= program.sealed.stateCount) return kStuck;
  // A step looks at the unit after its own.
  limit = least(limit, window.size - (window.atEnd ? 1 : kLookahead));
  return window.units != nullptr ? sweepUnits<true>(program, window, sweep, limit) : sweepUnits<false>(program, window, sweep, limit);
}

}  // namespace regcomp
