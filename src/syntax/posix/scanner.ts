import { ASCII_END } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { ErrorCode, PatternError } from "../errors.js";
import { quoted } from "../excerpt.js";
import type { Source } from "../source.js";
import { type Dialect, Option, Syntax } from "./dialect.js";
import type { Unportable } from "./observer.js";
import { ESCAPED, Token, tokenTable } from "./tokens.js";
import { whyUnportable } from "./unportable.js";

/** Cuts a pattern into tokens. Whether an operator is one where it stands is for the parser to say. */
export class Scanner {
  /** The pattern in the standard operators, index for index, if the locale has its own. */
  readonly text: string;
  private readonly operatorOf: Locale["operatorOf"];
  private readonly table: Uint8Array;
  token: Token = Token.End;
  /** The token's character, without its backslash. */
  character = 0;
  /** The standard character whose part `character` plays, or -1. */
  role = 0;
  escaped = false;
  start = 0;
  /** Where the next token starts. */
  end = 0;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
  ) {
    this.operatorOf = dialect.locale.operatorOf;
    this.text = this.operatorOf === undefined ? source.text : respell(source.text, this.operatorOf);
    this.table = tokenTable(dialect);
  }

  /** Moves to the next token. A `Token.Backslash` is one with nothing after it. */
  advance(): Token {
    this.start = this.end;
    this.escaped = false;
    if (this.end === this.text.length) {
      this.token = Token.End;
      return Token.End;
    }
    this.take(0);
    if (this.token === Token.Backslash && this.end < this.text.length) {
      this.escaped = true;
      this.take(ESCAPED);
    }
    return this.token;
  }

  private take(column: number): void {
    const character = this.source.characterAt(this.end);
    const role = this.operatorOf === undefined ? character : this.operatorOf(character);
    this.end += character > 0xffff ? 2 : 1;
    this.character = character;
    this.role = role;
    this.token = role >= 0 && role < ASCII_END ? this.table[role + column] : Token.Character;
  }

  /** Where the ordinary ASCII characters from the current token on end. */
  endOfWord(): number {
    const { text, table } = this;
    let end = this.start;
    for (; this.operatorOf === undefined && end < text.length; end++) {
      const unit = text.charCodeAt(end);
      if (unit >= ASCII_END || table[unit] !== Token.Character) break;
    }
    return end;
  }

  /** Makes the token that starts at `index` the current one. */
  moveTo(index: number): Token {
    this.end = index;
    return this.advance();
  }

  peek(): Token {
    const { start } = this;
    const next = this.advance();
    this.moveTo(start);
    return next;
  }

  /** A stretch of the pattern, by default the current token, for an error's detail. */
  quote(start: number = this.start, end: number = this.end): string {
    return quoted(this.source.text.slice(start, end));
  }

  /** `detail` names the cause in the pattern's own syntax. */
  fail(code: ErrorCode, detail: string, index: number = this.start): never {
    throw new PatternError(code, this.source.offsetOf(index), detail);
  }

  unportable(construct: Unportable, start: number = this.start, end: number = this.end): void {
    if (this.dialect.options & Option.Strict) {
      const isExtended = (this.dialect.syntax & Syntax.BareParens) !== 0;
      this.fail(ErrorCode.BadPattern, whyUnportable(construct, this.source.text.slice(start, end), isExtended), start);
    }
    this.dialect.observer?.unportable(construct, start, end);
  }
}

/** Stands for a character that is an operator elsewhere, but not in this locale. */
const ORDINARY = "\ufffd";

function respell(text: string, operatorOf: (codePoint: number) => number): string {
  let standard = "";
  for (const character of text) {
    const role = character.length === 1 ? operatorOf(character.charCodeAt(0)) : -1;
    standard += role >= 0 && role < ASCII_END ? String.fromCharCode(role) : ORDINARY.repeat(character.length);
  }
  return standard;
}
