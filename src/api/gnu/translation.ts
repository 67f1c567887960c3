import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { INVALID, type Units } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { backref, chars, fold, type Node, type Pattern, withChildren } from "../../syntax/ast.js";
import { PatternError } from "../../syntax/errors.js";
import { type Dialect, Syntax } from "../../syntax/posix/dialect.js";
import { parsePosix } from "../../syntax/posix/parser.js";
import { Source } from "../../syntax/source.js";

const TABLE_SIZE = 256;

/**
 * A `translate` table. glibc passes both the pattern and the subject through it. We translate the pattern, and then
 * widen each set to all that translates into it, so that a search reads the subject as it is.
 */
export class Translation {
  /** Only the characters that change. */
  private readonly changes = new Map<number, number>();
  private readonly changed: CharSet;

  constructor(
    table: ArrayLike<number>,
    private readonly dialect: Dialect,
  ) {
    if (typeof table !== "object" || !(table.length >= TABLE_SIZE)) {
      throw new TypeError(`translate must be null or an array of ${TABLE_SIZE} bytes`);
    }
    const { byteChars, multiByte } = dialect.locale.encoding;
    const characterOf = (byte: number): number =>
      multiByte !== undefined && byte >= ASCII_END ? INVALID : (byteChars?.[byte] ?? byte);
    for (let byte = 0; byte < TABLE_SIZE; byte++) {
      const from = characterOf(byte);
      const to = characterOf(table[byte] & 0xff);
      if (from !== to && from >= 0 && to >= 0) this.changes.set(from, to);
    }
    this.changed = setOf([...this.changes.keys()]);
  }

  parse(units: Units): Pattern {
    const source = new Source(units, this.dialect.locale.encoding);
    try {
      return this.widen(this.parseTranslated(this.translateText(source.text)));
    } catch (error) {
      throw error instanceof PatternError
        ? new PatternError(error.code, source.offsetOf(error.offset), error.detail)
        : error;
    }
  }

  private parseTranslated(text: string): Pattern {
    const { dialect } = this;
    const locale: Locale = {
      ...dialect.locale,
      namedClass: (name) => {
        const set = dialect.locale.namedClass(name);
        return set && this.image(set);
      },
    };
    return parsePosix(text, { ...dialect, locale });
  }

  private widen(pattern: Pattern): Pattern {
    const leaves = new Map<CharSet, Node>();
    const root = fold<Node>(pattern.root, (node, children) => {
      if (node.kind === "backref") {
        const { group, foldCase } = node.value;
        return backref(group, (c) => foldCase?.(this.translate(c)) ?? this.translate(c));
      }
      if (node.kind !== "chars") return withChildren(node, children);
      const leaf = leaves.get(node.value) ?? chars(this.preimage(node.value));
      leaves.set(node.value, leaf);
      return leaf;
    });
    return { ...pattern, root, word: this.preimage(pattern.word) };
  }

  private translate(codePoint: number): number {
    return this.changes.get(codePoint) ?? codePoint;
  }

  private image(set: CharSet): CharSet {
    const results = [...this.changes].filter(([from]) => set.has(from)).map(([, to]) => to);
    return CharSet.union([set.minus(this.changed), setOf(results)]);
  }

  private preimage(set: CharSet): CharSet {
    const origins = [...this.changes].filter(([, to]) => set.has(to)).map(([from]) => from);
    return CharSet.union([set.minus(this.changed), setOf(origins)]);
  }

  /** The character of an escape and the name of a class stay as they are, or `\w` could become `\W`. */
  private translateText(text: string): string {
    const { syntax } = this.dialect;
    const units = text.split("").map((unit) => String.fromCharCode(this.translate(unit.charCodeAt(0))));
    const translated = units.join("");
    /** The index of the first member of the list that we are in. */
    let listStart = -1;
    for (let i = 0; i < text.length; i++) {
      const unit = translated[i];
      if (listStart < 0) {
        if (unit === "\\" && ++i < text.length) units[i] = text[i];
        else if (unit === "[") listStart = i + (translated[i + 1] === "^" ? 2 : 1);
      } else if (unit === "\\" && syntax & Syntax.BackslashEscapeInLists) {
        i++;
      } else if (unit === "]" && i > listStart) {
        listStart = -1;
      } else if (unit === "[" && (syntax & Syntax.CharClasses ? ".=:" : ".=").includes(translated[i + 1])) {
        const delimiter = translated[i + 1];
        const end = translated.indexOf(`${delimiter}]`, i + 2);
        if (end < 0) break;
        if (delimiter === ":") for (let at = i + 2; at < end; at++) units[at] = text[at];
        i = end + 1;
      }
    }
    return units.join("");
  }
}

function setOf(codePoints: readonly number[]): CharSet {
  return CharSet.fromRanges(codePoints.flatMap((codePoint) => [codePoint, codePoint]));
}
