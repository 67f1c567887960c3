import { foldingByLowerCase } from "../../charset/casing.js";
import { CharSet } from "../../charset/char-set.js";
import type { Element, Locale, Members } from "../../charset/locale.js";
import { asciiWhere } from "../../charset/unicode/table-set.js";
import type { Source } from "../../syntax/source.js";
import { FNM_CASEFOLD, FNM_NOESCAPE } from "./constants.js";

/** A closed bracket expression. */
export interface Bracket extends Members {
  /** The index after its `]`. */
  readonly end: number;
}

/** One character, or the text between `[:` and `:]`, `[=` and `=]`, or `[.` and `.]`. */
interface Term {
  readonly kind: "character" | ":" | "=" | ".";
  readonly name: string;
}

interface Item {
  readonly first: Term;
  /** The end of a range. */
  readonly last?: Term;
}

/** Longer than any name in any locale. It keeps a pattern full of unclosed `[.` from taking quadratic time. */
const MAX_NAME_LENGTH = 64;
const NAMED_TERM = /^\[(?::[A-Za-z*]*:|=.=|\..*?\.)\]/su;

/** Reads the bracket expressions of one wildcard. Unlike a regular expression's, they are never an error. */
export class BracketReader {
  private readonly text: string;
  /** Where items start from which no `]` can be reached, so that no stretch is read twice in vain. */
  private readonly deadEnds = new Set<number>();
  private index = 0;

  constructor(
    private readonly source: Source,
    private readonly flags: number,
    private readonly locale: Locale,
  ) {
    this.text = source.text;
  }

  /** `undefined` if the `[` at `open` is never closed, which makes it an ordinary character. */
  read(open: number): Bracket | undefined {
    const negated = this.text[open + 1] === "!" || this.text[open + 1] === "^";
    this.index = open + (negated ? 2 : 1);
    const items = this.readItems();
    if (items === undefined) return undefined;

    const end = this.index + 1;
    const known: Members[] = [];
    for (const item of items) {
      const members = this.membersOf(item);
      // As in glibc, an unknown name fails every character that the items before it have not matched.
      if (members === undefined && negated) return { set: CharSet.EMPTY, sequences: [], end };
      if (members === undefined) break;
      known.push(members);
    }
    const set = CharSet.union(known.map((members) => members.set));
    if (negated) return { set: set.complement(), sequences: [], end };
    return { set, sequences: known.flatMap((members) => members.sequences), end };
  }

  private readItems(): Item[] | undefined {
    const { text } = this;
    const items: Item[] = [];
    const starts: number[] = [];
    while (this.index < text.length) {
      if (text[this.index] === "]" && items.length > 0) return items;
      if (this.deadEnds.has(this.index)) break;
      starts.push(this.index);
      const first = this.readTerm(":=.");
      const canStartRange = first.kind === "character" || first.kind === ".";
      const isRange = canStartRange && text[this.index] === "-" && (text[this.index + 1] ?? "]") !== "]";
      if (isRange) this.index++;
      items.push({ first, last: isRange ? this.readTerm(".") : undefined });
    }
    for (const start of starts) this.deadEnds.add(start);
    return undefined;
  }

  private readTerm(kinds: string): Term {
    const { text, index } = this;
    if (text[index] === "[" && kinds.includes(text[index + 1])) {
      const named = NAMED_TERM.exec(text.slice(index, index + MAX_NAME_LENGTH));
      if (named !== null) {
        this.index += named[0].length;
        return { kind: text[index + 1] as Term["kind"], name: named[0].slice(2, -2) };
      }
    }
    if (text[index] === "\\" && !(this.flags & FNM_NOESCAPE) && index + 1 < text.length) this.index++;
    const name = String.fromCodePoint(this.source.characterAt(this.index));
    this.index += name.length;
    return { kind: "character", name };
  }

  /** `undefined` for a name that the locale does not know. As in glibc, only characters and ranges ignore case. */
  private membersOf({ first, last }: Item): Members | undefined {
    const { locale } = this;
    if (first.kind === ":") {
      const set = locale.namedClass(first.name);
      return set && { set, sequences: [] };
    }
    const element = this.elementOf(first);
    if (element === undefined) return undefined;
    if (last !== undefined) {
      const high = this.elementOf(last);
      return high && this.range(element, high);
    }
    if (first.kind === "=") return locale.equivalents(element);
    if (element.length > 1) return { set: CharSet.EMPTY, sequences: [element] };
    const set = CharSet.of(element[0]);
    return {
      set: first.kind === "character" && this.flags & FNM_CASEFOLD ? foldingByLowerCase(locale).ignoreCase(set) : set,
      sequences: [],
    };
  }

  private elementOf({ kind, name }: Term): Element | undefined {
    return kind === "character" ? [name.codePointAt(0) as number] : this.locale.collatingElement(name);
  }

  /** A backward range is empty. To ignore case, glibc compares the character and both ends in lower case. */
  private range(low: Element, high: Element): Members {
    const { range, toLower } = this.locale;
    const folds = (this.flags & FNM_CASEFOLD) !== 0;
    const members = folds ? range(low.map(toLower), high.map(toLower)) : range(low, high);
    if (members === undefined) return { set: CharSet.EMPTY, sequences: [] };
    if (!folds) return members;
    const holds = (codePoint: number): boolean => members.set.has(toLower(codePoint));
    return { ...members, set: CharSet.lazy(asciiWhere(holds), holds) };
  }
}
