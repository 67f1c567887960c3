import { ASCII_END, CharSet } from "../../charset/char-set.js";
import { type Encoding, Form } from "../../charset/encoding.js";
import { type Keys, keyOf, keysOf, keysWhere, mergeByWidth, NO_KEYS, type Spelling } from "./keys.js";

/** Larger sets are spelt as if they held everything above ASCII. */
const MAX_LISTED = 256;

/** Spells characters in the keys of one form of subject. */
export class Speller {
  private readonly known = new Map<CharSet | number, readonly Spelling[]>();
  private anyWide: readonly Spelling[] | undefined = undefined;

  constructor(
    private readonly form: Form,
    private readonly encoding: Encoding,
  ) {}

  /** One spelling for each width that a member may have. Together they cover the set, or the one code point. */
  spell(chars: CharSet | number): readonly Spelling[] {
    let spellings = this.known.get(chars);
    if (spellings === undefined) {
      const set = typeof chars === "number" ? CharSet.of(chars) : chars;
      const wide =
        set.membersAboveAscii(MAX_LISTED)?.flatMap((member) => this.spellWide(member)) ?? this.spellAnyWide();
      const ascii = NO_KEYS.map((_, row) => (row < 8 ? (set.ascii[row >> 1] >>> (16 * (row & 1))) & 0xffff : 0));
      spellings = mergeByWidth(ascii.some((row) => row !== 0) ? [[ascii], ...wide] : wide);
      this.known.set(chars, spellings);
    }
    return spellings;
  }

  /** The most units that one character of the set takes. */
  maxWidth(set: CharSet): number {
    return this.spell(set).reduce((width, spelling) => Math.max(width, spelling.length), 1);
  }

  /** None if no subject of this form can hold the character. */
  private spellWide(codePoint: number): Spelling[] {
    if (this.form === Form.Bytes) {
      const bytes = keysWhere((byte) => this.encoding.byteChars?.[byte] === codePoint);
      return bytes.some((row) => row !== 0) ? [[bytes]] : [];
    }
    let units = [codePoint];
    if (this.form === Form.Utf8) units = [...new TextEncoder().encode(String.fromCodePoint(codePoint))];
    else if (this.form === Form.Utf16 && codePoint > 0xffff)
      units = [0xd7c0 + (codePoint >> 10), 0xdc00 + (codePoint & 0x3ff)];
    return [units.map((unit) => keysOf([keyOf(unit)]))];
  }

  private spellAnyWide(): readonly Spelling[] {
    if (this.anyWide !== undefined) return this.anyWide;
    const range = (first: number, last: number): Keys => keysWhere((key) => key >= first && key <= last);
    const high = range(ASCII_END, 0xff);
    this.anyWide = this.form === Form.Utf16 ? [[high], [high, high]] : [[high]];
    if (this.form === Form.Utf8) {
      const more = range(0x80, 0xbf);
      this.anyWide = [
        [range(0xc2, 0xdf), more],
        [range(0xe0, 0xef), more, more],
        [range(0xf0, 0xf4), more, more, more],
      ];
    }
    return this.anyWide;
  }
}
