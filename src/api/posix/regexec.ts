import type { Units } from "../../charset/encoding.js";
import { lengthOf } from "../../charset/units.js";
import { Outcome } from "../../meta/matcher.js";
import { ErrorCode } from "../../syntax/errors.js";
import {
  checkCount,
  checkFlags,
  checkSubject,
  checkWideSubject,
  lengthToNul,
  type Subject,
  type WideSubject,
} from "./arguments.js";
import { REG_ANCHORED, REG_FULL, REG_NOSUB, REG_NOTBOL, REG_NOTEOL, REG_STARTEND } from "./constants.js";
import { checkRoom, endOfRange, fillPmatch, type Pmatch, startOfRange } from "./pmatch.js";
import { budgetOf, cflagsOf, type regex_t, regexOf } from "./regex-t.js";

export const KNOWN_EFLAGS: number = REG_NOTBOL | REG_NOTEOL | REG_STARTEND | REG_ANCHORED | REG_FULL;

/** Searches `subject`, and on a match fills `nmatch` entries of `pmatch`. Returns 0, `REG_NOMATCH` or `REG_ESPACE`. */
export function regexec(re: regex_t, subject: Subject, nmatch = 0, pmatch: Pmatch = null, eflags = 0): number {
  if (typeof subject !== "string") checkSubject("subject", subject);
  const length = lengthOf(subject) | 0;
  if (eflags !== 0) return execute(re, subject, length, nmatch, pmatch, eflags);
  // Nearly every call comes this way, and on a short line each instruction shows.
  const regex = regexOf(re);
  const wanted = nmatch === 0 ? 0 : countWanted(re, nmatch, pmatch);
  const outcome = regex.execWhole(subject, length, wanted, re.re_budget === undefined ? undefined : budgetOf(re));
  if (outcome !== Outcome.Match) return outcome === Outcome.NoMatch ? ErrorCode.NoMatch : ErrorCode.Space;
  if (wanted !== 0) fillPmatch(pmatch, wanted, regex.slots, regex.groupCount);
  return 0;
}

/** `regexec` for a subject that ends at its first NUL, as in C, unless `REG_STARTEND` says where it ends. */
export function regexecA(re: regex_t, subject: Subject, nmatch = 0, pmatch: Pmatch = null, eflags = 0): number {
  checkSubject("subject", subject);
  return execute(re, subject, eflags & REG_STARTEND ? 0 : lengthToNul(subject), nmatch, pmatch, eflags);
}

/** `regexecA` for wide characters. */
export function regexecW(re: regex_t, subject: WideSubject, nmatch = 0, pmatch: Pmatch = null, eflags = 0): number {
  checkWideSubject("subject", subject);
  return execute(re, subject, eflags & REG_STARTEND ? 0 : lengthToNul(subject), nmatch, pmatch, eflags);
}

/** The matcher's flags for `eflags`. */
export function searchFlagsOf(eflags: number): number {
  return (eflags & REG_NOTBOL) | ((eflags & REG_NOTEOL) << 2) | ((eflags & (REG_ANCHORED | REG_FULL)) << 3);
}

/** How many entries of `pmatch` are to be filled. Throws unless it has them. */
export function countWanted(re: regex_t, nmatch: number, pmatch: Pmatch): number {
  if (nmatch === 0 || cflagsOf(re) & REG_NOSUB) return 0;
  checkCount("nmatch", nmatch);
  checkRoom(pmatch, nmatch, "nmatch");
  return nmatch;
}

/** Searches the first `length` units, or the range of `REG_STARTEND`. */
export function execute(
  re: regex_t,
  units: Units,
  length: number,
  nmatch: number,
  pmatch: Pmatch,
  eflags: number,
): number {
  const regex = regexOf(re);
  const wanted = countWanted(re, nmatch, pmatch);
  checkFlags("eflags", eflags);
  if (eflags & ~KNOWN_EFLAGS) return ErrorCode.BadPattern;
  let from = 0;
  let end = length;
  if (eflags & REG_STARTEND) {
    checkRoom(pmatch, 1, "REG_STARTEND");
    from = startOfRange(pmatch);
    end = endOfRange(pmatch);
    checkRange(from, end, lengthOf(units));
  }
  const outcome = regex.exec(units, from | 0, end | 0, searchFlagsOf(eflags), wanted, budgetOf(re));
  if (outcome !== Outcome.Match) return outcome === Outcome.NoMatch ? ErrorCode.NoMatch : ErrorCode.Space;
  if (wanted !== 0) fillPmatch(pmatch, wanted, regex.slots, regex.groupCount);
  return 0;
}

export function checkRange(from: number, end: number, length: number): void {
  if (Number.isInteger(from) && Number.isInteger(end) && from >= 0 && from <= end && end <= length) return;
  throw new RangeError(
    `the REG_STARTEND range ${String(from)} to ${String(end)} is not within a subject of length ${length}`,
  );
}
