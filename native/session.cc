#include "session.h"

#include <algorithm>
#include <cstring>

namespace regcomp {

namespace {

// Shorter byte subjects are copied, so that they get padding.
constexpr int64_t kCopiedBytes = 512;

int32_t saturate(int64_t value) { return static_cast<int32_t>(std::clamp<int64_t>(value, INT32_MIN, INT32_MAX)); }

}  // namespace

void Session::openUnits(Call call, const Program& program, size_t count) {
  Window window;
  const int64_t available = int64_t{registers.data[kRegEnd]} - registers.data[kRegBase];
  window.size = static_cast<int32_t>(std::clamp<int64_t>(available, 0, std::min<int64_t>(count, kMaxUnits)));
  window.units = units_;
  window.keys = keys_ + kPadding;
  window.padding = kPadding;
  if (call != Call::kSweep) kernels->narrow(units_, keys_ + kPadding, window.size);
  run(call, program, window);
}

void Session::openBytes(Call call, const Program& program, Span<const uint8_t> bytes) {
  const int64_t base = registers.data[kRegBase], end = registers.data[kRegEnd];
  // The buffer may have shrunk, or been detached, since JavaScript measured it.
  if (base < 0 || base > end || static_cast<uint64_t>(end) > bytes.size) {
    registers.data[kRegStatus] = kStuck;
    return;
  }
  Window window;
  window.size = static_cast<int32_t>(std::min<int64_t>(end - base, kMaxWindow));
  if (window.size <= kCopiedBytes) {
    if (window.size > 0) std::memcpy(keys_ + kPadding, bytes.data + base, static_cast<size_t>(window.size));
    window.keys = keys_ + kPadding;
    window.padding = kPadding;
  } else {
    window.keys = bytes.data + base;
  }
  run(call, program, window);
}

inline void Session::run(Call call, const Program& program, Window& window) {
  int32_t* const r = registers.data;
  const int32_t mode = r[kRegMode], base = r[kRegBase];
  if (base < 0 || base > r[kRegEnd] || r[kRegFloor] < 0) {
    r[kRegStatus] = kStuck;
    return;
  }
  window.floor = r[kRegFloor] - base;
  window.atStart = base == 0;
  window.atEnd = window.size == r[kRegEnd] - base;
  window.form = static_cast<Form>((mode >> kModeFormShift) & 3);
  window.edges = mode & 63;
  if (call == Call::kSweep) return sweep(program, window, base);
  const bool anchored = (mode & kModeAnchored) != 0;
  const uint8_t goal = (mode >> kModeGoalShift) & 7;
  if (call == Call::kExec) {
    const Plan plan = static_cast<Plan>((mode >> kModePlanShift) & 3);
    const Request request = {plan, goal, anchored, (mode & kModeGroups) != 0, (mode & kModeTriesWhole) != 0};
    const Result result = kernels->exec(program, window, request, base);
    r[kRegStatus] = result.phase == kSeek ? kStuck : kDone;
    r[kRegPhase] = result.phase;
    r[kRegPosition] = result.reach + base;
    return;
  }
  Search search;
  search.anchored = anchored;
  search.goal = goal;
  advance(program, window, search, base);
  r[kRegPhase] = search.phase;
  r[kRegPosition] = static_cast<int32_t>(search.position + base);
}

void Session::advance(const Program& program, const Window& window, Search& search, int32_t base) {
  int32_t* const r = registers.data;
  const auto inWindow = [=](Register name) { return int64_t{r[name]} - base; };
  search.phase = static_cast<Phase>(r[kRegPhase]);
  search.state = r[kRegState];
  search.credit = r[kRegCredit];
  search.hasMatch = r[kRegMatched] >= 0;
  search.position = inWindow(kRegPosition);
  search.matched = inWindow(kRegMatched);
  search.origin = inWindow(kRegOrigin);
  search.start = inWindow(kRegStart);
  search.candidate = inWindow(kRegCandidate);
  search.hold = inWindow(kRegHold);
  MatchList list;
  list.base = base;
  list.wanted = r[kRegWanted];
  list.previousEnd = inWindow(kRegPreviousEnd);
  list.allowance = r[kRegAllowance];
  list.offsets = {r + kRegOffsets, registers.size - kRegOffsets};

  r[kRegStatus] = kernels->advance(program, window, search, saturate(inWindow(kRegLimit)), list.wanted < 0 ? nullptr : &list);

  r[kRegState] = search.state;
  r[kRegCredit] = search.credit;
  r[kRegMatched] = search.hasMatch ? saturate(search.matched + base) : -1;
  r[kRegOrigin] = saturate(search.origin + base);
  r[kRegStart] = saturate(search.start + base);
  r[kRegCandidate] = saturate(search.candidate + base);
  r[kRegHold] = saturate(search.hold + base);
  r[kRegCount] = list.count;
  r[kRegPreviousEnd] = saturate(list.previousEnd + base);
  r[kRegAllowance] = saturate(list.allowance);
}

void Session::sweep(const Program& program, const Window& window, int32_t base) {
  int32_t* const r = registers.data;
  if (program.slots.size < kRegisterCount) return;
  Sweep sweep;
  sweep.base = base;
  sweep.position = saturate(int64_t{r[kRegPosition]} - base);
  sweep.state = program.sealed.stateAt(r[kRegState]);
  sweep.allowance = r[kRegAllowance];
  sweep.registers = program.slots.data;
  sweep.keepsSpans = r[kRegWanted] > 0;
  sweep.offsets = {r + kRegOffsets, registers.size - kRegOffsets};

  r[kRegStatus] = runSweep(program, window, sweep, saturate(int64_t{r[kRegLimit]} - base));

  r[kRegPosition] = saturate(int64_t{sweep.position} + base);
  r[kRegState] = program.sealed.offsetOf(sweep.state);
  r[kRegAllowance] = saturate(sweep.allowance);
  r[kRegCount] = saturate(static_cast<int64_t>(sweep.count));
}

}  // namespace regcomp
