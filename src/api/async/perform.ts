/** Decides where a job runs, so that it never holds up the event loop: in slices of this thread's time, or in a worker. */

import { suitsDfa } from "../../meta/chunked/extent.js";
import { type Answer, type Job, runJob, tryWindow } from "../../meta/chunked/job.js";
import { SlicedSearch } from "../../meta/chunked/sliced-search.js";
import { costOf, isTooLongToParse, type Sliced } from "../../meta/chunked/slices.js";
import type { Regex } from "../../meta/regex.js";
import type { Subject } from "../posix/arguments.js";
import type { Abort } from "./abort.js";
import { inWorker } from "./pool.js";
import { checkIntact } from "./thread.js";
import { inOneSlice, inTurns, pace } from "./turns.js";

/** After this many slow slices, each of a millisecond or a few, a search is worth the start of a thread. */
const MAX_SLOW_SLICES = 10;

/** Does a search or a count. */
export async function perform(regex: Regex, subject: Subject, job: Job, signal: Abort | undefined): Promise<Answer> {
  let search: SlicedSearch | undefined;
  let slices: Sliced<Answer | undefined> | undefined;
  let answer: Answer | undefined;
  let slowSlices = 0;
  let hasThreads = true;
  const slice = (): boolean => {
    checkIntact(subject, job.end);
    if (hasThreads && (isTooLongToParse(regex) || costOf(regex.matcher).isLarge(job.wanted))) return false;
    if (search === undefined) {
      search = new SlicedSearch(regex.matcher, subject, job, pace);
      // The pattern may have been parsed just now.
      if (pace.mustYield()) return true;
    }
    slices ??= search.run();
    const next = slices.next();
    answer = next.value;
    return !next.done && !(hasThreads && search.isSlow && ++slowSlices > MAX_SLOW_SLICES);
  };
  await inTurns(slice, signal);
  answer ??= await offload(regex, subject, search?.rest ?? job, signal);
  if (answer !== undefined) return answer;
  hasThreads = false;
  if (suitsDfa(regex.matcher.pattern.root, job.end - job.from)) await inTurns(slice, signal);
  return answer ?? inOnePiece(regex, subject, search?.rest ?? job, signal);
}

/** Searches one window of a stream. As with `tryWindow`, the answer may lack its groups. */
export function performWindow(regex: Regex, window: Subject, job: Job, signal: Abort): Answer | Promise<Answer> {
  const elsewhere = async (): Promise<Answer> =>
    (await offload(regex, window, job, signal)) ?? inOnePiece(regex, window, job, signal);
  if (isTooLongToParse(regex)) return elsewhere();
  const tried = inOneSlice(() => tryWindow(regex.matcher, window, job), signal);
  return tried instanceof Promise ? tried.then((answer) => answer ?? elsewhere()) : (tried ?? elsewhere());
}

/** Starting a thread takes milliseconds of this one's time, so it waits for its turn too. */
async function offload(
  regex: Regex,
  subject: Subject,
  job: Job,
  signal: Abort | undefined,
): Promise<Answer | undefined> {
  await inOneSlice(() => checkIntact(subject, job.end), signal);
  return inWorker(regex, subject, job, signal);
}

/** The last resort, where there are no threads. It blocks. */
async function inOnePiece(regex: Regex, subject: Subject, job: Job, signal: Abort | undefined): Promise<Answer> {
  return inOneSlice(() => {
    checkIntact(subject, job.end);
    return runJob(regex.matcher, subject, job);
  }, signal);
}
