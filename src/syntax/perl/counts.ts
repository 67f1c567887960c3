import { ErrorCode } from "../errors.js";
import { MAX_COUNT } from "../limits.js";
import type { Cursor } from "./cursor.js";
import { Spelling } from "./dialect.js";

/** Reads `m,n}` after an opening brace. Gives `undefined`, and stays, if the brace is a character after all. */
export function readCounts(cursor: Cursor): [min: number, max: number] | undefined {
  const start = cursor.position;
  const { isPerl, braces } = cursor.dialect;
  cursor.skipSpace();
  const min = cursor.number(10);
  let max = min;
  if (min >= 0) {
    cursor.skipSpace();
    if (cursor.eat(",")) {
      cursor.skipSpace();
      max = cursor.number(10);
      if (max < 0) max = Infinity;
      cursor.skipSpace();
    }
  }
  const isCutOff = min < 0 || (braces === Spelling.Escaped && !cursor.eat("\\")) || cursor.atEnd;
  if (isCutOff && !isPerl) throw cursor.error(ErrorCode.Brace);
  if (isCutOff || !cursor.eat("}")) {
    cursor.position = start;
    return undefined;
  }
  if (min > max) {
    // Boost points at the word that touches the closing brace.
    cursor.position -= 2;
    while (cursor.sees(cursor.locale.word)) cursor.position--;
    throw cursor.error(ErrorCode.BadBrace, cursor.position + 1, "The counts run backwards");
  }
  if ((max === Infinity ? min : max) > MAX_COUNT) {
    throw cursor.error(ErrorCode.BadBrace, start, `A count is above ${MAX_COUNT}`);
  }
  return [min, max];
}
