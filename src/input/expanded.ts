// In Shift JIS, GBK and Big5 a character's second byte can look like ASCII, and no multi-byte codeset can be read
// backwards. Engines rely on both. So `Input` shows them such bytes expanded: one number for each byte, which leaves
// offsets as they are.

import { decodeBytes, Packed } from "../charset/decode.js";
import { Ascii, type Encoding, type Units } from "../charset/encoding.js";

/** The top byte of an entry, unless that is the width of the character that starts there. */
export const enum Mark {
  Invalid = 5,
  /** More bytes could have made a character of this one. */
  Incomplete,
  /** A later byte of a character. The low bits say how far back it starts. */
  Continuation,
}

/** Each entry is an ASCII character, a `Packed` one or a `Mark`. */
export class Expanded extends Uint32Array {}

/** Whether `units` are bytes that an engine cannot read as they are. */
export function isMultiByte(encoding: Encoding, units: Units): units is Uint8Array {
  return encoding.multiByte !== undefined && typeof units !== "string" && units.BYTES_PER_ELEMENT === 1;
}

export function expand(encoding: Encoding, bytes: Uint8Array, end: number): Expanded {
  const expanded = new Expanded(end);
  for (let at = 0; at < end; ) {
    const byte = bytes[at];
    if (byte < Ascii.End) {
      expanded[at++] = byte;
      continue;
    }
    const packed = decodeBytes(encoding, bytes, at, end);
    const mark = packed === Packed.Incomplete ? Mark.Incomplete : Mark.Invalid;
    expanded[at++] = packed < 0 ? mark << Packed.WidthShift : packed;
    for (let back = 1; back < packed >> Packed.WidthShift; back++) {
      expanded[at++] = (Mark.Continuation << Packed.WidthShift) | back;
    }
  }
  return expanded;
}

/** Where the first character starts that `end` may have cut, or `end` if there is none. */
export function endOfWholeCharacters(expanded: Expanded, from: number, end: number): number {
  for (let at = Math.max(from, end - 3); at < end; at++) {
    if (expanded[at] >> Packed.WidthShift === Mark.Incomplete) return at;
  }
  return end;
}
