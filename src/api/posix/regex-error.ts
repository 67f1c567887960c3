import { ErrorCode, errorMessage, type PatternError } from "../../syntax/errors.js";

const BRAND = Symbol.for("regcomp.RegexError");

/** Thrown by the calls that return no code: for a bad pattern, and with `REG_ESPACE` when the budget runs out. */
export class RegexError extends SyntaxError {
  override name = "RegexError";

  constructor(
    /** A `REG_*` code. */
    readonly code: number,
    /** Where the fault is in the pattern, or -1 if it is not in the pattern. */
    readonly offset: number = -1,
    message: string = errorMessage(code),
  ) {
    super(message);
  }

  /** True also for the errors of the other copy, when both `import` and `require` have loaded the package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this, and must keep the ordinary test.
    if (this !== RegexError) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}
Object.defineProperty(RegexError.prototype, BRAND, { value: true });

/** What a parser's fault is thrown as. `where` says which of several patterns has it, as in " in pattern 3". */
export function regexErrorOf({ code, offset, message, detail }: PatternError, where = ""): RegexError {
  return new RegexError(code, offset, `${message}${where}${detail === undefined ? "" : `: ${detail}`}`);
}

export function budgetError(): RegexError {
  return new RegexError(ErrorCode.Space, -1, `${errorMessage(ErrorCode.Space)}: the search ran out of its work budget`);
}
