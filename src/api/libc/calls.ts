import { ErrorCode } from "../../syntax/errors.js";
import { fnmatchIn } from "../fnmatch/fnmatch.js";
import { checkFlags, checkSubject, lengthToNul, type Subject } from "../posix/arguments.js";
import {
  REG_EXTENDED,
  REG_GLIBC,
  REG_ICASE,
  REG_NEWLINE,
  REG_NOSUB,
  REG_NOTBOL,
  REG_NOTEOL,
  REG_STARTEND,
} from "../posix/constants.js";
import { tablesOf } from "../posix/current-locale.js";
import { RAW_BYTES, STRINGS_AS_BYTES } from "../posix/internal-flags.js";
import { checkRoom, endOfRange, fillPmatch, type Pmatch, startOfRange } from "../posix/pmatch.js";
import { compileInto } from "../posix/regcomp.js";
import { cflagsOf, install, type regex_t, regexOf } from "../posix/regex-t.js";
import { checkRange, countWanted, execute, regexec as searchWhole } from "../posix/regexec.js";
import { isUtf8, state } from "./locale.js";
import { Cursor, encode, encodedSuffix, isShortAscii } from "./utf8-string.js";

/** `text` up to its first NUL, and in bytes unless a string means the same in the locale. */
function asC(name: string, text: Subject): Subject {
  checkSubject(name, text);
  const length = lengthToNul(text);
  if (typeof text !== "string") return length < text.length ? text.subarray(0, length) : text;
  const cut = text.slice(0, length);
  return isUtf8(state.current) || isShortAscii(cut) ? cut : encode(cut);
}

/** Compiles `pattern` as glibc does. Returns 0, or a `REG_*` code with the fault noted in `re`. */
export function regcomp(re: regex_t, pattern: Subject, cflags = 0): number {
  const source = asC("pattern", pattern);
  checkFlags("cflags", cflags);
  const locale = state.current;
  // glibc ignores the flags that it does not know.
  const flags = (cflags & (REG_EXTENDED | REG_ICASE | REG_NEWLINE | REG_NOSUB)) | REG_GLIBC;
  let code = compileInto(re, source, source.length, flags, locale);
  if (code === ErrorCode.BadPattern) code = compileInto(re, source, source.length, flags | RAW_BYTES, locale);
  if (code === 0 && !isUtf8(locale)) install(re, install(re, undefined, 0), flags | STRINGS_AS_BYTES);
  if (code !== 0 && typeof source !== typeof pattern) {
    re.re_erroffset = new Cursor(source as Uint8Array).unitAt(re.re_erroffset, false);
  }
  return code;
}

/** Searches `subject` up to its first NUL, or the range of `REG_STARTEND`. Returns 0, `REG_NOMATCH` or `REG_ESPACE`. */
export function regexec(re: regex_t, subject: Subject, nmatch = 0, pmatch: Pmatch = null, eflags = 0): number {
  if (eflags !== 0) {
    checkFlags("eflags", eflags);
    if (eflags & ~(REG_NOTBOL | REG_NOTEOL | REG_STARTEND)) return ErrorCode.BadPattern;
  }
  if (typeof subject !== "string") checkSubject("subject", subject);
  else {
    regexOf(re);
    if (cflagsOf(re) & STRINGS_AS_BYTES && !isShortAscii(subject))
      return searchBytesOf(re, subject, nmatch, pmatch, eflags);
  }
  const length = eflags & REG_STARTEND ? subject.length : lengthToNul(subject);
  return length === subject.length
    ? searchWhole(re, subject, nmatch, pmatch, eflags)
    : execute(re, subject, length, nmatch, pmatch, eflags);
}

/** Searches a string's UTF-8, and gives offsets in the string. */
function searchBytesOf(re: regex_t, subject: string, nmatch: number, pmatch: Pmatch, eflags: number): number {
  const wanted = countWanted(re, nmatch, pmatch);
  const hasRange = eflags & REG_STARTEND;
  if (hasRange) checkRoom(pmatch, 1, "REG_STARTEND");
  const from = hasRange ? startOfRange(pmatch) : 0;
  const end = hasRange ? endOfRange(pmatch) : lengthToNul(subject);
  checkRange(from, end, subject.length);

  const { text, bytes, slices, starts, ends } = encodedSuffix(subject);
  const unitShift = text.length - subject.length;
  const byteShift = slices.byteAt(unitShift);
  const known = Math.min(wanted, regexOf(re).groupCount + 1);
  const offsets = new Int32Array(2 * Math.max(known, 1));
  offsets[0] = starts.byteAt(unitShift + from) - byteShift;
  offsets[1] = (end === subject.length ? bytes.length : ends.byteAt(unitShift + end)) - byteShift;
  const code = execute(
    re,
    byteShift === 0 ? bytes : bytes.subarray(byteShift),
    0,
    known,
    offsets,
    eflags | REG_STARTEND,
  );
  if (code !== 0 || wanted === 0) return code;
  for (let i = 0; i < offsets.length; i++) {
    if (offsets[i] >= 0) offsets[i] = starts.unitAt(byteShift + offsets[i], i % 2 === 1) - unitShift;
  }
  fillPmatch(pmatch, wanted, offsets);
  return 0;
}

/** Whether `name` matches the shell wildcard `pattern`: 0 if so, or else `FNM_NOMATCH`. Each ends at its first NUL. */
export function fnmatch(pattern: Subject, name: Subject, flags = 0): number {
  return fnmatchIn(tablesOf(state.current), asC("pattern", pattern), asC("name", name), flags);
}
