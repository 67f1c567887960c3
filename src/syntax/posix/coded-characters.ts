// Escapes that give a character by its number, or by a letter that glibc does not know: awk's and TRE's.

import { ASCII_END, MAX_CODE_POINT } from "../../charset/char-set.js";
import { decodeBytes, Packed } from "../../charset/decode.js";
import { type Encoding, MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { ErrorCode } from "../errors.js";
import type { Scanner } from "./scanner.js";

/** A character, and the index after its escape. */
export type Coded = readonly [codePoint: number, end: number];

const BELL = 0x07;
const ESCAPE = 0x1b;

/** The digits from `start` on, as a number, and where they end. With none, the number is 0. */
function digitsAt(text: string, start: number, radix: number, most: number): Coded {
  let end = start;
  while (end < start + most && !Number.isNaN(Number.parseInt(text.charAt(end), radix))) end++;
  return [end === start ? 0 : Number.parseInt(text.slice(start, end), radix), end];
}

/** `\033` or `\x1b`. */
function awkByteAt(text: string, start: number): Coded | undefined {
  if (text[start] !== "\\") return undefined;
  const isHexadecimal = text[start + 1] === "x";
  const first = start + (isHexadecimal ? 2 : 1);
  const [value, end] = isHexadecimal ? digitsAt(text, first, 16, 2) : digitsAt(text, first, 8, 3);
  return end === first ? undefined : [value & 0xff, end];
}

/**
 * The escape whose backslash is at `start`. Its number is a byte, so several in a row can spell one character.
 * A byte that starts no character stands for the code point of that number, as it does in a list.
 */
export function awkCharacterAt(
  text: string,
  start: number,
  encoding: Encoding,
  closedGroups: number,
): Coded | undefined {
  const letter = text[start + 1];
  if (letter === "a") return [BELL, start + 2];
  const first = awkByteAt(text, start);
  if (letter >= "1" && letter <= "9" && (first === undefined || first[1] === start + 2)) {
    // awk has no back-references, but a single digit that names a group can hardly mean anything else.
    return closedGroups & (1 << Number(letter)) ? undefined : (first ?? [letter.charCodeAt(0), start + 2]);
  }
  if (first === undefined || first[0] < ASCII_END) return first;
  const run: Coded[] = [];
  for (let next: Coded | undefined = first; next && run.length < MAX_CHAR_UNITS; next = awkByteAt(text, next[1])) {
    run.push(next);
  }
  const bytes = Uint8Array.from(run, ([byte]) => byte);
  const packed = decodeBytes(encoding, bytes, 0, bytes.length);
  return packed < 0 ? first : [packed & Packed.CodePoint, run[(packed >> Packed.WidthShift) - 1][1]];
}

/** `\a`, `\e`, `\x41` or `\x{263a}`, with its backslash at `start`. */
export function enhancedCharacterAt(scanner: Scanner, start: number): Coded | undefined {
  const { text } = scanner;
  const letter = text[start + 1];
  if (letter === "a" || letter === "e") return [letter === "a" ? BELL : ESCAPE, start + 2];
  if (letter !== "x") return undefined;
  if (text[start + 2] !== "{") return digitsAt(text, start + 2, 16, 2);
  const [value, end] = digitsAt(text, start + 3, 16, Infinity);
  if (text[end] !== "}")
    scanner.fail(ErrorCode.Brace, `${scanner.quote(start, end)} has no "}" after its digits`, start);
  if (value > MAX_CODE_POINT) {
    scanner.fail(ErrorCode.Escape, `${scanner.quote(start, end + 1)} is above the last code point, 10FFFF`, start);
  }
  return [value, end + 1];
}
