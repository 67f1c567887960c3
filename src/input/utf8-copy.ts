import { MAX_CODE_POINT } from "../charset/char-set.js";
import { decodeBytes, Packed, utf8Width, widthOf } from "../charset/decode.js";
import { Ascii, type Encoding, MAX_CHAR_UNITS } from "../charset/encoding.js";
import { remember } from "../charset/once.js";

/** The source's bytes between two checkpoints of the map of offsets. */
const BLOCK = 256;
/** A byte of the source becomes at most this many: Shift JIS has kana of one byte. */
const MAX_GROWTH = 3;
/** Stands for an invalid byte, and is one in UTF-8 too. */
const NOT_UTF8 = 0xff;
const MAX_LENGTH = 2 ** 31 - 1;

/** Copies this short share their memory, so each is good only until the next. */
const SHARED_SOURCE = 1 << 16;
let shared: Room | undefined;

class Room {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Pairs of offsets that correspond: one in the source, and one in the copy. */
  readonly checkpoints: Int32Array;

  constructor(sourceLength: number) {
    this.bytes = new Uint8Array(Math.min(MAX_GROWTH * (sourceLength + 2 * MAX_CHAR_UNITS), MAX_LENGTH));
    this.view = new DataView(this.bytes.buffer);
    this.checkpoints = new Int32Array(2 * Math.ceil(sourceLength / BLOCK) + 4);
  }
}

/** What the copies from one codeset have learned. */
class Spellings {
  /** By two bytes, the first lowest: the three bytes of UTF-8 for that character. 0 if it is unknown, or has other widths. */
  readonly byPair = new Int32Array(1 << 16);
  /** Every character above ASCII that has been copied, in that order. */
  readonly met: number[] = [];
  private readonly isMet = new Uint8Array((MAX_CODE_POINT >> 3) + 1);

  meet(codePoint: number): void {
    if (this.isMet[codePoint >> 3] & (1 << (codePoint & 7))) return;
    this.isMet[codePoint >> 3] |= 1 << (codePoint & 7);
    this.met.push(codePoint);
  }
}

const spellingsByCodeset = new WeakMap<Encoding, Spellings>();

/** A stretch of a text in a multi-byte codeset, as UTF-8, which every fast path reads. It maps offsets back. */
export class Utf8Copy {
  readonly bytes: Uint8Array;
  /** Where the stretch ends in the source. */
  readonly sourceEnd: number;
  /** The characters above ASCII in this copy and all earlier ones from the codeset. The list only grows. */
  readonly met: readonly number[];
  private readonly checkpoints: Int32Array;
  private readonly byPair: Int32Array;
  private checkpointCount = 0;
  /** The offset that was mapped last, in the source and in the copy. The next is usually a little further on. */
  private sourceAt: number;
  private copyAt = 0;

  /** Copies the characters that start from `start` on and before `limit`, or a few more. The source ends at `end`. */
  constructor(
    private readonly encoding: Encoding,
    private readonly source: Uint8Array,
    start: number,
    limit: number,
    private readonly end: number,
  ) {
    shared ??= new Room(SHARED_SOURCE);
    const room = limit - start <= SHARED_SOURCE ? shared : new Room(limit - start);
    const spellings = remember(spellingsByCodeset, encoding, () => new Spellings());
    const view = new DataView(source.buffer, source.byteOffset, end);
    this.met = spellings.met;
    this.byPair = spellings.byPair;
    this.checkpoints = room.checkpoints;
    this.sourceAt = start;
    do {
      if (this.copyAt > MAX_LENGTH - 2 * MAX_GROWTH * BLOCK) {
        throw new RangeError("the subject is too long for its codeset: as UTF-8 it must stay under 2 GiB");
      }
      room.checkpoints[2 * this.checkpointCount] = this.sourceAt;
      room.checkpoints[2 * this.checkpointCount++ + 1] = this.copyAt;
      this.copyBlock(spellings, view, room.view, Math.min(this.sourceAt + BLOCK, limit));
    } while (this.sourceAt < limit);
    this.bytes = new Uint8Array(room.bytes.buffer, 0, this.copyAt);
    this.sourceEnd = this.sourceAt;
  }

  /** The source's offset for one between two characters of the copy. -1 stays. */
  sourceOffset(offset: number): number {
    if (offset < 0) return offset;
    if (offset < this.copyAt || offset - this.copyAt > BLOCK / 2) this.goToCheckpoint(offset);
    const { encoding, source, end, byPair } = this;
    let { sourceAt, copyAt } = this;
    while (copyAt < offset) {
      // Most characters above ASCII are two bytes here and three there.
      if (byPair[source[sourceAt] | (source[sourceAt + 1] << 8)] !== 0 && sourceAt + 1 < end) {
        sourceAt += 2;
        copyAt += 3;
        continue;
      }
      const packed = decodeBytes(encoding, source, sourceAt, end);
      sourceAt += widthOf(packed);
      copyAt += copiedWidth(packed);
    }
    this.sourceAt = sourceAt;
    this.copyAt = copyAt;
    return sourceAt;
  }

  /** Where in the source the character starts that ends at the copy's `offset`. At 0, the source's own start. */
  characterStartBefore(offset: number): number {
    let start = offset - 1;
    while (start > 0 && this.bytes[start] >> 6 === 2) start--;
    return Math.max(this.sourceOffset(start), 0);
  }

  private goToCheckpoint(offset: number): void {
    const { checkpoints } = this;
    let low = 0;
    for (let high = this.checkpointCount - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (checkpoints[2 * middle + 1] <= offset) low = middle;
      else high = middle - 1;
    }
    if (this.copyAt <= offset && this.copyAt > checkpoints[2 * low + 1]) return;
    this.sourceAt = checkpoints[2 * low];
    this.copyAt = checkpoints[2 * low + 1];
  }

  private copyBlock(spellings: Spellings, from: DataView, to: DataView, limit: number): void {
    while (this.sourceAt < limit) {
      this.copyCommon(spellings.byPair, from, to, Math.min(limit, this.end - 3));
      if (this.sourceAt < limit) this.copyAny(spellings, to);
    }
  }

  /** Copies ASCII and known pairs. Each step reads and writes four bytes, of which the next may overwrite some. */
  private copyCommon(byPair: Int32Array, source: DataView, copy: DataView, limit: number): void {
    let from = this.sourceAt | 0;
    let to = this.copyAt | 0;
    while (from < limit) {
      const four = source.getInt32(from, true);
      const first = byPair[four & 0xffff];
      if (first !== 0) {
        const second = byPair[four >>> 16];
        copy.setInt32(to, first | (second << 24), true);
        copy.setInt32((to + 4) | 0, second >> 8, true);
        if (second === 0) {
          from = (from + 2) | 0;
          to = (to + 3) | 0;
        } else {
          from = (from + 4) | 0;
          to = (to + 6) | 0;
        }
      } else if ((four & Ascii.End) === 0) {
        const width = (four & 0x80808080) === 0 ? 4 : 1;
        copy.setInt32(to, four, true);
        from = (from + width) | 0;
        to = (to + width) | 0;
      } else break;
    }
    this.sourceAt = from;
    this.copyAt = to;
  }

  private copyAny(spellings: Spellings, copy: DataView): void {
    const { source, sourceAt } = this;
    const packed = decodeBytes(this.encoding, source, sourceAt, this.end);
    const codePoint = packed & Packed.CodePoint;
    const width = copiedWidth(packed);
    const spelled = packed < 0 ? NOT_UTF8 : width === 1 ? codePoint : spell(codePoint, width);
    if (width > 1) spellings.meet(codePoint);
    if (width === 3 && widthOf(packed) === 2)
      spellings.byPair[source[sourceAt] | (source[sourceAt + 1] << 8)] = spelled;
    copy.setInt32(this.copyAt, spelled, true);
    this.copyAt += width;
    this.sourceAt += widthOf(packed);
  }
}

/** How many bytes the copy has for what `decodeBytes` gave. */
export function copiedWidth(packed: number): number {
  return packed < 0 ? 1 : utf8Width(packed & Packed.CodePoint);
}

/** The UTF-8 of a character above ASCII, with its first byte lowest. */
function spell(codePoint: number, width: number): number {
  let spelled = 0;
  let rest = codePoint;
  for (let i = 1; i < width; i++, rest >>= 6) spelled = (spelled | 0x80 | (rest & 0x3f)) << 8;
  return spelled | ((0xf00 >> width) & 0xff) | rest;
}
