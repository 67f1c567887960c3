#include "planner.h"

#include "../../compile/literals/vector-plan.h"

namespace regcomp {
namespace {

// Bounds the time spent choosing, in sequences looked at.
constexpr size_t kMaxEffort = 160;
// Rough times in nanoseconds.
constexpr float kCandidate = 20, kCandidateLine = 80, kInnerPrefixPerUnit = 5, kDfaPerUnit = 2, kProbesTooLoose = 1.5f,
                kGoodEnough = 0.032f, kGramScan = 0.7f;
// Beside a dearer scan, copying a string in full hardly shows.
constexpr float kMaxLowBytesCost = 0.3f;
// The scan for a literal of each branch.
constexpr float kBranchScan = 0.5f;
// Inner literals must be clearly better than earlier ones.
constexpr float kInnerPenalty = 1.2f;
// Not even `.*` is reckoned longer than this: most subjects are lines.
constexpr float kLongestInnerPrefix = 200;
constexpr uint32_t kMinGram = 4, kMaxGram = 8;
// A smaller pattern's DFA runs over lines faster than q-grams are hashed.
constexpr uint32_t kMinStatesForLineGrams = 1000;
constexpr size_t kBitsPerGram = 128;
constexpr int kMinGramBitsLog = 12, kMaxGramBitsLog = 23;

// What a match may hold before some point.
struct InnerPrefix {
  Spellings chars;
  uint32_t maxUnits = 0;

  ByteSet firstBytes() const {
    ByteSet bytes;
    for (const auto& spelling : chars.bytes) bytes |= spelling[0];
    return bytes;
  }
  AsciiSet ascii() const { return {{chars.bytes[0][0].words[0], chars.bytes[0][0].words[1]}}; }
  bool isWide() const { return (firstBytes().words[2] | firstBytes().words[3]) != 0; }
};

class Planner {
 public:
  Planner(const Tree& tree, const Nfa& nfa, UnitEncoding encoding, const Frequencies& frequencies, Purpose purpose)
      : tree_(tree),
        nfa_(nfa),
        encoding_(encoding),
        frequencies_(frequencies),
        isForLines_(purpose == Purpose::kLines),
        prefixes_(tree, nfa, encoding) {}

  // For the items from `first` on.
  std::unique_ptr<Prefilter> plan(size_t first) {
    std::vector<Ref> items;
    tree_.listItems(items);
    InnerPrefix before;
    for (size_t index = first; index < items.size() && !isDone(2 * kMaxEffort); index++) {
      // What is left of the effort is for the starts of words, which are the likeliest to be good.
      if (isDone(kMaxEffort) && !startsWord(items, index)) {
        if (tree_.at(items[index]).facts & kHasReference) break;
        add(before, items[index], 0);
        continue;
      }
      if (!consider(before, nullptr, 0, nfa_.milestones[index]) || (tree_.at(items[index]).facts & kHasReference))
        break;
      const std::vector<Ref> ending = endingOf(items[index]);
      if (!ending.empty() && !isDone(kMaxEffort)) {
        InnerPrefix longer = before;
        add(longer, items[index], count32(ending));
        consider(longer, ending.data(), ending.size(), nfa_.milestones[index + 1]);
      }
      add(before, items[index], 0);
    }
    if (best_.buckets.empty()) return nullptr;

    auto prefilter = std::make_unique<Prefilter>();
    if (cost_ > kBranchScan && !isForLines_ && planBranches(items, first, *prefilter)) return prefilter;
    const bool mayHash = first == 0 && (!isForLines_ || nfa_.size() >= kMinStatesForLineGrams);
    if (cost_ > kGramScan && mayHash && planGrams(*prefilter)) return prefilter;
    if (cost_ > kDfaPerUnit && best_.cost > kProbesTooLoose) {
      // Checking more offsets at nearly every position would cost more than the DFA does.
      std::vector<Sequence> head(1);
      head[0].bytes[head[0].length++] = best_.bytesAt(0);
      best_ = VectorPlan(std::move(head), frequencies_);
    }
    best_.write(prefilter->scan, prefilter->table);
    prefilter->cost = cost_;
    setInnerPrefix(bestPrefix_, *prefilter);
    prefilter->isExact = first == 0 && bestPrefix_.maxUnits == 0 && exactLengthOf(items) == prefilter->scan.length;
    const bool isString = encoding_ == UnitEncoding::kUtf16 || encoding_ == UnitEncoding::kCodePoints;
    if (isString && !isForLines_ && first == 0 && cost_ <= kMaxLowBytesCost) planOverLowBytes(*prefilter);
    return prefilter;
  }

 private:
  bool isDone(size_t maxEffort) const {
    return effort_ >= maxEffort || (!best_.buckets.empty() && cost_ <= kGoodEnough);
  }

  // Narrowing sets the top bit of a wide unit's low byte, so without it that may have been clear.
  void planOverLowBytes(Prefilter& prefilter) {
    for (Sequence& bucket : best_.buckets) {
      for (ByteSet& bytes : bucket.bytes) {
        bytes.words[0] |= bytes.words[2];
        bytes.words[1] |= bytes.words[3];
      }
    }
    prefilter.overLowBytes = std::make_unique<Prefilter>();
    best_.write(prefilter.overLowBytes->scan, prefilter.overLowBytes->table);
  }

  // In units, if the bytes that spell the items can spell nothing else. Otherwise 0.
  size_t exactLengthOf(const std::vector<Ref>& items) const {
    size_t length = 0;
    for (const Ref item : items) {
      if (item < kAsciiEnd || (isLeaf(item) && !isLiteral(item) && tree_.set(item).isAscii())) length++;
      else if (isLiteral(item) && encoding_ == UnitEncoding::kUtf8 && item >> 11 != 0x1b)
        length += item < 0x800 ? 2 : item < 0x10000 ? 3 : 4;
      else return 0;
    }
    return length;
  }

  static bool startsWord(const std::vector<Ref>& items, size_t index) {
    return index > 0 && index + 3 <= items.size() && !isLiteral(items[index - 1]) &&
           std::all_of(&items[index], &items[index] + 3, isLiteral);
  }

  float costOfCandidate(const InnerPrefix& before) const {
    ByteSet bytes = before.firstBytes();
    if (before.isWide() && encoding_ == UnitEncoding::kUtf8) bytes.addRange(0x80, 0xbf);
    const float run = 1 / std::max(1 - frequencies_.of(bytes), 1 / kLongestInnerPrefix);
    return kCandidate + kInnerPrefixPerUnit * std::min(static_cast<float>(before.maxUnits), run);
  }

  static void setInnerPrefix(const InnerPrefix& prefix, Prefilter& prefilter) {
    prefilter.maxInnerPrefix = prefix.maxUnits;
    prefilter.innerPrefixChars.add(prefix.ascii());
    prefilter.innerPrefixIsWide = prefix.isWide();
  }

  // False if a match may end here, so that nothing from here on is required.
  bool consider(const InnerPrefix& before, const Ref* leading, size_t leadingCount, uint32_t state) {
    std::vector<Sequence> sequences = prefixes_.from(leading, leadingCount, state);
    if (sequences.empty() || sequences[0].length == 0) return false;
    effort_ += 4 + sequences.size();
    VectorPlan plan(std::move(sequences), frequencies_);
    const float cost =
        isForLines_ ? plan.cost + plan.rate * kCandidateLine
                    : (plan.cost + plan.rate * costOfCandidate(before)) * (before.maxUnits > 0 ? kInnerPenalty : 1);
    // One at the start is worth having however often it fires: it saves the reverse scan.
    if (best_.buckets.empty() || cost < std::min(cost_, kDfaPerUnit)) {
      best_ = std::move(plan);
      bestPrefix_ = before;
      cost_ = cost;
    }
    return true;
  }

  // The leaves that every match of the item ends with: the last digit of `[0-9]+`, or the `ther` of `mother|father`.
  std::vector<Ref> endingOf(Ref item) const {
    const Node& node = tree_.at(item);
    std::vector<Ref> ending;
    if (tree_.is(item, NodeKind::kRepeat) && node.value > 0 && node.varies() &&
        isLeaf(tree_.withoutGroups(tree_.bodyOf(node)))) {
      ending.push_back(tree_.withoutGroups(tree_.bodyOf(node)));
    }
    if (!tree_.is(item, NodeKind::kAlternation)) return ending;
    const auto fromEnd = [&](Ref branch) {
      const Node& concat = tree_.at(branch);
      const bool has = tree_.is(branch, NodeKind::kConcat) && concat.childCount > ending.size();
      return has ? tree_.childrenOf(concat)[concat.childCount - 1 - ending.size()] : kFirstNode;
    };
    for (const Ref* branches = tree_.childrenOf(node); ending.size() < LiteralScan::kMaxLength;) {
      const Ref leaf = fromEnd(branches[0]);
      if (!isLeaf(leaf) ||
          !std::all_of(branches, branches + node.childCount, [&](Ref branch) { return fromEnd(branch) == leaf; }))
        break;
      ending.insert(ending.begin(), leaf);
    }
    return ending;
  }

  // Adds all of the item but its last `spared` characters.
  void add(InnerPrefix& prefix, Ref item, uint32_t spared) const {
    for (std::vector<Ref> pending = {item}; !pending.empty();) {
      const Ref ref = popBack(pending);
      const Node& node = tree_.at(ref);
      if (isLeaf(ref)) prefixes_.spell(ref, prefix.chars);
      else pending.insert(pending.end(), tree_.childrenOf(node), tree_.childrenOf(node) + node.childCount);
    }
    int width = Input::kMaxCharUnits;
    while (width > 1 && !prefix.chars.has(width)) width--;
    prefix.maxUnits =
        bounded(prefix.maxUnits + uint64_t{tree_.at(item).maxLength - spared} * static_cast<uint64_t>(width));
  }

  // For the largest alternation, if each of its branches holds a literal and not all of those come first.
  bool planBranches(const std::vector<Ref>& items, size_t first, Prefilter& prefilter) {
    if ((tree_.at(tree_.root).facts & (kHasReference | kHasAccept)) || tree_.spellsAsciiTwice()) return false;
    const auto sizeOf = [&](Ref item) { return tree_.is(item, NodeKind::kAlternation) ? tree_.at(item).size() : 0; };
    const Ref *const begin = items.data() + first, *const end = items.data() + items.size();
    const Ref* const largest = std::max_element(begin, end, [&](Ref a, Ref b) { return sizeOf(a) < sizeOf(b); });
    if (sizeOf(*largest) == 0) return false;
    std::vector<Ref> before;
    uint32_t maxChars;
    std::unique_ptr<BranchLiterals> branches = BranchLiterals::choose(tree_, *largest, before, maxChars);
    const auto isPlain = [](Ref item) { return isLiteral(item); };
    if (!branches || std::all_of(before.begin(), before.end(), isPlain)) return false;

    InnerPrefix prefix;
    for (const Ref item : before) add(prefix, item, 0);
    prefix.maxUnits = bounded(uint64_t{maxChars} * (prefix.isWide() ? Input::kMaxCharUnits : 1));
    for (const Ref* item = begin; item < largest; item++) add(prefix, *item, 0);
    float rate = 0;
    for (uint32_t key = 0; key < branches->keys.count(); key++) {
      float share = 1;
      for (uint32_t at = 0; at < branches->keys.lengthOf(key); at++) {
        ByteSet byte;
        byte.add(branches->keys.textOf(key)[at]);
        // The letters of a word go together more often than their frequencies say.
        share *= std::min(2 * frequencies_.of(byte), 1.0f);
      }
      rate += share;
    }
    const float cost = kBranchScan + rate * costOfCandidate(prefix);
    if (cost >= std::min(cost_, kDfaPerUnit)) return false;
    prefilter.branches = std::move(branches);
    prefilter.scan.method = LiteralScan::kQGrams;
    prefilter.cost = cost;
    setInnerPrefix(prefix, prefilter);
    return true;
  }

  // A Bloom filter of the first units of every match, with two hashes. It serves word lists too long for the vector
  // scans.
  bool planGrams(Prefilter& prefilter) {
    const uint32_t length = std::min(tree_.at(tree_.root).minLength, kMaxGram);
    if (length < kMinGram) return false;
    const std::vector<uint32_t> hashes = prefixes_.gramHashes(static_cast<int>(length));
    if (hashes.empty()) return false;
    const int sizeLog = std::clamp(highestBit(hashes.size() * kBitsPerGram) + 1, kMinGramBitsLog, kMaxGramBitsLog);
    LiteralScan& scan = prefilter.scan;
    scan.method = LiteralScan::kQGrams;
    scan.length = static_cast<uint8_t>(length);
    scan.gramShift = static_cast<uint8_t>(32 - sizeLog);
    prefilter.table.resize(size_t{1} << (sizeLog - 3));
    scan.table = prefilter.table.data();
    for (const uint32_t hash : hashes) {
      for (const uint32_t bit : {hash >> scan.gramShift, rehashGram(hash) >> scan.gramShift})
        prefilter.table[bit >> 3] |= static_cast<uint8_t>(1 << (bit & 7));
    }
    InnerPrefix whole;
    add(whole, tree_.root, 0);
    scan.gramChars.add(whole.ascii());
    scan.hasWideGrams = whole.isWide();
    prefilter.cost = kGramScan;
    return true;
  }

  const Tree& tree_;
  const Nfa& nfa_;
  const UnitEncoding encoding_;
  const Frequencies& frequencies_;
  const bool isForLines_;
  Prefixes prefixes_;
  size_t effort_ = 0;
  VectorPlan best_;
  InnerPrefix bestPrefix_;
  float cost_ = 0;
};

}  // namespace

std::unique_ptr<Prefilter> planPrefilter(const Tree& tree, const Nfa& nfa, UnitEncoding encoding,
                                         const Frequencies& frequencies, Purpose purpose, size_t firstItem) {
  return Planner(tree, nfa, encoding, frequencies, purpose).plan(firstItem);
}

}  // namespace regcomp
