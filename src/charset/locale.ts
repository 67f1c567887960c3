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

/** All that a parser asks about characters. Engines see only the sets that come out of it. */
export interface Locale {
  readonly name: string;
  readonly encoding: Encoding;
  /** The characters of `\w`, which also decide word boundaries. */
  readonly word: CharSet;
  /** `[:name:]`, or `undefined` for an unknown name. */
  namedClass(name: string): CharSet | undefined;
  /** `[.name.]`, or `undefined` for an unknown name. */
  collatingElement(name: string): Element | undefined;
  /** `[=element=]`. */
  equivalents(element: Element): Members;
  /** `[first-last]`, or `undefined` when it runs backwards. */
  range(first: Element, last: Element): Members | undefined;
  /** The same number for all characters that differ only in case. */
  foldCase(codePoint: number): number;
  /** `set` with every character that differs from one of its members only in case. */
  ignoreCase(set: CharSet): CharSet;
}
