import { copyOf } from "../../charset/copy-string.js";
import type { Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { ErrorCode, type PatternError } from "../../syntax/errors.js";
import type { error_type } from "./constants.js";
import { defaultMessage } from "./messages.js";
import { decode } from "./texts.js";

const BRAND = Symbol.for("regcomp.regex_error");
/** How many units of the expression a message shows on each side of the fault. */
const CONTEXT = 20;

/** A bad expression, or a search that ran out of its budget. */
export class regex_error extends Error {
  override name = "regex_error";
  private readonly errorCode: error_type;
  private readonly offset: number;

  constructor(code: error_type);
  constructor(message: string, code?: error_type, position?: number);
  constructor(first: string | error_type, code: error_type = ErrorCode.Unknown, position = 0) {
    super(typeof first === "string" ? first : defaultMessage(first));
    this.errorCode = typeof first === "string" ? code : first;
    this.offset = position;
  }

  /** One of the `error_*` values. */
  code(): error_type {
    return this.errorCode;
  }

  /** Where in the expression the fault was found. */
  position(): number {
    return this.offset;
  }

  what(): string {
    return this.message;
  }

  /** True also for the errors of the other copy, when both `import` and `require` have loaded the package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this, and must keep the ordinary test.
    return this === regex_error ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
Object.defineProperty(regex_error.prototype, BRAND, { value: true });

export function syntaxError(
  { code, offset, detail }: PatternError,
  source: Units,
  locale: Locale,
  countsCharacters: boolean,
): regex_error {
  const cause =
    locale.errorMessage?.(code) ?? (detail ? detail[0].toUpperCase() + detail.slice(1) : defaultMessage(code));
  const part = (first: number, last: number): string =>
    decode(source, Math.max(first, 0), Math.min(last, source.length), locale.encoding);
  const place = `${part(offset - CONTEXT, offset)}>>>HERE>>>${part(offset, offset + CONTEXT)}`;
  const position = countsCharacters ? [...part(0, offset)].length : offset;
  return new regex_error(copyOf(`${cause} (at offset ${position}: ${place})`), code, position);
}

export function searchError(code: ErrorCode, locale: Locale): regex_error {
  return new regex_error(locale.errorMessage?.(code) ?? defaultMessage(code), code);
}
