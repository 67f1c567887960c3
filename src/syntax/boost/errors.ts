/** Boost's `error_type`. Up to `Empty`, the numbers are those of the `REG_*` codes. */
export const enum ErrorType {
  Ok = 0,
  NoMatch = 1,
  BadPattern = 2,
  Collate = 3,
  CharacterClass = 4,
  Escape = 5,
  Backref = 6,
  Bracket = 7,
  Paren = 8,
  Brace = 9,
  BadBrace = 10,
  Range = 11,
  Space = 12,
  BadRepeat = 13,
  End = 14,
  Size = 15,
  RightParen = 16,
  Empty = 17,
  Complexity = 18,
  Stack = 19,
  PerlExtension = 20,
  Unknown = 21,
}

const MESSAGES: Readonly<Record<ErrorType, string>> = {
  [ErrorType.Ok]: "Success",
  [ErrorType.NoMatch]: "No match",
  [ErrorType.BadPattern]: "The expression is not valid",
  [ErrorType.Collate]: "Unknown or unfinished collating element",
  [ErrorType.CharacterClass]: "Unknown character class, or a range that runs backwards",
  [ErrorType.Escape]: "Invalid or unfinished escape",
  [ErrorType.Backref]: "A back-reference to a group that has not been closed",
  [ErrorType.Bracket]: "A [ has no ]",
  [ErrorType.Paren]: "A parenthesis or bracket has no partner",
  [ErrorType.Brace]: "A brace has no partner, or holds no count",
  [ErrorType.BadBrace]: "Invalid number between braces",
  [ErrorType.Range]: "A - in a set belongs to no range",
  [ErrorType.Space]: "Out of memory",
  [ErrorType.BadRepeat]: "Nothing that can be repeated comes before the repetition",
  [ErrorType.End]: "The expression ends too soon",
  [ErrorType.Size]: "The expression is too large",
  [ErrorType.RightParen]: "A ) has no (",
  [ErrorType.Empty]: "The expression, or one of its alternatives, is empty",
  [ErrorType.Complexity]: "The search ran out of its work budget",
  [ErrorType.Stack]: "The search ran out of memory for backtracking",
  [ErrorType.PerlExtension]: "Invalid or unfinished (?…) or (*…)",
  [ErrorType.Unknown]: "Unknown error",
};

export function defaultMessage(code: number): string {
  return MESSAGES[code as ErrorType] ?? MESSAGES[ErrorType.Unknown];
}

/** What the parser throws. Like `PatternError`, it is no `Error`. */
export class Refusal {
  constructor(
    readonly code: ErrorType,
    /** Where Boost reports the fault, in the pattern's own units. */
    readonly offset: number,
    /** The cause, where the code's own message would not tell it. */
    readonly detail?: string,
  ) {}
}
