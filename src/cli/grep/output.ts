import { describeError, isClosedPipe } from "../exit.js";
import { STDOUT, writeAll } from "./system.js";

const CAPACITY = 1 << 17;
/** Below this, a loop copies faster than a call into Node. */
const SHORT = 256;
const STRIDE = 16;
const MOST_DIGITS = 20;
/** Up to here, division needs no floating point. */
const MAX_INT32 = 0x7fffffff;

/** A failure to write, which unlike a failure to read ends the whole run. */
export class WriteError extends Error {}

/** Standard output, buffered, and written synchronously so that a slow reader holds the search back. */
export class Output {
  private readonly buffer = Buffer.allocUnsafeSlow(CAPACITY);
  private readonly view = new DataView(this.buffer.buffer);
  private length = 0;

  constructor(private readonly isClosed: boolean) {}

  byte(value: number): void {
    if (this.length === CAPACITY) this.flush();
    this.buffer[this.length++] = value;
  }

  /** For a name or an escape sequence. */
  all(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) this.byte(bytes[i]);
  }

  /** The bytes of `source` from `start` to `end`. Fifteen more must be readable. */
  range(source: DataView, start: number, end: number): void {
    const size = end - start;
    if (this.length + size + STRIDE > CAPACITY) this.flush();
    if (size <= SHORT) {
      const { view, length } = this;
      for (let i = 0; i < size; i += STRIDE) {
        view.setInt32(length + i, source.getInt32(start + i, true), true);
        view.setInt32(length + i + 4, source.getInt32(start + i + 4, true), true);
        view.setInt32(length + i + 8, source.getInt32(start + i + 8, true), true);
        view.setInt32(length + i + 12, source.getInt32(start + i + 12, true), true);
      }
    } else {
      const bytes = new Uint8Array(source.buffer, source.byteOffset + start, size);
      if (size > CAPACITY) {
        this.write(bytes, size);
        return;
      }
      this.buffer.set(bytes, this.length);
    }
    this.length += size;
  }

  /** In decimal, with spaces before it to fill `width`. */
  number(value: number, width: number): void {
    if (this.length + MOST_DIGITS > CAPACITY) this.flush();
    const { buffer } = this;
    let digits = 1;
    for (let limit = 10; value >= limit; limit *= 10) digits++;
    for (let i = digits; i < width; i++) buffer[this.length++] = 0x20;
    this.length += digits;
    for (let at = this.length, rest = value; digits > 0; digits--) {
      const tens = rest <= MAX_INT32 ? ((rest | 0) / 10) | 0 : Math.floor(rest / 10);
      buffer[--at] = 0x30 + rest - 10 * tens;
      rest = tens;
    }
  }

  flush(): void {
    const { length } = this;
    this.length = 0;
    this.write(this.buffer, length);
  }

  private write(bytes: Uint8Array, length: number): void {
    if (this.isClosed && length > 0) throw new WriteError("write error: Bad file descriptor");
    try {
      writeAll(STDOUT, bytes, 0, length);
    } catch (error) {
      throw isClosedPipe(error) ? error : new WriteError(`write error: ${describeError(error)}`);
    }
  }
}
