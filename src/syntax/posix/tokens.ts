import { ASCII_END } from "../../charset/char-set.js";
import { type Dialect, Option, Syntax } from "./dialect.js";

export const enum Token {
  Character,
  Backslash,
  End,
  Or,
  Open,
  Close,
  Bracket,
  Dot,
  Caret,
  Dollar,
  Backref,
  /** `\w \W \s \S \d \D`. */
  Shorthand,
  /** `\n \t \r \f \v`. */
  Control,
  /** `\b \B \< \>` and the two anchors of the whole text. */
  GnuAnchor,
  CloseCount,
  // Repetitions come last, for `isRepetition`.
  Star,
  Plus,
  Question,
  OpenCount,
}

export function isRepetition(token: Token): boolean {
  return token >= Token.Star;
}

/** Added to a character to look it up after a backslash. */
export const ESCAPED = ASCII_END;

const SPELLING_BITS =
  Syntax.BackslashPlusQuestion |
  Syntax.Intervals |
  Syntax.LimitedOps |
  Syntax.NewlineAlternates |
  Syntax.BareBraces |
  Syntax.BareParens |
  Syntax.BareBar |
  Syntax.NoBackrefs |
  Syntax.NoGnuOps;

const SPELLING_OPTIONS = Option.Literal | Option.Glibc | Option.AwkEscapes | Option.PlainAwkEscapes | Option.Tre;

const tables = new Map<number, Uint8Array>();

/** The `Token` that each ASCII character is in a dialect, bare and `ESCAPED`. */
export function tokenTable({ syntax, options }: Dialect): Uint8Array {
  const key = (syntax & SPELLING_BITS) | ((options & SPELLING_OPTIONS) << 20);
  let table = tables.get(key);
  if (table === undefined) {
    table = buildTable(syntax, options);
    tables.set(key, table);
  }
  return table;
}

function buildTable(syntax: number, options: number): Uint8Array {
  const table = new Uint8Array(2 * ASCII_END);
  const spell = (token: Token, characters: string, bare: boolean | number): void => {
    for (let i = 0; i < characters.length; i++) table[characters.charCodeAt(i) + (bare ? 0 : ESCAPED)] = token;
  };
  if (syntax & Syntax.NewlineAlternates) spell(Token.Or, "\n", true);
  if (options & Option.Literal) return table;

  spell(Token.Backslash, "\\", true);
  spell(Token.Bracket, "[", true);
  spell(Token.Dot, ".", true);
  spell(Token.Caret, "^", true);
  spell(Token.Dollar, "$", true);
  spell(Token.Star, "*", true);
  spell(Token.Open, "(", syntax & Syntax.BareParens);
  spell(Token.Close, ")", syntax & Syntax.BareParens);
  if (!(syntax & Syntax.LimitedOps)) {
    spell(Token.Or, "|", syntax & Syntax.BareBar);
    spell(Token.Plus, "+", !(syntax & Syntax.BackslashPlusQuestion));
    spell(Token.Question, "?", !(syntax & Syntax.BackslashPlusQuestion));
  }
  if (syntax & Syntax.Intervals) {
    spell(Token.OpenCount, "{", syntax & Syntax.BareBraces);
    spell(Token.CloseCount, "}", syntax & Syntax.BareBraces);
  }
  if (!(syntax & Syntax.NoBackrefs)) spell(Token.Backref, "123456789", false);
  if (!(syntax & Syntax.NoGnuOps)) {
    spell(Token.Shorthand, "wWsS", false);
    spell(Token.GnuAnchor, "bB<>`'", false);
  }
  if (!(options & Option.Glibc)) {
    spell(Token.Shorthand, "dD", false);
    spell(Token.Control, "ntrfv", false);
  }
  if (options & Option.AwkEscapes && !(options & Option.PlainAwkEscapes)) spell(Token.GnuAnchor, "y", false);
  if (options & Option.Tre) spell(Token.Character, "v`'|+?", false);
  return table;
}
