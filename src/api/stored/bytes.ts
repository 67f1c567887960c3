import { ErrorCode } from "../../syntax/errors.js";
import { RegexError } from "../posix/regex-error.js";

export function damaged(what: string): RegexError {
  return new RegexError(ErrorCode.BadPattern, -1, `The precompiled pattern is damaged: ${what}`);
}

/** Writes whole numbers below 2^32, seven bits to a byte, the low bits first. */
export class Writer {
  private bytes = new Uint8Array(256);
  private length = 0;

  number(value: number): void {
    this.reserve(5);
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) this.bytes[this.length++] = rest | 0x80;
    this.bytes[this.length++] = rest;
  }

  /** The count, then each number. */
  list(values: ArrayLike<number>): void {
    this.number(values.length);
    for (let i = 0; i < values.length; i++) this.number(values[i]);
  }

  append(other: Writer): void {
    this.reserve(other.length);
    this.bytes.set(other.finish(), this.length);
    this.length += other.length;
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.length + more));
    grown.set(this.bytes);
    this.bytes = grown;
  }
}

/** Reads what a `Writer` wrote. Every number comes with the bound that it must keep. */
export class Reader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** `what` names the number in the error. */
  below(bound: number, what: string): number {
    const first = this.bytes[this.at];
    if (first < 0x80 && first < bound) {
      this.at++;
      return first;
    }
    let value = 0;
    for (let weight = 1; ; weight *= 0x80) {
      if (this.at === this.bytes.length) throw damaged(`it ends inside ${what}`);
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * weight;
      if (!(value < bound)) throw damaged(`${what} is out of range`);
      if (byte < 0x80) return value;
    }
  }

  /** The length of a list. Each item takes at least a byte, which bounds what damage can make us allocate. */
  count(what: string): number {
    return this.below(this.left, `the length of ${what}`);
  }

  list(bound: number, what: string): number[] {
    const values: number[] = [];
    for (let left = this.count(what); left > 0; left--) values.push(this.below(bound, what));
    return values;
  }
}

let crcTable: Int32Array | undefined;

/** CRC-32, as in zlib. */
export function checksum(bytes: Uint8Array): number {
  crcTable ??= new Int32Array(256).map((_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  const table = crcTable;
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 0xff];
  return ~crc >>> 0;
}
