import type { Units } from "../../charset/encoding.js";
import { ApproximateSearch, type EditLimits } from "../../meta/approximate.js";
import { isIrregular, type Matcher } from "../../meta/matcher.js";
import { ErrorCode } from "../../syntax/errors.js";
import { checkFlags, lengthToNul, type Subject, typeName } from "../posix/arguments.js";
import { REG_NOTBOL, REG_NOTEOL } from "../posix/constants.js";
import { fillPmatch, type Pmatch } from "../posix/pmatch.js";
import { type Entries, matcherOf, type regex_t } from "../posix/regex-t.js";
import { countWanted, execute, searchFlagsOf } from "../posix/regexec.js";
import { checkedLength, narrow, type WideText, wide } from "./arguments.js";
import { withoutEngineFlags } from "./calls.js";

const INT_MAX = 0x7fffffff;

/** What each edit costs, and the limits on a match. A new one has TRE's defaults. */
export class regaparams_t {
  /** The cost of an extra character in the subject. */
  cost_ins = 1;
  /** The cost of a character that the subject lacks. */
  cost_del = 1;
  /** The cost of a wrong character. */
  cost_subst = 1;
  max_cost: number = INT_MAX;
  max_ins: number = INT_MAX;
  max_del: number = INT_MAX;
  max_subst: number = INT_MAX;
  /** The most edits of all three kinds together. */
  max_err: number = INT_MAX;
}

/** Sets costs of 1, and no limits. */
export function regaparams_default(params: regaparams_t): void {
  checkObject("params", params, "regaparams_t");
  Object.assign(params, new regaparams_t());
}

/** The result of `regaexec`. For offsets, set `nmatch` and `pmatch` first. */
export class regamatch_t {
  nmatch = 0;
  cost = 0;
  num_ins = 0;
  num_del = 0;
  num_subst = 0;
  #pmatch: Pmatch = null;

  /** It takes all that `regexec` does, and reads as the usual array. */
  get pmatch(): Entries {
    return this.#pmatch as Entries;
  }

  set pmatch(value: Pmatch) {
    this.#pmatch = value;
  }
}

/**
 * Finds a match of least cost within the limits, in `subject` up to its first NUL. Returns 0, `REG_NOMATCH`, or
 * `REG_BADPAT` for a pattern with a back-reference.
 */
export function regaexec(re: regex_t, subject: Subject, match: regamatch_t, params: regaparams_t, eflags = 0): number {
  return search(re, narrow("subject", subject), lengthToNul(subject), match, params, eflags);
}

/** `regaexec` for the first `length` units of `subject`, which may hold NULs. */
export function reganexec(
  re: regex_t,
  subject: Subject,
  length: number,
  match: regamatch_t,
  params: regaparams_t,
  eflags = 0,
): number {
  return search(re, narrow("subject", subject), checkedLength(subject, length), match, params, eflags);
}

/** `regaexec` for wide characters. */
export function regawexec(
  re: regex_t,
  subject: WideText,
  match: regamatch_t,
  params: regaparams_t,
  eflags = 0,
): number {
  const units = wide("subject", subject);
  return search(re, units, lengthToNul(units), match, params, eflags);
}

/** `reganexec` for wide characters. */
export function regawnexec(
  re: regex_t,
  subject: WideText,
  length: number,
  match: regamatch_t,
  params: regaparams_t,
  eflags = 0,
): number {
  return search(re, wide("subject", subject), checkedLength(subject, length), match, params, eflags);
}

function search(
  re: regex_t,
  units: Units,
  length: number,
  match: regamatch_t,
  params: regaparams_t,
  given: number,
): number {
  const matcher = matcherOf(re);
  checkObject("match", match, "regamatch_t");
  checkObject("params", params, "regaparams_t");
  checkFlags("eflags", given);
  const eflags = withoutEngineFlags(given);
  if (eflags & ~(REG_NOTBOL | REG_NOTEOL)) return ErrorCode.BadPattern;
  const { nmatch, pmatch } = match;
  const wanted = countWanted(re, nmatch, pmatch);
  const limits = limitsOf(params);
  if (isIrregular(matcher.pattern)) {
    if (limits.maxCost > 0 && limits.maxEdits > 0) return ErrorCode.BadPattern;
    const code = execute(re, units, length, nmatch, pmatch, eflags);
    if (code === 0) Object.assign(match, { cost: 0, num_ins: 0, num_del: 0, num_subst: 0 });
    return code;
  }
  const approximate = searchFor(matcher, limits);
  const edits = approximate.find(units, 0, length, searchFlagsOf(eflags), wanted);
  if (edits === undefined) return ErrorCode.NoMatch;
  if (wanted !== 0) fillPmatch(pmatch, wanted, approximate.slots);
  match.cost = edits.cost;
  match.num_ins = edits.insertions;
  match.num_del = edits.deletions;
  match.num_subst = edits.substitutions;
  return 0;
}

function checkObject(name: string, value: object, type: string): void {
  if (typeof value !== "object" || value === null)
    throw new TypeError(`${name} must be a ${type}, not ${typeName(value)}`);
}

/** From 2³¹ − 1 up, a limit is none. */
function amountOf(name: string, value: number, largest: number): number {
  if (typeof value !== "number") throw new TypeError(`params.${name} must be a number, not ${typeName(value)}`);
  if (!(value >= 0) || Math.floor(value) !== value) {
    throw new RangeError(`params.${name} must be a whole number from 0 up, not ${value}`);
  }
  return value >= INT_MAX ? largest : value;
}

function limitsOf(params: regaparams_t): EditLimits {
  return {
    insertionCost: amountOf("cost_ins", params.cost_ins, INT_MAX),
    deletionCost: amountOf("cost_del", params.cost_del, INT_MAX),
    substitutionCost: amountOf("cost_subst", params.cost_subst, INT_MAX),
    maxCost: amountOf("max_cost", params.max_cost, INT_MAX),
    maxInsertions: amountOf("max_ins", params.max_ins, Infinity),
    maxDeletions: amountOf("max_del", params.max_del, Infinity),
    maxSubstitutions: amountOf("max_subst", params.max_subst, Infinity),
    maxEdits: amountOf("max_err", params.max_err, Infinity),
  };
}

/** A program that widens its limits step by step uses a few in turn. */
const KEPT_LIMITS = 4;
const searches = new WeakMap<Matcher, (readonly [EditLimits, ApproximateSearch])[]>();

function searchFor(matcher: Matcher, limits: EditLimits): ApproximateSearch {
  const kept = searches.get(matcher) ?? [];
  for (const [known, search] of kept) if (areEqual(known, limits)) return search;
  const search = new ApproximateSearch(matcher, limits);
  searches.set(matcher, [[limits, search], ...kept.slice(0, KEPT_LIMITS - 1)]);
  return search;
}

function areEqual(a: EditLimits, b: EditLimits): boolean {
  return (
    a.maxCost === b.maxCost &&
    a.maxEdits === b.maxEdits &&
    a.insertionCost === b.insertionCost &&
    a.deletionCost === b.deletionCost &&
    a.substitutionCost === b.substitutionCost &&
    a.maxInsertions === b.maxInsertions &&
    a.maxDeletions === b.maxDeletions &&
    a.maxSubstitutions === b.maxSubstitutions
  );
}
