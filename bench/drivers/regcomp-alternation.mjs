/** A set's patterns, one on each line, as one pattern. */
import { open as openCalls } from "./regcomp.mjs";

export const version = "";

export function open(job) {
  const calls = openCalls(job);
  return { ...calls, compile: (patterns) => calls.compile(patterns.replaceAll("\n", "|")) };
}
