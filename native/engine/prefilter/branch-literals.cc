#include "branch-literals.h"

#include <numeric>

#include "../../compile/literals/required-literal.h"

namespace regcomp {
namespace {

// A branch with only a shorter literal than the second is worth opening up further.
constexpr size_t kMinLength = 3, kGoodLength = 5;
// The steps that the trie may take at one position. After those it counts as a candidate.
constexpr int64_t kCredit = 256;

std::vector<uint32_t> allOf(const Keys& keys) {
  std::vector<uint32_t> all(keys.count());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

}  // namespace

BranchLiterals::BranchLiterals(const std::vector<uint8_t>& list, bool ignoresCase)
    : keys(list.data(), list.size(), ignoresCase), filter_(keys, allOf(keys)), trie_(keys, allOf(keys)) {}

std::unique_ptr<BranchLiterals> BranchLiterals::choose(const Tree& tree, Ref alternation, std::vector<Ref>& before,
                                                       uint32_t& maxBefore) {
  struct Branch {
    Ref ref;
    uint32_t maxBefore;
  };
  std::vector<uint8_t> list;
  std::vector<Ref> items;
  bool ignoresCase = false;
  maxBefore = 0;
  for (std::vector<Branch> pending = {{alternation, 0}}; !pending.empty();) {
    Branch branch = popBack(pending);
    tree.listItems(branch.ref, items);
    size_t chosen;
    const RequiredLiteral literal = chooseRequiredLiteral(tree, items, &chosen);
    const uint8_t *const text = literal.values, *const end = std::find(text, text + literal.length, '\n');
    const size_t length = static_cast<size_t>(end - text);
    const auto inner = std::find_if(items.begin(), items.end(), [&](Ref item) {
      return tree.is(item, NodeKind::kAlternation) && tree.at(item).minLength > std::max(length, kMinLength - 1);
    });
    const bool opens = length < kGoodLength && inner != items.end();
    if (!opens && length < kMinLength) return nullptr;
    if (opens) chosen = static_cast<size_t>(inner - items.begin());
    for (size_t index = 0; index < chosen; index++) {
      before.push_back(items[index]);
      branch.maxBefore = bounded(uint64_t{branch.maxBefore} + tree.at(items[index]).maxLength);
    }
    maxBefore = std::max(maxBefore, branch.maxBefore);
    for (uint32_t index = 0; opens && index < tree.at(*inner).childCount; index++)
      pending.push_back({tree.childrenOf(tree.at(*inner))[index], branch.maxBefore});
    if (opens) continue;
    list.insert(list.end(), text, end);
    list.push_back('\n');
    ignoresCase |= std::any_of(literal.masks, literal.masks + length, [](uint8_t mask) { return mask != 0xff; });
  }
  return std::make_unique<BranchLiterals>(list, ignoresCase);
}

Offset BranchLiterals::find(Input& input, Offset from, Offset limit) const {
  while (from < limit && !input.hasFailed) {
    input.cover(from, from + RequiredLiteral::kMaxLength);
    const Offset low = input.low, end = input.high - low, readable = input.readable - low;
    const Offset to = std::min(input.high == input.end ? end : end - RequiredLiteral::kMaxLength + 1, limit - low);
    Offset found = -1;
    filter_.forEach(*input.kernels, input.bytes, from - low, to, end, readable, [&](Offset position) {
      int64_t credit = kCredit;
      trie_.forEachAt(input.bytes, position, end, readable, credit, [&](uint32_t) {
        credit = -1;
        return false;
      });
      if (credit >= 0) return position + 1;
      found = low + position;
      return to;
    });
    if (found >= 0) return found;
    from = low + to;
  }
  return -1;
}

}  // namespace regcomp
