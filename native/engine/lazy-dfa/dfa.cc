#include "dfa.h"

namespace regcomp {
namespace {

// A table that overflows before its states have served this many units each is thrashing.
constexpr Offset kMinUnitsPerState = 10;
// In steps. One skip costs about as much as this many, and a state can save up no more than this.
constexpr Offset kSkipCost = 8, kMaxRunCredit = 1024;
// In steps: what listing a match saves over searching for it, and what a start without one costs beside its own steps.
constexpr Offset kAdjacentGain = 20, kFailedStartCost = 2, kMaxAdjacentCredit = 256;

}  // namespace

Dfa::Dfa(const Tree& tree, const Nfa& nfa, Alphabet& alphabet, MatchKind kind, size_t memoryLimit, Scratch& scratch)
    : table_(alphabet, 1, memoryLimit),
      subsets_(tree, nfa, alphabet, kind, scratch),
      nfa_(nfa),
      alphabet_(alphabet),
      scratch_(scratch),
      kind_(kind) {}

uint32_t Dfa::addStartState(uint32_t head) {
  subsets_.start(head);
  return table_.starts[head] = table_.intern(scratch_.key);
}

uint32_t Dfa::stateWith(uint32_t head, uint32_t thread) {
  scratch_.key = {head, thread};
  scratch_.visits++;
  return table_.intern(scratch_.key);
}

template <bool kPausesAtMatch>
REGCOMP_INLINE Outcome Dfa::runForward(Input& input, Scan& scan, Offset limit) {
  const uint8_t* const classes = alphabet_.byteClasses;
  uint32_t state = scan.state;
  Offset position = scan.position, matched = scan.matched;
  for (;;) {
    uint32_t cell = kUnknownCell, width = 1;
    if (position >= input.low) {
      const uint32_t* const cells = table_.cells();
      const uint8_t* const bytes = input.bytes;
      const Offset low = input.low, stop = std::min(limit, input.high) - low;
      Offset at = position - low;
      for (; at < stop; at++) {
        const uint32_t* column = cells + classes[bytes[at]];
        REGCOMP_KEEP(column);
        const uint32_t next = column[state];
        if (REGCOMP_LIKELY(next < kFlagged)) {
          state = next;
        } else if (!kPausesAtMatch && (next & ~kStateBits) == (kFlagged | kMatches)) {
          matched = low + at;
          state = next & kStateBits;
        } else {
          cell = next;
          break;
        }
      }
      position = low + at;
    }
    if (cell == kUnknownCell) {
      if (position >= limit && limit < input.end) {
        scan = {state, position, matched};
        return Outcome::kPartial;
      }
      const Step step = alphabet_.stepAfter(input, position);
      cell = table_.cell(state, step.charClass);
      if (cell == kUnknownCell) {
        uint32_t kept = state;
        cell = fill(kept, step.charClass, input, position);
      }
      if (cell == kUnknownCell || input.hasFailed) return Outcome::kGaveUp;
      width = step.width;
    }
    if (cell & kMatches) matched = position;
    state = cell & kStateBits;
    if ((cell & kDies) || width == 0) {
      scan = {state, position, matched};
      return scan.outcome();
    }
    position += width;
    if (cell & kLoops) {
      const Offset low = input.low, stop = std::min(limit, input.high) - low;
      const Offset runEnd =
          input.kernels->endOfRun(table_.header(state).run, input.bytes, position - low, stop, input.readable - low);
      chargeRun(state, low + runEnd - position, runEnd < stop ? input.bytes[runEnd] : kAsciiEnd);
      position = low + runEnd;
      if (cell & kMatches) matched = position - 1;
    }
    if (kPausesAtMatch && (cell & kMatches)) {
      scan = {state, position, matched};
      return Outcome::kPartial;
    }
  }
}

Outcome Dfa::scanForward(Input& input, Scan& scan, Offset limit) { return runForward<false>(input, scan, limit); }

size_t Dfa::listAdjacent(Input& input, Offset& from, int32_t* spans, size_t room) {
  const uint8_t *const classes = alphabet_.byteClasses, *const bytes = input.bytes;
  const uint32_t* const cells = table_.cells();
  const Offset low = input.low, stop = input.high - low;
  size_t count = 0;
  Offset start = from - low;
  for (Offset credit = kAdjacentGain; count < room && credit >= 0 && start > 0 && start < stop;) {
    const uint32_t before = classes[bytes[start - 1]];
    uint32_t cell = before == Alphabet::kUndecoded ? 0 : table_.starts[alphabet_.contextOf(before)];
    if (cell == 0) break;
    Offset at = start, matched = -1;
    // The only branch is the one at the end of the attempt. An unknown cell has that flag too.
    do {
      const uint32_t* column = cells + classes[bytes[at]];
      REGCOMP_KEEP(column);
      cell = column[cell & kStateBits];
      matched = cell & kMatches ? at : matched;
    } while (!(cell & kDies) && ++at < stop);
    if (cell == kUnknownCell || at == stop || matched == start) break;
    if (matched < 0) {
      credit -= kFailedStartCost + at - start++;
      continue;
    }
    spans[2 * count] = static_cast<int32_t>(low + start);
    spans[2 * count++ + 1] = static_cast<int32_t>(low + matched);
    // A search would skip the runs of a long match.
    credit = std::min(credit + kAdjacentGain - (at - matched) - (matched - start) / 2, kMaxAdjacentCredit);
    start = matched;
  }
  from = low + start;
  return count;
}

Outcome Dfa::findMembers(Input& input, uint32_t state, std::vector<uint32_t>& found) {
  if (++searchMark_ == 0) {
    // A mark could be taken for this search's. The next search starts afresh.
    table_.clear();
    return Outcome::kGaveUp;
  }
  size_t sortAt = 1 << 12;
  for (Scan scan = {state, input.spanStart, -1};;) {
    const Outcome outcome = runForward<true>(input, scan, input.end);
    if (outcome == Outcome::kGaveUp) return outcome;
    StateTable::Header& header = table_.header(scan.state);
    if (header.mark != searchMark_) {
      header.mark = searchMark_;
      const uint32_t* item = table_.lists.items(header.contents) + table_.lists.length(header.contents);
      while (*--item >= Subsets::kMemberBit) found.push_back(*item - Subsets::kMemberBit);
    }
    if (outcome != Outcome::kPartial || found.size() >= sortAt) {
      std::sort(found.begin(), found.end());
      found.erase(std::unique(found.begin(), found.end()), found.end());
      sortAt += found.size();
    }
    if (outcome != Outcome::kPartial) return outcome;
  }
}

Outcome Dfa::scanBackward(Input& input, Scan& scan, Offset lowest) {
  const uint8_t* const classes = alphabet_.byteClasses;
  uint32_t state = scan.state;
  for (Offset position = scan.position;;) {
    if (position <= input.high) {
      const uint32_t* const cells = table_.cells();
      const uint8_t* const bytes = input.bytes;
      const Offset low = input.low, stop = std::max(lowest, low);
      for (uint32_t next; position > stop && (next = cells[state + classes[bytes[position - 1 - low]]]) < kFlagged;
           position--)
        state = next;
    }
    const Step step = alphabet_.stepBefore(input, position);
    uint32_t cell = table_.cell(state, step.charClass);
    if (cell == kUnknownCell) cell = fill(state, step.charClass, input, position);
    if (cell == kUnknownCell || input.hasFailed) return Outcome::kGaveUp;
    if (cell & kMatches) scan.matched = position;
    if ((cell & kDies) || position <= lowest) {
      scan.state = state;
      scan.position = position;
      return scan.outcome();
    }
    state = cell & kStateBits;
    position -= step.width;
    if (cell & kLoops) {
      const Offset low = input.low, stop = std::max(lowest, low) - low;
      const Offset runStart = input.kernels->startOfRun(table_.header(state).run, input.bytes, position - low, stop);
      chargeRun(state, position - low - runStart, runStart > stop ? input.bytes[runStart - 1] : kAsciiEnd);
      position = low + runStart;
      if (cell & kMatches) scan.matched = position + 1;
    }
  }
}

// Where runs turn out short, the state goes back to plain steps.
REGCOMP_INLINE void Dfa::chargeRun(uint32_t state, Offset length, uint32_t nextByte) {
  int32_t& credit = table_.header(state).runCredit;
  const Offset left = std::min(credit + length - kSkipCost, kMaxRunCredit);
  if (left >= 0) {
    credit = static_cast<int32_t>(left);
    return;
  }
  uint32_t* const row = table_.cells() + state;
  // The run may have been cut short only because the table is new.
  if (nextByte < kAsciiEnd && row[alphabet_.byteClasses[nextByte]] == kUnknownCell) return;
  credit = -1;
  for (uint32_t* cell = row; cell < row + alphabet_.asciiClassEnd(); cell++) {
    if (*cell != kUnknownCell && (*cell & kLoops)) *cell = *cell & kMatches ? *cell & ~kLoops : state;
  }
}

bool Dfa::makeRoom(uint32_t& state, uint32_t charClass, Offset position) {
  if (charClass < table_.width()) {
    const Offset served = position > lastOverflow_ ? position - lastOverflow_ : lastOverflow_ - position;
    if (lastOverflow_ < 0 || served < kMinUnitsPerState * table_.stateCount()) patience_--;
    lastOverflow_ = position;
  }
  const uint32_t contents = table_.header(state).contents;
  scratch_.key.assign(table_.lists.items(contents), table_.lists.items(contents) + table_.lists.length(contents));
  table_.clear();
  generation_++;
  state = table_.intern(scratch_.key);
  return patience_ >= 0;
}

uint32_t Dfa::fill(uint32_t& state, uint32_t charClass, Input& input, Offset position) {
  if (scratch_.visits > scratch_.visitLimit || input.host->isInterrupted()) return kUnknownCell;
  if ((charClass >= table_.width() || table_.isFull()) && !makeRoom(state, charClass, position)) return kUnknownCell;
  const std::vector<uint32_t>& key = scratch_.key;
  const uint32_t id = table_.header(state).contents;
  uint32_t cell = subsets_.step(table_.lists.items(id), table_.lists.length(id), charClass) ? kFlagged | kMatches : 0;
  if (Subsets::isDead(key)) cell |= kFlagged | kDies;
  if (!(cell & kDies) || kind_ == MatchKind::kMembers) cell |= table_.intern(key);
  if ((cell & (kDies | kStateBits)) == state && charClass < alphabet_.asciiClassEnd() &&
      table_.header(state).runCredit >= 0) {
    table_.header(state).run.add(alphabet_.asciiMembers(charClass));
    cell |= kFlagged | kLoops;
  }
  return table_.cells()[state + charClass] = cell;
}

}  // namespace regcomp
