// Single characters, as themselves and as escapes.

import { CharSet, MAX_CODE_POINT } from "../../charset/char-set.js";
import { chars, type Node } from "../ast.js";
import { ErrorCode, type PatternError } from "../errors.js";
import type { Cursor } from "./cursor.js";
import { Reading } from "./dialect.js";

export const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const BACKSPACE = 8;

export function setOf(codePoint: number): CharSet {
  return codePoint > MAX_CODE_POINT ? CharSet.EMPTY : CharSet.of(codePoint);
}

/** `set`, in both cases if case is being ignored. */
export function cased(cursor: Cursor, set: CharSet): CharSet {
  return cursor.casing?.ignoreCase(set) ?? set;
}

export function literal(cursor: Cursor, codePoint: number): Node {
  cursor.namesLineEnd ||= codePoint === 0x0a || codePoint === 0x0d;
  return chars(cased(cursor, setOf(codePoint)));
}

/** PCRE2's wrapper has no code of its own for most bad escapes. */
export function badEscape(cursor: Cursor, detail: string, boostCode = ErrorCode.Escape): PatternError {
  return cursor.error(cursor.dialect.hasBoostExtensions ? boostCode : ErrorCode.BadPattern, detail, cursor.last("\\"));
}

/** Takes what follows a backslash as one character. */
export function readEscapedCharacter(cursor: Cursor): number {
  const { copiesBoost, hasBoostExtensions, hasUnicodeEscapes } = cursor.dialect;
  if (cursor.atEnd) throw cursor.error(ErrorCode.Escape, "the pattern ends with a backslash");
  if (cursor.digit(copiesBoost ? 10 : 8) >= 0) return readOctal(cursor);
  const role = cursor.peek();
  const codePoint = cursor.character();
  if (role === "b") return BACKSPACE;
  if (role === "c") return readControl(cursor);
  if (role === "x") return readHex(cursor);
  if (role === "N") return readNamedCharacter(cursor);
  if (role === "u" && hasUnicodeEscapes) return readUnicodeEscape(cursor);
  if (role === "o" && !copiesBoost && (cursor.peek() === "{" || !hasBoostExtensions)) return readBraced(cursor, 8);
  if (role in CONTROL_ESCAPES) return CONTROL_ESCAPES[role];
  if (hasBoostExtensions || !/[A-Za-z]/.test(role)) return codePoint;
  const advice = role === "u" ? ": write \\x{…} for a character by its number" : "";
  throw cursor.error(ErrorCode.Escape, `${cursor.construct} is not an escape in PCRE${advice}`);
}

/** The character that Boost's `\c` makes of another. */
export function controlOf(codePoint: number, isSignedByte: boolean): number {
  return isSignedByte && codePoint >= 0x80 ? ((codePoint - 0x100) % 32) & 0xff : codePoint % 32;
}

function readControl(cursor: Cursor): number {
  if (cursor.atEnd) throw cursor.error(ErrorCode.Escape, "the pattern ends with \\c", cursor.last("\\"));
  const c = cursor.character();
  if (cursor.dialect.copiesBoost) return controlOf(c, (cursor.reading & Reading.NarrowEscapes) !== 0);
  if (c < 0x20 || c > 0x7e) throw badEscape(cursor, "\\c must be followed by a printable ASCII character");
  return (c >= 0x61 && c <= 0x7a ? c - 0x20 : c) ^ 0x40;
}

/** The character that an escape names by its number. Outside UTF mode, PCRE2's numbers are those of bytes. */
function numbered(cursor: Cursor, value: number, boostCode: ErrorCode): number {
  const { byteChars } = cursor.locale.encoding;
  const { hasBoostExtensions } = cursor.dialect;
  let largest = byteChars === undefined ? MAX_CODE_POINT : 0xff;
  if (hasBoostExtensions) largest = cursor.reading & Reading.NarrowEscapes ? 0x7f : 0x7fffffff;
  if (value > largest) {
    const where = largest === 0xff ? " outside a UTF-8 locale" : "";
    throw badEscape(
      cursor,
      `${cursor.construct} is above 0x${largest.toString(16)}, the largest character${where}`,
      boostCode,
    );
  }
  if (hasBoostExtensions) return value;
  if (value >= 0xd800 && value <= 0xdfff)
    throw badEscape(cursor, `${cursor.construct} is a surrogate, and no character`);
  return byteChars === undefined || byteChars[value] < 0 ? value : byteChars[value];
}

function readOctal(cursor: Cursor): number {
  if (!cursor.dialect.copiesBoost) return numbered(cursor, cursor.number(8, 3), ErrorCode.Escape);
  if (cursor.digit(8) !== 0) throw badEscape(cursor, "an octal escape must start with \\0");
  return numbered(cursor, cursor.number(8, 4), ErrorCode.Escape);
}

function readHex(cursor: Cursor): number {
  if (cursor.peek() === "{") return readBraced(cursor, 16);
  const value = cursor.number(16, 2);
  if (!cursor.dialect.copiesBoost) return numbered(cursor, Math.max(value, 0), ErrorCode.Escape);
  if (value < 0) throw badEscape(cursor, "\\x must be followed by hexadecimal digits");
  return value;
}

function readBracedNumber(cursor: Cursor, radix: number, opener = "{"): number {
  const detail = `${cursor.construct} must be followed by ${radix === 8 ? "octal" : "hexadecimal"} digits in braces`;
  if (!cursor.eat(opener) || cursor.atEnd) throw badEscape(cursor, detail);
  const value = cursor.number(radix);
  if (value < 0 || !cursor.eat("}")) throw badEscape(cursor, detail, ErrorCode.BadBrace);
  return value;
}

function readBraced(cursor: Cursor, radix: number, opener?: string): number {
  return numbered(cursor, readBracedNumber(cursor, radix, opener), ErrorCode.BadBrace);
}

/** As in JavaScript, two escapes that make a surrogate pair are one character. */
function readUnicodeEscape(cursor: Cursor): number {
  if (cursor.peek() === "{") {
    const value = readBracedNumber(cursor, 16);
    if (value > MAX_CODE_POINT) throw badEscape(cursor, `${cursor.construct} is above U+10FFFF`);
    return value;
  }
  const { position, text } = cursor;
  const found = /^([\dA-Fa-f]{4})(?:\\u([Dd][C-Fc-f][\dA-Fa-f]{2}))?/.exec(text.slice(position, position + 10));
  if (found === null)
    throw cursor.error(ErrorCode.Escape, "\\u must be followed by four hexadecimal digits, or by some in braces");
  const units = String.fromCharCode(Number.parseInt(found[1], 16), Number.parseInt(found[2] ?? "0", 16));
  const codePoint = units.codePointAt(0) as number;
  cursor.position += codePoint > 0xffff ? 10 : 4;
  return codePoint;
}

function readNamedCharacter(cursor: Cursor): number {
  if (!cursor.dialect.hasBoostExtensions) {
    if (!cursor.roles.startsWith("{U+", cursor.position)) {
      throw cursor.error(ErrorCode.Escape, "PCRE has no \\N{name}: write \\N{U+…} or \\x{…}");
    }
    if (!cursor.isWide) throw badEscape(cursor, "\\N{U+…} needs a UTF-8 locale");
    return readBraced(cursor, 16, "{U+");
  }
  const name = cursor.eat("{") ? cursor.until("}") : undefined;
  if (name === undefined) throw badEscape(cursor, "\\N must be followed here by a character's name in braces");
  cursor.position++;
  const element = cursor.locale.collatingElement(name);
  if (element?.length === 1) return element[0];
  const code = element === undefined ? ErrorCode.Collate : ErrorCode.Escape;
  throw badEscape(cursor, `${cursor.construct} names no single character`, code);
}
