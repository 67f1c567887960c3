/** Decides where a job runs, so that it never holds up the event loop: in slices of this thread's time, or in a worker. */

import { suitsDfa } from "../../meta/chunked/extent.js";
import { type Answer, type Job, runJob, tryWindow } from "../../meta/chunked/job.js";
import { SlicedSearch } from "../../meta/chunked/sliced-search.js";
import { costOf } from "../../meta/chunked/slices.js";
import type { Matcher } from "../../meta/matcher.js";
import type { Subject } from "../posix/arguments.js";
import type { Abort } from "./abort.js";
import { inWorker } from "./pool.js";
import { checkIntact } from "./thread.js";
import { inTurns, pace } from "./turns.js";

/** After this many slow slices, each of a millisecond or a few, a search is worth the start of a thread. */
const MAX_SLOW_SLICES = 10;

/** Does a search or a count. */
export async function perform(
  matcher: Matcher,
  subject: Subject,
  job: Job,
  signal: Abort | undefined,
): Promise<Answer> {
  const search = new SlicedSearch(matcher, subject, job, pace);
  const slices = search.run();
  let answer: Answer | undefined;
  let slowSlices = 0;
  let hasThreads = true;
  const slice = (): boolean => {
    checkIntact(subject, job.end);
    if (hasThreads && costOf(matcher).isLarge(job.wanted)) return false;
    const next = slices.next();
    answer = next.value;
    return !next.done && !(hasThreads && search.isSlow && ++slowSlices > MAX_SLOW_SLICES);
  };
  await inTurns(slice, signal);
  answer ??= await offload(matcher, subject, search.rest, signal);
  if (answer !== undefined) return answer;
  hasThreads = false;
  if (suitsDfa(matcher.pattern.root, job.end - job.from)) await inTurns(slice, signal);
  return answer ?? inOnePiece(matcher, subject, search.rest, signal);
}

/** Searches one window of a stream. As with `tryWindow`, the answer may lack its groups. */
export async function performWindow(matcher: Matcher, window: Subject, job: Job, signal: Abort): Promise<Answer> {
  return (
    (await inOneSlice(() => tryWindow(matcher, window, job), signal)) ??
    (await offload(matcher, window, job, signal)) ??
    inOnePiece(matcher, window, job, signal)
  );
}

/** Starting a thread takes milliseconds of this one's time, so it waits for its turn too. */
async function offload(
  matcher: Matcher,
  subject: Subject,
  job: Job,
  signal: Abort | undefined,
): Promise<Answer | undefined> {
  await inOneSlice(() => undefined, signal);
  return inWorker(matcher, subject, job, signal);
}

/** The last resort, where there are no threads. It blocks. */
function inOnePiece(matcher: Matcher, subject: Subject, job: Job, signal: Abort | undefined): Promise<Answer> {
  return inOneSlice(() => {
    checkIntact(subject, job.end);
    return runJob(matcher, subject, job);
  }, signal);
}

/** Does a little work, in turn with the searches. */
export async function inOneSlice<T>(work: () => T, signal: Abort | undefined): Promise<T> {
  let result: T | undefined;
  await inTurns(() => {
    result = work();
    return false;
  }, signal);
  return result as T;
}
