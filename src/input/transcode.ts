import { type Encoding, INVALID } from "../charset/encoding.js";
import { Input } from "./input.js";

/** `text` as the locale spells it in bytes. Throws, naming `what`, if it has a character that the locale lacks. */
export function toBytes(text: string, { byteChars }: Encoding, what: string): Uint8Array {
  const codePoints = Array.from(text, (char) => char.codePointAt(0) as number);
  const lacking = codePoints.find((c) => (byteChars === undefined ? c >> 11 === 0x1b : !byteChars.includes(c)));
  if (lacking !== undefined) {
    const name = `U+${lacking.toString(16).toUpperCase().padStart(4, "0")}`;
    throw new RangeError(`${what} holds ${name}, which has no bytes in the pattern's locale`);
  }
  return byteChars === undefined
    ? new TextEncoder().encode(text)
    : Uint8Array.from(codePoints, (c) => byteChars.indexOf(c));
}

/** The characters that `bytes` spell in the locale. Throws, naming `what`, if some byte is part of none. */
export function toText(bytes: Uint8Array, encoding: Encoding, what: string): string {
  const reader = new Input(encoding);
  reader.set(bytes, 0, bytes.length, 0);
  let text = "";
  for (let at = 0; at < bytes.length; at += reader.width) {
    const codePoint = reader.charAt(at);
    if (codePoint === INVALID)
      throw new RangeError(`${what} holds bytes that are no character in the pattern's locale`);
    text += String.fromCodePoint(codePoint);
  }
  return text;
}
