import { BoundaryFlag } from "../../syntax/assertion.js";
import type { Subject } from "../posix/arguments.js";
import { REG_NOSUB } from "../posix/constants.js";
import { budgetOf, cflagsOf, matcherOf } from "../posix/regex-t.js";
import { checkInteger, checkText, prefixOf } from "./arguments.js";
import type { Compiled, re_registers } from "./buffer.js";
import { re_compile_fastmap } from "./fastmap.js";
import { fillRegisters } from "./registers.js";
import { FAILURE, NO_MATCH, WindowSearch } from "./window-search.js";

type Registers = re_registers | null;

/** The length of the longest match that starts at `start`; -1 if there is none, and -2 if the budget runs out. */
export function re_match(
  buffer: Compiled,
  string: Subject,
  length: number,
  start: number,
  regs: Registers = null,
): number {
  checkText("string", string, length);
  return search(buffer, string, length, start, undefined, length, regs);
}

/**
 * The first position from `start` to `start + range` at which a match starts, going backwards if `range` is negative.
 * -1 if there is none, and -2 if the budget runs out.
 */
export function re_search(
  buffer: Compiled,
  string: Subject,
  length: number,
  start: number,
  range: number,
  regs: Registers = null,
): number {
  checkText("string", string, length);
  checkInteger("range", range);
  return search(buffer, string, length, start, range, length, regs);
}

/** `re_match` on two texts as if they were one, for a match that ends by `stop`. */
export function re_match_2(
  buffer: Compiled,
  string1: Subject | null,
  length1: number,
  string2: Subject | null,
  length2: number,
  start: number,
  regs: Registers,
  stop: number,
): number {
  const joined = join(string1, length1, string2, length2);
  return joined === undefined ? FAILURE : searchUpTo(buffer, joined, start, undefined, stop, regs);
}

/** `re_search` on two texts as if they were one, for a match that ends by `stop`. */
export function re_search_2(
  buffer: Compiled,
  string1: Subject | null,
  length1: number,
  string2: Subject | null,
  length2: number,
  start: number,
  range: number,
  regs: Registers,
  stop: number,
): number {
  checkInteger("range", range);
  const joined = join(string1, length1, string2, length2);
  return joined === undefined ? FAILURE : searchUpTo(buffer, joined, start, range, stop, regs);
}

/** `undefined` if a length is negative. */
function join(string1: Subject | null, length1: number, string2: Subject | null, length2: number): Subject | undefined {
  checkText("string1", string1 ?? "", length1);
  checkText("string2", string2 ?? "", length2);
  if (length1 < 0 || length2 < 0) return undefined;
  const first = prefixOf(string1 ?? "", length1);
  const second = prefixOf(string2 ?? "", length2);
  if (length1 === 0 || length2 === 0) return length1 === 0 ? second : first;
  if (typeof first === "string" && typeof second === "string") return first + second;
  if (typeof first === "string" || typeof second === "string") {
    throw new TypeError("string1 and string2 must both be strings, or both be bytes");
  }
  const joined = new Uint8Array(length1 + length2);
  joined.set(first);
  joined.set(second, length1);
  return joined;
}

function searchUpTo(
  buffer: Compiled,
  text: Subject,
  start: number,
  range: number | undefined,
  stop: number,
  regs: Registers,
): number {
  checkInteger("stop", stop);
  return stop < 0 ? FAILURE : search(buffer, text, text.length, start, range, Math.min(stop, text.length), regs);
}

/** Gives the match's start, or without a `range` the length of the match at `start`. */
function search(
  buffer: Compiled,
  text: Subject,
  length: number,
  start: number,
  range: number | undefined,
  stop: number,
  regs: Registers,
): number {
  const matcher = matcherOf(buffer);
  checkInteger("start", start);
  if (typeof regs !== "object") throw new TypeError("regs must be a re_registers or null");
  if (start < 0 || start > length) return NO_MATCH;
  const last = Math.max(0, Math.min(start + (range ?? 0), length));
  if (last > start && buffer.fastmap && !buffer.fastmap_accurate) re_compile_fastmap(buffer);

  const boundaries = (buffer.not_bol ? BoundaryFlag.NotLine : 0) | (buffer.not_eol ? BoundaryFlag.NotLine << 3 : 0);
  const window = new WindowSearch(matcher, text, length, stop, boundaries, budgetOf(buffer));
  const filled = cflagsOf(buffer) & REG_NOSUB ? null : regs;
  const wanted = filled === null ? 1 : matcher.pattern.groupCount + 1;
  const found = last < start ? window.last(last, start, wanted) : window.first(start, last, wanted);
  if (found < 0) return found;
  // A setter on the registers may search again, and so overwrite the slots.
  const slots = window.slots.slice(0, 2 * wanted);
  if (filled !== null) fillRegisters(buffer, filled, slots, wanted);
  return range === undefined ? slots[1] - found : found;
}
