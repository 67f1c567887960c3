import { closeSync, fstatSync, openSync, type Stats } from "node:fs";
import type { FileBlock } from "../../meta/lines/blocks.js";
import type { ReadAhead, Request } from "./read-ahead.js";
import type { Settings } from "./settings.js";
import { BLOCK_SIZE, readSome, STDIN } from "./system.js";
import type { FoundFile } from "./walk.js";
import type { SearchedBlock } from "./window.js";

/** A byte-order mark of UTF-16 starts with one of the two highest bytes. */
const FIRST_OF_MARK = 0xfe;

/** A file that is being searched. If one block that was read ahead holds it all, this thread never opens it. */
export class InputFile {
  /** How much has been given out, once some has come in blocks. */
  private offset = 0;
  private opened: { readonly fd: number; readonly stats: Stats } | undefined = undefined;
  private ahead: ReadAhead | undefined = undefined;
  private first: (SearchedBlock & FileBlock) | undefined = undefined;
  /** The blocks that have been given out and may still be read, and those that are under way. */
  private readonly given: Request[] = [];
  private readonly requests: Request[] = [];
  private requestedTo = 0;

  /** Blocks stop at a NUL if that makes a file binary, and at a byte-order mark if that changes how it is read. */
  constructor(
    readonly found: FoundFile,
    private readonly settings: Settings,
  ) {}

  get hasGivenBlocks(): boolean {
    return this.given.length > 0;
  }

  get stats(): Stats {
    return this.open().stats;
  }

  /** Known only for a regular file. */
  get size(): number | undefined {
    return this.first?.size ?? (this.stats.isFile() ? this.stats.size : undefined);
  }

  /** Whether it may be the file with these numbers. */
  mayBe({ dev, ino }: Stats): boolean {
    const own = this.first ?? this.stats;
    return own.dev === dev && own.ino === ino;
  }

  /** From now on its blocks are read ahead. `request` is for the first. */
  readAhead(ahead: ReadAhead, request: Request): void {
    this.ahead = ahead;
    this.requests.push(request);
    this.requestedTo = BLOCK_SIZE;
    this.first = ahead.take(request);
  }

  /** The next block, or `undefined` if the rest has to be read plainly. It stays valid until the call after the next. */
  nextBlock(): SearchedBlock | undefined {
    const { ahead, first, requests, given } = this;
    if (ahead === undefined || first === undefined) return undefined;
    if (given.length > 1) ahead.release(given.shift() as Request);
    if (!first.isLast) this.requestMore(ahead, first);
    const block = this.offset === 0 ? first : requests.length > 0 ? ahead.take(requests[0]) : undefined;
    // The name may have been given to another file meanwhile.
    const isSame =
      block !== undefined && (first.isLast || (block.dev === this.stats.dev && block.ino === this.stats.ino));
    if (!isSame || this.needsCare(block)) {
      this.first = undefined;
      return undefined;
    }
    given.push(requests.shift() as Request);
    this.offset += block.length - block.overlap;
    return block;
  }

  /** Reads at most `length` bytes of what no block has held, and gives 0 at the end. */
  read(bytes: Uint8Array, at: number, length: number): number {
    const size = readSome(this.open().fd, bytes, at, length, this.hasGivenBlocks ? this.offset : -1);
    this.offset += size;
    return size;
  }

  close(): void {
    for (const request of this.given.concat(this.requests)) this.ahead?.release(request);
    if (this.opened !== undefined && this.opened.fd !== STDIN) closeSync(this.opened.fd);
  }

  private needsCare({ hasNul, length, bytes }: SearchedBlock & FileBlock): boolean {
    const { binaryFiles, terminator } = this.settings;
    const mayHaveMark = this.offset === 0 && length > 0 && bytes[0] >= FIRST_OF_MARK;
    return binaryFiles !== "text" && (mayHaveMark || (hasNul && terminator !== 0));
  }

  private requestMore(ahead: ReadAhead, { size }: FileBlock): void {
    // A program that only wants the first line or two has no use for many blocks.
    const most = Math.min(ahead.maxBlocks, 2 + (2 * this.offset) / BLOCK_SIZE);
    for (; this.requests.length < most && this.requestedTo <= size; this.requestedTo += BLOCK_SIZE) {
      this.requests.push(ahead.request(this.found.path, this.requestedTo));
    }
  }

  private open(): { readonly fd: number; readonly stats: Stats } {
    if (this.opened === undefined) {
      const fd = this.found.isStandardInput ? STDIN : openSync(this.found.path, "r");
      this.opened = { fd, stats: fstatSync(fd) };
    }
    return this.opened;
  }
}
