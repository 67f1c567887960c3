#include "tables.h"

#include <cstring>

namespace regcomp {

bool Alphabet::load(Span<const uint8_t> classes, Span<const int32_t> summary, Span<const int32_t> pageTable,
                    Span<const int32_t> bytes) {
  constexpr size_t kSidesAt = 3 + kEdgeVariants;
  if (classes.size != kAsciiEnd || summary.size < kSidesAt || (bytes.size != 0 && bytes.size != 256)) return false;
  std::memcpy(asciiClasses, classes.data, kAsciiEnd);
  asciiClassCount = 1;
  for (uint8_t charClass : asciiClasses) {
    if (charClass >= asciiClassCount) asciiClassCount = charClass + 1u;
  }
  invalidClass = summary.data[0];
  uniformClass = summary.data[1];
  std::memcpy(edgeClasses, summary.data + 3, sizeof edgeClasses);
  classSides = {summary.data + kSidesAt, summary.size - kSidesAt};
  hasSides = summary.data[2] != 0;
  pages = pageTable;
  byteChars = bytes;
  return true;
}

void Automaton::load(Span<const int32_t> table, Span<const int32_t> lists, int32_t columns, int planes,
                     const Alphabet& alphabet) {
  *this = Automaton();
  if (columns < static_cast<int32_t>(alphabet.asciiClassCount) || table.size > INT32_MAX) return;
  const uint64_t row = static_cast<uint64_t>(columns) * planes;
  if (table.size < kHeadSize + row) return;
  cells = table.data;
  width = static_cast<uint32_t>(columns);
  maxState = static_cast<uint32_t>(table.size - row);
  pool = lists;
}

bool Fingerprint::load(Span<const uint8_t> table, int32_t units, int32_t leadIn, Span<const uint8_t> grams,
                       int32_t shift) {
  *this = Fingerprint();
  if (table.size < sizeof head || units < 1 || units > kMaxFingerprint || leadIn < 0) return false;
  std::memcpy(&head, table.data, sizeof head);
  if (grams.size != 0) {
    if (units < 4 || units > 8 || shift < 8 || shift > 29 || grams.size != size_t{1} << (29 - shift)) return false;
    gramBits = grams.data;
    gramShift = shift;
  } else {
    if (table.size != sizeof head + 256 * static_cast<size_t>(units)) return false;
    for (int probe = 0; probe < kMaxProbes; probe++) {
      if (head.probeColumns[probe] >= units) return false;
    }
    columns = table.data + sizeof head;
  }
  length = units;
  maxLeadIn = leadIn;
  return true;
}

}  // namespace regcomp
