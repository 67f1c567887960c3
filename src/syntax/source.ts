import { MAX_CODE_POINT } from "../charset/char-set.js";
import { decodeBytes, Packed, widthOf } from "../charset/decode.js";
import type { Encoding, Units } from "../charset/encoding.js";
import { unitsToString } from "../charset/units.js";
import { ErrorCode, PatternError } from "./errors.js";
import { MAX_PATTERN_LENGTH } from "./limits.js";

/** A pattern as a string, whatever units it came in, with the way back to its own offsets. */
export class Source {
  readonly text: string;
  /** The offset in the given units of each index of `text`, unless they are equal. */
  private offsets: number[] | undefined = undefined;
  private readonly joinsSurrogates: boolean;

  /** Throws a `PatternError` if the units are too many, or not all characters. */
  constructor(units: Units, encoding: Encoding) {
    if (units.length > MAX_PATTERN_LENGTH) {
      const detail = `the pattern's length, ${units.length}, is above the limit of ${MAX_PATTERN_LENGTH}`;
      throw new PatternError(ErrorCode.Size, MAX_PATTERN_LENGTH, detail);
    }
    this.joinsSurrogates = encoding.joinsSurrogates;
    this.text = typeof units === "string" ? units : this.decode(units, encoding);
  }

  /** The character that starts at an index inside `text`. It takes two indexes if it is above 0xFFFF. */
  characterAt(index: number): number {
    const unit = this.text.charCodeAt(index);
    if (unit < 0xd800 || unit > 0xdbff) return unit;
    const joined = this.offsets === undefined ? this.joinsSurrogates : this.offsets[index] === this.offsets[index + 1];
    return joined ? (this.text.codePointAt(index) as number) : unit;
  }

  offsetOf(index: number): number {
    return this.offsets === undefined ? index : this.offsets[index];
  }

  private decode(units: Exclude<Units, string>, encoding: Encoding): string {
    const width = units.BYTES_PER_ELEMENT;
    if (width === 2 || allAscii(units)) return unitsToString(units);
    const offsets: number[] = [];
    let text = "";
    for (let offset = 0; offset < units.length; ) {
      const packed = width === 1 ? decodeBytes(encoding, units as Uint8Array, offset, units.length) : 0;
      const codePoint = width === 1 ? packed & Packed.CodePoint : units[offset];
      if (packed < 0 || codePoint > MAX_CODE_POINT) {
        const isUtf8 = width === 1 && encoding.byteChars === undefined && encoding.multiByte === undefined;
        const unit = `0x${units[offset].toString(16).toUpperCase()}`;
        let detail = `the value ${unit} is no Unicode code point`;
        if (isUtf8) detail = `the byte ${unit} starts no valid UTF-8 character; to match raw bytes, use the C locale`;
        else if (width === 1) detail = `the byte ${unit} is no character in the locale's encoding`;
        throw new PatternError(ErrorCode.BadPattern, offset, detail);
      }
      text += String.fromCodePoint(codePoint);
      while (offsets.length < text.length) offsets.push(offset);
      offset += width === 1 ? widthOf(packed) : 1;
    }
    offsets.push(units.length);
    this.offsets = offsets;
    return text;
  }
}

function allAscii(units: ArrayLike<number>): boolean {
  for (let i = 0; i < units.length; i++) if (units[i] >= 0x80) return false;
  return true;
}
