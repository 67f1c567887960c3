/**
 * Spells the source of a built-in `RegExp` as an ERE, or in PCRE2's syntax, with the meaning that it has in JavaScript.
 * The source is known to be valid there. Every character but a letter or a digit is written as a number in brackets,
 * which both syntaxes read alike under `REG_ESCAPE_IN_LISTS`. What has no exact spelling is refused.
 */
import { MAX_CODE_POINT } from "../../charset/char-set.js";
import { ErrorCode, PatternError } from "../../syntax/errors.js";

/** Pairs of a first and a last code point, in ascending order. */
type Ranges = readonly number[];

const DIGITS: Ranges = [0x30, 0x39];
const WORD: Ranges = [0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a];
/** Simple case folding joins the long s and the Kelvin sign with ASCII letters. */
const FOLDED_WORD: Ranges = [...WORD, 0x17f, 0x17f, 0x212a, 0x212a];
const LINE_ENDS: Ranges = [0x0a, 0x0a, 0x0d, 0x0d, 0x2028, 0x2029];
// biome-ignore format: a table
const SPACES: Ranges = [
  0x09, 0x0d, 0x20, 0x20, 0xa0, 0xa0, 0x1680, 0x1680, 0x2000, 0x200a, 0x2028, 0x2029, 0x202f, 0x202f, 0x205f, 0x205f,
  0x3000, 0x3000, 0xfeff, 0xfeff,
];
const EVERYTHING: Ranges = [0, MAX_CODE_POINT];
const CONTROLS: Readonly<Record<string, number>> = { 0: 0, b: 0x08, t: 0x09, n: 0x0a, v: 0x0b, f: 0x0c, r: 0x0d };

const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y;
const OPTIONAL = /[*?]|\{0+[,}]/y;
const OPENING = /\((?:\?(?:<?[=!]|<([^>]+)>|[^:]*:))?/y;
const POSIX_CLASS = /\[([:=.])[^\]]+\1\]/y;

export interface Translation {
  readonly text: string;
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** The characters of `\w`, which decide `\b`. */
  readonly word: Ranges;
}

/** A group that is being read. */
interface Open {
  /** 0 if it does not capture. */
  readonly number: number;
  /** How many groups were sure to have matched when it opened. */
  readonly sureBefore: number;
  /** It may match although a group inside it does not. */
  hidesGroups: boolean;
}

/** Throws a `PatternError` for what cannot be spelled. */
export function translate(source: string, flags: string, toPcre: boolean): Translation {
  return new Translator(source, flags, toPcre).run();
}

class Translator {
  private at = 0;
  private groupCount = 0;
  private readonly names = new Map<string, number[]>();
  private readonly open: Open[] = [{ number: 0, sureBefore: 0, hidesGroups: false }];
  /** The groups that have matched on every path to here. */
  private readonly sure: number[] = [];
  private readonly isUnicode: boolean;
  private readonly word: Ranges;

  constructor(
    private readonly source: string,
    private readonly flags: string,
    private readonly toPcre: boolean,
  ) {
    this.isUnicode = flags.includes("u");
    this.word = flags.includes("i") && (this.isUnicode || toPcre) ? FOLDED_WORD : WORD;
  }

  run(): Translation {
    let text = "";
    while (this.at < this.source.length) text += this.take(QUANTIFIER)?.[0] ?? this.term();
    return { text, names: this.names, word: this.word };
  }

  private term(): string {
    const char = this.source[this.at];
    if (char === "(") return this.opening();
    if (char === "[") return this.bracket();
    if (char === ")" || char === "|") return this.closing(char);
    if (this.take(/\./y)) return this.flags.includes("s") ? `[${spell(EVERYTHING)}]` : `[^${spell(LINE_ENDS)}]`;
    if (this.take(/[$^]/y)) return this.anchor(char);
    // A bare digit after a back-reference would make an octal escape of it.
    return this.take(/[A-Za-z]|\\[bB]/y)?.[0] ?? this.reference() ?? `[${this.members(this.atom())}]`;
  }

  /** In an ERE, the caller gives the anchors their meaning under `m`. */
  private anchor(char: string): string {
    if (!this.toPcre) return char;
    if (!this.flags.includes("m")) return char === "^" ? "\\A" : "\\z";
    return `(?${char === "^" ? "<" : ""}![^${spell(LINE_ENDS)}])`;
  }

  private opening(): string {
    const start = this.at;
    const [text, name] = this.take(OPENING) as RegExpExecArray;
    const captures = text === "(" || name !== undefined;
    if (!captures) this.needPcre(start, text);
    if (!captures && !/^\(\?(:|<?[=!])$/.test(text)) this.refuse(start, `${text} changes the flags`);
    const number = captures ? ++this.groupCount : 0;
    if (name?.includes("\\")) this.refuse(start, "a group's name has an escape");
    if (name !== undefined) this.names.set(name, [...(this.names.get(name) ?? []), number]);
    this.open.push({ number, sureBefore: this.sure.length, hidesGroups: !captures && text.endsWith("!") });
    return captures ? "(" : text;
  }

  private closing(char: string): string {
    const group = this.open[this.open.length - 1];
    this.at++;
    group.hidesGroups ||= char === "|";
    if (group.hidesGroups) this.sure.length = group.sureBefore;
    if (char === "|") return char;
    this.open.pop();
    OPTIONAL.lastIndex = this.at;
    if (OPTIONAL.test(this.source)) this.sure.length = group.sureBefore;
    else this.sure.push(group.number);
    return char;
  }

  private reference(): string | undefined {
    const start = this.at;
    const [text, digits, name] = this.take(/\\(?:([1-9]\d*)|k<([^>]*)>)/y) ?? [];
    if (text === undefined) return undefined;
    const number = (this.names.get(name) ?? [Number(digits)]).find((group) => this.sure.includes(group));
    // JavaScript matches the empty string for a group that took no part, where every other syntax fails.
    if (number === undefined) return this.refuse(start, `${text} refers to no group that is sure to have matched`);
    if (number > 9) this.needPcre(start, text);
    return this.toPcre ? `\\g{${number}}` : `\\${number}`;
  }

  private bracket(): string {
    let text = (this.take(/\[\^?/y) as RegExpExecArray)[0];
    if (this.take(/\]/y)) return `[${text === "[" ? "^" : ""}${spell(EVERYTHING)}]`;
    while (!this.take(/\]/y)) {
      const start = this.at;
      const posixClass = this.take(POSIX_CLASS)?.[0];
      if (posixClass !== undefined) this.refuse(start, `${posixClass} is a list of letters there, and no class`);
      const first = this.atom();
      const last = this.take(/-(?!\])/y) ? this.atom() : undefined;
      if (typeof first === "number" && typeof last === "number") text += this.range(start, first, last);
      else text += [first, ...(last === undefined ? [] : [0x2d, last])].map((atom) => this.members(atom)).join("");
    }
    return `${text}]`;
  }

  private range(start: number, first: number, last: number): string {
    if (!this.isUnicode && last >= 0xd800 && (first < 0xe000 || last > 0xffff)) {
      // A range over all the surrogates takes every character beyond 16 bits, in two halves.
      if (first <= 0xd800 && last >= 0xdfff && last <= 0xffff) return spell([first, last, 0x10000, MAX_CODE_POINT]);
      this.refuse(start, "without the flag u, this range matches halves of characters");
    }
    return spell([first, last]);
  }

  private members(atom: number | string): string {
    if (typeof atom === "string") return atom;
    if (!this.isUnicode && atom >> 11 === 0x1b) this.refuse(this.at - 1, "it matches half of a character");
    return spell([atom, atom]);
  }

  /** One character, or a class as it is spelled inside brackets. */
  private atom(): number | string {
    const { source, at: start } = this;
    const letter = this.take(/\\([dsw])/iy)?.[1];
    if (letter !== undefined) {
      const ranges = { d: DIGITS, s: SPACES, w: this.word }[letter.toLowerCase()] as Ranges;
      return spell(letter >= "a" ? ranges : complement(ranges));
    }
    const property = this.isUnicode ? this.take(/\\p\{[^}]*\}/iy)?.[0] : undefined;
    if (property !== undefined) return this.needPcre(start, property);
    const pair = this.take(/\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})/y);
    if (pair) return String.fromCharCode(hex(pair[1]), hex(pair[2])).codePointAt(0) as number;
    const numeric = this.take(/\\(?:x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4}))/y);
    if (numeric) return hex(numeric[1] ?? numeric[2]);
    const braced = this.isUnicode ? this.take(/\\u\{([^}]*)\}/y) : undefined;
    if (braced) return hex(braced[1]);
    if (this.take(/\\c[A-Za-z]/y)) return source.charCodeAt(start + 2) & 31;
    if (this.take(/\\(?:[btnvfr]|0(?!\d))/y)) return CONTROLS[source[start + 1]];
    if (this.take(/\\[0-9c]/y)) this.refuse(start, `${source.slice(start, this.at)} is an obsolete escape`);
    return (this.take(/\\?(.)/suy) as RegExpExecArray)[1].codePointAt(0) as number;
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.at;
    const found = token.exec(this.source) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private needPcre(start: number, text: string): string {
    if (this.toPcre) return text;
    throw new PatternError(
      ErrorCode.BadPattern,
      start,
      `POSIX has nothing for a RegExp's ${text}: give the option { cflags: REG_PCRE }`,
    );
  }

  private refuse(start: number, cause: string): never {
    const advice = "to have it read in our syntax, give its source as a string";
    throw new PatternError(
      ErrorCode.BadPattern,
      start,
      `this RegExp would not mean here what it does in JavaScript: ${cause}; ${advice}`,
    );
  }
}

function hex(digits: string): number {
  return Number.parseInt(digits, 16);
}

function spell(ranges: Ranges): string {
  return ranges.map((bound, i) => `${i % 2 ? "-" : ""}\\x{${bound.toString(16)}}`).join("");
}

function complement(ranges: Ranges): Ranges {
  return [0, ...ranges.map((bound, i) => bound + (i % 2 ? 1 : -1)), MAX_CODE_POINT];
}
