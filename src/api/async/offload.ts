import type { Worker } from "#platform/worker";
import type { Units } from "../../charset/encoding.js";
import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import { type Answer, type Job, runJob } from "../../meta/chunked/job.js";
import type { Sliced } from "../../meta/chunked/slices.js";
import type { Matcher } from "../../meta/matcher.js";
import type { Subject } from "../posix/arguments.js";
import { viewOf } from "../posix/subjects.js";
import { runSliced } from "./turns.js";

/** The first message to a worker. The subject follows, in pieces. */
export interface Order {
  readonly source: Units;
  readonly cflags: number;
  readonly locale: string;
  readonly cacheSize: number;
  readonly job: Job;
}

const PIECE = 1 << 19;
/** Each may take as much memory as a backtracker's budget allows. */
const MAX_WORKERS = 4;

interface Applicant {
  readonly signal: AbortSignal | undefined;
  readonly admit: () => void;
}

let running = 0;
const queue: Applicant[] = [];

/** Does a job that cannot be cut into slices in a thread of its own, or where there are no threads in this one. */
export async function offload(
  matcher: Matcher,
  subject: Subject,
  job: Job,
  signal: AbortSignal | undefined,
): Promise<Answer> {
  const { origin, cacheSize } = matcher;
  const { startWorker } = await import("#platform/worker");
  await admission(signal);
  let worker: Worker | undefined;
  try {
    signal?.throwIfAborted();
    worker = origin && startWorker("regcomp-worker.cjs");
    if (origin === undefined || worker === undefined) return runJob(matcher, subject, job);
    // Groups depend only on their match and its two neighbours.
    const first = job.kind === "groups" ? Math.max(job.from - MAX_CHAR_UNITS, 0) : 0;
    const length = Math.min(job.end + MAX_CHAR_UNITS, job.length) - first;
    const spanStart = Math.max((job.spanStart ?? 0) - first, 0);
    const moved = { ...job, spanStart, from: job.from - first, end: job.end - first, length };
    const order: Order = { ...origin, locale: origin.locale.name, cacheSize, job: moved };
    const { count, slots } = await ask(worker, order, viewOf(subject, first, first + length), signal);
    return { count, slots: slots.map((offset) => (offset < 0 ? offset : first + offset)) };
  } finally {
    worker?.terminate();
    running--;
    admitNext();
  }
}

function ask(worker: Worker, order: Order, subject: Subject, signal: AbortSignal | undefined): Promise<Answer> {
  return abortable<Answer>(signal, (resolve, reject) => {
    worker.on("message", (answer) => resolve(answer as Answer));
    worker.on("error", reject);
    worker.on("exit", () => reject(new Error("the search's worker thread ended without an answer")));
    worker.postMessage(order);
    runSliced(() => send(worker, subject, order.job.length), signal).catch(reject);
  });
}

function* send(worker: Worker, subject: Subject, length: number): Sliced<void> {
  const isShared = typeof subject !== "string" && !(subject.buffer instanceof ArrayBuffer);
  const size = isShared ? length : PIECE;
  let at = 0;
  do {
    checkIntact(subject, length);
    const piece = viewOf(subject, at, at + size);
    if (typeof piece === "string" || isShared) worker.postMessage(piece);
    else {
      // Posting a view would copy all of its buffer.
      const copy = new Uint8Array(piece);
      worker.postMessage(copy, [copy.buffer]);
    }
    at += size;
    yield;
  } while (at < length);
}

export function checkIntact(subject: Subject, length: number): void {
  if (subject.length < length) throw new TypeError("the subject's buffer was detached or shrunk during the search");
}

function admission(signal: AbortSignal | undefined): Promise<void> {
  return abortable<void>(signal, (resolve) => {
    queue.push({ signal, admit: resolve });
    admitNext();
  });
}

function admitNext(): void {
  while (running < MAX_WORKERS && queue.length > 0) {
    const { signal, admit } = queue.shift() as Applicant;
    if (signal?.aborted) continue;
    running++;
    admit();
  }
}

function abortable<T>(
  signal: AbortSignal | undefined,
  start: (resolve: (value: T) => void, reject: (reason: unknown) => void) => void,
): Promise<T> {
  let abort = (): void => {};
  return new Promise<T>((resolve, reject) => {
    signal?.throwIfAborted();
    abort = () => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    start(resolve, reject);
  }).finally(() => signal?.removeEventListener("abort", abort));
}
