import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { type Encoding, Form } from "../../charset/encoding.js";

export const KEY_COUNT = 256;

/** Prefilters see one byte for each unit, its key. ASCII and bytes keep their value; a wider unit gets the top bit. */
export function keyOf(unit: number): number {
  return unit <= 0xff ? unit : (unit & 0xff) | 0x80;
}

/** Distinct keys, in any order. */
export type Keys = readonly number[];
/** The keys that may stand at each of several consecutive units. */
export type Spelling = readonly Keys[];

export function unionOfKeys(first: Keys, second: Keys): Keys {
  if (first === second || second.length === 0) return first;
  return first.length === 0 ? second : [...new Set([...first, ...second])];
}

/** Larger sets are spelt as if they held everything above ASCII. */
const MAX_LISTED = 256;

function keyRange(first: number, last: number): Keys {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Spells characters in the keys of one form of subject. */
export class Speller {
  private readonly known = new Map<CharSet | number, readonly Spelling[]>();

  constructor(
    readonly form: Form,
    private readonly encoding: Encoding,
  ) {}

  /** One spelling for each width that a member may have. Together they cover the set, or the one code point. */
  spell(chars: CharSet | number): readonly Spelling[] {
    let spellings = this.known.get(chars);
    if (spellings === undefined) {
      const set = typeof chars === "number" ? CharSet.of(chars) : chars;
      const members = set.membersAboveAscii(MAX_LISTED);
      const parts = members?.flatMap((member) => this.spellChar(member)) ?? this.anyAboveAscii();
      const ascii = asciiKeys(set);
      spellings = mergeByWidth(ascii.length > 0 ? [[ascii], ...parts] : parts);
      this.known.set(chars, spellings);
    }
    return spellings;
  }

  /** The most units that one character of the set takes. */
  maxWidth(set: CharSet): number {
    return this.spell(set).reduce((width, spelling) => Math.max(width, spelling.length), 1);
  }

  /** None if no subject of this form can hold the character. */
  private spellChar(codePoint: number): Spelling[] {
    if (this.form === Form.Bytes) {
      const bytes = keyRange(ASCII_END, 0xff).filter((byte) => this.encoding.byteChars?.[byte] === codePoint);
      return bytes.length > 0 ? [[bytes]] : [];
    }
    let units = [codePoint];
    if (this.form === Form.Utf8) units = [...new TextEncoder().encode(String.fromCodePoint(codePoint))];
    else if (this.form === Form.Utf16 && codePoint > 0xffff)
      units = [0xd7c0 + (codePoint >> 10), 0xdc00 + (codePoint & 0x3ff)];
    return [units.map((unit) => [keyOf(unit)])];
  }

  private anyAboveAscii(): Spelling[] {
    const high = keyRange(ASCII_END, 0xff);
    if (this.form !== Form.Utf8) return this.form === Form.Utf16 ? [[high], [high, high]] : [[high]];
    const more = keyRange(0x80, 0xbf);
    return [
      [keyRange(0xc2, 0xdf), more],
      [keyRange(0xe0, 0xef), more, more],
      [keyRange(0xf0, 0xf4), more, more, more],
    ];
  }
}

function asciiKeys(set: CharSet): Keys {
  if (set.single >= 0) return set.single < ASCII_END ? [set.single] : [];
  return keyRange(0, ASCII_END - 1).filter((key) => set.has(key));
}

/** Joins the spellings that have the same length, column by column. */
export function mergeByWidth(spellings: readonly Spelling[]): Spelling[] {
  const byWidth = new Map<number, Spelling[]>();
  for (const spelling of spellings) {
    const same = byWidth.get(spelling.length);
    if (same === undefined) byWidth.set(spelling.length, [spelling]);
    else same.push(spelling);
  }
  return [...byWidth.values()].map((same) =>
    same.length === 1 ? same[0] : same[0].map((_, column) => [...new Set(same.flatMap((one) => one[column]))]),
  );
}
