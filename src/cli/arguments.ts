import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";

/** A byte that is not UTF-8 travels in a string as this plus its value: a lone surrogate, which UTF-8 never gives. */
const STRAY_BYTE = 0xdc00;

/** The command's arguments. Node loses bytes that are not UTF-8, as in a Latin-1 name; Linux can give them back. */
export function commandArguments(): string[] {
  const args = process.argv.slice(2);
  if (process.platform !== "linux" || !args.some((arg) => arg.includes("\ufffd"))) return args;
  try {
    const raw = readFileSync("/proc/self/cmdline", "latin1")
      .split("\0")
      .slice(-args.length - 1, -1);
    return raw.map((arg) => textOf(Buffer.from(arg, "latin1")));
  } catch {
    return args;
  }
}

/** A string from which `bytesOf` gets the same bytes back. */
export function textOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : STRAY_BYTE + byte)).join("");
}

export function bytesOf(text: string): Buffer {
  const bytes = Buffer.from(text);
  if (bytes.length === text.length) return bytes;
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    pieces.map((piece, i) => (i % 2 ? Buffer.of(piece.charCodeAt(0) - STRAY_BYTE) : Buffer.from(piece))),
  );
}
