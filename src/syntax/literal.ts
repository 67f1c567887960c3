// Tells a pattern that is only a literal from the rest, without making a tree: a list may have millions.

import { Ascii } from "../charset/encoding.js";

export const enum LiteralSyntax {
  /** Every character stands for itself. */
  Fixed,
  Basic,
  /** An ERE, or one of Perl's syntaxes. */
  Extended,
}

const enum Role {
  Ordinary,
  /** In every syntax it is an operator somewhere, and itself after a backslash. */
  Operator,
  /** The same outside BREs. */
  ExtendedOperator,
  /** Itself after a backslash in most dialects, but not in all. */
  Closing,
}

const BACKSLASH = 0x5c;
const ROLES = new Uint8Array(Ascii.End);
for (const [role, characters] of ["", "\\.*[^$", "+?{|()", "]}"].entries()) {
  for (const character of characters) ROLES[character.charCodeAt(0)] = role;
}

/**
 * Writes the bytes that the pattern from `from` to `to` stands for into `text` at `at`, and returns where they end. It
 * gives -1 unless that is sure to be a literal. The pattern is in an encoding in which a byte below 0x80 is always ASCII.
 */
export function writeLiteral(
  pattern: Uint8Array,
  from: number,
  to: number,
  syntax: LiteralSyntax,
  text: Uint8Array,
  at: number,
): number {
  let end = at;
  for (let next = from; next < to; next++) {
    let byte = pattern[next];
    if (syntax !== LiteralSyntax.Fixed && byte < Ascii.End && ROLES[byte] !== Role.Ordinary) {
      if (byte !== BACKSLASH || ++next === to) return -1;
      byte = pattern[next];
      const role = byte < Ascii.End ? ROLES[byte] : Role.Ordinary;
      if (role !== Role.Operator && (role !== Role.ExtendedOperator || syntax === LiteralSyntax.Basic)) return -1;
    }
    text[end++] = byte;
  }
  return end;
}
