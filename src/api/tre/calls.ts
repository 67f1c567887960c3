// TRE's exact calls. Each checks its own arguments and hands the rest to the main entry's.

import type { Units } from "../../charset/encoding.js";
import { lengthToNul, type Subject } from "../posix/arguments.js";
import { REG_PERLEX, REG_STARTEND } from "../posix/constants.js";
import { TRE_SYNTAX } from "../posix/internal-flags.js";
import { localeState } from "../posix/locale-state.js";
import type { Pmatch } from "../posix/pmatch.js";
import { compileInto } from "../posix/regcomp.js";
import type { regex_t } from "../posix/regex-t.js";
import { execute } from "../posix/regexec.js";
import { checkedLength, narrow, type WideText, wide } from "./arguments.js";
import { REG_APPROX_MATCHER, REG_BACKTRACKING_MATCHER } from "./constants.js";

function compile(re: regex_t, pattern: Units, length: number, cflags: number): number {
  // What is no integer stays as it is, for the check that names it.
  const flags = Number.isInteger(cflags) ? (cflags & ~REG_PERLEX) | TRE_SYNTAX : cflags;
  return compileInto(re, pattern, length, flags, localeState.current);
}

/** The flags that choose one of TRE's engines change no answer. */
export function withoutEngineFlags(eflags: number): number {
  return Number.isInteger(eflags) ? eflags & ~(REG_APPROX_MATCHER | REG_BACKTRACKING_MATCHER) : eflags;
}

function search(
  re: regex_t,
  units: Units,
  length: number | undefined,
  nmatch: number,
  pmatch: Pmatch,
  eflags: number,
): number {
  const end = length ?? (eflags & REG_STARTEND ? 0 : lengthToNul(units));
  return execute(re, units, end, nmatch, pmatch, withoutEngineFlags(eflags));
}

/** Compiles `pattern`, up to its first NUL, in TRE's syntax and the current locale. Returns 0 or a `REG_*` code. */
export function regcomp(re: regex_t, pattern: Subject, cflags = 0): number {
  return compile(re, narrow("pattern", pattern), lengthToNul(pattern), cflags);
}

/** `regcomp` for the first `length` units of `pattern`, which may hold NULs. */
export function regncomp(re: regex_t, pattern: Subject, length: number, cflags = 0): number {
  return compile(re, narrow("pattern", pattern), checkedLength(pattern, length), cflags);
}

/** `regcomp` for wide characters. */
export function regwcomp(re: regex_t, pattern: WideText, cflags = 0): number {
  const units = wide("pattern", pattern);
  return compile(re, units, lengthToNul(units), cflags);
}

/** `regncomp` for wide characters. */
export function regwncomp(re: regex_t, pattern: WideText, length: number, cflags = 0): number {
  return compile(re, wide("pattern", pattern), checkedLength(pattern, length), cflags);
}

/** Searches `subject` up to its first NUL. Returns 0, `REG_NOMATCH` or `REG_ESPACE`. */
export function regexec(re: regex_t, subject: Subject, nmatch = 0, pmatch: Pmatch = null, eflags = 0): number {
  return search(re, narrow("subject", subject), undefined, nmatch, pmatch, eflags);
}

/** `regexec` for the first `length` units of `subject`, which may hold NULs. */
export function regnexec(
  re: regex_t,
  subject: Subject,
  length: number,
  nmatch = 0,
  pmatch: Pmatch = null,
  eflags = 0,
): number {
  return search(re, narrow("subject", subject), checkedLength(subject, length), nmatch, pmatch, eflags);
}

/** `regexec` for wide characters. */
export function regwexec(re: regex_t, subject: WideText, nmatch = 0, pmatch: Pmatch = null, eflags = 0): number {
  return search(re, wide("subject", subject), undefined, nmatch, pmatch, eflags);
}

/** `regnexec` for wide characters. */
export function regwnexec(
  re: regex_t,
  subject: WideText,
  length: number,
  nmatch = 0,
  pmatch: Pmatch = null,
  eflags = 0,
): number {
  return search(re, wide("subject", subject), checkedLength(subject, length), nmatch, pmatch, eflags);
}
