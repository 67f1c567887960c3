import { copyOf } from "../../charset/copy-string.js";
import type { Subject } from "../posix/arguments.js";
import { bytesLike, copyBytes } from "../posix/subjects.js";

/** The end of a stream, as far as it has been read and is still needed. */
export interface Backlog<T extends Subject> {
  /** Good until the next change. */
  readonly units: T;
  readonly length: number;
  append(piece: T): void;
  dropFirst(count: number): void;
  /** A part in memory of its own. */
  copy(start: number, end: number): T;
}

const LONG_TEXT = 1 << 20;

export class StringBacklog implements Backlog<string> {
  units = "";

  get length(): number {
    return this.units.length;
  }

  append(piece: string): void {
    this.units += piece;
  }

  dropFirst(count: number): void {
    this.units = this.units.slice(count);
  }

  copy(start: number, end: number): string {
    const part = this.units.slice(start, end);
    // A text this long was joined here, so most of it is a copy already. Another would hold up the event loop.
    return part.length > LONG_TEXT && 2 * part.length > this.units.length ? part : copyOf(part);
  }
}

/** Room up to this size is never given back. */
const KEPT_ROOM = 1 << 18;

/** It copies what it is given, since a producer may fill the same array again. */
export class ByteBacklog implements Backlog<Uint8Array> {
  length = 0;
  private room = new Uint8Array(0);
  private readonly model: Uint8Array;

  /** Copies are of the same type as `chunk`. */
  constructor(chunk: Uint8Array) {
    this.model = bytesLike(chunk, 0);
  }

  get units(): Uint8Array {
    return this.room.subarray(0, this.length);
  }

  append(piece: Uint8Array): void {
    const needed = this.length + piece.length;
    if (needed > this.room.length) this.move(0, 2 * needed);
    this.length = copyBytes(piece, 0, piece.length, this.room, this.length);
  }

  dropFirst(count: number): void {
    const left = this.length - count;
    if (this.room.length > KEPT_ROOM + 4 * left) this.move(count, KEPT_ROOM + left);
    else if (count > 0) this.room.copyWithin(0, count, this.length);
    this.length = left;
  }

  copy(start: number, end: number): Uint8Array {
    const part = bytesLike(this.model, end - start);
    copyBytes(this.room, start, end, part, 0);
    return part;
  }

  private move(start: number, size: number): void {
    const room = new Uint8Array(size);
    copyBytes(this.room, start, this.length, room, 0);
    this.room = room;
  }
}
