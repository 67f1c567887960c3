// Any number of literals, outside the limit on a pattern's size. The addon scans for them where comparing bytes is
// enough. Aho and Corasick's automaton reads characters, and does all the rest.

import { CharSet } from "../../charset/char-set.js";
import { decodeBytes, Packed, widthOf } from "../../charset/decode.js";
import { Ascii } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { AhoCorasick, type Bounds } from "../../engine/aho-corasick/aho-corasick.js";
import type { Keys } from "../../engine/aho-corasick/key-trie.js";
import { Input } from "../../input/input.js";
import { HAS_ADDONS } from "../../native/addon.js";
import { LiteralFlag, Tier } from "../../native/layout.js";
import { nativeFromLiterals } from "../../native/literals.js";
import type { NativePattern } from "../../native/pattern.js";
import { hasAddon } from "../regex.js";
import { isScannable, KEY_END, spelled } from "./spelling.js";

export { LiteralFlag };

const CASE_BIT = 0x20;

export class LiteralList {
  /** How many keys it has. */
  readonly size: number;
  readonly bounds: Bounds | undefined;
  private readonly hasEmptyKey: boolean;
  private readonly isAscii: boolean;
  /** For bytes, and for strings. */
  private readonly natives: (NativePattern | null | undefined)[] = [undefined, undefined];
  private knownAutomaton: AhoCorasick | undefined = undefined;

  /** `list` is text in the locale's encoding, with a line feed after each key. It is kept. `flags` are `LiteralFlag`s. */
  constructor(
    private readonly list: Uint8Array,
    readonly locale: Locale,
    private readonly flags: number,
    private readonly tier: Tier = Tier.Adaptive,
  ) {
    [this.size, this.hasEmptyKey, this.isAscii] = survey(list);
    this.bounds = boundsOf(flags, locale);
  }

  get automaton(): AhoCorasick {
    if (this.knownAutomaton === undefined) {
      const fold =
        this.flags & LiteralFlag.IgnoresCase ? this.locale.foldCase : (codePoint: number): number => codePoint;
      this.knownAutomaton = new AhoCorasick(this.decoded(fold), fold);
    }
    return this.knownAutomaton;
  }

  inputFor(subject: string | Uint8Array, from: number): Input {
    const input = new Input(this.locale.encoding);
    input.set(subject, from, subject.length, 0);
    return input;
  }

  /** The addon's scan for this type of subject. A key from `size` on means that it cannot judge the text. */
  nativeFor(subject: string | Uint8Array): NativePattern | undefined {
    if (!HAS_ADDONS) return undefined;
    const type = Number(typeof subject === "string");
    if (this.natives[type] === undefined) this.natives[type] = this.compile(subject) ?? null;
    return this.natives[type] ?? undefined;
  }

  private compile(subject: string | Uint8Array): NativePattern | undefined {
    const { list, flags } = this;
    const isString = typeof subject === "string";
    const suits = !this.hasEmptyKey && (this.isAscii || !isString) && isScannable(this.locale.encoding, subject);
    const doubtful = hasAddon() && suits ? this.doubtfulKeys(isString) : undefined;
    if (doubtful === undefined) return undefined;
    const write = (): Uint8Array => {
      if (doubtful.length === 0) return list;
      const both = new Uint8Array(list.length + doubtful.length);
      both.set(list);
      both.set(doubtful, list.length);
      return both;
    };
    return nativeFromLiterals(write, this.size, flags, this.tier);
  }

  /** The addon knows only the two cases of ASCII's letters. These are the other characters whose case matters. */
  private doubtfulKeys(forStrings: boolean): Uint8Array | undefined {
    const { locale } = this;
    const others: number[] = [];
    for (let small = 0x61; small <= 0x7a && this.flags & LiteralFlag.IgnoresCase; small++) {
      const cases = locale.ignoreCase(CharSet.of(small));
      const aboveAscii = cases.membersAboveAscii(Ascii.End);
      if (!cases.has(small ^ CASE_BIT) || aboveAscii === undefined) return undefined;
      others.push(...aboveAscii);
    }
    if (this.isAscii || !(this.flags & LiteralFlag.IgnoresCase)) {
      return spelled(
        others.map((codePoint) => String.fromCodePoint(codePoint)),
        locale.encoding,
        forStrings,
      );
    }
    return Uint8Array.from({ length: 2 * Ascii.End }, (_, i) => (i % 2 ? KEY_END : Ascii.End + i / 2));
  }

  private decoded(fold: (codePoint: number) => number): Keys {
    const { list } = this;
    const ascii = Int32Array.from({ length: Ascii.End }, (_, codePoint) => fold(codePoint));
    let highest = Math.max(...ascii);
    const characters = this.isAscii && highest < 256 ? new Uint8Array(list.length) : new Int32Array(list.length);
    const starts = new Int32Array(this.size + 1);
    for (let at = 0, length = 0, key = 0; at < list.length; length++) {
      const byte = list[at];
      if (byte < Ascii.End) {
        characters[length] = ascii[byte];
        if (byte === KEY_END) starts[++key] = length + 1;
        at++;
        continue;
      }
      const packed = decodeBytes(this.locale.encoding, list, at, list.length);
      characters[length] = fold(packed & Packed.CodePoint);
      highest = Math.max(highest, characters[length]);
      at += widthOf(packed);
    }
    return { characters, starts, highest };
  }
}

/** How many keys there are, whether one is empty, and whether all are ASCII. */
function survey(list: Uint8Array): [number, boolean, boolean] {
  const view = new DataView(list.buffer, list.byteOffset, list.length);
  let count = 0;
  let adjacent = 0;
  let bits = 0;
  // Four bytes at a time. `ends` has the top bit of each that ends a key, and the list starts as if after one.
  for (let at = 0, previous = -1; at < list.length; at += 4) {
    const word =
      at + 4 <= list.length ? view.getInt32(at, true) : list[at] | (list[at + 1] << 8) | (list[at + 2] << 16);
    const other = word ^ 0x0a0a0a0a;
    const ends = ~(((other & 0x7f7f7f7f) + 0x7f7f7f7f) | other) & 0x80808080;
    count += Math.imul(ends >>> 7, 0x01010101) >>> 24;
    adjacent |= ends & ((ends << 8) | (previous >>> 24));
    bits |= word;
    previous = ends;
  }
  return [count, adjacent !== 0, (bits & 0x80808080) === 0];
}

function boundsOf(flags: number, { word }: Locale): Bounds | undefined {
  if (flags & LiteralFlag.WholeLines) {
    return { mayStart: (_, at) => at === 0, mayEnd: (input, at) => at === input.end, isAnchored: true };
  }
  if (!(flags & LiteralFlag.WholeWords)) return undefined;
  return {
    mayStart: (input, at) => at === 0 || !word.has(input.charBefore(at)),
    mayEnd: (input, at) => at === input.end || !word.has(input.charAt(at)),
    isAnchored: false,
  };
}
