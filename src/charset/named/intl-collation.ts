import { countLeading } from "../bisect.js";
import { UNICODE_TYPES } from "../builtin.js";
import { UNICODE_CASING } from "../casing.js";
import { ASCII_END, CharSet } from "../char-set.js";
import { elementOf, textOf } from "../collating-names.js";
import { CODE_POINT_ORDER, type Collation, compareCodePoints } from "../collation.js";
import type { Element, Members } from "../locale.js";
import { once, remember } from "../once.js";
import { CONTRACTIONS } from "./contractions.js";
import { makeSortKeys } from "./sort-keys.js";

/** In every language, controls, punctuation and symbols sort before this, and currencies, digits and letters after. */
const FIRST_CURRENCY = "¤";
/** In these languages glibc puts ASCII first, in the order of its codes, so that `[ -~]` is all that prints. */
const ASCII_FIRST = ["ja", "ko"];
/** How many ranges and equivalence classes a locale keeps. */
const MAX_KEPT = 128;
const PAGE_BITS = 6;

/** Zero is a character that has not been asked about. */
const enum Answer {
  Outside = 1,
  Inside = 2,
}

/** Each in small letters, with a capital first, and in capitals. */
function spellings(contractions: string | undefined): Set<string> {
  const capitals = (text: string): string => textOf(elementOf(text).map(UNICODE_CASING.toUpper));
  const all = contractions?.split(" ") ?? [];
  return new Set(all.flatMap((text) => [text, capitals(text[0]) + text.slice(1), capitals(text)]));
}

/**
 * A language's order, from `Intl.Collator`. Only ASCII and the contractions are placed when a pattern is compiled.
 * Any other character is compared with a range's ends when a subject first holds it.
 */
export class IntlCollation implements Collation {
  private readonly contractions: ReadonlySet<string>;
  private readonly inFull = once(() => this.collator("variant"));
  private readonly byLetter = once(() => this.collator("base"));
  private readonly kept = new Map<string, Members>();
  private readonly sortKeys = once(() => makeSortKeys(this.contractions, this.order, this.isSameLetter));
  private readonly common = once(() => {
    const ascii = Array.from({ length: ASCII_END }, (_, c) => String.fromCharCode(c));
    return [...ascii, ...this.contractions].sort(this.order);
  });

  /** `tag` is a language, with a script if it is not the usual one. */
  constructor(
    private readonly tag: string,
    private readonly region: string | undefined,
  ) {
    this.contractions = spellings(CONTRACTIONS[tag] ?? CONTRACTIONS[tag.replace("-Latn", "")]);
  }

  readonly isContraction = (text: string): boolean => this.contractions.has(text);

  readonly sortKey = (text: string, primary: boolean): string => this.sortKeys()(text, primary);

  readonly range = (first: Element, last: Element, bothCases = false): Members | undefined => {
    const low = textOf(first);
    const high = textOf(last);
    if (this.order(low, high) > 0) return undefined;
    if (this.isPlacedByCode(high)) return CODE_POINT_ORDER.range(first, last);
    return this.keep(`${first}-${last} ${bothCases}`, () => {
      const leftOut = bothCases || this.isPlacedByCode(low) ? CharSet.EMPTY : this.leftOut(first[0], last[0]);
      const isWanted = (text: string): boolean => !leftOut.has(text.codePointAt(0) as number);
      const common = this.common();
      const start = countLeading(common, (text) => this.order(text, low) < 0);
      const end = countLeading(common, (text) => this.order(text, high) <= 0);
      const isInside = (text: string): boolean => this.order(low, text) <= 0 && this.order(text, high) <= 0;
      return members(
        [...common.slice(start, end).filter(isWanted), low, high],
        (text) => isWanted(text) && isInside(text),
      );
    });
  };

  /** Those that differ from `element` only in accents and case. A control, punctuation or a symbol stands alone. */
  readonly equivalents = (element: Element): Members => {
    const given = textOf(element);
    if (this.isSymbol(given)) return CODE_POINT_ORDER.equivalents(element);
    const isEquivalent = (text: string): boolean => this.isSameLetter(given, text);
    return this.keep(`${element}`, () => {
      const equal = this.common().filter((text) => this.byLetter()(text, given) === 0);
      return members([...equal, given], isEquivalent);
    });
  };

  /** A total order. Symbols go by code point, as in glibc, so that `[!-/]` means what its author meant. */
  private readonly order = (a: string, b: string): number => {
    const goesByCode = this.isPlacedByCode(a) || this.isPlacedByCode(b) || (this.isSymbol(a) && this.isSymbol(b));
    const collated = goesByCode ? 0 : this.inFull()(a, b);
    return collated || compareCodePoints(elementOf(a), elementOf(b));
  };

  private readonly isSameLetter = (a: string, b: string): boolean => this.byLetter()(a, b) === 0 && !this.isSymbol(a);

  private isPlacedByCode(text: string): boolean {
    return text.charCodeAt(0) < ASCII_END && ASCII_FIRST.includes(this.tag);
  }

  private isSymbol(text: string): boolean {
    return this.inFull()(text, FIRST_CURRENCY) < 0;
  }

  /** `[a-z]` holds no capitals and `[A-Z]` no small letters. In Japanese, the two kinds of kana are kept apart too. */
  private leftOut(first: number, last: number): CharSet {
    const { classes } = UNICODE_TYPES;
    const [upper, lower] = [classes.named("upper"), classes.named("lower")] as CharSet[];
    if (lower.has(last) && !upper.has(last) && !upper.has(first)) return upper;
    if (upper.has(first) && !lower.has(first) && !lower.has(last)) return lower;
    if (this.tag !== "ja") return CharSet.EMPTY;
    const kana = [classes.named("Hiragana"), classes.named("Katakana")] as CharSet[];
    const kind = kana.findIndex((set) => set.has(first) && set.has(last));
    return kind < 0 ? CharSet.EMPTY : kana[1 - kind];
  }

  private keep(key: string, make: () => Members): Members {
    if (this.kept.size >= MAX_KEPT) this.kept.clear();
    return remember(this.kept, key, make);
  }

  private collator(sensitivity: "base" | "variant"): (a: string, b: string) => number {
    // English has Unicode's default order. Without it, a language with no rules would get the host's.
    const tags = [this.region === undefined ? this.tag : `${this.tag}-${this.region}`, "en"];
    return new Intl.Collator(tags, { sensitivity, ignorePunctuation: false }).compare;
  }
}

/** The elements in `known`, and the characters above ASCII that pass `test`, which is asked once about each. */
function members(known: readonly string[], test: (text: string) => boolean): Members {
  const bounds: number[] = [];
  const sequences = new Set<string>();
  for (const text of known) {
    const c = text.codePointAt(0) as number;
    if (text.length > (c > 0xffff ? 2 : 1)) sequences.add(text);
    else bounds.push(c, c);
  }
  const singles = CharSet.fromRanges(bounds);
  const pages = new Map<number, Uint8Array>();
  const has = (c: number): boolean => {
    const page = remember(pages, c >> PAGE_BITS, () => new Uint8Array(1 << PAGE_BITS));
    const at = c & (page.length - 1);
    page[at] ||= singles.has(c) || test(String.fromCodePoint(c)) ? Answer.Inside : Answer.Outside;
    return page[at] === Answer.Inside;
  };
  return { set: CharSet.lazy(singles, has), sequences: [...sequences].map(elementOf) };
}
