import { decodeBytes, encodeCharacter, Packed, widthOf } from "../charset/decode.js";
import type { Encoding } from "../charset/encoding.js";

/** `text` as the locale spells it in bytes. Throws, naming `what`, if it has a character that the locale lacks. */
export function toBytes(text: string, encoding: Encoding, what: string): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const codePoint = character.codePointAt(0) as number;
    const spelled = encodeCharacter(encoding, codePoint);
    if (spelled === undefined) {
      const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
      throw new RangeError(`${what} holds ${name}, which has no bytes in the pattern's locale`);
    }
    for (let i = 0; i < spelled.length; i++) bytes.push(spelled[i]);
  }
  return Uint8Array.from(bytes);
}

/** The characters that `bytes` spell in the locale. Throws, naming `what`, if some byte is part of none. */
export function toText(bytes: Uint8Array, encoding: Encoding, what: string): string {
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const packed = decodeBytes(encoding, bytes, at, bytes.length);
    if (packed < 0) throw new RangeError(`${what} holds bytes that are no character in the pattern's locale`);
    text += String.fromCodePoint(packed & Packed.CodePoint);
    at += widthOf(packed);
  }
  return text;
}

/** Whether every byte is part of a character. */
export function isText(bytes: Uint8Array, encoding: Encoding, from = 0, end: number = bytes.length): boolean {
  for (let at = from; at < end; ) {
    const packed = decodeBytes(encoding, bytes, at, end);
    if (packed < 0) return false;
    at += widthOf(packed);
  }
  return true;
}
