import { MAX_CODE_POINT } from "../charset/char-set.js";
import { Packed } from "../charset/decode.js";
import { Ascii, type Encoding, INVALID, UnitEncoding, type Units } from "../charset/encoding.js";
import type { Alphabet } from "../compile/alphabet.js";
import type { Contexts } from "../compile/contexts.js";
import type { Context } from "../syntax/assertion.js";
import { Expanded, expand, isMultiByte, Mark } from "./expanded.js";

/** The low three bits are the `BoundaryFlag`s of the subject's start, and the next three those of its end. */
export const enum SearchFlag {
  Boundaries = 63,
  /** The match starts where the search does. */
  Anchored = 64,
  /** The match covers all the text that is searched. */
  Full = 128,
}

/** Which match a search is for. */
export const enum MatchKind {
  /** The longest of the leftmost matches. */
  Longest,
  /** The shortest of the leftmost matches. */
  Shortest,
  /** The leftmost match that Perl's order prefers. */
  First,
  /** The match that ends first: enough for yes or no. */
  Any,
  /** Every end of every match, as a set needs. */
  Every,
}

const SAMPLES = 16;

let lastSerial = 0;

export function unitAt(units: Units, index: number): number {
  // Called as a method it becomes several times slower once a loop has seen many shapes of string.
  return typeof units === "string" ? String.prototype.charCodeAt.call(units, index) : units[index];
}

/** Stretches of up to `length` units, spread evenly over what is searched. They may start inside a character. */
export function samplesOf({ spanStart, end }: Input, length: number): [number, number][] {
  const samples: [number, number][] = [];
  const spacing = Math.max(Math.floor((end - spanStart) / SAMPLES), length);
  for (let from = spanStart; from < end; from += spacing) samples.push([from, Math.min(from + length, end)]);
  return samples;
}

/** A subject with its span and its anchoring: all that an engine sees of a search. One object is reused for search after search. */
export class Input {
  /** What engines read: the subject itself, unless that is bytes in a multi-byte codeset. */
  units: Units = "";
  unitEncoding: UnitEncoding = UnitEncoding.Utf16;
  /** Where the search begins. What lies before is context, and no character reaches across. */
  spanStart = 0;
  /** Nothing exists from here on. */
  end = 0;
  /** The `BoundaryFlag`s of the start, and shifted left by 3 those of the end. */
  boundaries = 0;
  /** The match must start where the search does. */
  anchored = false;
  /** It must also reach to `end`. */
  full = false;
  /** How many units the character last read has. */
  width = 1;
  /** Set when an answer rests on where the text ends, so that more text could change it. Only streams clear it. */
  sawEnd = false;
  private knownSerial = 0;
  private readonly wideEncoding: UnitEncoding;
  private readonly byteEncoding: UnitEncoding;

  constructor(readonly encoding: Encoding) {
    this.wideEncoding = encoding.joinsSurrogates ? UnitEncoding.Utf16 : UnitEncoding.CodePoints;
    this.byteEncoding = encoding.byteChars === undefined ? UnitEncoding.Utf8 : UnitEncoding.Bytes;
  }

  /** `flags` are `SearchFlag`s. */
  set(units: Units, spanStart: number, end: number, flags: number): void {
    this.units = units;
    this.spanStart = spanStart;
    this.end = end;
    this.boundaries = flags & SearchFlag.Boundaries;
    this.anchored = flags >= SearchFlag.Anchored;
    this.full = flags >= SearchFlag.Full;
    this.knownSerial = 0;
    if (typeof units === "string") this.unitEncoding = this.wideEncoding;
    else if (this.encoding.multiByte !== undefined && (units.BYTES_PER_ELEMENT === 1 || units instanceof Expanded)) {
      if (isMultiByte(this.encoding, units)) this.units = expand(this.encoding, units, end);
      this.unitEncoding = UnitEncoding.Expanded;
    } else if (units.BYTES_PER_ELEMENT === 1) this.unitEncoding = this.byteEncoding;
    else this.unitEncoding = units.BYTES_PER_ELEMENT === 2 ? this.wideEncoding : UnitEncoding.CodePoints;
  }

  /** A string or bytes, which is what the vector scans read. */
  get isCommon(): boolean {
    return typeof this.units === "string" || this.unitEncoding === this.byteEncoding;
  }

  /** A number that no other input, nor this one after `set`, has. */
  get serial(): number {
    this.knownSerial ||= ++lastSerial;
    return this.knownSerial;
  }

  /** Lets go of the subject, which may be large. */
  release(): void {
    this.units = "";
  }

  /** The character that starts at `position`, or `INVALID`. Sets `width`. */
  charAt(position: number): number {
    const unit = unitAt(this.units, position);
    this.width = 1;
    return unit < Ascii.End ? unit : this.decode(position, position < this.spanStart ? this.spanStart : this.end);
  }

  /** The character that ends at `position`, or `INVALID`. Sets `width`. It cuts the text as `charAt` does. */
  charBefore(position: number): number {
    const last = position - 1;
    const unit = unitAt(this.units, last);
    this.width = 1;
    if (unit < Ascii.End) return unit;
    const start = this.startOfChar(last);
    if (start < last) {
      const codePoint = this.decode(start, position);
      if (this.width === position - start) return codePoint;
    }
    return this.decode(last, position);
  }

  /** The position one character on. From the end it is one unit on. */
  after(position: number): number {
    if (position >= this.end) return position + 1;
    this.charAt(position);
    return position + this.width;
  }

  /** `position` if a character starts there, or else the start of the character that covers it. */
  charStartAt(position: number): number {
    if (position >= this.end) return position;
    const start = this.startOfChar(position);
    if (start === position) return position;
    this.charAt(start);
    return start + this.width > position ? start : position;
  }

  contextBefore(position: number, contexts: Contexts): Context {
    return position === 0 ? contexts.ofBoundary(this.boundaries & 7) : contexts.ofChar(this.charBefore(position));
  }

  contextAfter(position: number, contexts: Contexts): Context {
    if (position !== this.end) return contexts.ofChar(this.charAt(position));
    this.sawEnd = true;
    return contexts.ofBoundary(this.boundaries >> 3);
  }

  /** The class of the character, or of the boundary, before `position`. */
  classBefore(position: number, alphabet: Alphabet): number {
    return position === 0 ? alphabet.boundaryClasses[this.boundaries & 7] : alphabet.classOf(this.charBefore(position));
  }

  /** The class of the character, or of the boundary, after `position`. */
  classAfter(position: number, alphabet: Alphabet): number {
    if (position !== this.end) return alphabet.classOf(this.charAt(position));
    this.sawEnd = true;
    return alphabet.boundaryClasses[this.boundaries >> 3];
  }

  /** Where a character that covers the unit at `index` would have to start. */
  private startOfChar(index: number): number {
    const { units } = this;
    const lowest = index >= this.spanStart ? this.spanStart : 0;
    if (this.unitEncoding === UnitEncoding.Utf16)
      return index > lowest && unitAt(units, index) >> 10 === 0x37 ? index - 1 : index;
    if (this.unitEncoding === UnitEncoding.Expanded) {
      const unit = unitAt(units, index);
      const back = unit >> Packed.WidthShift === Mark.Continuation ? unit & Packed.CodePoint : 0;
      return index - back < lowest ? index : index - back;
    }
    let start = index;
    if (this.unitEncoding === UnitEncoding.Utf8)
      while (start > lowest && index - start < 3 && unitAt(units, start) >> 6 === 2) start--;
    return start;
  }

  private decode(position: number, end: number): number {
    const { units } = this;
    const unit = unitAt(units, position);
    this.width = 1;
    if (unit < Ascii.End) return unit;
    switch (this.unitEncoding) {
      case UnitEncoding.Utf8:
        return this.decodeUtf8(units as Uint8Array, unit, position, end);
      case UnitEncoding.Utf16: {
        if (unit >> 10 !== 0x36 || position + 1 >= end) return unit;
        const low = unitAt(units, position + 1);
        if (low >> 10 !== 0x37) return unit;
        this.width = 2;
        return 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff);
      }
      case UnitEncoding.Bytes:
        return (this.encoding.byteChars as Int32Array)[unit];
      case UnitEncoding.CodePoints:
        return unit <= MAX_CODE_POINT ? unit : INVALID;
      case UnitEncoding.Expanded: {
        const width = unit >> Packed.WidthShift;
        if (width >= Mark.Invalid || position + width > end) return INVALID;
        this.width = width;
        return unit & Packed.CodePoint;
      }
    }
  }

  private decodeUtf8(bytes: Uint8Array, lead: number, position: number, end: number): number {
    const width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (!(lead >= 0xc2 && lead <= 0xf4) || position + width > end) return INVALID;
    let codePoint = lead & (0x7f >> width);
    for (let i = 1; i < width; i++) {
      const byte = bytes[position + i];
      if (byte >> 6 !== 2) return INVALID;
      codePoint = (codePoint << 6) | (byte & 0x3f);
    }
    if (width === 3 && (codePoint < 0x800 || codePoint >> 11 === 0x1b)) return INVALID;
    if (width === 4 && (codePoint < 0x10000 || codePoint > MAX_CODE_POINT)) return INVALID;
    this.width = width;
    return codePoint;
  }
}
