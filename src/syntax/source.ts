import { MAX_CODE_POINT } from "../charset/char-set.js";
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

  private decode(units: Exclude<Units, string>, { byteChars }: Encoding): string {
    const width = units.BYTES_PER_ELEMENT;
    if (width === 2 || allAscii(units)) return unitsToString(units);
    const offsets: number[] = [];
    let text = "";
    for (let offset = 0; offset < units.length; ) {
      const isUtf8 = width === 1 && byteChars === undefined;
      let codePoint = units[offset];
      if (width === 1) codePoint = byteChars === undefined ? utf8At(units, offset) : byteChars[codePoint];
      if (codePoint < 0 || codePoint > MAX_CODE_POINT) {
        const unit = `0x${units[offset].toString(16).toUpperCase()}`;
        let detail = `the value ${unit} is no Unicode code point`;
        if (isUtf8) detail = `the byte ${unit} starts no valid UTF-8 character; to match raw bytes, use the C locale`;
        else if (width === 1) detail = `the byte ${unit} is no character in the locale's encoding`;
        throw new PatternError(ErrorCode.BadPattern, offset, detail);
      }
      text += String.fromCodePoint(codePoint);
      while (offsets.length < text.length) offsets.push(offset);
      offset += isUtf8 ? utf8Length(codePoint) : 1;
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

function utf8Length(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** -1 for a sequence that is cut short, overlong or a surrogate. */
function utf8At(bytes: ArrayLike<number>, offset: number): number {
  const lead = bytes[offset];
  if (lead < 0x80) return lead;
  const length = Math.clz32(~(lead << 24));
  if (length < 2 || length > 4 || offset + length > bytes.length) return -1;
  let codePoint = lead & (0x7f >> length);
  for (let i = offset + 1; i < offset + length; i++) {
    if ((bytes[i] & 0xc0) !== 0x80) return -1;
    codePoint = (codePoint << 6) | (bytes[i] & 0x3f);
  }
  return utf8Length(codePoint) === length && (codePoint < 0xd800 || codePoint > 0xdfff) ? codePoint : -1;
}
