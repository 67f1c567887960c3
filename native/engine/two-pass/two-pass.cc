#include "two-pass.h"

namespace regcomp {
namespace {

constexpr uint32_t kNone = 0xffffffff;
// Each keeps one kind of list apart from the others in the table's pool. A state starts with a context.
constexpr uint32_t kLinksMarker = 0xfffffffe, kActionMarker = 0xfffffffd;
// A link is two numbers: the thread that a path reaches at this position, by its index in the state to the right, and
// the actions on the way there. First comes the link for a match that starts here, then one for each thread.
constexpr uint32_t kStartLink = 1, kThreadLinks = 3;
// An action is a `kSave` or `kClear` state of the NFA, and the rest of the list. 0 is the empty list.
constexpr uint32_t kActionState = 1, kActionRest = 2;
constexpr size_t kMinLogEntries = 256;

using Frame = TwoPassScratch::Frame;

}  // namespace

TwoPass::TwoPass(const Tree& tree, const Nfa& nfa, Alphabet& alphabet, size_t memoryLimit, Scratch& scratch,
                 TwoPassScratch& own)
    : tree_(tree),
      nfa_(nfa),
      alphabet_(alphabet),
      scratch_(scratch),
      own_(own),
      predecessors_(nfa),
      table_(alphabet, 2, memoryLimit / 2),
      maxLogEntries_(std::max(memoryLimit / 4 / sizeof(TwoPassScratch::LogEntry), kMinLogEntries)) {}

Outcome TwoPass::run(Input& input, Offset start, Offset end, int32_t* slots) {
  input.narrow();
  for (bool wasEmpty = false;;) {
    const uint32_t width = table_.width();
    const Outcome outcome = readBackward(input, start, end);
    if (outcome == Outcome::kNoMatch) return outcome;
    if (outcome == Outcome::kMatch) break;
    // The log refers to the table, so a table that is full or too narrow means starting again.
    const bool isTooNarrow = alphabet_.classCount() > width;
    if (input.hasFailed || (!isTooNarrow && (wasEmpty || !table_.isFull()))) return outcome;
    table_.clear();
    wasEmpty = true;
  }
  slots[0] = static_cast<int32_t>(start);
  slots[1] = static_cast<int32_t>(end);
  std::fill_n(slots + 2, 2 * tree_.groupCount, -1);
  return walkForward(slots) ? Outcome::kMatch : Outcome::kNoMatch;
}

Outcome TwoPass::readBackward(Input& input, Offset start, Offset end) {
  std::vector<TwoPassScratch::LogEntry>& log = own_.log;
  log.clear();
  uint32_t state = startState(alphabet_.contextAfter(input, end));
  for (Offset position = end;;) {
    const Step step = alphabet_.stepBefore(input, position);
    uint32_t cell = table_.cell(state, step.charClass);
    if (cell == kUnknownCell && step.charClass < table_.width() && !table_.isFull() && !input.host->isInterrupted())
      cell = fill(state, step.charClass);
    if (cell == kUnknownCell || input.hasFailed || log.size() == maxLogEntries_) return Outcome::kGaveUp;
    const uint32_t* const row = table_.cells() + state;
    const uint32_t links = row[table_.width() + step.charClass];
    log.push_back({links, static_cast<int32_t>(position), static_cast<int32_t>(position)});
    if (position <= start) return position == start ? Outcome::kMatch : Outcome::kNoMatch;
    if (cell & kDies) return Outcome::kNoMatch;
    position -= step.width;
    if (cell == state && step.width == 1) {
      // A run of equal steps takes one entry.
      for (const Offset stop = std::max(start, input.low); position > stop; position--) {
        const uint32_t charClass = alphabet_.byteClasses[input.bytes[position - 1 - input.low]];
        if (row[charClass] != cell || row[table_.width() + charClass] != links) break;
      }
      log.back().first = static_cast<int32_t>(position + 1);
    }
    state = cell;
  }
}

bool TwoPass::walkForward(int32_t* slots) const {
  uint32_t link = kStartLink;
  for (auto entry = own_.log.rbegin(); entry != own_.log.rend(); ++entry) {
    const uint32_t* const links = table_.lists.items(entry->links);
    for (Offset position = entry->first; position <= entry->last; position++) {
      if (links[link] == kNone) return false;
      const uint32_t next = kThreadLinks + 2 * links[link];
      // A link to itself does the same at every position of the run, and only the last time counts.
      if (next == link) position = entry->last;
      for (uint32_t action = links[link + 1]; action != 0; action = table_.lists.items(action)[kActionRest]) {
        const NfaState& state = nfa_[table_.lists.items(action)[kActionState]];
        if (state.op == Op::kSave) slots[state.arg] = static_cast<int32_t>(position);
        else std::fill(slots + state.firstCleared(), slots + state.clearedEnd(), -1);
      }
      link = next;
    }
  }
  return true;
}

uint32_t TwoPass::startState(uint32_t after) {
  if (table_.starts[after] != 0) return table_.starts[after];
  scratch_.key = {after, kNone, kNone, 1, Nfa::kAccept};
  scratch_.visits++;
  return table_.starts[after] = table_.intern(scratch_.key);
}

uint32_t TwoPass::fill(uint32_t state, uint32_t charClass) {
  if (scratch_.visits > scratch_.visitLimit) return kUnknownCell;
  const uint32_t after = table_.lists.items(table_.header(state).contents)[0];
  if (own_.claims.size() < nfa_.size()) own_.claims.resize(nfa_.size());
  scratch_.visited.reset(nfa_.size());
  scratch_.reached.reset(nfa_.size());
  readFrames(state);
  const uint32_t oldCount = count32(own_.frames);
  for (uint32_t frame = oldCount; frame-- > 0;) flood(frame, charClass, after);
  writeFrames(oldCount, alphabet_.contextOf(charClass));
  const uint32_t cell = own_.threads.empty() ? kFlagged | kDies : table_.intern(scratch_.key);

  std::vector<uint32_t>& links = scratch_.key;
  const auto addLink = [&](uint32_t from) {
    if (!resolve(from)) return false;
    links.push_back(own_.claims[from].target);
    links.push_back(own_.claims[from].actions);
    return true;
  };
  links.assign(1, kLinksMarker);
  if (!scratch_.visited.has(Nfa::kStart)) links.insert(links.end(), {kNone, 0});
  else if (!addLink(Nfa::kStart)) return kUnknownCell;
  for (const uint32_t thread : own_.threads) {
    if (!addLink(nfa_[thread].next)) return kUnknownCell;
  }
  table_.cells()[state + table_.width() + charClass] = table_.lists.intern(links);
  return table_.cells()[state + charClass] = cell;
}

void TwoPass::readFrames(uint32_t state) {
  const uint32_t id = table_.header(state).contents;
  const uint32_t *at = table_.lists.items(id) + 1, *const end = at + (table_.lists.length(id) - 1);
  own_.frames.clear();
  for (uint32_t index = 0; at < end; at += 3 + at[2]) {
    Frame frame = {at[0], at[1], kNone, kNone, kNone, kNone};
    for (const uint32_t* thread = at + 3; thread < at + 3 + at[2]; thread++) {
      scratch_.visited.add(*thread);
      scratch_.reached.add(*thread);
      TwoPassScratch::Claim& claim = own_.claims[*thread];
      claim = {count32(own_.frames), frame.seeds, kNone, index++, 0};
      frame.seeds = *thread;
    }
    own_.frames.push_back(frame);
  }
}

// Claims for a frame, and for the new frames inside it, every unclaimed state that leads to one of its seeds.
void TwoPass::flood(uint32_t index, uint32_t charClass, uint32_t after) {
  auto& frames = own_.frames;
  auto& claims = own_.claims;
  const uint32_t before = alphabet_.contextOf(charClass);
  while (frames[index].seeds != kNone) {
    const uint32_t state = frames[index].seeds, owner = claims[state].owner;
    frames[index].seeds = claims[state].nextSeed;
    for (const uint32_t* edge = predecessors_.begin(state); edge < predecessors_.end(state); edge++) {
      const uint32_t source = *edge;
      const Op op = nfa_[source].op;
      scratch_.visits++;
      if (op == Op::kChar) {
        if (!alphabet_.isIn(charClass, nfa_[source].arg)) continue;
        claims[source].nextThread = frames[owner].threads;
        frames[owner].threads = source;
        continue;
      }
      if ((op == Op::kAssert && !tree_.holds(nfa_[source].arg, before, after)) || !scratch_.visited.add(source))
        continue;
      claims[source].owner = op == Op::kClose ? count32(frames) : op == Op::kOpen ? frames[owner].parent : owner;
      if (op == Op::kClose) frames.push_back({source, owner, kNone, kNone, kNone, kNone});
      // The parent goes on from here only after its younger children have had their turn.
      uint32_t& seeds = frames[op == Op::kOpen && owner == index ? claims[source].owner : index].seeds;
      claims[source].nextSeed = seeds;
      seeds = source;
    }
  }
}

// Leaves the next state's contents in the key, and its threads in `threads`. Frames without threads are dropped.
void TwoPass::writeFrames(uint32_t oldCount, uint32_t context) {
  auto& frames = own_.frames;
  for (uint32_t index = count32(frames); --index > 0;) {
    Frame& frame = frames[index];
    if (frame.threads == kNone && frame.firstChild == kNone) continue;
    frame.nextSibling = frames[frame.parent].firstChild;
    frames[frame.parent].firstChild = index;
  }
  const auto oldestFirst = [&](uint32_t a, uint32_t b) {
    if (frames[a].bracket != frames[b].bracket) return frames[a].bracket < frames[b].bracket;
    return a < oldCount && b < oldCount ? a > b : a < b;
  };
  std::vector<uint32_t>&key = scratch_.key, &pending = scratch_.pending;
  key.assign(1, context);
  own_.threads.clear();
  pending = {0, kNone};
  for (uint32_t written = 0; !pending.empty(); written++) {
    const uint32_t parent = popBack(pending);
    const Frame& frame = frames[popBack(pending)];
    const size_t first = own_.threads.size();
    for (uint32_t thread = frame.threads; thread != kNone; thread = own_.claims[thread].nextThread)
      own_.threads.push_back(thread);
    uint32_t *const begin = own_.threads.data() + first, *const end = own_.threads.data() + own_.threads.size();
    std::sort(begin, end);
    for (const uint32_t field : {frame.bracket, parent, static_cast<uint32_t>(end - begin)}) key.push_back(field);
    key.insert(key.end(), begin, end);
    own_.children.clear();
    for (uint32_t child = frame.firstChild; child != kNone; child = frames[child].nextSibling)
      own_.children.push_back(child);
    std::sort(own_.children.begin(), own_.children.end(), oldestFirst);
    for (const uint32_t child : own_.children) {
      pending.push_back(child);
      pending.push_back(written);
    }
  }
}

// Walks forward from a claimed state to a thread, and notes that thread and the actions for every state passed. It
// fails in a loop that reads nothing and has no brackets, which Perl's rule leaves to a backtracker.
bool TwoPass::resolve(uint32_t from) {
  auto& claims = own_.claims;
  std::vector<uint32_t>& passed = scratch_.pending;
  passed.clear();
  uint32_t index = from;
  while (!scratch_.reached.has(index)) {
    if (passed.size() == nfa_.size()) return false;
    passed.push_back(index);
    const NfaState& state = nfa_[index];
    const bool nextLost =
        state.op == Op::kFork && !(scratch_.visited.has(state.next) && claims[state.next].owner == claims[index].owner);
    index = nextLost ? state.arg : state.next;
  }
  const uint32_t target = claims[index].target;
  for (uint32_t actions = claims[index].actions; !passed.empty();) {
    const uint32_t state = popBack(passed), action[] = {kActionMarker, state, actions};
    if (nfa_[state].op == Op::kSave || nfa_[state].op == Op::kClear) actions = table_.lists.intern(action, 3);
    scratch_.reached.add(state);
    claims[state].target = target;
    claims[state].actions = actions;
  }
  return true;
}

}  // namespace regcomp
