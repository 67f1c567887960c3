import { readFileSync } from "node:fs";
import { readSome, STDIN } from "./system.js";

/**
 * Reads standard input, a regular file, without moving its offset. With `-m` the next program must go on from the
 * last selected line, and Node cannot seek back.
 */
export class Preview {
  private seen = 0;

  /** `undefined` where the system does not tell the offset. */
  static ofStandardInput(): Preview | undefined {
    try {
      const start = /^pos:\s*(\d+)/.exec(readFileSync(`/proc/self/fdinfo/${STDIN}`, "latin1"))?.[1];
      return start === undefined ? undefined : new Preview(Number(start));
    } catch {
      return undefined;
    }
  }

  private constructor(private readonly start: number) {}

  read(bytes: Uint8Array, offset: number, length: number): number {
    const size = readSome(STDIN, bytes, offset, length, this.start + this.seen);
    this.seen += size;
    return size;
  }

  /** Moves the offset on by `length` bytes, or to the end. */
  consume(length: number): void {
    const block = Buffer.allocUnsafe(1 << 16);
    for (let left = length, size = 1; left > 0 && size > 0; left -= size) {
      size = readSome(STDIN, block, 0, Math.min(left, block.length));
    }
  }
}
