import { registers, slots } from "./addon.js";
import { Block, Register, Status } from "./layout.js";
import { type NativeLines, reportedLines } from "./lines.js";
import type { NativePattern } from "./pattern.js";

export interface FileBlock {
  /** Less than there was room for only at the end of the file. */
  readonly length: number;
  /** The part whose lines were searched: those that it holds whole, and that end after its overlap. */
  readonly linesStart: number;
  readonly linesEnd: number;
  readonly hasNul: boolean;
  /** Of the file, as Node's `stat` gives them. */
  readonly dev: number;
  readonly ino: number;
  readonly size: number;
}

const HIGH_HALF = 2 ** 32;

function wideAt(slot: number): number {
  return (slots[slot] >>> 0) + HIGH_HALF * (slots[slot + 1] >>> 0);
}

/** Has other threads read blocks of regular files, and search their lines. Only one can be open at a time. */
export class NativeBlockReader {
  private constructor(private readonly pattern: NativePattern) {}

  /** Blocks go into `buffer`. `mode` is a sum of `LineMode`s. */
  static open(
    pattern: NativePattern,
    buffer: Uint8Array,
    mode: number,
    threads: number,
  ): NativeBlockReader | undefined {
    do {
      pattern.prepare(0, 0, mode);
      registers[Register.Threads] = threads;
      pattern.calls.openReader(buffer);
    } while (pattern.wasMissing());
    return registers[Register.Status] === Status.Match ? new NativeBlockReader(pattern) : undefined;
  }

  /** `place` names the request. It is below `ReaderLimit.Places`. Lines that end in the first `overlap` bytes are left out. */
  request(place: number, path: Uint8Array, offset: number, overlap: number, start: number, room: number): void {
    slots[Block.Place] = place;
    slots[Block.Start] = start;
    slots[Block.Room] = room;
    slots[Block.Overlap] = overlap;
    slots[Block.Offset] = offset % HIGH_HALF;
    slots[Block.Offset + 1] = Math.floor(offset / HIGH_HALF);
    this.pattern.calls.requestBlock(path);
  }

  /** Waits for a block, or gives `undefined` if it could not be read or searched. Offsets count from its start. */
  take(place: number): (FileBlock & { readonly lines: NativeLines }) | undefined {
    slots[Block.Place] = place;
    const lines = reportedLines(this.pattern.calls.awaitBlock(this.pattern.has), Block.Records, 0);
    return (
      lines && {
        length: slots[Block.Length],
        linesStart: slots[Block.LinesStart],
        linesEnd: slots[Block.LinesEnd],
        hasNul: slots[Block.HasNul] !== 0,
        dev: wideAt(Block.Device),
        ino: wideAt(Block.Inode),
        size: wideAt(Block.FileSize),
        lines,
      }
    );
  }

  cancel(place: number): void {
    slots[Block.Place] = place;
    this.pattern.calls.cancelBlock();
  }

  close(): void {
    this.pattern.calls.closeReader();
  }
}
