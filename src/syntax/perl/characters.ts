import { CharSet, MAX_CODE_POINT } from "../../charset/char-set.js";
import { alternation, chars, concat, type Node, repeat } from "../ast.js";
import { ErrorCode } from "../errors.js";
import { anchor, lineEndsOf } from "./anchors.js";
import { atomic } from "./constructs.js";
import type { Cursor } from "./cursor.js";
import { Mode, Reading } from "./dialect.js";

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
  return chars(cased(cursor, setOf(codePoint)));
}

export function dot(cursor: Cursor): Node {
  const { mode, reading } = cursor;
  let set = CharSet.ALL;
  if (mode & Mode.DotLine || (reading & Reading.DotNotNewline && !(mode & Mode.DotAll))) {
    set = (reading & Reading.PosixLines ? CharSet.of(0x0a) : lineEndsOf(cursor)).complement();
  }
  return chars(reading & Reading.DotNotNull ? set.minus(CharSet.of(0)) : set);
}

/** A class by its name. When case is ignored, either case means any letter. */
export function namedClass(cursor: Cursor, name: string): CharSet | undefined {
  const { locale } = cursor;
  const set = locale.namedClass(name);
  if (set === undefined || !cursor.ignoresCase) return set && cased(cursor, set);
  const isOneCase = set === locale.namedClass("lower") || set === locale.namedClass("upper");
  return isOneCase ? locale.namedClass("alpha") : locale.ignoreCase(set);
}

export interface ClassEscape {
  readonly set: CharSet;
  readonly negated: boolean;
}

/** Letters that are escapes of another kind, and so never name a class. */
const RESERVED = "abcefgknprtvxzABCEGKNPQRXZ";

/** Takes the letter of `\d`, `\W` or the like, if one comes next. `also` is a reserved letter that may be one here. */
export function readClassEscape(cursor: Cursor, also = ""): ClassEscape | undefined {
  const role = cursor.peek();
  const lower = role.toLowerCase();
  if (lower === role.toUpperCase() || (RESERVED.includes(role) && role !== also)) return undefined;
  const set = namedClass(cursor, lower);
  if (set === undefined) return undefined;
  cursor.position++;
  return { set, negated: role !== lower };
}

/** Takes what follows a backslash as one character. */
export function readEscapedCharacter(cursor: Cursor): number {
  if (cursor.atEnd) throw cursor.error(ErrorCode.Escape);
  if (cursor.digit(10) >= 0) return readOctal(cursor);
  const role = cursor.peek();
  const codePoint = cursor.character();
  switch (role) {
    case "b":
      return BACKSPACE;
    case "c":
      if (cursor.atEnd) throw cursor.errorAt("\\", ErrorCode.Escape);
      return controlOf(cursor.character(), (cursor.reading & Reading.NarrowEscapes) !== 0);
    case "x":
      return readHex(cursor);
    case "N":
      return readNamedCharacter(cursor);
    default:
      return CONTROL_ESCAPES[role] ?? codePoint;
  }
}

/** The character that `\c` makes of another. */
export function controlOf(codePoint: number, isSignedByte: boolean): number {
  return isSignedByte && codePoint >= 0x80 ? ((codePoint - 0x100) % 32) & 0xff : codePoint % 32;
}

function largestEscape({ reading }: Cursor): number {
  return reading & Reading.NarrowEscapes ? 0x7f : 0x7fffffff;
}

function readOctal(cursor: Cursor): number {
  const value = cursor.digit(8) === 0 ? cursor.number(8, 4) : -1;
  if (value < 0 || value > largestEscape(cursor)) throw cursor.errorAt("\\", ErrorCode.Escape);
  return value;
}

function readHex(cursor: Cursor): number {
  const isBraced = cursor.eat("{");
  if (cursor.atEnd) throw cursor.errorAt("\\", ErrorCode.Escape);
  const value = cursor.number(16, isBraced ? Infinity : 2);
  if (!isBraced && value < 0) throw cursor.errorAt("\\", ErrorCode.Escape);
  if (isBraced && (value < 0 || value > largestEscape(cursor) || !cursor.eat("}"))) {
    throw cursor.errorAt("\\", ErrorCode.BadBrace);
  }
  return value;
}

function readNamedCharacter(cursor: Cursor): number {
  const name = cursor.eat("{") ? cursor.until("}") : undefined;
  if (name === undefined) throw cursor.errorAt("\\", ErrorCode.Escape);
  cursor.position++;
  const element = cursor.locale.collatingElement(name);
  if (element?.length === 1) return element[0];
  throw cursor.errorAt("\\", element === undefined ? ErrorCode.Collate : ErrorCode.Escape);
}

/** `\R`. It never gives back half of CR LF, which an assertion can say, so it stays regular. */
export function lineBreak(cursor: Cursor): Node {
  const [lineFeed, carriageReturn] = [0x0a, 0x0d].map((c) => chars(CharSet.of(c)));
  const others = CharSet.fromRanges([0x0a, 0x0c, 0x85, 0x85, ...(cursor.isWide ? [0x2028, 0x2029] : [])]);
  return alternation([concat([carriageReturn, alternation([lineFeed, anchor("noLineFeedNext")])]), chars(others)]);
}

/** `\X`: a character and all the combining marks after it. */
export function combiningSequence(cursor: Cursor): Node {
  const marks = cursor.isWide ? cursor.locale.property("M") : undefined;
  if (marks === undefined) return chars(CharSet.ALL);
  return concat([chars(marks.complement()), atomic(repeat(chars(marks), 0, Infinity))]);
}
