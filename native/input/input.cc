#include "input.h"

namespace regcomp {

void Input::moveWindow(Offset from, Offset to) {
  // A new window keeps a little of the other direction, where a search often turns back to.
  const Offset size = windowSize, slack = std::min<Offset>(size / 4, 256);
  windowSize = std::min(2 * size, maxWindow);
  if (!hasFailed && host->isInterrupted()) fail();
  const Offset start = std::max<Offset>(from < low ? to + slack - size : from - slack, 0);
  load(std::min(start, end), std::min(start + size, end));
}

void Input::load(Offset from, Offset to) {
  low = from;
  high = to;
  if (!isString() && !hasFailed) {
    bytes = subject + from;
    readable = byteCount;
    return;
  }
  // Asking takes time, which only a long search gets back.
  const bool mayBeLatin1 = lacksUnits || (2 * (to - from) >= maxWindow && end - spanStart >= 2 * maxWindow);
  if (mayBeLatin1 && isNarrowed && !hasFailed) {
    const Offset most = std::min(2 * (to - from), end - from);
    const Host::LowBytes text = host->latin1Bytes(from, to - from, most);
    if ((lacksUnits = text.count > 0)) {
      bytes = text.bytes;
      high = std::min(from + text.count, end);
      readable = high + kPadding;
      return;
    }
  }
  lacksUnits = false;
  high = std::min(to, from + MovingWindow::kSize);
  bytes = buffer->bytes;
  readable = high + kPadding;
  if (isString()) units = buffer->units;
  if (hasFailed || !host->copyUnits(low, high - low, buffer->units)) fail();
  else if (isNarrowed) kernels->narrow(units, buffer->bytes, high - low);
}

// The window turns into zeros, so that an engine can finish its step without touching the subject.
void Input::fail() {
  hasFailed = true;
  lacksUnits = false;
  windowSize = maxWindow = std::min(maxWindow, MovingWindow::kSize);
  high = std::min(high, low + MovingWindow::kSize);
  readable = high + kPadding;
  bytes = buffer->bytes;
  if (isString()) units = buffer->units;
  std::memset(buffer, 0, sizeof *buffer);
}

void Input::copyBytes() {
  low = std::max<Offset>(spanStart - kMaxCharUnits, 0);
  high = end;
  if (high > low) std::memcpy(buffer->bytes, subject + low, static_cast<size_t>(high - low));
  bytes = buffer->bytes;
  readable = end + kPadding;
}

// Where a character that covers the unit at `index` would have to start.
Offset Input::startOfChar(Offset index) const {
  const Offset lowest = std::max(index >= spanStart ? spanStart : 0, index - (kMaxCharUnits - 1));
  if (encoding == UnitEncoding::kUtf16) return index > lowest && unitAt(index) >> 10 == 0x37 ? index - 1 : index;
  while (encoding == UnitEncoding::kUtf8 && index > lowest && unitAt(index) >> 6 == 2) index--;
  return index;
}

Char Input::wideCharBefore(Offset position) const {
  const Offset last = position - 1, start = startOfChar(last);
  if (start < last) {
    const Char whole = decode(start, unitAt(start), position);
    if (whole.width == position - start) return whole;
  }
  return decode(last, unitAt(last), position);
}

Offset Input::charStartAt(Offset position) {
  if (position >= end || position <= spanStart) return position;
  cover(std::max(position - kMaxCharUnits, spanStart), position + kMaxCharUnits);
  const Offset start = startOfChar(position);
  return start < position && start + decode(start, unitAt(start), end).width > position ? start : position;
}

Char Input::decodeLongUtf8(Offset position, uint32_t lead, Offset limit) const {
  constexpr Char kInvalid = {kInvalidChar, 1};
  const uint32_t width = lead < 0xf0 ? 3 : 4;
  if (lead < 0xe0 || lead > 0xf4 || position + width > limit) return kInvalid;
  uint32_t codePoint = lead & (0x7fu >> width);
  for (uint32_t index = 1; index < width; index++) {
    const uint32_t byte = bytes[position + index - low];
    if (byte >> 6 != 2) return kInvalid;
    codePoint = codePoint << 6 | (byte & 0x3f);
  }
  const bool isValid =
      width == 3 ? codePoint >= 0x800 && codePoint >> 11 != 0x1b : codePoint >= 0x10000 && codePoint <= kMaxCodePoint;
  return isValid ? Char{codePoint, width} : kInvalid;
}

}  // namespace regcomp
