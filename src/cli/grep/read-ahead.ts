// Has the addon's threads read files and search their lines, a block at a time, while this thread prints what came before.

import { availableParallelism } from "node:os";
import { type BlockReader, type FileBlock, openBlockReader } from "../../meta/lines/blocks.js";
import type { Finder } from "./finder.js";
import { BLOCK_SIZE } from "./system.js";
import { type SearchedBlock, SLACK } from "./window.js";

/** A block starts this much early, so that its first line is mostly whole. */
const OVERLAP = 1 << 10;
/** Before each block, for the rest of a longer line and for lines of context. */
const HEADROOM = 1 << 15;
const PLACE_SIZE = HEADROOM + OVERLAP + BLOCK_SIZE + SLACK;
/** How many blocks of one file are under way, and how many other files, for each thread. Only memory in use counts. */
const BLOCKS_PER_THREAD = 4;
const FILES_PER_THREAD = 24;
const MAX_THREADS = 16;
const MAX_FILES = 128;

/** A block that has been asked for. Its place in the buffer is taken until it is released. */
export type Request = number;

export class ReadAhead {
  private readonly free: Request[];
  private readonly overlaps: number[] = [];

  private constructor(
    private readonly reader: BlockReader,
    private readonly buffer: Buffer,
    /** How many requests may be open for the first blocks of files, and how many for later ones. */
    readonly maxFiles: number,
    readonly maxBlocks: number,
  ) {
    this.free = Array.from({ length: buffer.length / PLACE_SIZE }, (_, place) => place).reverse();
  }

  /** `undefined` without the addon, or if that cannot search for this pattern. */
  static open({ pattern, query }: Finder): ReadAhead | undefined {
    const threads = Math.min(availableParallelism(), MAX_THREADS);
    const [maxFiles, maxBlocks] = [Math.min(FILES_PER_THREAD * threads, MAX_FILES), BLOCKS_PER_THREAD * threads];
    // The window holds two more: the block that it is in, and the one that it is leaving.
    const buffer = Buffer.allocUnsafeSlow((maxFiles + maxBlocks + 2) * PLACE_SIZE);
    const reader = openBlockReader(pattern, buffer, { ...query, threads });
    return reader && new ReadAhead(reader, buffer, maxFiles, maxBlocks);
  }

  request(path: Buffer, offset: number): Request {
    const place = this.free.pop() as number;
    const overlap = offset === 0 ? 0 : OVERLAP;
    this.overlaps[place] = overlap;
    this.reader.request(place, path, offset - overlap, overlap, place * PLACE_SIZE + HEADROOM, overlap + BLOCK_SIZE);
    return place;
  }

  /** Waits for a block, or gives `undefined` if it is not that of a regular file that could be read. */
  take(place: Request): (SearchedBlock & FileBlock) | undefined {
    const block = this.reader.take(place);
    if (block === undefined) return undefined;
    const { length, linesStart, linesEnd, lines, hasNul, dev, ino, size } = block;
    const overlap = this.overlaps[place];
    // A file that has shrunk ends before this.
    if (length < overlap) return undefined;
    const bytes = Buffer.from(this.buffer.buffer, place * PLACE_SIZE + HEADROOM, PLACE_SIZE - HEADROOM);
    const isLast = length < overlap + BLOCK_SIZE;
    return { bytes, length, overlap, headroom: HEADROOM, isLast, linesStart, linesEnd, lines, hasNul, dev, ino, size };
  }

  release(place: Request): void {
    this.reader.cancel(place);
    this.free.push(place);
  }

  close(): void {
    this.reader.close();
  }
}
