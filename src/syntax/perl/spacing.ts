// What a pattern can hold that means nothing: comments, free spacing, and a `\E` that ends no quotation.

import { CharSet } from "../../charset/char-set.js";
import { ErrorCode } from "../errors.js";
import { lineEndsOf } from "./anchors.js";
import type { Cursor } from "./cursor.js";

/** Unicode's Pattern_White_Space. */
const PATTERN_SPACE = CharSet.fromRanges([0x09, 0x0d, 0x20, 0x20, 0x85, 0x85, 0x200e, 0x200f, 0x2028, 0x2029]);

export function skipSpace(cursor: Cursor): boolean {
  return cursor.skip(cursor.dialect.copiesBoost ? cursor.locale.namedClass("space") : PATTERN_SPACE);
}

/** Takes `\E` or `\Q\E`, neither of which Boost knows. */
export function skipEmptyQuote(cursor: Cursor): boolean {
  return !cursor.dialect.copiesBoost && (cursor.eat("\\E") || cursor.eat("\\Q\\E"));
}

/** Takes the rest of a comment after `(?#`. */
export function skipComment(cursor: Cursor): void {
  if (cursor.until(")") !== undefined) cursor.position++;
  else if (!cursor.dialect.hasBoostExtensions) throw cursor.error(ErrorCode.Paren, "the comment (?# has no )");
}

/** Takes a comment from `#` to the end of its line. */
export function skipLineComment(cursor: Cursor): void {
  if (cursor.settings.newline === "CRLF") {
    if (cursor.until("\r\n") !== undefined) cursor.position += 2;
    return;
  }
  const lineEnds = lineEndsOf(cursor);
  while (!cursor.atEnd && !lineEnds.has(cursor.character()));
}

/** Takes whatever may stand between a repetition and the `?` or `+` after it. */
export function skipIgnored(cursor: Cursor): void {
  for (;;) {
    cursor.start = cursor.position;
    if (skipEmptyQuote(cursor) || (cursor.skipsSpace && skipSpace(cursor))) continue;
    if (cursor.dialect.copiesBoost) return;
    if (cursor.eat("(?#")) skipComment(cursor);
    else if (cursor.skipsSpace && cursor.peek() === "#") skipLineComment(cursor);
    else return;
  }
}
