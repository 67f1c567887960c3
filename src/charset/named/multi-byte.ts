// The East Asian codesets. This file knows only how their bytes group into characters. `TextDecoder` says which
// character a group is, the first time that a text holds it.

import { ASCII_END, MAX_CODE_POINT } from "../char-set.js";
import { Packed, pack } from "../decode.js";
import { type Encoding, INVALID, type MultiByte } from "../encoding.js";
import { once } from "../once.js";

/** Inclusive ranges of bytes, flattened. */
type Bytes = readonly number[];

interface Layout {
  /** `TextDecoder`'s name for it, or for a codeset that contains it. */
  readonly label: string;
  /** The bytes allowed at each place, for each shape that a character above ASCII can have. */
  readonly shapes: readonly (readonly Bytes[])[];
  /** The pairs that may be private-use characters. Decoders fill unassigned pairs with those. */
  readonly privateUse?: readonly [first: number, last: number];
  /** The characters of pairs that a decoder may lack. */
  readonly additions?: () => ReadonlyMap<number, number>;
}

const EUC: Bytes = [0xa1, 0xfe];
const GB_LEAD: Bytes = [0x81, 0xfe];
const GB_TRAIL: Bytes = [0x40, 0x7e, 0x80, 0xfe];
const CP949_TRAIL: Bytes = [0x41, 0x5a, 0x61, 0x7a, 0x81, 0xfe];
const DIGIT: Bytes = [0x30, 0x39];
const ANYWHERE = [0, 2 ** 32] as const;

/** Windows puts the Hangul syllables that EUC-KR lacks, in Unicode's order, at the pairs that EUC-KR leaves free. */
function addedSyllables(): Map<number, number> {
  const rows: number[] = [];
  for (let lead = 0xb0; lead <= 0xc8; lead++) for (let trail = 0xa1; trail <= 0xfe; trail++) rows.push(lead, trail);
  const inEucKr = new Set(new TextDecoder("euc-kr").decode(Uint8Array.from(rows)));
  // It also has € and ®.
  const added = new Map<number, number>().set(0xa2e6, 0x20ac).set(0xa2e7, 0xae);
  for (let syllable = 0xac00, pair = 0x8141; syllable <= 0xd7a3; syllable++) {
    if (inEucKr.has(String.fromCharCode(syllable))) continue;
    while (!holds(CP949_TRAIL, pair & 0xff) || (pair >= 0xa100 && holds(EUC, pair & 0xff))) pair++;
    added.set(pair++, syllable);
  }
  return added;
}

const LAYOUTS: Readonly<Record<string, Layout>> = {
  eucjp: {
    label: "euc-jp",
    shapes: [[[0x80, 0x8d, 0x90, 0x9f]], [EUC, EUC], [[0x8e, 0x8e], EUC], [[0x8f, 0x8f], EUC, EUC]],
  },
  sjis: {
    label: "shift_jis",
    shapes: [
      [[0xa1, 0xdf]],
      [
        [0x81, 0x9f, 0xe0, 0xfc],
        [0x40, 0x7e, 0x80, 0xfc],
      ],
    ],
    privateUse: ANYWHERE,
  },
  euckr: { label: "euc-kr", shapes: [[[0x80, 0x9f]], [EUC, EUC]] },
  cp949: {
    label: "euc-kr",
    shapes: [[GB_LEAD, CP949_TRAIL]],
    additions: once(addedSyllables),
  },
  gb2312: { label: "gbk", shapes: [[[0xa1, 0xf7], EUC]] },
  gbk: { label: "gbk", shapes: [[[0x80, 0x80]], [GB_LEAD, GB_TRAIL]] },
  gb18030: {
    label: "gb18030",
    shapes: [
      [GB_LEAD, GB_TRAIL],
      [GB_LEAD, DIGIT, GB_LEAD, DIGIT],
    ],
    privateUse: ANYWHERE,
  },
  big5: {
    label: "big5",
    shapes: [
      [[0x80, 0x80]],
      [
        [0xa1, 0xf9],
        [0x40, 0x7e, 0xa1, 0xfe],
      ],
    ],
    privateUse: [0xc6a1, 0xc8fe],
  },
};

/** Other spellings, in small letters and without punctuation. */
const ALIASES: Readonly<Record<string, string>> = {
  ujis: "eucjp",
  shiftjis: "sjis",
  mskanji: "sjis",
  cp932: "sjis",
  windows31j: "sjis",
  uhc: "cp949",
  euccn: "gb2312",
  cp936: "gbk",
  cp950: "big5",
  bigfive: "big5",
};

/** GB18030 spells the code points from U+10000 up in order, from 90 30 81 30 on. */
const FIRST_ASTRAL_LEAD = 0x90;
const ASTRAL_START = 0x10000;
const C1_END = 0xa0;

function holds(ranges: Bytes, byte: number): boolean {
  for (let i = 0; i < ranges.length; i += 2) if (byte >= ranges[i] && byte <= ranges[i + 1]) return true;
  return false;
}

class Codeset implements MultiByte {
  readonly fitsUtf8 = true;
  readonly endsCharacter = new Uint8Array(256).fill(1);
  /** What two bytes start with, if those two decide it. 0 until it is known. */
  private readonly byPair = new Int32Array(1 << 16);
  /** The characters of three or four bytes that have been met, below U+10000. */
  private readonly longer = new Map<number, number>();
  private readonly spellings = once(() => this.listSpellings());

  constructor(
    private readonly layout: Layout,
    private readonly decoder: InstanceType<typeof TextDecoder>,
  ) {
    for (const allowed of layout.shapes.flatMap((shape) => shape.slice(0, -1))) {
      for (let i = 0; i < allowed.length; i += 2) this.endsCharacter.fill(0, allowed[i], allowed[i + 1] + 1);
    }
  }

  decode(bytes: Uint8Array, at: number, end: number): number {
    if (at + 1 >= end) return this.decodeByShape(bytes, at, end);
    return this.byPair[(bytes[at] << 8) | bytes[at + 1]] || this.decodeByShape(bytes, at, end);
  }

  encode(codePoint: number): ArrayLike<number> | undefined {
    if (codePoint < ASTRAL_START || !this.layout.shapes.some((shape) => shape.length === 4)) {
      return this.spellings().get(codePoint);
    }
    const index = codePoint - ASTRAL_START;
    const digit = (unit: number, radix: number): number => Math.floor(index / unit) % radix;
    return [FIRST_ASTRAL_LEAD + digit(12600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10)];
  }

  private decodeByShape(bytes: Uint8Array, at: number, end: number): number {
    let packed = INVALID;
    for (const shape of this.layout.shapes) {
      let fitting = 0;
      while (fitting < shape.length && at + fitting < end && holds(shape[fitting], bytes[at + fitting])) fitting++;
      if (fitting < shape.length && at + fitting === end) return Packed.Incomplete;
      if (fitting >= 2 && shape.length > 2)
        return fitting < shape.length ? INVALID : this.lookUpLong(bytes, at, fitting);
      if (fitting === shape.length) packed = this.lookUp(bytes, at, fitting);
    }
    if (at + 1 < end) this.byPair[(bytes[at] << 8) | bytes[at + 1]] = packed;
    return packed;
  }

  private lookUpLong(bytes: Uint8Array, at: number, width: number): number {
    if (width === 4 && bytes[at] >= FIRST_ASTRAL_LEAD) {
      const high = 10 * (bytes[at] - FIRST_ASTRAL_LEAD) + bytes[at + 1] - 0x30;
      const codePoint = ASTRAL_START + 1260 * high + 10 * (bytes[at + 2] - 0x81) + bytes[at + 3] - 0x30;
      return codePoint > MAX_CODE_POINT ? INVALID : pack(codePoint, width);
    }
    let key = 0;
    for (let i = at; i < at + width; i++) key = (key << 7) | (bytes[i] & 0x7f);
    let packed = this.longer.get(key);
    if (packed === undefined) {
      packed = this.lookUp(bytes, at, width);
      this.longer.set(key, packed);
    }
    return packed;
  }

  private lookUp(bytes: Uint8Array, at: number, width: number): number {
    // The EUC codesets keep the C1 controls, which a decoder for the web need not.
    if (width === 1 && bytes[at] < C1_END && this.layout.label.startsWith("euc")) return pack(bytes[at], 1);
    const pair = (bytes[at] << 8) | bytes[at + 1];
    const added = this.layout.additions?.().get(pair);
    if (added !== undefined) return pack(added, width);
    const [character, ...more] = this.decoder.decode(Uint8Array.prototype.slice.call(bytes, at, at + width));
    const codePoint = character?.codePointAt(0) ?? 0;
    // Only GB18030 can spell the replacement character itself.
    const isReplaced =
      codePoint === 0xfffd && !(width === 4 && bytes[at] === 0x84 && bytes[at + 2] === 0xa4 && bytes[at + 1] === 0x31);
    if (more.length > 0 || codePoint < ASCII_END || isReplaced) return INVALID;
    const [first, last] = this.layout.privateUse ?? [0, -1];
    const isFiller = codePoint >= 0xe000 && codePoint < 0xf900 && !(pair >= first && pair <= last);
    return isFiller ? INVALID : pack(codePoint, width);
  }

  /** Decodes every sequence below U+10000, since there is no `TextEncoder` for these codesets. The first spelling wins. */
  private listSpellings(): Map<number, Uint8Array> {
    const spellings = new Map<number, Uint8Array>();
    for (const shape of this.layout.shapes) {
      const bytes = new Uint8Array(shape.length);
      const fill = (place: number): void => {
        if (place === shape.length) {
          const packed = this.decodeByShape(bytes, 0, place);
          if (packed >= 0 && !spellings.has(packed & Packed.CodePoint))
            spellings.set(packed & Packed.CodePoint, bytes.slice());
          return;
        }
        // GB18030's four bytes reach U+FFFF with a first byte of 0x84.
        const last = shape.length === 4 && place === 0 ? 0x84 : 0xff;
        for (let byte = 0; byte <= last; byte++) {
          bytes[place] = byte;
          if (holds(shape[place], byte)) fill(place + 1);
        }
      };
      fill(0);
    }
    return spellings;
  }
}

/** The name under which a multi-byte codeset is known here, from any of its spellings. */
export function multiByteName(codeset: string): string | undefined {
  const bare = codeset.toLowerCase().replace(/[^a-z\d]/g, "");
  return Object.hasOwn(LAYOUTS, bare) ? bare : Object.hasOwn(ALIASES, bare) ? ALIASES[bare] : undefined;
}

/** `undefined` if this runtime's `TextDecoder` lacks it. */
export function multiByteEncoding(name: string): Encoding | undefined {
  const layout = LAYOUTS[name];
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(layout.label, { ignoreBOM: true });
  } catch {
    return undefined;
  }
  return { byteChars: undefined, joinsSurrogates: true, multiByte: new Codeset(layout, decoder) };
}
