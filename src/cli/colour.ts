import { isatty } from "node:tty";

/** Whether standard output should be in colour: only on a terminal that has it, and never under NO_COLOR. */
export function wantsColour(): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isatty(1);
}
