import type { CharSet } from "./char-set.js";
import type { Encoding } from "./encoding.js";

/** A collating element: one code point, or several that sort as one. */
export type Element = readonly number[];

/** What a range or an equivalence class stands for. */
export interface Members {
  readonly set: CharSet;
  /** Its elements of several characters. */
  readonly sequences: readonly Element[];
}

/**
 * All that a parser asks about characters. Engines see only the sets that come out of it.
 * No member uses `this`.
 */
export interface Locale {
  readonly name: string;
  readonly encoding: Encoding;
  /** The characters of `\w`, which also decide word boundaries. */
  readonly word: CharSet;
  /** `[:name:]`, or `undefined` for an unknown name. */
  namedClass(name: string): CharSet | undefined;
  /** `\p{name}`: a Unicode category or script, named in any case, or `undefined` for an unknown name. */
  property(name: string): CharSet | undefined;
  /** Whether `text` is several characters that sort as one here, like "ch" in Czech. */
  isContraction(text: string): boolean;
  /** `[.name.]`, or `undefined` for an unknown name. */
  collatingElement(name: string): Element | undefined;
  /** `[=element=]`. */
  equivalents(element: Element): Members;
  /**
   * `[first-last]`, or `undefined` when it runs backwards.
   * In a named locale, ends of one case leave the other case out, unless `bothCases` is set.
   */
  range(first: Element, last: Element, bothCases?: boolean): Members | undefined;
  /** A key that `<` puts in this locale's order. A `primary` one leaves out accents and case, where they come second. */
  sortKey(text: string, primary: boolean): string;
  /** The same number for all characters that differ only in case. */
  foldCase(codePoint: number): number;
  /** `set` with every character that differs from one of its members only in case. */
  ignoreCase(set: CharSet): CharSet;
  toUpper(codePoint: number): number;
  toLower(codePoint: number): number;
  /** Makes characters equal even when case counts. Applied in place of `foldCase` and `ignoreCase`. */
  readonly translation?: Pick<Locale, "foldCase" | "ignoreCase">;
  /** The standard character whose part in the syntax this one plays, or -1 if it is ordinary. By default, itself. */
  readonly operatorOf?: (codePoint: number) => number;
  /** What a digit in a count or an escape is worth, or -1. By default only ASCII has digits. */
  readonly digitValue?: (codePoint: number, radix: number) => number;
  /** The text for one of Boost's error codes, where it is not the usual one. */
  readonly errorMessage?: (code: number) => string | undefined;
}
