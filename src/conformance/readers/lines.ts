import { isUtf8 } from "node:buffer";

/** A file's lines without their ends, decoded in the two ways that the formats need. */
export interface Lines {
  /** Each byte as one character, as the classic tables are read. */
  readonly bytes: readonly string[];
  /** As UTF-8, or as Latin-1 where a line is not UTF-8. */
  readonly text: readonly string[];
}

/** A string that holds only Latin-1 is taken to be the file read as Latin-1 for the classic formats. */
export function splitLines(content: Uint8Array | string): Lines {
  if (typeof content === "string") {
    const unmarked = content.replace(/^(\ufeff|\xef\xbb\xbf)/, "");
    const narrow = /[\u0100-\uffff]/.test(unmarked) ? Buffer.from(unmarked).toString("latin1") : unmarked;
    return { bytes: split(narrow), text: split(unmarked) };
  }
  const buffer = Buffer.from(content.buffer, content.byteOffset, content.length);
  const raw = buffer.toString("latin1");
  if (/^(\xff\xfe|\xfe\xff)/.test(raw) && raw.length % 2 === 0) {
    return splitLines((buffer[0] === 0xff ? buffer : Buffer.from(buffer).swap16()).toString("utf16le"));
  }
  const bytes = split(raw.replace(/^\xef\xbb\xbf/, ""));
  return { bytes, text: bytes.map(decode) };
}

/** A lone carriage return ends a line only in a file that has no line feed: in PTESTS it is data. */
function split(content: string): string[] {
  return content.split(content.includes("\n") ? /\r{0,2}\n|\r$/ : "\r");
}

function decode(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const bytes = Buffer.from(line, "latin1");
  return isUtf8(bytes) ? bytes.toString() : line;
}
