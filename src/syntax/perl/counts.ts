import { ErrorCode } from "../errors.js";
import { MAX_COUNT } from "../limits.js";
import type { Cursor } from "./cursor.js";
import { Spelling } from "./dialect.js";
import { skipSpace } from "./spacing.js";

const MAX_PCRE_COUNT = 65535;

/** Reads `m,n}` after an opening brace. Gives `undefined`, and stays, if the brace is a character after all. */
export function readCounts(cursor: Cursor): [min: number, max: number] | undefined {
  const start = cursor.position;
  const { isPerl, braces, hasBoostExtensions, copiesBoost } = cursor.dialect;
  const readNumber = (): number => {
    if (hasBoostExtensions) skipSpace(cursor);
    const number = cursor.number(10);
    if (hasBoostExtensions) skipSpace(cursor);
    return number;
  };
  const min = readNumber();
  let max = min;
  if (min >= 0 && cursor.eat(",")) max = readNumber();
  if (max < 0) max = Infinity;
  const isCutOff = min < 0 || (braces === Spelling.Escaped && !cursor.eat("\\")) || cursor.atEnd;
  if (isCutOff && !isPerl) throw cursor.error(ErrorCode.Brace, "the brace has no partner, or holds no count");
  if (isCutOff || !cursor.eat("}")) {
    cursor.position = start;
    return undefined;
  }
  if (min > max) {
    // Boost points at the word that touches the closing brace.
    cursor.position -= 2;
    while (cursor.sees(cursor.locale.word)) cursor.position--;
    const detail = `the count's minimum, ${min}, is above its maximum, ${max}`;
    throw cursor.error(ErrorCode.BadBrace, detail, cursor.position + 1);
  }
  const limit = copiesBoost ? MAX_COUNT : MAX_PCRE_COUNT;
  if ((max === Infinity ? min : max) > limit) {
    throw cursor.error(ErrorCode.BadBrace, `the count ${cursor.construct} is above the limit of ${limit}`, start);
  }
  return [min, max];
}

/** Whether a count in braces comes next. */
export function seesCounts(cursor: Cursor): boolean {
  const { position } = cursor;
  const isCount = cursor.eat("{") && readCounts(cursor) !== undefined;
  cursor.position = position;
  return isCount;
}
