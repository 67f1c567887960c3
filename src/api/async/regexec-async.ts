import type { Job } from "../../meta/chunked/job.js";
import { ErrorCode } from "../../syntax/errors.js";
import { checkFlags, checkSubject, type Subject } from "../posix/arguments.js";
import { REG_STARTEND } from "../posix/constants.js";
import { checkRoom, endOfRange, fillPmatch, type Pmatch, startOfRange } from "../posix/pmatch.js";
import { budgetError } from "../posix/regex-error.js";
import { budgetOf, type regex_t, regexOf } from "../posix/regex-t.js";
import { checkRange, countWanted, KNOWN_EFLAGS, searchFlagsOf } from "../posix/regexec.js";
import { type AsyncOptions, signalIn } from "./abort.js";
import { perform } from "./perform.js";

export type { AsyncOptions };

/** `regexec`, with the event loop free. `pmatch` is filled just before the promise resolves. */
export function regexecAsync(
  re: regex_t,
  subject: Subject,
  nmatch?: number,
  pmatch?: Pmatch,
  eflags?: number,
  options?: AsyncOptions,
): Promise<number>;
export function regexecAsync(
  re: regex_t,
  subject: Subject,
  nmatch: number,
  pmatch: Pmatch,
  options: AsyncOptions,
): Promise<number>;
export function regexecAsync(re: regex_t, subject: Subject, nmatch: 0, options: AsyncOptions): Promise<number>;
export function regexecAsync(re: regex_t, subject: Subject, options: AsyncOptions): Promise<number>;
export async function regexecAsync(re: regex_t, subject: Subject, ...rest: unknown[]): Promise<number> {
  const options = rest.length > 3 || endsInOptions(rest) ? rest.splice(Math.min(rest.length - 1, 3))[0] : undefined;
  const [nmatch = 0, pmatch = null, eflags = 0] = rest as [number?, Pmatch?, number?];
  checkSubject("subject", subject);
  const regex = regexOf(re);
  const wanted = countWanted(re, nmatch, pmatch);
  checkFlags("eflags", eflags);
  if (eflags & ~KNOWN_EFLAGS) return ErrorCode.BadPattern;
  if (eflags & REG_STARTEND) checkRoom(pmatch, 1, "REG_STARTEND");
  const [from, end] = eflags & REG_STARTEND ? [startOfRange(pmatch), endOfRange(pmatch)] : [0, subject.length];
  checkRange(from, end, subject.length);

  const groups = Math.min(wanted, regex.groupCount + 1);
  const flags = searchFlagsOf(eflags);
  const job: Job = { kind: "exec", from, end, flags, wanted: groups, budget: budgetOf(re) };
  const { count, offsets, exhausted } = await perform(
    regex,
    subject,
    job,
    signalIn(options as AsyncOptions | undefined),
  );
  if (count === 0) return exhausted ? ErrorCode.Space : ErrorCode.NoMatch;
  if (wanted > 0) fillPmatch(pmatch, wanted, offsets);
  return 0;
}

/** `regcount`, with the event loop free. */
export async function regcountAsync(re: regex_t, subject: Subject, options?: AsyncOptions): Promise<number> {
  checkSubject("subject", subject);
  const { length } = subject;
  const regex = regexOf(re);
  const job: Job = { kind: "count", from: 0, end: length, flags: 0, wanted: 1, budget: budgetOf(re) };
  const { count, exhausted } = await perform(regex, subject, job, signalIn(options));
  if (exhausted) throw budgetError();
  return count;
}

/** In the place of `pmatch`, an object is taken for the options only if it has a signal. */
function endsInOptions(rest: readonly unknown[]): boolean {
  const last = rest.at(-1);
  return typeof last === "object" && last !== null && (rest.length !== 2 || "signal" in last);
}
