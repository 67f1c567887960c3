import { UNICODE } from "../../charset/encoding.js";
import { PatternError } from "../../syntax/errors.js";
import { Source } from "../../syntax/source.js";

/** The pattern that a C compiler would hand to `regcomp`. */
export interface CLiteral {
  readonly pattern: string;
  /** Escapes that the compiler takes although they were probably meant for `regcomp`. */
  readonly warnings: readonly string[];
}

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "",
  '"': '"',
  "'": "'",
  "?": "?",
  "\\": "\\",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

const GAP = /(?:\s|\\\n|\/\*[\s\S]*?\*\/|\/\/.*)*/y;
const OPENING = /(u8|[LuU])?"/y;
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;

/**
 * Reads one string literal or several adjacent ones, or else, with no quotes around it, the inside of one.
 * Throws a `SyntaxError` for what a compiler would refuse.
 */
export function readCLiteral(code: string): CLiteral {
  return new LiteralReader(code).read();
}

class LiteralReader {
  private index = 0;
  private isWide = false;
  /** Characters, and the numbers of `\x` and octal escapes: bytes, or in a wide literal code points. */
  private readonly pieces: (string | number)[] = [];
  private readonly warnings = new Set<string>();

  constructor(private readonly code: string) {}

  read(): CLiteral {
    this.eat(GAP);
    if (this.eatOpening()) {
      do {
        this.readUntil('"');
        this.eat(GAP);
      } while (this.eatOpening());
      if (this.index < this.code.length) this.fail("only string literals can be read, and this is something else");
    } else {
      this.index = 0;
      this.readUntil(undefined);
    }
    const nul = this.pieces.indexOf(0);
    if (nul >= 0) this.warnings.add("regcomp in C stops at the NUL, and never sees what follows");
    return { pattern: this.decode(nul < 0 ? this.pieces : this.pieces.slice(0, nul)), warnings: [...this.warnings] };
  }

  private eat(token: RegExp): string | undefined {
    token.lastIndex = this.index;
    const text = token.exec(this.code)?.[0];
    this.index += text?.length ?? 0;
    return text;
  }

  private eatOpening(): boolean {
    const opening = this.eat(OPENING);
    if (opening?.length === 2) this.isWide = true;
    return opening !== undefined;
  }

  private next(): string | undefined {
    const codePoint = this.code.codePointAt(this.index);
    if (codePoint === undefined) return undefined;
    const character = String.fromCodePoint(codePoint);
    this.index += character.length;
    return character;
  }

  private readUntil(closing: string | undefined): void {
    for (let character = this.next(); character !== closing; character = this.next()) {
      if (character === undefined) this.fail("the closing quote is missing");
      this.pieces.push(character === "\\" ? this.readEscape() : character);
    }
  }

  private readEscape(): string | number {
    const numeric = this.eat(NUMERIC_ESCAPE);
    if (numeric !== undefined) return this.numericEscape(numeric);
    const letter = this.next() ?? this.fail("nothing follows the backslash");
    if ("xuU".includes(letter)) this.fail(`\\${letter} lacks its hexadecimal digits`);
    if (letter === "b") this.warnAbout("b", "a backspace");
    if (letter in SIMPLE_ESCAPES) return SIMPLE_ESCAPES[letter];
    this.warnAbout(letter, `no escape, and compilers make it a plain ${letter}`);
    return letter;
  }

  private numericEscape(text: string): string | number {
    const isOctal = text[0] <= "7";
    const value = isOctal ? Number.parseInt(text, 8) : Number.parseInt(text.slice(1), 16);
    const isUnit = isOctal || text[0] === "x";
    if (value > (isUnit && !this.isWide ? 0xff : 0x10ffff)) this.fail(`\\${text} is out of range`);
    if (text.length === 1 && value > 0) this.warnAbout(text, `the control character ${value}, no back-reference`);
    return isUnit || value === 0 ? value : String.fromCodePoint(value);
  }

  private warnAbout(letter: string, meaning: string): void {
    this.warnings.add(`in C, \\${letter} is ${meaning}; write \\\\${letter} to hand it to regcomp`);
  }

  private decode(pieces: readonly (string | number)[]): string {
    if (this.isWide) return pieces.map((p) => (typeof p === "string" ? p : String.fromCodePoint(p))).join("");
    const encoder = new TextEncoder();
    const bytes = Uint8Array.from(pieces.flatMap((p) => (typeof p === "string" ? [...encoder.encode(p)] : [p])));
    try {
      return new Source(bytes, UNICODE).text;
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      this.warnings.add('these bytes are not UTF-8: each is shown as a character, as setlocale(LC_ALL, "C") reads it');
      return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    }
  }

  private fail(reason: string): never {
    throw new SyntaxError(`bad C string literal at offset ${this.index}: ${reason}`);
  }
}
