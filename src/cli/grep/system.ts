import { fstatSync, readFileSync, readSync, writeSync } from "node:fs";
import { bytesOf } from "../arguments.js";
import { describeError } from "../exit.js";

export const STDIN = 0;
export const STDOUT = 1;
const STDERR = 2;

/** As much as GNU grep reads at once. It decides how many lines come out before a late NUL makes a file binary. */
export const READ_SIZE = 98_304;
/** What another thread reads at once. It is whole reads, so that a file turns binary at the same point. */
export const BLOCK_SIZE: number = 10 * READ_SIZE;

/** Whether a call failed only because another process made the descriptor non-blocking. If so, waits a moment. */
function waitedOut(error: unknown): boolean {
  if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return false;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  return true;
}

/** Reads at most `length` bytes, and gives 0 at the end. */
export function readSome(fd: number, bytes: Uint8Array, offset: number, length: number, position = -1): number {
  for (;;) {
    try {
      return readSync(fd, bytes, offset, length, position);
    } catch (error) {
      // How Windows ends a pipe.
      if ((error as NodeJS.ErrnoException).code === "EOF") return 0;
      if (!waitedOut(error)) throw error;
    }
  }
}

function isWindowsConsole(fd: number): boolean {
  return fstatSync(fd).isCharacterDevice() && (fd === STDOUT ? process.stdout : process.stderr).isTTY;
}

export function writeAll(fd: number, bytes: Uint8Array, start: number, end: number): void {
  if (process.platform === "win32" && isWindowsConsole(fd)) {
    // Bytes that go straight to a console are read in its old code page. Node's stream converts them, and colours too.
    (fd === STDOUT ? process.stdout : process.stderr).write(Uint8Array.prototype.slice.call(bytes, start, end));
    return;
  }
  for (let at = start; at < end; ) {
    try {
      at += writeSync(fd, bytes, at, end - at);
    } catch (error) {
      if (!waitedOut(error)) throw error;
    }
  }
}

/** A file that an option names; `-` is standard input. */
export function readWhole(name: string): Buffer {
  try {
    return readFileSync(name === "-" ? STDIN : bytesOf(name));
  } catch (error) {
    throw new Error(`${name}: ${describeError(error)}`);
  }
}

export function warn(message: string): void {
  const bytes = bytesOf(`regcomp grep: ${message}\n`);
  writeAll(STDERR, bytes, 0, bytes.length);
}
