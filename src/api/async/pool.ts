/**
 * The worker threads for jobs that cannot be cut into slices. Nobody knows beforehand whether a job is hard, so each
 * counts as easy until it has run for a while. Hard jobs give up the last thread to new ones, and so never starve them.
 */
import { MAX_CHAR_UNITS } from "../../charset/encoding.js";
import type { Answer, Job } from "../../meta/chunked/job.js";
import { stepsPerUnit } from "../../meta/chunked/slices.js";
import type { Regex } from "../../meta/regex.js";
import type { Subject } from "../posix/arguments.js";
import { REG_PERLEX } from "../posix/constants.js";
import { viewOf } from "../posix/subjects.js";
import { type Abort, abortable } from "./abort.js";
import { Thread } from "./thread.js";

/** Each may take as much memory as a backtracker's budget allows. */
const MAX_HARD = 4;
const MAX_THREADS = MAX_HARD + 1;
const HARD_AFTER_MS = 200;
const IDLE_MS = 10_000;

interface Task {
  readonly regex: Regex;
  readonly subject: Subject;
  readonly job: Job;
  readonly resolve: (answer: Answer | undefined) => void;
  readonly reject: (error: unknown) => void;
  /** Where it waits, or last waited. */
  queue: Set<Task>;
  isHard: boolean;
}

/** New tasks by the logarithm of their worst case, so that the smallest go first. */
const untried: Set<Task>[] = Array.from({ length: 64 }, () => new Set());
/** Hard tasks that lost their thread, and must start again. */
const displaced = new Set<Task>();
/** In the order in which they started. */
const running = new Map<Task, Thread>();
const idle: Thread[] = [];
const timers = new Map<Thread, ReturnType<typeof setTimeout>>();

/** Does a job in a worker thread. It gives `undefined` where there are none, or the pattern cannot be sent to one. */
export async function inWorker(
  regex: Regex,
  whole: Subject,
  given: Job,
  signal: Abort | undefined,
): Promise<Answer | undefined> {
  if (regex.origin === undefined) return undefined;
  // Only Perl's syntax can look further back than one character.
  const skips = given.kind === "exec" && (regex.origin.cflags & REG_PERLEX) === 0;
  const skipped = skips ? Math.max(given.from - MAX_CHAR_UNITS, 0) : 0;
  const subject = viewOf(whole, skipped, given.end);
  const job = { ...given, from: given.from - skipped, end: given.end - skipped };
  const worstCase = stepsPerUnit(regex) * (job.end - job.from + 1);
  const queue = untried[Math.min(Math.floor(Math.log2(worstCase)), untried.length - 1)];
  const answer = await abortable<Answer | undefined>(signal, (resolve, reject) => {
    const task: Task = { regex, subject, job, resolve, reject, queue, isHard: false };
    queue.add(task);
    dispatch();
    return () => {
      task.queue.delete(task);
      stop(task);
      // The same signal may be about to cancel the tasks that wait.
      Promise.resolve().then(dispatch);
    };
  });
  if (answer === undefined || skipped === 0) return answer;
  return { ...answer, offsets: answer.offsets.map((offset) => (offset < 0 ? offset : skipped + offset)) };
}

function dispatch(): void {
  for (;;) {
    const hard = [...running.keys()].filter(({ isHard }) => isHard);
    const queue = untried.find(({ size }) => size > 0);
    if (queue !== undefined && hard.length === MAX_THREADS) {
      // The latest has least work to lose. No task is displaced twice.
      const latest = hard.filter((task) => task.queue !== displaced).at(-1) as Task;
      stop(latest);
      latest.queue = displaced.add(latest);
    }
    const [task] = displaced.size > 0 && hard.length < MAX_HARD ? displaced : (queue ?? []);
    if (task === undefined || running.size === MAX_THREADS) return;
    task.queue.delete(task);
    start(task);
  }
}

function start(task: Task): void {
  let found = idle.pop();
  while (found?.isAlive === false) found = idle.pop();
  const thread = found ?? Thread.start();
  if (thread === undefined) {
    task.resolve(undefined);
    return;
  }
  clearTimer(thread);
  running.set(task, thread);
  thread.run(task.regex, task.subject, task.job, {
    started: () =>
      setTimer(thread, HARD_AFTER_MS, () => {
        task.isHard = true;
        dispatch();
      }),
    answered(answer) {
      running.delete(task);
      rest(thread);
      task.resolve(answer);
      dispatch();
    },
    failed(error) {
      stop(task);
      task.reject(error);
      dispatch();
    },
  });
}

function stop(task: Task): void {
  const thread = running.get(task);
  if (thread === undefined) return;
  running.delete(task);
  clearTimer(thread);
  thread.stop();
}

/** Keeps a thread for the next job, for a while. */
function rest(thread: Thread): void {
  idle.push(thread);
  setTimer(thread, IDLE_MS, () => {
    if (idle.includes(thread)) idle.splice(idle.indexOf(thread), 1);
    thread.stop();
  });
}

/** A thread has one timer at a time. No answer depends on it, since it may be a mock that never fires. */
function setTimer(thread: Thread, ms: number, callback: () => void): void {
  clearTimer(thread);
  const timer = setTimeout(() => timers.get(thread) === timer && timers.delete(thread) && callback(), ms);
  // In jsdom a timer is a number.
  timer.unref?.();
  timers.set(thread, timer);
}

function clearTimer(thread: Thread): void {
  clearTimeout(timers.get(thread));
  timers.delete(thread);
}
