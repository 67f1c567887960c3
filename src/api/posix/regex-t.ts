import type { Matcher } from "../../meta/matcher.js";
import type { Regex } from "../../meta/regex.js";
import { DEFAULT_CACHE_SIZE } from "../../meta/thresholds.js";

/** An offset into a subject. */
export type regoff_t = number;
/** A count or a size. */
export type regsize_t = number;

// Registered symbols, so that two copies of the package, as in a bundle beside an installed one, accept each other's objects.
const BRAND: unique symbol = Symbol.for("regcomp.regex_t");
const REGEX: unique symbol = Symbol.for("regcomp.regex");
const CFLAGS: unique symbol = Symbol.for("regcomp.cflags");
/** Names a method of a subclass that has fields which `regcomp` and `regfree` reset. */
export const RESET: unique symbol = Symbol.for("regcomp.reset");

interface Hidden {
  [RESET]?(cflags: number | undefined): void;
  [BRAND]: true;
  /** `undefined` until it is compiled, and `null` once it is freed. */
  [REGEX]: Regex | null | undefined;
  [CFLAGS]: number;
}

/** A compiled pattern. Make one with `new`, and fill it with `regcomp`. */
export class regex_t {
  /** The number of parenthesised subexpressions. */
  re_nsub: regsize_t = 0;
  /** After a failed `regcomp`, where the fault is in the pattern as it was given. */
  re_erroffset: regoff_t = 0;
  /** After a failed `regcomp`, a sentence that names the cause. After one that succeeds, it is empty. */
  re_errdetail = "";
  /** For `REG_PEND`, the index where the pattern ends. For `REG_ATOI`, the name of a code. */
  re_endp: number | string | null = null;
  /** Bounds the pattern's caches, in bytes. It may be set before or after `regcomp`. */
  re_cachesize: number = DEFAULT_CACHE_SIZE;
  /** The steps that one call may spend on backtracking. While it is `undefined`, it grows with the subject. */
  re_budget: number | undefined = undefined;

  constructor() {
    const hidden = this as unknown as Hidden;
    hidden[REGEX] = undefined;
    hidden[CFLAGS] = 0;
  }
}
Object.defineProperties(regex_t.prototype, {
  [BRAND]: { value: true },
  // Otherwise Node's console would print the whole engine.
  [Symbol.for("nodejs.util.inspect.custom")]: {
    value(this: regex_t): object {
      return Object.fromEntries(Object.entries(this));
    },
  },
});

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** Under `noUncheckedIndexedAccess`, an index that is written as a number needs no check, as in C. */
export type Entries = regmatch_t[] & Record<`${Digit}` | `${Exclude<Digit, 0>}${Digit}`, regmatch_t>;

/** Where a match or a group starts and ends, or -1 twice if it took no part. */
export class regmatch_t {
  constructor(
    public rm_so: regoff_t = -1,
    public rm_eo: regoff_t = -1,
  ) {}

  /** C's `regmatch_t pmatch[length]`. */
  static array(length: number): Entries {
    if (!Number.isInteger(length) || length < 0) throw new RangeError(`length must be a count, not ${String(length)}`);
    const array: regmatch_t[] = [];
    for (let i = 0; i < length; i++) array.push(new regmatch_t());
    return array as Entries;
  }
}

export function isRegexT(value: unknown): value is regex_t {
  return (value as Hidden | null | undefined)?.[BRAND] === true;
}

function hiddenOf(re: regex_t): Hidden {
  const hidden = re as unknown as Hidden | null | undefined;
  if (hidden?.[BRAND] !== true) throw new TypeError("re must be a regex_t made by `new regex_t()`");
  return hidden;
}

/** Puts a compiled pattern into `re`. `null` marks it as freed, and `undefined` as not compiled. Returns what it held. */
export function install(re: regex_t, regex: Regex | null | undefined, cflags: number): Regex | null | undefined {
  const hidden = hiddenOf(re);
  const previous = hidden[REGEX];
  hidden[REGEX] = regex;
  hidden[CFLAGS] = cflags;
  if (regex) re.re_nsub = regex.groupCount;
  return previous;
}

/** Ends a call of `regcomp` with these flags, or of `regfree` without any. */
export function resetFields(re: regex_t, cflags: number | undefined): void {
  (re as unknown as Hidden)[RESET]?.(cflags);
}

/** What `re` holds, with caches of the size that it asks for. Throws if it holds nothing. */
export function regexOf(re: regex_t): Regex {
  const hidden = re as unknown as Hidden | null | undefined;
  const regex = hidden?.[REGEX];
  const isReady = regex !== undefined && regex !== null && regex.cacheSize === re.re_cachesize;
  return isReady && (hidden as Hidden)[BRAND] === true ? regex : makeReady(re);
}

/** The same, for what only the TypeScript engine can do. */
export function matcherOf(re: regex_t): Matcher {
  return regexOf(re).matcher;
}

function makeReady(re: regex_t): Regex {
  const hidden = hiddenOf(re);
  const regex = hidden[REGEX];
  if (regex === null) throw new TypeError("the regex_t has been freed by regfree");
  if (regex === undefined) throw new TypeError("the regex_t is not compiled: regcomp was not called, or it failed");
  hidden[REGEX] = regex.resized(checkAmount("re_cachesize", re.re_cachesize));
  return hidden[REGEX];
}

/** The flags that `re` was compiled with. Call `regexOf` or `matcherOf` first. */
export function cflagsOf(re: regex_t): number {
  return (re as unknown as Hidden)[CFLAGS];
}

export function budgetOf(re: regex_t): number | undefined {
  const budget = re.re_budget;
  return budget === undefined ? budget : checkAmount("re_budget", budget);
}

function checkAmount(name: string, amount: number): number {
  if (typeof amount !== "number") throw new TypeError(`${name} must be a number, not ${typeof amount}`);
  if (!(amount >= 0)) throw new RangeError(`${name} must be zero or more, not ${amount}`);
  return amount;
}
