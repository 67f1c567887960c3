import { otherList } from "../posix/regexp-reading.js";
import { type Note, notesOn, type PerlReading, textOf } from "../reading.js";
import { type Piece, piecesOf } from "./pieces.js";

// The escapes that mean the same to a `RegExp` without the flag `u`.
const SHARED_ESCAPE = /^(?:[$^]|\\[bBdDsSwW])$/;
const SHARED_CHARACTER = /^\\(?:[fnrt]|c[A-Za-z]|x[\dA-Fa-f]{2}|[0-7]+|[^\dA-Za-z])$/u;
const SHARED_REFERENCE = /^\\(?:\d+|k<\D.*>)$/;

/** The parts that `RegExp` takes, without complaint, for something else. What it refuses shows when it is run. */
export function perlRegExpNotes(reading: PerlReading): Note[] {
  return notesOn(piecesOf(reading), (piece) => otherMeaning(piece, textOf(reading, piece)));
}

function otherMeaning(piece: Piece, text: string): string | undefined {
  const unknown = "RegExp does not have this escape";
  switch (piece.kind) {
    case "character":
      if (piece.isQuoted) return text.startsWith("\\Q") ? "RegExp has no \\Q or \\E" : undefined;
      return text[0] !== "\\" || SHARED_CHARACTER.test(text) ? undefined : unknown;
    case "escape":
      if (/^\\p/i.test(text)) return "RegExp has properties only with the flag u or v";
      if (text === "\\v") return "only the vertical tab to RegExp";
      return SHARED_ESCAPE.test(text) ? undefined : unknown;
    case "backref":
    case "call":
      return text[0] !== "\\" || SHARED_REFERENCE.test(text) ? undefined : unknown;
    case "bracket": {
      const hasOwnClass = piece.members.some(
        (member) => member.kind === "shorthand" && !SHARED_ESCAPE.test(`\\${member.name}`),
      );
      return otherList(piece, text) ?? (hasOwnClass ? "RegExp does not have an escape in this list" : undefined);
    }
    case "repeat":
      return text[0] === "{" && !/^\{\d+,?\d*\}/.test(text) ? "plain text to RegExp" : undefined;
    default:
      return undefined;
  }
}
