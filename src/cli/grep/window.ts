import { isUtf8 } from "node:buffer";
import { type LocaleChoice, tablesOf } from "../../api/posix/current-locale.js";
import { isText } from "../../input/transcode.js";
import type { NativeLines } from "../../meta/lines/blocks.js";
import { type Codeset, codesetOf } from "./locale.js";
import type { Read } from "./source.js";
import { READ_SIZE } from "./system.js";

/** Room for a last terminator, and for reading whole words past it. */
export const SLACK = 64;
/** Enough for all but the longest lines. Only the part that is used takes memory. */
const FIRST_SIZE = 4 << 20;
/** Offsets must stay within what the engine takes. */
const LARGEST = 2 ** 31 - 8;
/** After this many lines of a window have been checked for UTF-8, all are checked at once. */
const FEW_CHECKS = 32;

/** A part of a file that another thread has read and searched. */
export interface SearchedBlock {
  /** It has `SLACK` after the first `length`, and `headroom` free bytes before it. */
  readonly bytes: Buffer;
  readonly length: number;
  /** How many of those the block before it had too. They mostly hold the start of its first line. */
  readonly overlap: number;
  readonly headroom: number;
  readonly isLast: boolean;
  /** The whole lines in it, and the addon's answer for those. */
  readonly linesStart: number;
  readonly linesEnd: number;
  readonly lines: NativeLines;
}

export interface Source {
  /** Once it gives `undefined`, the rest comes by `read`. */
  nextBlock(): SearchedBlock | undefined;
  read: Read;
}

/** The part of a file that is in memory: whole lines from 0 to `end`, of which those from `start` on are new. */
export class Window {
  /** Its own store, or a block where that lies. */
  bytes: Buffer;
  start = 0;
  end = 0;
  /** The offset in the file of `bytes[0]`. */
  offset = 0;
  /** A NUL has been read where text was expected. Each then ends a line. */
  binary = false;
  /** The block that ends the new lines, if it has been searched, and where it starts. */
  searched: { readonly block: SearchedBlock; readonly origin: number } | undefined = undefined;
  readonly codeset: Codeset;
  private store: Buffer = Buffer.allocUnsafeSlow(FIRST_SIZE);
  private knownView: DataView | undefined = undefined;
  /** What it still needs of `bytes`, until that has been moved. */
  private kept = 0;
  private filled = 0;
  private ended = false;
  private source: Source | undefined = undefined;
  private checks = 0;
  /** Whether all the lines are UTF-8, once that has been asked. */
  private allUtf8: boolean | undefined = undefined;

  constructor(
    readonly terminator: number,
    private readonly detectsBinary: boolean,
    private readonly locale: LocaleChoice,
  ) {
    this.codeset = codesetOf(locale);
    this.bytes = this.store;
  }

  get view(): DataView {
    this.knownView ??= new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    return this.knownView;
  }

  open(source: Source): void {
    this.source = source;
    this.start = this.end = this.offset = this.filled = 0;
    this.binary = this.ended = false;
  }

  /** Drops the lines before `keep` and reads at least one more, or returns false. A last line gets its terminator. */
  advance(keep: number): boolean {
    this.kept = keep;
    this.offset += keep;
    this.filled -= keep;
    this.start = this.end -= keep;
    this.allUtf8 = undefined;
    this.checks = 0;
    while (this.end === this.start && !this.ended) {
      const source = this.source as Source;
      const block = source.nextBlock();
      if (block === undefined) this.read(source.read);
      else this.adopt(block);
    }
    return this.end > this.start;
  }

  /** The start of the line that holds `position`. */
  lineStart(position: number): number {
    return position === 0 ? 0 : this.bytes.lastIndexOf(this.terminator, position - 1) + 1;
  }

  /** The start of the line after the one that holds `position`. */
  nextLine(position: number): number {
    return this.bytes.indexOf(this.terminator, position) + 1;
  }

  /** Whether the bytes from `from` to `to`, which cut no character, are text in UTF-8 or in the multi-byte codeset. */
  isText(from: number, to: number): boolean {
    if (this.allUtf8) return true;
    if (this.codeset === "multi-byte") return isText(this.bytes, tablesOf(this.locale).encoding, from, to);
    if (++this.checks === FEW_CHECKS) this.allUtf8 = isUtf8(this.bytes.subarray(0, this.end));
    return this.allUtf8 || isUtf8(this.bytes.subarray(from, to));
  }

  private adopt(block: SearchedBlock): void {
    const { bytes, length, overlap, headroom, linesEnd, isLast } = block;
    const origin = this.filled - overlap;
    if (origin <= headroom) {
      this.moveTo(Buffer.from(bytes.buffer, bytes.byteOffset - origin, origin + bytes.length), origin);
    } else {
      this.moveTo(this.storeFor(length), this.filled);
      bytes.copy(this.bytes, this.filled, overlap, length);
    }
    this.filled = origin + length;
    this.searched = linesEnd > overlap ? { block, origin } : undefined;
    if (linesEnd > overlap) this.end = origin + linesEnd;
    if (isLast) this.finish();
  }

  private read(read: Read): void {
    this.moveTo(this.storeFor(READ_SIZE), this.filled);
    this.searched = undefined;
    const from = this.filled;
    this.filled += read(this.bytes, from, READ_SIZE);
    const block = this.bytes.subarray(from, this.filled);
    if (this.detectsBinary && block.includes(0)) {
      this.binary = true;
      for (let i = 0; i < block.length; i++) if (block[i] === 0) block[i] = this.terminator;
    }
    const last = block.lastIndexOf(this.terminator);
    if (last >= 0) this.end = from + last + 1;
    if (block.length === 0) this.finish();
  }

  private finish(): void {
    this.ended = true;
    if (this.filled > this.end) this.bytes[this.filled++] = this.terminator;
    this.end = this.filled;
  }

  /** `bytes` lacks the first `missing` of those that it has. */
  private moveTo(bytes: Buffer, missing: number): void {
    if (missing > 0 && (bytes !== this.bytes || this.kept > 0))
      this.bytes.copy(bytes, 0, this.kept, this.kept + missing);
    if (bytes !== this.bytes) this.knownView = undefined;
    this.bytes = bytes;
    this.kept = 0;
  }

  /** Its own store, with room for so much more. */
  private storeFor(more: number): Buffer {
    if (this.filled + more + SLACK > this.store.length) {
      if (this.store.length === LARGEST) throw new Error("a line and its context are longer than 2 GiB");
      this.store = Buffer.allocUnsafeSlow(Math.min(2 * this.store.length, LARGEST));
    }
    return this.store;
  }
}
