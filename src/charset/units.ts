import type { Units } from "./encoding.js";

/** Few enough arguments for any stack. */
const CHUNK = 4096;

/** The string with these UTF-16 units. No `TextDecoder` does that: one changes bytes from 0x80, another lone surrogates. */
export function unitsToString(units: Uint8Array | Uint16Array | Uint32Array): string {
  let text = "";
  for (let start = 0; start < units.length; start += CHUNK) {
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      units.length <= CHUNK ? units : units.subarray(start, start + CHUNK),
    );
  }
  return text;
}

export function lengthOf(units: Units): number {
  // The template tells the compiler that it is a string, which spares a slow look-up among the many shapes of string.
  return typeof units === "string" ? `${units}`.length : units.length;
}
