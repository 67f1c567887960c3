import type { Units } from "../../charset/encoding.js";
import { PatternError } from "../../syntax/errors.js";
import {
  checkFlags,
  checkSubject,
  checkWideSubject,
  lengthToNul,
  type Subject,
  type WideSubject,
} from "./arguments.js";
import { REG_PEND } from "./constants.js";
import { choiceOf } from "./current-locale.js";
import { type LocaleChoice, type locale_t, localeState } from "./locale-state.js";
import { install, type regex_t, resetFields } from "./regex-t.js";
import { letGo, sharedRegex } from "./shared-regex.js";

/** Compiles `pattern` into `re`, in the current locale. Returns 0, or a `REG_*` code with the fault noted in `re`. */
export function regcomp(re: regex_t, pattern: Subject, cflags = 0): number {
  checkSubject("pattern", pattern);
  return compileInto(re, pattern, pattern.length, cflags, localeState.current);
}

/** `regcomp` in the given locale. */
export function regcomp_l(re: regex_t, pattern: Subject, cflags: number, locale: locale_t): number {
  checkSubject("pattern", pattern);
  return compileInto(re, pattern, pattern.length, cflags, choiceOf(locale));
}

/** `regcomp` for a pattern that ends at its first NUL, as in C. */
export function regcompA(re: regex_t, pattern: Subject, cflags = 0): number {
  checkSubject("pattern", pattern);
  return compileInto(re, pattern, lengthToNul(pattern), cflags, localeState.current);
}

/** `regcompA` for wide characters. */
export function regcompW(re: regex_t, pattern: WideSubject, cflags = 0): number {
  checkWideSubject("pattern", pattern);
  return compileInto(re, pattern, lengthToNul(pattern), cflags, localeState.current);
}

/** Releases the pattern's caches now, as garbage collection would later. `re` can be compiled into again. */
export function regfree(re: regex_t): void {
  const regex = install(re, null, 0);
  if (regex) letGo(regex);
  resetFields(re, undefined);
}

/** Compiles the first `length` units of `pattern`. */
export function compileInto(re: regex_t, pattern: Units, length: number, cflags: number, locale: LocaleChoice): number {
  checkFlags("cflags", cflags);
  install(re, undefined, 0);
  const end = cflags & REG_PEND ? endOfPattern(re, pattern) : length;
  let source = pattern;
  if (end < pattern.length) source = typeof pattern === "string" ? pattern.slice(0, end) : pattern.subarray(0, end);
  try {
    install(re, sharedRegex(source, cflags, locale), cflags);
    re.re_erroffset = 0;
    re.re_errdetail = "";
    resetFields(re, cflags);
    return 0;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    resetFields(re, cflags);
    re.re_nsub = 0;
    re.re_erroffset = error.offset;
    re.re_errdetail = error.detail ?? error.message;
    return error.code;
  }
}

function endOfPattern({ re_endp: end }: regex_t, pattern: Units): number {
  if (typeof end !== "number") throw new TypeError("REG_PEND needs re.re_endp to be an index into the pattern");
  if (!Number.isInteger(end) || end < 0 || end > pattern.length) {
    throw new RangeError(`re.re_endp is ${end}, outside a pattern of length ${pattern.length}`);
  }
  return end;
}
