// The searches that the backtracking machine does by itself: those of a pattern that has look-around, an atomic group
// or a back-reference, and the first few of a new one. It answers in linear time or gives up. The automata, or else the
// TypeScript engine with its memo and its budget, then do the search.
#include "strategy.h"

namespace regcomp {

Alphabet& Strategy::alphabet() {
  cache_.needAutomata(program_, workspace_);
  return cache_.automata->alphabet;
}

// Null if the machine cannot answer.
REGCOMP_INLINE const Instructions* Strategy::instructionsForIrregular(Request request) {
  workspace_.engines |= Engine::kMachine;
  if (program_.tree.isPosix ||
      !(request.isFull || request.kind == MatchKind::kFirst || request.kind == MatchKind::kAny))
    return nullptr;
  const Instructions* const instructions = cache_.instructions(program_, request.wantsGroups, workspace_);
  if (instructions == nullptr || instructions->behind == 0 || input_.spanStart == 0 || input_.spanStart == input_.end)
    return instructions;
  // A look-behind could read on into a character that the start of the search has cut.
  input_.cover(input_.spanStart, input_.spanStart + 1);
  const uint32_t unit = input_.unitAt(input_.spanStart);
  return (input_.isString() ? unit >> 10 == 0x37 : unit >> 6 == 2) ? nullptr : instructions;
}

// On a line, or where candidates are dense, the machine's own scan for starts is as quick.
REGCOMP_INLINE const Prefilter* Strategy::prefilterForIrregular(Request request) {
  if (request.isAnchored || input_.isShort || program_.size() > kMaxTdfaSize) return nullptr;
  cache_.needAutomata(program_, workspace_);
  const Prefilter* const prefilter = prefilterAfter(input_.end - input_.spanStart);
  return prefilter != nullptr && (prefilter->cost <= kFindAllSpansCost || program_.thresholds.isForced) ? prefilter
                                                                                                        : nullptr;
}

Outcome Strategy::searchIrregular(Request request, int32_t* slots) {
  const Instructions* const instructions = instructionsForIrregular(request);
  if (instructions == nullptr) return Outcome::kGaveUp;
  Machine machine(program_.tree, *instructions, prefilterForIrregular(request), *this, input_, workspace_.machine,
                  kMachineForIrregular);
  return searchByMachine(machine, request, slots);
}

Outcome Strategy::searchWhileNew(Request request, int32_t* slots) {
  const bool suits = program_.size() <= kMaxBacktrackedSize &&
                     (request.isFull || request.kind == MatchKind::kFirst || request.kind == MatchKind::kAny);
  const Instructions* const instructions =
      suits ? cache_.instructions(program_, request.wantsGroups, workspace_) : nullptr;
  Outcome outcome = Outcome::kGaveUp;
  if (instructions != nullptr) {
    workspace_.engines |= Engine::kMachine;
    Machine machine(program_.tree, *instructions, nullptr, *this, input_, workspace_.machine, kMachineForNew);
    outcome = searchByMachine(machine, request, slots);
  }
  const Offset read = (outcome == Outcome::kMatch ? slots[1] : input_.end) - input_.spanStart;
  if (outcome == Outcome::kMatch) workspace_.reach = slots[1];
  if (!program_.thresholds.isForced)
    cache_.machineUnits = outcome == Outcome::kGaveUp ? program_.thresholds.machineUnits
                                                      : cache_.machineUnits + static_cast<int32_t>(read + kMachineCall);
  return outcome;
}

Outcome Strategy::searchByMachine(Machine& machine, Request request, int32_t* slots) {
  const Outcome outcome =
      machine.find(input_.spanStart, request.isAnchored ? input_.spanStart : input_.end, request.isFull);
  if (outcome == Outcome::kMatch) std::copy_n(machine.slots(), request.wantsGroups ? program_.slotCount() : 2, slots);
  return outcome;
}

Outcome Strategy::findAllIrregular(Request request, MatchList& list) {
  const Instructions* const instructions = instructionsForIrregular(request);
  if (instructions == nullptr) return Outcome::kGaveUp;
  Machine machine(program_.tree, *instructions, prefilterForIrregular(request), *this, input_, workspace_.machine,
                  kMachineForIrregular);
  const bool isDone = machine.findAll(input_.spanStart, request.isAnchored ? input_.spanStart : input_.end, list);
  return isDone ? Outcome::kMatch : Outcome::kGaveUp;
}

}  // namespace regcomp
