// Reads and spells one character of any encoding. Searches do not come here for UTF-8: `Input` has its own, faster reader.

import { ASCII_END, MAX_CODE_POINT } from "./char-set.js";
import { type Encoding, INVALID } from "./encoding.js";

/** A character in one number: its code point, and above that how many bytes it takes. Below zero there is none. */
export const enum Packed {
  CodePoint = 0x1fffff,
  WidthShift = 24,
  /** The bytes end where a character could still go on. */
  Incomplete = -2,
}

export function pack(codePoint: number, width: number): number {
  return codePoint | (width << Packed.WidthShift);
}

/** The `Packed` character that starts at `at`, or `INVALID` or `Packed.Incomplete`. */
export function decodeBytes({ byteChars, multiByte }: Encoding, bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < ASCII_END) return pack(lead, 1);
  if (multiByte !== undefined) return multiByte.decode(bytes, at, end);
  if (byteChars !== undefined) return byteChars[lead] === INVALID ? INVALID : pack(byteChars[lead], 1);
  const width = Math.clz32(~(lead << 24));
  if (width < 2 || width > 4) return INVALID;
  let codePoint = lead & (0x7f >> width);
  for (let i = at + 1; i < at + width; i++) {
    if (i === end) return Packed.Incomplete;
    if (bytes[i] >> 6 !== 2) return INVALID;
    codePoint = (codePoint << 6) | (bytes[i] & 0x3f);
  }
  const isCharacter = utf8Width(codePoint) === width && codePoint >> 11 !== 0x1b && codePoint <= MAX_CODE_POINT;
  return isCharacter ? pack(codePoint, width) : INVALID;
}

/** How many bytes to step over what `decodeBytes` gave. After an invalid byte, reading resumes at the next. */
export function widthOf(packed: number): number {
  return packed < 0 ? 1 : packed >> Packed.WidthShift;
}

export function utf8Width(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** `undefined` if the encoding lacks the character. */
export function encodeCharacter({ byteChars, multiByte }: Encoding, codePoint: number): ArrayLike<number> | undefined {
  if (codePoint < ASCII_END) return [codePoint];
  if (multiByte !== undefined) return multiByte.encode(codePoint);
  if (byteChars !== undefined) return byteChars.includes(codePoint) ? [byteChars.indexOf(codePoint)] : undefined;
  return codePoint >> 11 === 0x1b ? undefined : new TextEncoder().encode(String.fromCodePoint(codePoint));
}

/** The start of the character that covers the byte at `index`, in a multi-byte codeset. One starts at `known`. */
export function startOfCharacter(encoding: Encoding, bytes: Uint8Array, index: number, end: number, known = 0): number {
  // Only reading forwards can tell a first byte from a later one, so go back to where a character surely ends.
  const endsCharacter = (encoding.multiByte as NonNullable<Encoding["multiByte"]>).endsCharacter;
  let start = index;
  while (start > known && endsCharacter[bytes[start - 1]] === 0) start--;
  while (start < index) {
    const next = start + widthOf(decodeBytes(encoding, bytes, start, end));
    if (next > index) break;
    start = next;
  }
  return start;
}

/** The lone surrogate that stands for an invalid byte, where one has to be told from another. */
export function escapeByte(byte: number): number {
  return 0xdc00 | byte;
}

export function isEscapedByte(codePoint: number): boolean {
  return codePoint >> 7 === escapeByte(ASCII_END) >> 7;
}
