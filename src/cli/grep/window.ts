import { isUtf8 } from "node:buffer";
import type { Read } from "./source.js";

/** As much as GNU grep reads at once. It decides how many lines come out before a late NUL makes a file binary. */
const BLOCK = 96 * 1024;
/** Room for a last terminator, and for reading whole words past it. */
const SLACK = 8;
/** Offsets must stay within what the engine takes. */
const LARGEST = 2 ** 31 - 8;

/** The part of a file that is in memory: whole lines from 0 to `end`, of which those from `start` on are new. */
export class Window {
  bytes = Buffer.allocUnsafeSlow(2 * BLOCK);
  view = new DataView(this.bytes.buffer);
  start = 0;
  end = 0;
  /** The offset in the file of `bytes[0]`. */
  offset = 0;
  /** A NUL has been read where text was expected. Each then ends a line. */
  binary = false;
  private words = new Int32Array(this.bytes.buffer);
  private filled = 0;
  private ended = false;
  private read: Read = () => 0;
  /** Whether all the lines are UTF-8, once that has been asked. */
  private allUtf8: boolean | undefined = undefined;

  constructor(
    readonly terminator: number,
    private readonly detectsBinary: boolean,
  ) {}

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
    return position === 0 ? 0 : this.bytes.lastIndexOf(this.terminator, position - 1) + 1;
  }

  /** The start of the line after the one that holds `position`. */
  nextLine(position: number): number {
    return this.bytes.indexOf(this.terminator, position) + 1;
  }

  /** The start of the line `count` lines before the one at `start`, but not below `floor`. */
  linesBack(start: number, count: number, floor: number): number {
    let position = start;
    for (let i = 0; i < count && position > floor; i++) position = this.lineStart(position - 1);
    return position;
  }

  /** The number of terminators from `from` to `to`. */
  countLines(from: number, to: number): number {
    const { bytes, words, terminator } = this;
    let count = 0;
    let at = from;
    for (; at < to && (at & 3) !== 0; at++) if (bytes[at] === terminator) count++;
    const pattern = Math.imul(terminator, 0x01010101);
    for (let word = at >> 2, last = to >> 2; word < last; ) {
      // Four counters of a byte each, summed before their total can pass 255.
      let lanes = 0;
      for (const stop = Math.min(last, word + 63); word < stop; word++) {
        const x = words[word] ^ pattern;
        lanes = (lanes + ((~(((x & 0x7f7f7f7f) + 0x7f7f7f7f) | x) >>> 7) & 0x01010101)) | 0;
      }
      count += Math.imul(lanes, 0x01010101) >>> 24;
      at = word << 2;
    }
    for (; at < to; at++) if (bytes[at] === terminator) count++;
    return count;
  }

  /** Whether the bytes from `from` to `to`, which cut no character, are UTF-8. */
  isUtf8(from: number, to: number): boolean {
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
    const larger = Buffer.allocUnsafeSlow(Math.min(2 * this.bytes.length, LARGEST));
    this.bytes.copy(larger, 0, 0, this.filled);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
    this.words = new Int32Array(larger.buffer);
  }
}
