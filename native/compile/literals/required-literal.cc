#include "required-literal.h"

#include "frequencies.h"

namespace regcomp {
namespace {

// Minus the logarithm of each byte's share, in halves of a bit.
struct Rarities {
  constexpr Rarities() {
    for (uint32_t byte = 0; byte < kAsciiEnd; byte++) {
      for (float share = kGuessedShares.of[byte]; share < 1; share *= 1.414f) of[byte]++;
    }
  }
  uint8_t of[kAsciiEnd] = {};
};
constexpr Rarities kRarities;

// A byte, and the bits of it that count. A mask of 0 means that the leaf is neither a character nor a letter's two
// cases.
struct MaskedByte {
  uint8_t value, mask;

  int rarity() const { return kRarities.of[mask == 0xff ? value : value | 0x20]; }
};

MaskedByte byteOf(const Tree& tree, Ref ref) {
  if (ref < kAsciiEnd) return {static_cast<uint8_t>(ref), 0xff};
  if (isLiteral(ref) || !isLeaf(ref) || !tree.set(ref).isAscii()) return {};
  const AsciiSet& members = tree.set(ref).ascii;
  const uint64_t capital = members.words[1] & 0xffffffff;
  const bool isPair =
      members.words[0] == 0 && capital != 0 && (capital & (capital - 1)) == 0 && members.words[1] >> 32 == capital;
  return isPair ? MaskedByte{static_cast<uint8_t>(members.first()), 0xdf} : MaskedByte{};
}

}  // namespace

RequiredLiteral chooseRequiredLiteral(const Tree& tree, const std::vector<Ref>& items, size_t* firstItem) {
  size_t bestStart = 0, bestEnd = 0, start = 0;
  int bestRarity = 0, rarity = 0;
  for (size_t at = 0; at < items.size(); at++) {
    const MaskedByte byte = byteOf(tree, items[at]);
    if (byte.mask == 0) {
      start = at + 1;
      rarity = 0;
      continue;
    }
    rarity += byte.rarity();
    if (at - start == RequiredLiteral::kMaxLength) rarity -= byteOf(tree, items[start++]).rarity();
    if (rarity <= bestRarity) continue;
    bestRarity = rarity;
    bestStart = start;
    bestEnd = at + 1;
  }

  if (firstItem != nullptr) *firstItem = bestStart;
  RequiredLiteral literal;
  literal.length = static_cast<uint8_t>(bestEnd - bestStart);
  int rarities[RequiredLiteral::kMaxLength] = {};
  for (int offset = 0; offset < literal.length; offset++) {
    const MaskedByte byte = byteOf(tree, items[bestStart + static_cast<size_t>(offset)]);
    literal.masks[offset] = byte.mask;
    literal.values[offset] = byte.value;
    rarities[offset] = byte.rarity();
  }
  for (int probe = 0; probe < 2 && literal.length > 0; probe++) {
    const int offset = static_cast<int>(std::max_element(rarities, rarities + literal.length) - rarities);
    literal.pair.offsets[probe] = static_cast<uint8_t>(offset);
    literal.pair.masks[probe] = literal.masks[offset];
    literal.pair.values[probe] = literal.values[offset];
    // Neighbouring units go together more often than their frequencies say.
    if (offset > 0) rarities[offset - 1] -= 3;
    if (offset + 1 < literal.length) rarities[offset + 1] -= 3;
    rarities[offset] = -100;
  }
  return literal;
}

}  // namespace regcomp
