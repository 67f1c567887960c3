// How literals look to the addon's scan, which reads one byte for each unit.

import { encodeCharacter } from "../../charset/decode.js";
import { Ascii, type Encoding } from "../../charset/encoding.js";

export const KEY_END = 0x0a;

/** Whether a character has only one spelling in the subject, which is then all that a scan need look for. */
export function isScannable({ byteChars, multiByte }: Encoding, subject: string | Uint8Array): boolean {
  if (typeof subject === "string") return true;
  if (byteChars === undefined) return multiByte === undefined;
  const characters = byteChars.filter((codePoint) => codePoint >= 0);
  return new Set(characters).size === characters.length;
}

/** The list of keys that the addon takes. A key that no subject can hold is left empty. */
export function spelled(keys: readonly string[], encoding: Encoding, forStrings: boolean): Uint8Array {
  const list: number[] = [];
  for (const key of keys) {
    const start = list.length;
    for (let at = 0; at < key.length; at++) {
      const unit = key.charCodeAt(at);
      if (unit < Ascii.End || forStrings) {
        list.push(unit < Ascii.End ? unit : (unit & 0xff) | Ascii.End);
        continue;
      }
      const codePoint = key.codePointAt(at) as number;
      const bytes = encodeCharacter(encoding, codePoint);
      if (bytes === undefined) {
        list.length = start;
        break;
      }
      list.push(...Array.from(bytes));
      if (codePoint !== unit) at++;
    }
    list.push(KEY_END);
  }
  return Uint8Array.from(list);
}
