/** A subject, or the source of a pattern. Offsets into it count its own units. */
export type Units = string | Uint8Array | Uint16Array | Uint32Array;

/** Stands for a unit that is no character. No set holds it. */
export const INVALID = -1;

/** The most units that one character takes, in any form. */
export const MAX_CHAR_UNITS = 4;

/** Hot loops use this in place of `ASCII_END`: a bundle inlines an enum, but reads a constant from a variable. */
export const enum Ascii {
  End = 0x80,
}

/** A codeset such as Shift JIS. A byte below 0x80 is ASCII where a character starts, but may also continue one. */
export interface MultiByte {
  /** As `decodeBytes`, for a first byte from 0x80 up. */
  decode(bytes: Uint8Array, at: number, end: number): number;
  /** For a code point from 0x80 up. `undefined` if the codeset lacks it. */
  encode(codePoint: number): ArrayLike<number> | undefined;
  /** By byte: 1 if no character goes on after it. */
  readonly endsCharacter: Uint8Array;
  /** Whether all that it decodes has a spelling in UTF-8. */
  readonly fitsUtf8: boolean;
}

/** How units become characters. In what an engine reads, units below 0x80 are always ASCII. */
export interface Encoding {
  /** The code point (or `INVALID`) of each of the 256 bytes, or `undefined` when a character may take several. */
  readonly byteChars: Int32Array | undefined;
  /** Without this or `byteChars`, bytes are UTF-8. */
  readonly multiByte?: MultiByte;
  /** Whether a surrogate pair of 16-bit units is one character. */
  readonly joinsSurrogates: boolean;
}

/** How the units of a subject above ASCII become characters. */
export const enum UnitEncoding {
  Utf8,
  Utf16,
  /** Each byte goes through the encoding's table. */
  Bytes,
  /** Each unit is a code point. */
  CodePoints,
  /** Bytes of a multi-byte codeset, in an `Expanded`. */
  Expanded,
}

export const UNICODE: Encoding = { byteChars: undefined, joinsSurrogates: true };

/** Every unit is the character with its own number, as in the C locale. */
export const UNIT_BY_UNIT: Encoding = {
  byteChars: new Int32Array(256).map((_, byte) => byte),
  joinsSurrogates: false,
};
