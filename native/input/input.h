// A subject as the engines read it: through a window, since a string has to be copied out of JavaScript. An engine's
// fast loop stays inside the window. Its slow step calls `charAt` or `charBefore`, which may move the window, and after
// that it looks at `hasFailed` and fetches its pointers again.
#pragma once

#include "../simd/kernels.h"

namespace regcomp {

// How the units above ASCII become characters.
enum class UnitEncoding : uint8_t { kUtf8, kUtf16, kBytes, kCodePoints };

// What only JavaScript can do for a search.
class Host {
 public:
  // Copies units of the string, and may write one more. False unless it had them all.
  virtual bool copyUnits(Offset from, Offset count, uint16_t* units) = 0;
  // The low byte of each of the string's units from `from` on, which is cheaper to come by than the units are. It gives
  // about `count` of them, or more if it has them, in a padded buffer that lasts until the next call. It may give none.
  struct LowBytes {
    const uint8_t* bytes = nullptr;
    Offset count = 0;
  };
  virtual LowBytes lowBytes(Offset /* from */, Offset /* count */) { return {}; }
  // The same if no unit is above 0xff, so that the bytes are the whole text. That can only be known cheaply for some
  // strings. It gives at least `least` of them, or none.
  virtual LowBytes latin1Bytes(Offset /* from */, Offset /* least */, Offset /* most */) { return {}; }
  // 1 if an external set holds the character, 0 if not, or -1 if the search must not go on.
  virtual int testMember(uint32_t set, uint32_t codePoint) = 0;
  // Whether another thread has asked this one to stop.
  virtual bool isInterrupted() = 0;

 protected:
  ~Host() = default;
};

template <Offset kUnits>
struct WindowBuffer {
  static constexpr Offset kSize = kUnits;
  alignas(64) uint16_t units[kUnits + kPadding];
  alignas(64) uint8_t bytes[kUnits + kPadding];
};

// Small enough to stay in the processor's first cache.
using MovingWindow = WindowBuffer<1 << 13>;

struct Char {
  // Or `kInvalidChar`.
  uint32_t codePoint;
  uint32_t width;
};

struct Input {
  static constexpr Offset kMaxCharUnits = 4;
  // No window is shorter, unless the text is.
  static constexpr Offset kMinWindow = 64;

  // The window holds the units from `low` up to `high`, and `bytes` may be read up to `readable`. Both arrays start at
  // `low`.
  const uint8_t* bytes;
  // Null for bytes.
  const uint16_t* units;
  Offset low, high, readable;
  // Where the search begins. What lies before is context, and no character reaches across.
  Offset spanStart;
  // Nothing exists from here on.
  Offset end;
  // The `BoundaryFlag`s of the start, and shifted left by 3 those of the end.
  uint8_t boundaries;
  UnitEncoding encoding;
  // The window holds all that is searched and the character before it, so it never moves.
  bool isShort;
  // A string is narrowed to `bytes` only for the engines that read them.
  bool isNarrowed;
  // This window of a string has only `bytes`, which are the units' own values.
  bool lacksUnits;
  // The text is lost, and whatever the engines find means nothing.
  bool hasFailed;
  // For `kBytes`, or null if each byte is its own code point.
  const uint32_t* byteChars;
  // The whole subject, if it is bytes.
  const uint8_t* subject;
  Offset byteCount;
  // The length of the next window, which doubles up to the most.
  Offset windowSize, maxWindow;
  MovingWindow* buffer;
  const Kernels* kernels;
  Host* host;

  bool isString() const { return units != nullptr; }
  uint32_t unitAt(Offset position) const {
    return isString() && !lacksUnits ? units[position - low] : bytes[position - low];
  }

  // Makes the window hold a stretch of at most `kMinWindow / 2` units, as far as the text has them.
  REGCOMP_INLINE void cover(Offset from, Offset to) {
    if (!REGCOMP_LIKELY(from >= low && (to <= high || (high == end && from <= end)))) moveWindow(from, to);
  }
  void load(Offset from, Offset to);
  // Makes a text that lies whole in memory the subject. A string comes with its bytes narrowed.
  REGCOMP_INLINE void hold(const uint8_t* text, const uint16_t* stringUnits, Offset length, Offset readableLength) {
    bytes = subject = text;
    units = stringUnits;
    low = spanStart = 0;
    high = end = length;
    readable = byteCount = readableLength;
    isNarrowed = true;
    lacksUnits = false;
  }

  // For an engine that reads a string's own units.
  void stopNarrowing() {
    isNarrowed = false;
    if (lacksUnits) load(low, high);
  }
  REGCOMP_INLINE void narrow() {
    if (isNarrowed) return;
    kernels->narrow(units, const_cast<uint8_t*>(bytes), high - low);
    isNarrowed = true;
  }
  // Makes the bytes of a short span readable to `kPadding` past its end, copying them if need be.
  REGCOMP_INLINE void narrowWithPadding() {
    if (!isString() && readable < end + kPadding) copyBytes();
    narrow();
  }

  // The character that starts at a position before `end`.
  REGCOMP_INLINE Char charAt(Offset position) {
    cover(position, position + kMaxCharUnits);
    const uint32_t unit = unitAt(position);
    return unit < kAsciiEnd ? Char{unit, 1} : decode(position, unit, end);
  }
  // The character that ends at a position after 0. It cuts the text as `charAt` does.
  REGCOMP_INLINE Char charBefore(Offset position) {
    cover(std::max<Offset>(position - kMaxCharUnits, 0), position);
    const uint32_t unit = unitAt(position - 1);
    return unit < kAsciiEnd ? Char{unit, 1} : wideCharBefore(position);
  }
  // The position one character on. From the end it is one unit on.
  Offset after(Offset position) { return position + (position < end ? charAt(position).width : 1); }
  // `position` if a character starts there, or else the start of the character that covers it.
  Offset charStartAt(Offset position);

  void fail();

 private:
  void moveWindow(Offset from, Offset to);
  void copyBytes();
  Char wideCharBefore(Offset position) const;
  Offset startOfChar(Offset index) const;
  Char decodeLongUtf8(Offset position, uint32_t lead, Offset limit) const;

  REGCOMP_INLINE Char decode(Offset position, uint32_t unit, Offset limit) const {
    if (encoding == UnitEncoding::kUtf8) {
      if (unit - 0xc2 >= 0xe0 - 0xc2 || position + 1 >= limit) return decodeLongUtf8(position, unit, limit);
      const uint32_t second = bytes[position + 1 - low];
      return second >> 6 == 2 ? Char{(unit & 0x1f) << 6 | (second & 0x3f), 2} : Char{kInvalidChar, 1};
    }
    if (encoding == UnitEncoding::kUtf16 && unit >> 10 == 0x36 && position + 1 < limit) {
      const uint32_t second = units[position + 1 - low];
      if (second >> 10 == 0x37) return {0x10000 + ((unit & 0x3ff) << 10) + (second & 0x3ff), 2};
    }
    return {encoding == UnitEncoding::kBytes && byteChars != nullptr ? byteChars[unit] : unit, 1};
  }
};

}  // namespace regcomp
