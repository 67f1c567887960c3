import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { type Encoding, UnitEncoding } from "../../charset/encoding.js";
import { type ByteSequence, type ByteSet, byteOf, byteSetOf, bytesWhere, mergeByWidth, NO_BYTES } from "./byte-sets.js";

/** Larger sets are encoded as if they held everything above ASCII. */
const MAX_LISTED = 256;

/** Turns sets of characters into the byte sequences that a prefilter sees in subjects of one encoding. */
export class ByteEncoder {
  private readonly known = new Map<CharSet | number, readonly ByteSequence[]>();
  private anyWide: readonly ByteSequence[] | undefined = undefined;

  constructor(
    private readonly unitEncoding: UnitEncoding,
    private readonly encoding: Encoding,
  ) {}

  /** One sequence for each width that a member may have. Together they cover the set, or the one code point. */
  encode(chars: CharSet | number): readonly ByteSequence[] {
    let sequences = this.known.get(chars);
    if (sequences === undefined) {
      const set = typeof chars === "number" ? CharSet.of(chars) : chars;
      // A multi-byte codeset may spell one character in several widths.
      const members = set.membersAboveAscii(this.unitEncoding === UnitEncoding.Expanded ? 0 : MAX_LISTED);
      const wide = members?.flatMap((member) => this.encodeWide(member)) ?? this.encodeAnyWide();
      const ascii = NO_BYTES.map((_, row) => (row < 8 ? (set.ascii[row >> 1] >>> (16 * (row & 1))) & 0xffff : 0));
      sequences = mergeByWidth(ascii.some((row) => row !== 0) ? [[ascii], ...wide] : wide);
      this.known.set(chars, sequences);
    }
    return sequences;
  }

  /** The most units that one character of the set takes. */
  maxWidth(set: CharSet): number {
    return this.encode(set).reduce((width, sequence) => Math.max(width, sequence.length), 1);
  }

  /** None if no subject of this encoding can hold the character. */
  private encodeWide(codePoint: number): ByteSequence[] {
    if (this.unitEncoding === UnitEncoding.Bytes) {
      const bytes = bytesWhere((byte) => this.encoding.byteChars?.[byte] === codePoint);
      return bytes.some((row) => row !== 0) ? [[bytes]] : [];
    }
    let units = [codePoint];
    if (this.unitEncoding === UnitEncoding.Utf8) units = [...new TextEncoder().encode(String.fromCodePoint(codePoint))];
    else if (this.unitEncoding === UnitEncoding.Utf16 && codePoint > 0xffff)
      units = [0xd7c0 + (codePoint >> 10), 0xdc00 + (codePoint & 0x3ff)];
    return [units.map((unit) => byteSetOf([byteOf(unit)]))];
  }

  private encodeAnyWide(): readonly ByteSequence[] {
    if (this.anyWide !== undefined) return this.anyWide;
    const range = (first: number, last: number): ByteSet => bytesWhere((byte) => byte >= first && byte <= last);
    const high = range(ASCII_END, 0xff);
    this.anyWide = this.unitEncoding === UnitEncoding.Utf16 ? [[high], [high, high]] : [[high]];
    if (this.unitEncoding === UnitEncoding.Expanded)
      this.anyWide = [1, 2, 3, 4].map((width) => Array(width).fill(high));
    if (this.unitEncoding === UnitEncoding.Utf8) {
      const more = range(0x80, 0xbf);
      this.anyWide = [
        [range(0xc2, 0xdf), more],
        [range(0xe0, 0xef), more, more],
        [range(0xf0, 0xf4), more, more, more],
      ];
    }
    return this.anyWide;
  }
}
