import { type Encoding, INVALID, type Units } from "../../src/charset/encoding.js";
import { Context } from "../../src/syntax/assertion.js";
import type { Pattern } from "../../src/syntax/ast.js";

/** The part of a subject that is searched, and what the caller says about its edges. */
export interface Window {
  /** The text before it is context. */
  readonly from?: number;
  /** The text from here on does not exist. */
  readonly end?: number;
  /** `BoundaryFlag` bits. */
  readonly startFlags?: number;
  readonly endFlags?: number;
}

/** A window cut into characters. A position is an index between them. */
export interface Text {
  readonly characters: readonly number[];
  /** The offset in the subject of each position. */
  readonly offsets: readonly number[];
  /** Position `i` lies between `sides[i]` and `sides[i + 1]`. */
  readonly contexts: readonly Context[];
}

export function readText(pattern: Pattern, units: Units, window: Window): Text {
  const { from = 0, end = units.length, startFlags = 0, endFlags = 0 } = window;
  const previous = decode(units, 0, from, pattern.encoding).characters.at(-1);
  const { characters, offsets } = decode(units, from, end, pattern.encoding);
  const contexts = [
    previous === undefined ? Context.Boundary | startFlags : contextOf(previous, pattern),
    ...characters.map((character) => contextOf(character, pattern)),
    Context.Boundary | endFlags,
  ];
  return { characters, offsets, contexts };
}

function contextOf(character: number, pattern: Pattern): Context {
  if (character === 0x0a) return Context.LineFeed;
  if (character === 0x0d) return Context.CarriageReturn;
  if (pattern.separators.has(character)) return Context.Separator;
  return pattern.word.has(character) ? Context.Word : Context.Other;
}

function decode(units: Units, from: number, end: number, encoding: Encoding) {
  const characters: number[] = [];
  const offsets = [from];
  for (let offset = from; offset < end; ) {
    const [character, width] = firstCharacter(units.slice(offset, Math.min(offset + 4, end)), encoding);
    offset += width;
    characters.push(character);
    offsets.push(offset);
  }
  return { characters, offsets };
}

function firstCharacter(units: Units, encoding: Encoding): [character: number, width: number] {
  if (units instanceof Uint8Array) return encoding.byteChars ? [encoding.byteChars[units[0]], 1] : firstOfUtf8(units);
  if (units instanceof Uint32Array) return [units[0] > 0x10ffff ? INVALID : units[0], 1];
  const text = typeof units === "string" ? units : String.fromCharCode(...units);
  const character = encoding.joinsSurrogates ? (text.codePointAt(0) as number) : text.charCodeAt(0);
  return [character, character > 0xffff ? 2 : 1];
}

/** The platform's codec is the judge: bytes are a character if encoding what they decode to gives them back. */
function firstOfUtf8(bytes: Uint8Array): [character: number, width: number] {
  const character = Buffer.from(bytes).toString().codePointAt(0) as number;
  const encoded = Buffer.from(String.fromCodePoint(character));
  return encoded.equals(bytes.subarray(0, encoded.length)) ? [character, encoded.length] : [INVALID, 1];
}
