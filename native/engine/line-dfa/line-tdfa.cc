#include "line-tdfa.h"

namespace regcomp {
namespace {

// The rows before those of the TDFA's own states. The answer is known, or has been given at a carriage return on the
// guess that the separator follows.
enum Row : uint32_t { kOver, kAfterReturn, kFirstState };

}  // namespace

std::unique_ptr<LineTdfa> LineTdfa::of(Tdfa tdfa, const Alphabet& alphabet, LineEnd lineEnd) {
  if (kFirstState + tdfa.stateCount > 256) return nullptr;
  std::unique_ptr<LineTdfa> made(new LineTdfa(std::move(tdfa), lineEnd.separator));
  return made->layOut(alphabet, lineEnd) ? std::move(made) : nullptr;
}

bool LineTdfa::layOut(const Alphabet& alphabet, LineEnd lineEnd) {
  const uint32_t edge = alphabet.contextOf(alphabet.edgeClass(0));
  if (tdfa_.starts[edge] == Tdfa::kNoState) return false;
  start_ = (kFirstState + tdfa_.starts[edge]) << 8;
  cells_.assign(256 * size_t{kFirstState + tdfa_.stateCount}, kOver << 8);
  // The first lasting code is that of a step that cannot decide.
  std::fill_n(&cells_[256 * kAfterReturn], 256, static_cast<uint16_t>(kOver << 8 | kFirstLasting));
  cells_[256 * kOver + separator_] = cells_[256 * kAfterReturn + separator_] = static_cast<uint16_t>(start_);
  for (uint32_t state = 0; state < tdfa_.stateCount; state++) {
    uint16_t* const row = &cells_[256 * size_t{kFirstState + state}];
    uint16_t byClass[kAsciiEnd + 1];
    for (uint32_t charClass = 0; charClass < alphabet.asciiClassEnd(); charClass++) {
      const Transition step = charClass == Alphabet::kUndecoded ? Transition() : tdfa_.at(state, charClass);
      const int code = codeOf(step);
      if (code < 0) return false;
      byClass[charClass] = static_cast<uint16_t>(
          (step.effect <= Effect::kMoves ? kFirstState + step.next : kOver) << 8 | static_cast<uint32_t>(code));
    }
    for (uint32_t byte = 0; byte < 256; byte++) row[byte] = byClass[alphabet.byteClasses[byte]];
    const Transition& last = tdfa_.at(state, tdfa_.endColumns[edge]);
    const int code = codeOf(last.effect >= Effect::kFound ? last : Transition());
    if (code < 0) return false;
    row[separator_] = static_cast<uint16_t>(start_ | static_cast<uint32_t>(code));
    if (lineEnd.dropsReturn) row[int{'\r'}] = static_cast<uint16_t>(kAfterReturn << 8 | static_cast<uint32_t>(code));
  }
  return true;
}

// -1 if the codes have run out.
int LineTdfa::codeOf(const Transition& step) {
  if (step.effect == Effect::kNotFound || (step.effect == Effect::kPlain && step.target == kSpareRegister)) return 0;
  if (step.effect == Effect::kUndecided) return kFirstLasting;
  Action action;
  action.step = step;
  bool isLasting = step.effect == Effect::kFound ||
                   (step.effect == Effect::kMoves && tdfa_.moveCount(step) > std::size(action.stores));
  if (step.effect == Effect::kPlain) action.stores[0] = {step.target, step.back, 0};
  for (uint32_t index = 0; step.effect == Effect::kMoves && !isLasting && index < tdfa_.moveCount(step); index++) {
    const Move& move = tdfa_.movesOf(step)[index];
    isLasting = move.source > kUnsetRegister;
    action.stores[index] = {move.target, move.back, static_cast<int16_t>(-(move.source == kUnsetRegister))};
  }
  const auto isSame = [&](const Action& other) {
    if (!isLasting) return std::memcmp(other.stores, action.stores, sizeof action.stores) == 0;
    return other.step.effect == step.effect && tdfa_.moveCount(other.step) == tdfa_.moveCount(step) &&
           std::memcmp(tdfa_.movesOf(other.step), tdfa_.movesOf(step), sizeof(Move) * tdfa_.moveCount(step)) == 0;
  };
  constexpr uint32_t kFirstCodes[] = {1, kFirstDouble, kFirstLasting + 1},
                     kCodeEnds[] = {kFirstDouble, kFirstLasting, 256};
  const int kind = isLasting ? 2 : action.stores[0].unset != 0 || action.stores[1].target != kSpareRegister;
  uint32_t code = kFirstCodes[kind];
  while (code < freeCodes_[kind] && !isSame(actions_[code])) code++;
  if (code == kCodeEnds[kind]) return -1;
  if (code == freeCodes_[kind]) actions_[freeCodes_[kind]++] = action;
  if (kind == 0) singles_[code] = action.stores[0];
  return static_cast<int>(code);
}

std::pair<Offset, Offset> LineTdfa::trace(const Piece& piece, Offset length, const Kernels& kernels, Streams& streams,
                                          int32_t* events) const {
  const auto next = [cells = cells_.data()](size_t state, uint8_t byte) -> size_t {
    return cells[(state & 0xff00) + byte];
  };
  const Offset steps = streams.run(piece.bytes, length, piece.readable, separator_, kernels, start_, kOver << 8, next);
  std::memset(streams.trace + length, 0, kPadding);
  const Offset count = kernels.listEvents(streams.trace, length, events);
  events[count] = static_cast<int32_t>(length);
  return {steps, count};
}

}  // namespace regcomp
