/** glibc's numbers, then Boost's for the codes that glibc lacks. Only `regcomp/boost` reports 18 to 20. */
export const enum ErrorCode {
  NotSupported = -1,
  None = 0,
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

const DESCRIPTIONS: readonly (readonly [code: ErrorCode, name: string, message: string])[] = [
  [ErrorCode.None, "REG_NOERROR", "Success"],
  [ErrorCode.NoMatch, "REG_NOMATCH", "No match"],
  [ErrorCode.BadPattern, "REG_BADPAT", "Invalid regular expression"],
  [ErrorCode.Collate, "REG_ECOLLATE", "Invalid collation character"],
  [ErrorCode.CharacterClass, "REG_ECTYPE", "Invalid character class name"],
  [ErrorCode.Escape, "REG_EESCAPE", "Trailing backslash"],
  [ErrorCode.Backref, "REG_ESUBREG", "Invalid back reference"],
  [ErrorCode.Bracket, "REG_EBRACK", "Unmatched [, [^, [:, [., or [="],
  [ErrorCode.Paren, "REG_EPAREN", "Unmatched ( or \\("],
  [ErrorCode.Brace, "REG_EBRACE", "Unmatched \\{"],
  [ErrorCode.BadBrace, "REG_BADBR", "Invalid content of \\{\\}"],
  [ErrorCode.Range, "REG_ERANGE", "Invalid range end"],
  [ErrorCode.Space, "REG_ESPACE", "Memory exhausted"],
  [ErrorCode.BadRepeat, "REG_BADRPT", "Invalid preceding regular expression"],
  [ErrorCode.End, "REG_EEND", "Premature end of regular expression"],
  [ErrorCode.Size, "REG_ESIZE", "Regular expression too big"],
  [ErrorCode.RightParen, "REG_ERPAREN", "Unmatched ) or \\)"],
  [ErrorCode.Empty, "REG_EMPTY", "Empty regular expression"],
  [ErrorCode.Unknown, "REG_E_UNKNOWN", "Unknown error"],
  [ErrorCode.NotSupported, "REG_ENOSYS", "Function not implemented"],
];

/** The message for a code, in glibc's words. */
export function errorMessage(code: number): string {
  return DESCRIPTIONS.find((row) => row[0] === code)?.[2] ?? errorMessage(ErrorCode.Unknown);
}

/** The name of a code's constant, such as `REG_EPAREN`. */
export function errorName(code: number): string | undefined {
  return DESCRIPTIONS.find((row) => row[0] === code)?.[1];
}

export function errorCodeNamed(name: string): ErrorCode | undefined {
  return DESCRIPTIONS.find((row) => row[1] === name)?.[0];
}

/** What parsers throw. It is no `Error`: each interface turns it into its own, and a stack trace costs more than a parse. */
export class PatternError {
  constructor(
    readonly code: ErrorCode,
    /** Where the fault starts, in the pattern's own units. */
    readonly offset: number,
    /** The cause, where the code's own message would not tell it. */
    readonly detail?: string,
  ) {}

  get message(): string {
    return errorMessage(this.code);
  }
}
