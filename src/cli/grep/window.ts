import { isUtf8 } from "node:buffer";
import type { Encoding } from "../../charset/encoding.js";
import { isText } from "../../input/transcode.js";
import { type LineStore, plainStore, vectorStore } from "./line-store.js";
import type { Read } from "./source.js";

/** As much as GNU grep reads at once. It decides how many lines come out before a late NUL makes a file binary. */
const BLOCK = 96 * 1024;
/** Enough for all but the longest lines. Only the part that is used takes memory. */
const FIRST_SIZE = 4 << 20;
/** Room for a last terminator, and for reading whole words past it. */
const SLACK = 8;
/** Offsets must stay within what the engine takes. */
const LARGEST = 2 ** 31 - 8;

/** The part of a file that is in memory: whole lines from 0 to `end`, of which those from `start` on are new. */
export class Window {
  bytes: Buffer;
  view: DataView;
  start = 0;
  end = 0;
  /** The offset in the file of `bytes[0]`. */
  offset = 0;
  /** A NUL has been read where text was expected. Each then ends a line. */
  binary = false;
  private store: LineStore;
  private filled = 0;
  private ended = false;
  private read: Read = () => 0;
  /** Whether all the lines are UTF-8, once that has been asked. */
  private allUtf8: boolean | undefined = undefined;

  constructor(
    readonly terminator: number,
    private readonly detectsBinary: boolean,
    readonly encoding: Encoding,
  ) {
    this.store = vectorStore(FIRST_SIZE, terminator) ?? plainStore(FIRST_SIZE, terminator);
    this.bytes = this.store.bytes;
    this.view = new DataView(this.bytes.buffer);
  }

  open(read: Read): void {
    this.read = read;
    this.start = this.end = this.offset = this.filled = 0;
    this.binary = this.ended = false;
  }

  /** Drops the lines before `keep` and reads at least one more, or returns false. A last line gets its terminator. */
  advance(keep: number): boolean {
    this.bytes.copyWithin(0, keep, this.filled);
    this.offset += keep;
    this.filled -= keep;
    this.start = this.end -= keep;
    this.allUtf8 = undefined;
    while (this.end === this.start && !this.ended) this.readBlock();
    return this.end > this.start;
  }

  /** The start of the line that holds `position`. */
  lineStart(position: number): number {
    return this.store.lineStart(position);
  }

  /** The start of the line after the one that holds `position`. */
  nextLine(position: number): number {
    return this.bytes.indexOf(this.terminator, position) + 1;
  }

  /** The start of the line `count` lines before the one at `start`, but not before `lowest`. */
  linesBack(start: number, count: number, lowest: number): number {
    let position = start;
    for (let i = 0; i < count && position > lowest; i++) position = this.lineStart(position - 1);
    return position;
  }

  /** The number of terminators from `from` to `to`. */
  countLines(from: number, to: number): number {
    return this.store.countLines(from, to);
  }

  /** Whether the bytes from `from` to `to`, which cut no character, are text in UTF-8 or in the multi-byte codeset. */
  isText(from: number, to: number): boolean {
    if (this.encoding.multiByte !== undefined) return isText(this.bytes, this.encoding, from, to);
    this.allUtf8 ??= isUtf8(this.bytes.subarray(0, this.end));
    return this.allUtf8 || isUtf8(this.bytes.subarray(from, to));
  }

  private readBlock(): void {
    if (this.filled + BLOCK + SLACK > this.bytes.length) this.grow();
    const from = this.filled;
    this.filled += this.read(this.bytes, from, BLOCK);
    if (this.filled === from) {
      this.ended = true;
      if (this.filled > this.end) this.bytes[this.filled++] = this.terminator;
    }
    const block = this.bytes.subarray(from, this.filled);
    if (this.detectsBinary && block.includes(0)) {
      this.binary = true;
      for (let i = 0; i < block.length; i++) if (block[i] === 0) block[i] = this.terminator;
    }
    const last = block.lastIndexOf(this.terminator);
    if (last >= 0) this.end = from + last + 1;
  }

  private grow(): void {
    if (this.bytes.length === LARGEST) throw new Error("a line and its context are longer than 2 GiB");
    this.store = plainStore(Math.min(2 * this.bytes.length, LARGEST), this.terminator);
    this.bytes.copy(this.store.bytes, 0, 0, this.filled);
    this.bytes = this.store.bytes;
    this.view = new DataView(this.bytes.buffer);
  }
}
