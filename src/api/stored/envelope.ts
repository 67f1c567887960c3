import type { Units } from "../../charset/encoding.js";
import { unitsToString } from "../../charset/units.js";
import { ErrorCode } from "../../syntax/errors.js";
import { RegexError } from "../posix/regex-error.js";
import { checksum, damaged, Reader, Writer } from "./bytes.js";

// Every release has to open what any other wrote, so nothing in this file's layout may ever change.
// FORMAT.md describes it.

/** "RGXC", read as a little-endian word. */
const MAGIC = 0x43584752;

const enum Header {
  Magic = 0,
  /** Of all that follows it. */
  Checksum = 4,
  Version = 8,
  Length = 12,
  Size = 16,
}

/** What every version holds, and the tables, whose layout depends on the version. */
export interface Envelope {
  readonly version: number;
  readonly source: Units;
  readonly cflags: number;
  readonly localeName: string;
  /** Empty if the pattern has to be compiled from its source. */
  readonly tables: Uint8Array;
}

export function writeEnvelope({ version, source, cflags, localeName, tables }: Envelope): Uint8Array {
  const writer = new Writer();
  writer.number(cflags);
  writeUnits(writer, localeName);
  writeUnits(writer, source);
  const origin = writer.finish();
  const bytes = new Uint8Array(Header.Size + origin.length + tables.length);
  bytes.set(origin, Header.Size);
  bytes.set(tables, Header.Size + origin.length);
  const header = new DataView(bytes.buffer);
  header.setUint32(Header.Magic, MAGIC, true);
  header.setUint32(Header.Version, version, true);
  header.setUint32(Header.Length, bytes.length, true);
  header.setUint32(Header.Checksum, checksum(bytes.subarray(Header.Version)), true);
  return bytes;
}

export function openEnvelope(bytes: Uint8Array): Envelope {
  const word = (at: Header): number => new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);
  if (bytes.length < Header.Size || word(Header.Magic) !== MAGIC) {
    throw new RegexError(ErrorCode.BadPattern, -1, "This is no precompiled pattern, or its header is damaged");
  }
  if (word(Header.Length) !== bytes.length) throw damaged(`it has ${bytes.length} bytes, not ${word(Header.Length)}`);
  if (word(Header.Checksum) !== checksum(bytes.subarray(Header.Version))) throw damaged("its checksum is wrong");
  const reader = new Reader(bytes.subarray(Header.Size));
  const cflags = reader.below(2 ** 32, "the flags") | 0;
  const localeName = readUnits(reader, "the locale's name");
  if (typeof localeName !== "string") throw damaged("the locale's name is no string");
  const source = readUnits(reader, "the source");
  const tables = bytes.subarray(bytes.length - reader.left);
  return { version: word(Header.Version), source, cflags, localeName, tables };
}

/** By the bytes in a unit. */
const ARRAYS = [undefined, Uint8Array, Uint16Array, undefined, Uint32Array];

function writeUnits(writer: Writer, units: Units): void {
  writer.number(typeof units === "string" ? 0 : units.BYTES_PER_ELEMENT);
  writer.list(typeof units === "string" ? Uint16Array.from(units.split(""), (unit) => unit.charCodeAt(0)) : units);
}

function readUnits(reader: Reader, what: string): Units {
  const width = reader.below(ARRAYS.length, `the type of ${what}`);
  const values = reader.list(2 ** (8 * (width || 2)), what);
  const Type = ARRAYS[width];
  if (Type !== undefined) return new Type(values);
  if (width !== 0) throw damaged(`the type of ${what} is unknown`);
  return unitsToString(new Uint16Array(values));
}
