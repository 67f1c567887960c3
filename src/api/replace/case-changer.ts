import { decodeBytes, encodeCharacter, Packed, widthOf } from "../../charset/decode.js";
import type { Locale } from "../../charset/locale.js";
import type { Subject } from "../posix/arguments.js";

type Mapping = ((codePoint: number) => number) | undefined;

/** Applies GNU sed's case escapes to the pieces of one replacement after another, one character for one. */
export class CaseChanger {
  /** From `\U` or `\L`. */
  private all: Mapping = undefined;
  /** From `\u` or `\l`. */
  private first: Mapping = undefined;
  /** As in sed, `first` waits past one empty group, and no more. */
  private hasWaited = false;

  constructor(private readonly locale: Locale) {}

  /** `\E` also starts a replacement afresh. */
  escape(letter: string): void {
    const { toUpper, toLower } = this.locale;
    const mapping = letter === "E" ? undefined : letter === "U" || letter === "u" ? toUpper : toLower;
    const isForOne = letter === "u" || letter === "l";
    if (!isForOne) this.all = mapping;
    this.first = isForOne ? mapping : undefined;
    this.hasWaited = false;
  }

  apply(piece: Subject): Subject {
    const { first, all } = this;
    if (piece.length > 0 || this.hasWaited) this.first = undefined;
    this.hasWaited = true;
    if (piece.length === 0 || (first ?? all) === undefined) return piece;
    return typeof piece === "string" ? mapString(piece, first ?? all, all) : this.mapBytes(piece, first ?? all, all);
  }

  /** An invalid byte stays, and so does a character whose other case the codeset lacks. */
  private mapBytes(bytes: Uint8Array, first: Mapping, rest: Mapping): Uint8Array {
    const { encoding } = this.locale;
    const mapped: number[] = [];
    for (let at = 0, mapping = first; at < bytes.length; mapping = rest) {
      const packed = decodeBytes(encoding, bytes, at, bytes.length);
      const end = at + widthOf(packed);
      const codePoint = packed & Packed.CodePoint;
      const other = packed < 0 || mapping === undefined ? codePoint : mapping(codePoint);
      const spelled = other === codePoint ? undefined : encodeCharacter(encoding, other);
      if (spelled === undefined) for (let i = at; i < end; i++) mapped.push(bytes[i]);
      else for (let i = 0; i < spelled.length; i++) mapped.push(spelled[i]);
      at = end;
    }
    return Uint8Array.from(mapped);
  }
}

function mapString(text: string, first: Mapping, rest: Mapping): string {
  let mapped = "";
  let mapping = first;
  for (const character of text) {
    mapped += mapping === undefined ? character : String.fromCodePoint(mapping(character.codePointAt(0) as number));
    mapping = rest;
  }
  return mapped;
}
