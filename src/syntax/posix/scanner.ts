import { ASCII_END } from "../../charset/char-set.js";
import { ErrorCode, PatternError } from "../errors.js";
import type { Source } from "../source.js";
import { type Dialect, Option } from "./dialect.js";
import type { Unportable } from "./observer.js";
import { ESCAPED, Token, tokenTable } from "./tokens.js";

/** Cuts a pattern into tokens. Whether an operator is one where it stands is for the parser to say. */
export class Scanner {
  readonly text: string;
  readonly table: Uint8Array;
  token: Token = Token.End;
  /** The token's character, without its backslash. */
  character = 0;
  escaped = false;
  start = 0;
  /** Where the next token starts. */
  end = 0;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
  ) {
    this.text = source.text;
    this.table = tokenTable(dialect);
  }

  /** Moves to the next token. A `Token.Backslash` is one with nothing after it. */
  advance(): Token {
    let index = this.end;
    this.start = index;
    this.escaped = false;
    if (index === this.text.length) {
      this.token = Token.End;
      return Token.End;
    }
    let character = this.source.characterAt(index);
    let token: Token = character < ASCII_END ? this.table[character] : Token.Character;
    if (token === Token.Backslash && index + 1 < this.text.length) {
      this.escaped = true;
      character = this.source.characterAt(++index);
      token = character < ASCII_END ? this.table[character + ESCAPED] : Token.Character;
    }
    this.end = index + (character > 0xffff ? 2 : 1);
    this.character = character;
    this.token = token;
    return token;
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

  fail(code: ErrorCode, index: number = this.start): never {
    throw new PatternError(code, this.source.offsetOf(index));
  }

  unportable(construct: Unportable, start: number = this.start, end: number = this.end): void {
    if (this.dialect.options & Option.Strict) this.fail(ErrorCode.BadPattern, start);
    this.dialect.observer?.unportable(construct, start, end);
  }
}
