import { ErrorCode } from "../../syntax/errors.js";

const MESSAGES: Readonly<Record<number, string>> = {
  [ErrorCode.None]: "Success",
  [ErrorCode.NoMatch]: "No match",
  [ErrorCode.BadPattern]: "The expression is not valid",
  [ErrorCode.Collate]: "Unknown or unfinished collating element",
  [ErrorCode.CharacterClass]: "Unknown character class, or a range that runs backwards",
  [ErrorCode.Escape]: "Invalid or unfinished escape",
  [ErrorCode.Backref]: "A back-reference to a group that has not been closed",
  [ErrorCode.Bracket]: "A [ has no ]",
  [ErrorCode.Paren]: "A parenthesis or bracket has no partner",
  [ErrorCode.Brace]: "A brace has no partner, or holds no count",
  [ErrorCode.BadBrace]: "Invalid number between braces",
  [ErrorCode.Range]: "A - in a set belongs to no range",
  [ErrorCode.Space]: "Out of memory",
  [ErrorCode.BadRepeat]: "Nothing that can be repeated comes before the repetition",
  [ErrorCode.End]: "The expression ends too soon",
  [ErrorCode.Size]: "The expression is too large",
  [ErrorCode.RightParen]: "A ) has no (",
  [ErrorCode.Empty]: "The expression, or one of its alternatives, is empty",
  [ErrorCode.Complexity]: "The search ran out of its work budget",
  [ErrorCode.Stack]: "The search ran out of memory for backtracking",
  [ErrorCode.PerlExtension]: "Invalid or unfinished (?…) or (*…)",
  [ErrorCode.Unknown]: "Unknown error",
};

export function defaultMessage(code: number): string {
  return MESSAGES[code] ?? MESSAGES[ErrorCode.Unknown];
}
