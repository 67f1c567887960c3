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

/** How units become characters. Units below 0x80 are always ASCII. */
export interface Encoding {
  /** The code point (or `INVALID`) of each of the 256 bytes, or `undefined` when bytes are UTF-8. */
  readonly byteChars: Int32Array | undefined;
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
}

export const UNICODE: Encoding = { byteChars: undefined, joinsSurrogates: true };

/** Every unit is the character with its own number, as in the C locale. */
export const UNIT_BY_UNIT: Encoding = {
  byteChars: new Int32Array(256).map((_, byte) => byte),
  joinsSurrogates: false,
};
