import { ErrorCode } from "../errors.js";
import { excerpt } from "../excerpt.js";
import { MAX_COUNT } from "../limits.js";
import { Option, Syntax } from "./dialect.js";
import type { Scanner } from "./scanner.js";
import { Token } from "./tokens.js";
import { PORTABLE_COUNT } from "./unportable.js";

export type Bounds = readonly [min: number, max: number];

const STAR: Bounds = [0, Infinity];
const PLUS: Bounds = [1, Infinity];
const QUESTION: Bounds = [0, 1];

const COMMA = 0x2c;
const ZERO = 0x30;

/** What follows the brace in `{~1}`, `{+1-2#3}`, `{2,3~1}` or `{ 1i + 2d < 3 }`. */
const APPROXIMATE_SETTING = /^[\d, ]*(?:[-+#~<]|\d[ids])/;

const OMITTED = -1;
const MALFORMED = -2;

/**
 * Reads the repetition that the scanner is at, and leaves it at that repetition's last token.
 * Gives `undefined`, and stays, for a brace that the dialect takes as a character because no count follows.
 */
export function readBounds(scanner: Scanner): Bounds | undefined {
  if (scanner.token === Token.Star) return STAR;
  if (scanner.token === Token.OpenCount) return readInterval(scanner);
  if (scanner.escaped) scanner.unportable("basic-operator");
  return scanner.token === Token.Plus ? PLUS : QUESTION;
}

// interval = "{" number "}" | "{" number? "," number? "}"
function readInterval(scanner: Scanner): Bounds | undefined {
  const { start, dialect } = scanner;
  if (dialect.options & Option.Tre && APPROXIMATE_SETTING.test(scanner.text.slice(scanner.end, scanner.end + 16))) {
    const detail = `TRE's approximate settings inside a pattern, such as "{~1}", are not supported; give the limits to regaexec`;
    scanner.fail(ErrorCode.BadBrace, detail, start);
  }
  const first = readNumber(scanner);
  const second = first === MALFORMED || scanner.token === Token.CloseCount ? first : readNumber(scanner);
  if (second === MALFORMED) {
    if (!(dialect.syntax & Syntax.InvalidIntervalOrdinary)) {
      if (scanner.token === Token.End) scanner.fail(ErrorCode.Brace, whyUnclosed(scanner, start), start);
      scanner.fail(ErrorCode.BadBrace, whyInvalid(scanner, start), start);
    }
    scanner.moveTo(start);
    return undefined;
  }
  const min = Math.max(first, 0);
  const max = second === OMITTED ? Infinity : second;
  const isEmpty = scanner.start === start + (scanner.escaped ? 2 : 1);
  if (isEmpty || min > max || scanner.token !== Token.CloseCount) {
    scanner.fail(ErrorCode.BadBrace, whyInvalid(scanner, start), start);
  }
  const largest = Math.max(first, second);
  if (largest > MAX_COUNT) {
    scanner.fail(
      dialect.options & Option.Glibc ? ErrorCode.Size : ErrorCode.BadBrace,
      whyInvalid(scanner, start),
      start,
    );
  }
  if (first === OMITTED) scanner.unportable("omitted-minimum", start);
  if (largest > PORTABLE_COUNT) scanner.unportable("large-count", start);
  return [min, max];
}

/** Reads up to a comma or the closing brace. A brace that is never closed is told apart by `Token.End`. */
function readNumber(scanner: Scanner): number {
  let number = OMITTED;
  for (let token = scanner.advance(); token !== Token.End; token = scanner.advance()) {
    if (token === Token.CloseCount) return number;
    const digit = digitAt(scanner);
    const isDigit = digit >= 0;
    const isComma = scanner.role === COMMA;
    if (scanner.escaped && (isDigit || isComma)) scanner.unportable("ordinary-escape");
    if (isComma) return number;
    if (isDigit && number !== MALFORMED) number = Math.min(10 * Math.max(number, 0) + digit, MAX_COUNT + 1);
    else if (scanner.dialect.syntax & Syntax.InvalidIntervalOrdinary) break;
    else number = MALFORMED;
  }
  return MALFORMED;
}

/** What the current token is worth as a digit, or -1. */
function digitAt(scanner: Scanner): number {
  const digit = scanner.dialect.locale.digitValue?.(scanner.character, 10) ?? scanner.role - ZERO;
  return scanner.token === Token.Character && digit >= 0 && digit <= 9 ? digit : -1;
}

function whyUnclosed(scanner: Scanner, start: number): string {
  scanner.moveTo(start);
  const [closer, plain] = scanner.escaped ? ["\\}", "{"] : ["}", "\\{"];
  return `the count that ${scanner.quote()} opens has no "${closer}"; for a plain brace, write "${plain}"`;
}

/** Reads a refused count again, to name its first fault with the digits as they were written. */
function whyInvalid(scanner: Scanner, start: number): string {
  scanner.moveTo(start);
  const forBrace = `for a plain brace, write "${scanner.escaped ? "{" : "\\{"}"`;
  const numbers = [{ text: "", value: 0 }];
  while (scanner.advance() !== Token.CloseCount) {
    const number = numbers[numbers.length - 1];
    if (scanner.role === COMMA) {
      if (numbers.push({ text: "", value: 0 }) > 2) return `the count ${scanner.quote(start)} has a second comma`;
    } else if (digitAt(scanner) < 0) {
      return `a count holds only digits and a comma, not ${scanner.quote()}; ${forBrace}`;
    } else {
      number.text += String.fromCodePoint(scanner.character);
      number.value = 10 * number.value + digitAt(scanner);
    }
  }
  const tooLarge = numbers.find(({ value }) => value > MAX_COUNT);
  if (tooLarge) return `the count ${excerpt(tooLarge.text)} is above the limit of ${MAX_COUNT} (RE_DUP_MAX)`;
  if (numbers.length === 1) return `the count ${scanner.quote(start)} holds no number; ${forBrace}`;
  const [min, max] = numbers.map(({ text }) => excerpt(text));
  return `the count's minimum, ${min}, is above its maximum, ${max}`;
}
