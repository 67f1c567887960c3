import { Ascii } from "../../charset/encoding.js";
import type { Locale } from "../../charset/locale.js";
import { isText } from "../../input/transcode.js";
import { KEY_END } from "../../meta/literals/spelling.js";
import { MAX_PATTERN_LENGTH } from "../../syntax/limits.js";
import { LiteralSyntax, writeLiteral } from "../../syntax/literal.js";
import type { Subject } from "../posix/arguments.js";
import { REG_EXTENDED, REG_ICASE, REG_NOSPEC, REG_PERLEX } from "../posix/constants.js";

const enum Size {
  /** Offsets into a list are 32 bits. */
  MaxList = 2 ** 30,
  MaxBytesPerUnit = 3,
}

/** Gathers the members of a set that are literals into one list of bytes. */
export class LiteralKeys {
  /** Those members' indexes. */
  readonly indexes: number[] = [];
  private bytes = new Uint8Array(0);
  private length = 0;
  private readonly isUtf8: boolean;

  constructor(private readonly locale: Locale) {
    this.isUtf8 = locale.encoding.byteChars === undefined && locale.encoding.multiByte === undefined;
  }

  get list(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  /** Takes the member if it can. */
  offer(index: number, source: Subject, cflags: number): void {
    const isFixed = (cflags & REG_NOSPEC) !== 0;
    // Perl's dialects have ideas of case that are not the locale's.
    if (
      source.length === 0 ||
      source.length > MAX_PATTERN_LENGTH ||
      (cflags & REG_PERLEX && cflags & REG_ICASE && !isFixed)
    )
      return;
    const start = this.length;
    const room = start + Size.MaxBytesPerUnit * source.length + 1;
    if (room > Size.MaxList) return;
    if (room > this.bytes.length) {
      const larger = new Uint8Array(2 * room);
      larger.set(this.bytes.subarray(0, start));
      this.bytes = larger;
    }
    const copied = this.copy(source, start);
    const syntax = isFixed
      ? LiteralSyntax.Fixed
      : cflags & (REG_EXTENDED | REG_PERLEX)
        ? LiteralSyntax.Extended
        : LiteralSyntax.Basic;
    const end = copied < 0 ? -1 : writeLiteral(this.bytes, start, copied, syntax, this.bytes, start);
    if (end < 0) return;
    this.bytes[end] = KEY_END;
    this.length = end + 1;
    this.indexes.push(index);
  }

  /** Returns where its bytes end, or -1 if the list cannot hold them. */
  private copy(source: Subject, start: number): number {
    const { bytes } = this;
    const { encoding } = this.locale;
    let bits = 0;
    for (let at = 0; at < source.length; at++) {
      const unit = typeof source === "string" ? source.charCodeAt(at) : source[at];
      if (unit === KEY_END) return -1;
      bytes[start + at] = unit;
      bits |= unit;
    }
    if (bits < Ascii.End) return start + source.length;
    if (typeof source !== "string")
      return encoding.multiByte === undefined && isText(source, encoding) ? start + source.length : -1;
    // UTF-8 has no spelling for a lone surrogate.
    if (!this.isUtf8 || /\p{Surrogate}/u.test(source)) return -1;
    return start + new TextEncoder().encodeInto(source, bytes.subarray(start)).written;
  }
}
