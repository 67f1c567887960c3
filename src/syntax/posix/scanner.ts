import { ASCII_END } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { ErrorCode, PatternError } from "../errors.js";
import { quoted } from "../excerpt.js";
import type { Source } from "../source.js";
import { awkCharacterAt, enhancedCharacterAt } from "./coded-characters.js";
import { type Dialect, Option, Syntax } from "./dialect.js";
import type { Unportable } from "./observer.js";
import { ESCAPED, Token, tokenTable } from "./tokens.js";
import { whyUnportable } from "./unportable.js";

/** Marks the `\E` of a `\Q`. Any other is a plain letter. */
const CLOSES_QUOTE = 2;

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
  /** The parser sets bit `n` while `\n` may refer to a group. */
  closedGroups = 0;
  /** By index, 1 between `\Q` and `\E`. The parser goes back, so it covers all that has been read. */
  private quoted: Uint8Array | undefined = undefined;

  constructor(
    readonly source: Source,
    /** Inline options change it, but never how tokens are spelled. */
    public dialect: Dialect,
  ) {
    this.operatorOf = dialect.locale.operatorOf;
    this.text = this.operatorOf === undefined ? source.text : respell(source.text, this.operatorOf);
    this.table = tokenTable(dialect);
  }

  /** Moves to the next token. A `Token.Backslash` is one with nothing after it. */
  advance(): Token {
    const hasMoreEscapes = this.dialect.options & (Option.AwkEscapes | Option.Enhanced);
    if (hasMoreEscapes & Option.Enhanced) this.skipQuoteMarks();
    this.start = this.end;
    this.escaped = false;
    if (this.end === this.text.length) {
      this.token = Token.End;
      return Token.End;
    }
    this.take(0);
    if (this.isQuoted(this.start)) {
      this.token = Token.Character;
      this.role = -1;
    } else if (hasMoreEscapes && this.token === Token.Backslash) this.takeCoded();
    if (this.token === Token.Backslash && this.end < this.text.length) {
      this.escaped = true;
      this.take(ESCAPED);
    }
    return this.token;
  }

  /** Whether the character at `index` stands between `\Q` and `\E`. */
  isQuoted(index: number): boolean {
    return this.quoted?.[index] === 1;
  }

  /** Whether the current token comes right after `\E`. */
  get followsQuote(): boolean {
    return this.quoted?.[this.start - 2] === CLOSES_QUOTE;
  }

  private skipQuoteMarks(): void {
    const { text } = this;
    while (text[this.end] === "\\" && !this.isQuoted(this.end)) {
      if (text[this.end + 1] === "Q") {
        this.quoted ??= new Uint8Array(text.length);
        const close = text.indexOf("\\E", this.end + 2);
        this.quoted.fill(1, this.end + 2, close < 0 ? text.length : close);
        if (close >= 0) this.quoted[close] = CLOSES_QUOTE;
      } else if (this.quoted?.[this.end] !== CLOSES_QUOTE) return;
      this.end += 2;
    }
  }

  /** Takes the escape at the current backslash, if it gives a character by its code. */
  private takeCoded(): void {
    const { options, locale } = this.dialect;
    const enhanced = options & Option.Enhanced ? enhancedCharacterAt(this, this.start) : undefined;
    const coded =
      enhanced ??
      (options & Option.AwkEscapes
        ? awkCharacterAt(this.text, this.start, locale.encoding, this.closedGroups)
        : undefined);
    if (coded === undefined) return;
    [this.character, this.end] = coded;
    this.unportable("control-escape");
    // gawk replaces these escapes before it reads the pattern, so one can spell an operator.
    const isPlain = enhanced !== undefined || options & Option.PlainAwkEscapes;
    this.role = !isPlain && this.character < ASCII_END ? this.character : -1;
    this.token = this.role < 0 ? Token.Character : this.table[this.role];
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
