import { ASCII_END, CharSet, type CodePointTest } from "../char-set.js";

export const DOTLESS_I = 0x131;
export const LONG_S = 0x17f;
const SMALL_S = 0x73;

/**
 * A set whose members above ASCII come from a Unicode table. Ignoring case asks about ı and ſ, the two that share a
 * capital with an ASCII letter. Every table says of them what it says of "s", so they are answered without one.
 */
export function tableSet(ascii: CharSet, test: CodePointTest): CharSet {
  return CharSet.lazy(ascii, (c) => (c === DOTLESS_I || c === LONG_S ? ascii.has(SMALL_S) : test(c)));
}

/** The ASCII characters that pass `test`. */
export function asciiWhere(test: CodePointTest): CharSet {
  const bounds: number[] = [];
  for (let c = 0; c < ASCII_END; c++) if (test(c)) bounds.push(c, c);
  return CharSet.fromRanges(bounds);
}
