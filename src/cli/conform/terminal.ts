import { printable } from "../../conformance/notation.js";
import { describeError } from "../exit.js";

const REDRAW_INTERVAL = 100;

/** A remark for the user, kept off standard output so that a report there stays whole. */
export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Does something with a file, and names the file if that fails. */
export function withPath<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { syscall, path: culprit = path } = error as NodeJS.ErrnoException;
    throw syscall ? new Error(`${culprit}: ${describeError(error)}`) : error;
  }
}

/** One line on standard error that is drawn over again, if that is a terminal. */
export class Progress {
  private readonly visible = process.stderr.isTTY && process.env.TERM !== "dumb";
  private drawnAt = 0;

  constructor(private readonly total: number) {}

  show(done: number, detail: string): void {
    if (!this.visible || Date.now() - this.drawnAt < REDRAW_INTERVAL) return;
    this.drawnAt = Date.now();
    const line = `${Math.floor((100 * done) / this.total)}% ${done}/${this.total} ${printable(detail)}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.visible) process.stderr.write("\r\x1b[K");
  }
}
