#include "prefixes.h"

namespace regcomp {
namespace {

// Larger sets are spelt as if they held everything above ASCII.
constexpr uint32_t kMaxListed = 256;
constexpr size_t kMaxPaths = 48;
// More paths than this are followed only this far.
constexpr size_t kFewPaths = 12;
constexpr int kLongEnough = 6;
// With more ways on than this at once, reading further tells too little to be worth the time.
constexpr size_t kMaxWays = 512;
constexpr size_t kMaxGramSteps = 1 << 20, kMaxBytesPerUnit = 12;

}  // namespace

void Prefixes::spellWide(uint32_t codePoint, Spellings& spellings) const {
  const auto byteOf = [](uint32_t unit) { return unit <= 0xff ? unit : (unit & 0xff) | 0x80; };
  if (encoding_ == UnitEncoding::kUtf8) {
    const int width = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    ByteSet* bytes = spellings.bytes[width - 1];
    for (int offset = width - 1; offset > 0; offset--, codePoint >>= 6) bytes[offset].add(0x80 | (codePoint & 0x3f));
    bytes[0].add((0xf00 >> width & 0xff) | codePoint);
  } else if (encoding_ == UnitEncoding::kUtf16 && codePoint > 0xffff) {
    spellings.bytes[1][0].add(byteOf(0xd7c0 + (codePoint >> 10)));
    spellings.bytes[1][1].add(byteOf(0xdc00 + (codePoint & 0x3ff)));
  } else if (encoding_ == UnitEncoding::kBytes && !tree_.byteChars.empty()) {
    for (uint32_t byte = kAsciiEnd; byte < 256; byte++) {
      if (tree_.byteChars[byte] == codePoint) spellings.bytes[0][0].add(byte);
    }
  } else {
    spellings.bytes[0][0].add(byteOf(codePoint));
  }
}

void Prefixes::spell(Ref leaf, Spellings& spellings) const {
  ByteSet& single = spellings.bytes[0][0];
  // A byte table may give an ASCII character a second byte.
  const auto spellAgain = [&](uint32_t byte) {
    return tree_.byteChars[byte] < kAsciiEnd && tree_.hasAscii(leaf, tree_.byteChars[byte]);
  };
  for (uint32_t byte = kAsciiEnd; encoding_ == UnitEncoding::kBytes && byte < tree_.byteChars.size(); byte++) {
    if (spellAgain(byte)) single.add(byte);
  }
  if (isLiteral(leaf)) return leaf < kAsciiEnd ? single.add(leaf) : spellWide(leaf, spellings);
  const CharSet& set = tree_.set(leaf);
  single.words[0] |= set.ascii.words[0];
  single.words[1] |= set.ascii.words[1];
  const Range *const begin = tree_.ranges.data() + set.firstRange, *const end = begin + set.rangeCount;
  uint32_t members = 0;
  for (const Range* range = begin; range < end && members <= kMaxListed; range++)
    members += range->last - range->first + 1;
  if (set.isListed() && members <= kMaxListed) {
    for (const Range* range = begin; range < end; range++) {
      for (uint32_t member = range->first; member <= range->last; member++) spellWide(member, spellings);
    }
  } else if (encoding_ == UnitEncoding::kUtf8) {
    constexpr Range kLeads[] = {{0xc2, 0xdf}, {0xe0, 0xef}, {0xf0, 0xf4}};
    for (int width = 2; width <= 4; width++) {
      spellings.bytes[width - 1][0].addRange(kLeads[width - 2].first, kLeads[width - 2].last);
      for (int offset = 1; offset < width; offset++) spellings.bytes[width - 1][offset].addRange(0x80, 0xbf);
    }
  } else {
    single.addRange(0x80, 0xff);
    for (int offset = 0; offset < 2 && encoding_ == UnitEncoding::kUtf16; offset++)
      spellings.bytes[1][offset].addRange(0x80, 0xff);
  }
}

// Replaces `states` by those that they lead to and that consume a character. False if a match can end first.
bool Prefixes::findCharStates(std::vector<uint32_t>& states) {
  seen_.reset(nfa_.size());
  pending_.swap(states);
  states.clear();
  while (!pending_.empty()) {
    const uint32_t index = popBack(pending_);
    if (!seen_.add(index)) continue;
    const NfaState& state = nfa_[index];
    if (state.op == Op::kAccept) return false;
    if (state.op == Op::kFork) pending_.push_back(state.arg);
    if (state.op == Op::kChar) states.push_back(index);
    else pending_.push_back(state.next);
  }
  return true;
}

void Prefixes::extend(const Path& path, const Spellings& spellings, const std::vector<uint32_t>& states,
                      std::vector<Path>& paths) {
  for (int width = 1; width <= Input::kMaxCharUnits; width++) {
    if (!spellings.has(width)) continue;
    paths.push_back({path.sequence, states});
    Sequence& sequence = paths.back().sequence;
    for (int offset = 0; offset < width; offset++)
      sequence.bytes[sequence.length++] = spellings.bytes[width - 1][offset];
  }
}

void Prefixes::merge(std::vector<Path>& paths, bool needsSameStates) {
  std::vector<Path> merged;
  for (Path& path : paths) {
    const auto twin = std::find_if(merged.begin(), merged.end(), [&](const Path& other) {
      return other.sequence.length == path.sequence.length && (!needsSameStates || other.states == path.states);
    });
    if (twin == merged.end()) {
      merged.push_back(std::move(path));
      continue;
    }
    twin->sequence.merge(path.sequence);
    if (!needsSameStates) twin->states.insert(twin->states.end(), path.states.begin(), path.states.end());
  }
  paths.swap(merged);
}

std::vector<Sequence> Prefixes::from(const Ref* leading, size_t leadingCount, uint32_t state) {
  std::vector<Path> paths(1), extended;
  paths[0].states = {state};
  for (size_t index = 0; index < leadingCount; index++, paths.swap(extended)) {
    Spellings spellings;
    spell(leading[index], spellings);
    extended.clear();
    for (const Path& path : paths) {
      if (path.sequence.length < LiteralScan::kMaxLength) extend(path, spellings, path.states, extended);
      else extended.push_back(path);
    }
    if (extended.size() > kMaxPaths) merge(extended, true);
  }

  int length = 0;
  for (std::vector<uint32_t> next;
       length < LiteralScan::kMaxLength && (length < kLongEnough || paths.size() <= kFewPaths); length++) {
    // Paths with wide characters run ahead, and wait here for the others.
    size_t ways = 0;
    bool canEnd = false;
    for (Path& path : paths) {
      const bool isDue = path.sequence.length == length;
      canEnd |= isDue && !findCharStates(path.states);
      ways += isDue ? path.states.size() : 1;
    }
    if (canEnd || (length > 0 && ways > kMaxWays)) break;
    extended.clear();
    for (Path& path : paths) {
      if (path.sequence.length > length) {
        extended.push_back(std::move(path));
        continue;
      }
      // Too many ways are followed as one.
      for (size_t way = 0; way < path.states.size();) {
        Spellings spellings;
        next.clear();
        do {
          spell(nfa_[path.states[way]].arg, spellings);
          next.push_back(nfa_[path.states[way]].next);
        } while (++way < path.states.size() && ways > kMaxPaths);
        extend(path, spellings, next, extended);
      }
    }
    paths.swap(extended);
    if (paths.size() > kMaxPaths) merge(paths, true);
    if (paths.size() > kMaxPaths) merge(paths, false);
  }
  std::vector<Sequence> sequences;
  for (Path& path : paths) {
    path.sequence.length = length;
    sequences.push_back(path.sequence);
  }
  return sequences;
}

std::vector<uint32_t> Prefixes::gramHashes(int length) {
  struct Gram {
    uint64_t bytes;
    int length;
    uint32_t state;
  };
  std::vector<uint32_t> hashes, ways;
  std::vector<Gram> open = {{0, 0, Nfa::kStart}}, grams, longer;
  for (size_t steps = 0; !open.empty();) {
    const Gram start = popBack(open);
    ways.assign(1, start.state);
    if (!findCharStates(ways)) return {};
    for (const uint32_t way : ways) {
      Spellings spellings;
      spell(nfa_[way].arg, spellings);
      for (int width = 1; width <= Input::kMaxCharUnits; width++) {
        grams.assign(spellings.has(width), {start.bytes, start.length, nfa_[way].next});
        for (int offset = 0; offset < std::min(width, length - start.length) && !grams.empty();
             offset++, grams.swap(longer)) {
          ByteSet folded;
          spellings.bytes[width - 1][offset].forEach([&](uint32_t byte) { folded.add(byte | kGramCaseBit); });
          longer.clear();
          for (const Gram& gram : grams) {
            folded.forEach([&](uint32_t byte) {
              longer.push_back({gram.bytes | uint64_t{byte} << 8 * gram.length, gram.length + 1, gram.state});
            });
          }
          steps += longer.size();
          if (longer.size() > kMaxBytesPerUnit * grams.size() || steps > kMaxGramSteps) return {};
        }
        for (const Gram& gram : grams) {
          if (gram.length == length) hashes.push_back(hashGram(gram.bytes));
          else open.push_back(gram);
        }
      }
    }
  }
  return hashes;
}

}  // namespace regcomp
