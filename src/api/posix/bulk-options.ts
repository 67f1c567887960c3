import { countWith, findAllWith } from "../../meta/bulk.js";
import { checkFlags, type Subject, typeName } from "./arguments.js";
import { REG_NOTBOL, REG_NOTEOL } from "./constants.js";
import { budgetOf, type regex_t, regexOf } from "./regex-t.js";
import { searchFlagsOf } from "./regexec.js";

export interface BulkOptions {
  /** The most threads to use, 1 by default. The answer is the same with any number. Without the addon it is ignored. */
  readonly threads?: number | undefined;
  /** `REG_NOTBOL` and `REG_NOTEOL`. */
  readonly eflags?: number | undefined;
}

const enum Threads {
  /** More than any machine runs at once. */
  Most = 1 << 16,
}

export function threadsIn({ threads = 1 }: Pick<BulkOptions, "threads">): number {
  if (typeof threads !== "number") throw new TypeError(`threads must be a number, not ${typeName(threads)}`);
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`threads must be a whole number from 1 up, not ${threads}`);
  }
  return Math.min(threads, Threads.Most);
}

function flagsIn({ eflags = 0 }: BulkOptions): number {
  checkFlags("eflags", eflags);
  if (eflags !== (eflags & (REG_NOTBOL | REG_NOTEOL))) {
    throw new RangeError(`eflags may hold only REG_NOTBOL and REG_NOTEOL, but is ${eflags}`);
  }
  return searchFlagsOf(eflags);
}

/** -1 if the budget ran out. */
export function countWithOptions(re: regex_t, subject: Subject, options: BulkOptions): number {
  const [flags, threads] = [flagsIn(options), threadsIn(options)];
  return countWith(regexOf(re), subject, { flags, threads, budget: budgetOf(re) });
}

/** `undefined` if the budget ran out. */
export function allWithOptions(
  re: regex_t,
  subject: Subject,
  nmatch: number,
  options: BulkOptions,
): Int32Array | undefined {
  const [flags, threads] = [flagsIn(options), threadsIn(options)];
  return findAllWith(regexOf(re), subject, nmatch, { flags, threads, budget: budgetOf(re) });
}
