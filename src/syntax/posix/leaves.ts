import { ASCII_END, CharSet } from "../../charset/char-set.js";
import type { Locale } from "../../charset/locale.js";
import { type Chars, chars } from "../ast.js";
import { type Dialect, Syntax } from "./dialect.js";

export const CONTROLS: Readonly<Record<string, number>> = { t: 0x09, n: 0x0a, v: 0x0b, f: 0x0c, r: 0x0d };

/** The leaves that all patterns of one locale share. None of the collections can grow past a few thousand entries. */
interface Shared {
  /** By character, for ASCII with case ignored. */
  readonly foldedAscii: (Chars | undefined)[];
  /** By `foldCase`, for the characters that have another case. */
  readonly cased: Map<number, Chars>;
  readonly shorthands: Map<string, Chars>;
}

const sharedByLocale = new WeakMap<Locale, Shared>();
const exactAscii: (Chars | undefined)[] = new Array(ASCII_END).fill(undefined);
const dots = new Map<number, Chars>();

function sharedIn(locale: Locale): Shared {
  let shared = sharedByLocale.get(locale);
  if (shared === undefined) {
    shared = { foldedAscii: new Array(ASCII_END).fill(undefined), cased: new Map(), shorthands: new Map() };
    sharedByLocale.set(locale, shared);
  }
  return shared;
}

/** Makes the nodes that match one character. Equal ones are the same object, so later passes meet few sets. */
export class Leaves {
  private readonly ignoresCase: boolean;
  private readonly ascii: (Chars | undefined)[];
  private aboveAscii: Map<number, Chars> | undefined = undefined;

  constructor(private readonly dialect: Dialect) {
    this.ignoresCase = (dialect.syntax & Syntax.IgnoreCase) !== 0;
    this.ascii = this.ignoresCase ? sharedIn(dialect.locale).foldedAscii : exactAscii;
  }

  character(codePoint: number): Chars {
    if (codePoint < ASCII_END) {
      this.ascii[codePoint] ??= this.makeCharacter(codePoint);
      return this.ascii[codePoint];
    }
    this.aboveAscii ??= new Map();
    let leaf = this.aboveAscii.get(codePoint);
    if (leaf === undefined) {
      leaf = this.makeCharacter(codePoint);
      this.aboveAscii.set(codePoint, leaf);
    }
    return leaf;
  }

  dot(): Chars {
    const bits = this.dialect.syntax & (Syntax.DotNewline | Syntax.DotNotNull);
    let leaf = dots.get(bits);
    if (leaf === undefined) {
      let set = CharSet.ALL;
      if (!(bits & Syntax.DotNewline)) set = set.minus(CharSet.of(CONTROLS.n));
      if (bits & Syntax.DotNotNull) set = set.minus(CharSet.of(0));
      leaf = chars(set);
      dots.set(bits, leaf);
    }
    return leaf;
  }

  /** One of `w`, `s` and `d`, or in upper case their complements. */
  shorthand(letter: string): Chars {
    const { locale } = this.dialect;
    const { shorthands } = sharedIn(locale);
    let leaf = shorthands.get(letter);
    if (leaf === undefined) {
      const lower = letter.toLowerCase();
      const set = lower === "w" ? locale.word : (locale.namedClass(lower === "s" ? "space" : "digit") ?? CharSet.EMPTY);
      leaf = chars(letter === lower ? set : set.complement());
      shorthands.set(letter, leaf);
    }
    return leaf;
  }

  private makeCharacter(codePoint: number): Chars {
    const exact = CharSet.of(codePoint);
    if (!this.ignoresCase) return chars(exact);
    const { locale } = this.dialect;
    const { cased } = sharedIn(locale);
    const key = locale.foldCase(codePoint);
    let leaf = cased.get(key);
    if (leaf === undefined) {
      const set = locale.ignoreCase(exact);
      if (set.single === codePoint) return chars(exact);
      leaf = chars(set);
      if (set.ranges !== undefined || codePoint < ASCII_END) cased.set(key, leaf);
    }
    return leaf;
  }
}
