import { checkSubject, lengthToNul, type Subject } from "../posix/arguments.js";
import { re_pattern_buffer } from "./buffer.js";
import { re_compile_pattern } from "./compile.js";
import { re_search } from "./search.js";
import { FAILURE } from "./window-search.js";

// Shared by the copies that `import` and `require` load.
const CURRENT = Symbol.for("regcomp.gnu.re_comp");
const shared = globalThis as { [CURRENT]?: re_pattern_buffer };

/**
 * Compiles the one pattern that `re_exec` uses, up to its first NUL and in the syntax of `re_set_syntax`.
 * `null` keeps the last one. Returns `null`, or the error's message.
 */
export function re_comp(pattern: Subject | null): string | null {
  if (pattern === null) return shared[CURRENT] ? null : "No previous regular expression";
  checkSubject("pattern", pattern);
  const buffer = new re_pattern_buffer();
  const error = re_compile_pattern(pattern, lengthToNul(pattern), buffer);
  shared[CURRENT] = error === null ? buffer : undefined;
  return error;
}

/** 1 if `re_comp`'s pattern matches in `string`, up to its first NUL, and 0 if not. -1 if the budget runs out. */
export function re_exec(string: Subject): number {
  checkSubject("string", string);
  const buffer = shared[CURRENT];
  if (buffer === undefined) throw new TypeError("there is no pattern: re_comp was not called, or it failed");
  const length = lengthToNul(string);
  const found = re_search(buffer, string, length, 0, length);
  return found === FAILURE ? -1 : Number(found >= 0);
}
