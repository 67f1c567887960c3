import { CharSet } from "./char-set.js";
import type { Element, Locale, Members } from "./locale.js";

/** The part of a locale that `LC_COLLATE` chooses. */
export type Collation = Pick<Locale, "isContraction" | "equivalents" | "range" | "sortKey">;

export const NO_SEQUENCES: readonly Element[] = [];

export function compareCodePoints(a: Element, b: Element): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** `[first-last]` in the order of code points, or `undefined` when it runs backwards. */
export function codePointRange(first: Element, last: Element): Members | undefined {
  const order = compareCodePoints(first, last);
  if (order > 0) return undefined;
  if (first.length === 1 && last.length === 1) {
    return { set: CharSet.fromRanges([first[0], last[0]]), sequences: NO_SEQUENCES };
  }
  // "c" sorts before "ch".
  const low = first.length === 1 ? first[0] : first[0] + 1;
  return {
    set: low <= last[0] ? CharSet.fromRanges([low, last[0]]) : CharSet.EMPTY,
    sequences: (order === 0 ? [first] : [first, last]).filter((end) => end.length > 1),
  };
}

export const CODE_POINT_ORDER: Collation = {
  isContraction: () => false,
  equivalents: (element) => codePointRange(element, element) as Members,
  range: codePointRange,
  // Surrogates trade places with the units above them, or `<` would put U+10000 before U+E000.
  sortKey: (text) =>
    text.replace(/[\ud800-\uffff]/g, (unit) =>
      String.fromCharCode(unit.charCodeAt(0) + (unit < "\ue000" ? 0x2000 : -0x800)),
    ),
};
