import { CONTROL_ESCAPES, controlOf } from "../../syntax/perl/characters.js";
import { Scanner } from "../../syntax/perl/scanner.js";
import { Flag } from "./flags.js";
import { PREFIX, SUFFIX } from "./found.js";

/** What happens to the characters that are written. */
export type Conversion = "copy" | "lower" | "upper" | "next-lower" | "next-upper" | "drop";

/** A group's number or name. */
export type GroupKey = number | string;

export type Piece =
  | { readonly kind: "text"; readonly value: string }
  | { readonly kind: "group"; readonly value: GroupKey }
  | { readonly kind: "last-group" | "last-closed"; readonly value?: undefined }
  | { readonly kind: "convert"; readonly value: Conversion }
  /** A branch of a conditional: what follows, up to its `end`, is dropped unless the group did, or did not, take part. */
  | { readonly kind: "if" | "unless"; readonly value: GroupKey }
  | { readonly kind: "end"; readonly value?: undefined };

const group = (value: GroupKey): Piece => ({ kind: "group", value });
const LAST_GROUP: Piece = { kind: "last-group", value: undefined };
const LAST_CLOSED: Piece = { kind: "last-closed", value: undefined };
const END: Piece = { kind: "end", value: undefined };

const SIGNS: Readonly<Record<string, Piece>> = { "&": group(0), "`": group(PREFIX), "'": group(SUFFIX) };
const LONG_NAMES: Readonly<Record<string, Piece>> = {
  MATCH: group(0),
  PREMATCH: group(PREFIX),
  POSTMATCH: group(SUFFIX),
  LAST_PAREN_MATCH: LAST_GROUP,
  LAST_SUBMATCH_RESULT: LAST_CLOSED,
  "^N": LAST_CLOSED,
};
const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  l: "next-lower",
  u: "next-upper",
  L: "lower",
  U: "upper",
  E: "copy",
};

/** What a format string is read against. */
export interface FormatSetting {
  readonly flags: number;
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** Whether a character is a byte. */
  readonly isNarrow: boolean;
}

/** Nothing in a format is an error: what is not understood is text. */
export function parseFormat(format: string, setting: FormatSetting): Piece[] {
  return setting.flags & Flag.FormatLiteral
    ? [{ kind: "text", value: format }]
    : new FormatParser(format, setting).parse();
}

class FormatParser extends Scanner {
  private readonly pieces: Piece[] = [];
  /** For each open conditional, its group while in its first branch; for each open parenthesis, `null`. */
  private readonly open: ({ firstBranchOf: GroupKey | undefined } | null)[] = [];
  private readonly isSed: boolean;

  constructor(
    format: string,
    private readonly setting: FormatSetting,
  ) {
    super(format);
    this.isSed = (setting.flags & Flag.FormatSed) !== 0;
  }

  parse(): Piece[] {
    const isExtended = (this.setting.flags & Flag.FormatAll) !== 0;
    while (!this.atEnd) {
      const character = this.text[this.position++];
      if (character === "\\") this.readEscape();
      else if (character === "&" && this.isSed) this.pieces.push(SIGNS["&"]);
      else if (character === "$" && !this.isSed) this.readDollar();
      else if (!isExtended || !this.readStructure(character)) this.addText(character);
    }
    return this.pieces;
  }

  private addText(text: string): void {
    const last = this.pieces.at(-1);
    if (last?.kind === "text") this.pieces.pop();
    this.pieces.push({ kind: "text", value: last?.kind === "text" ? last.value + text : text });
  }

  private addCharacter(value: number): void {
    const codePoint = this.setting.isNarrow ? value & 0xff : value;
    this.addText(codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "\ufffd");
  }

  private readStructure(character: string): boolean {
    const { open, pieces } = this;
    const inner = open.at(-1);
    if (character === "(") {
      open.push(null);
    } else if (character === ")") {
      for (; open.at(-1); open.pop()) pieces.push(END);
      // One that closes nothing ends the format.
      if (open.pop() === undefined) this.position = this.text.length;
    } else if (character === ":" && inner?.firstBranchOf !== undefined) {
      pieces.push(END, { kind: "unless", value: inner.firstBranchOf });
      inner.firstBranchOf = undefined;
    } else {
      const key = character === "?" ? this.readCondition() : undefined;
      if (key === undefined) return false;
      pieces.push({ kind: "if", value: key });
      open.push({ firstBranchOf: key });
    }
    return true;
  }

  private readCondition(): GroupKey | undefined {
    const start = this.position;
    const isBraced = this.eat("{");
    const number = this.number(10, isBraced ? Infinity : 2);
    if (!isBraced) return number < 0 ? undefined : number;
    const name = number < 0 ? this.until("}") : undefined;
    const exists = number >= 0 || (name !== undefined && (this.setting.names.get(name)?.length ?? 0) > 0);
    if (exists && this.eat("}")) return name ?? number;
    this.position = start;
    return undefined;
  }

  private readDollar(): void {
    const start = this.position;
    const sign = this.peek();
    let piece: Piece | undefined;
    if (sign === "$" || sign in SIGNS) {
      this.position++;
      piece = SIGNS[sign];
    } else if (this.eat("+")) {
      const name = this.eat("{") ? this.until("}") : undefined;
      this.position = name === undefined ? start + 1 : this.position + 1;
      piece = name === undefined ? LAST_GROUP : group(name);
    } else {
      piece = this.readVariable();
      if (piece === undefined) this.position = start;
    }
    if (piece === undefined) this.addText("$");
    else this.pieces.push(piece);
  }

  private readVariable(): Piece | undefined {
    const isBraced = this.eat("{");
    const number = this.number(10);
    if (number >= 0) return !isBraced || this.eat("}") ? group(number) : undefined;
    if (isBraced) this.eat("^");
    const name = Object.keys(LONG_NAMES).find((candidate) => this.eat(candidate));
    return name !== undefined && (!isBraced || this.eat("}")) ? LONG_NAMES[name] : undefined;
  }

  private readEscape(): void {
    const digit = this.digit(10);
    if (digit === 0 && !this.isSed) {
      this.addCharacter(this.number(8, 4));
      return;
    }
    const letter = this.atEnd ? "\\" : this.text[this.position++];
    if (digit >= 0) this.pieces.push(group(digit));
    else if (letter in CONTROL_ESCAPES) this.addCharacter(CONTROL_ESCAPES[letter]);
    else if (letter in CONVERSIONS && !this.isSed) this.pieces.push({ kind: "convert", value: CONVERSIONS[letter] });
    else if (letter === "x") this.readHex();
    else if (letter !== "c" || this.atEnd) this.addText(letter);
    else this.addCharacter(controlOf(this.text.charCodeAt(this.position++), this.setting.isNarrow));
  }

  private readHex(): void {
    const start = this.position;
    const isBraced = this.eat("{");
    const value = this.number(16, isBraced ? Infinity : 2);
    if (value >= 0 && (!isBraced || this.eat("}"))) {
      this.addCharacter(value);
      return;
    }
    this.position = start;
    this.addText("x");
  }
}
