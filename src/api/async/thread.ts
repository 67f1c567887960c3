/** One worker thread, as the thread that started it sees it. regcomp-worker.entry.ts is the other end. */
import { startWorker, type Worker } from "#platform/worker";
import type { Answer, Job } from "../../meta/chunked/job.js";
import type { Given, Regex } from "../../meta/regex.js";
import type { Subject } from "../posix/arguments.js";
import { viewOf } from "../posix/subjects.js";
import { inTurns } from "./turns.js";

/** A pattern as a worker needs it. */
export interface PatternData {
  /** The worker keeps its last few patterns under this number. */
  readonly id: number;
  readonly source: Given["source"];
  readonly cflags: number;
  readonly locale: string;
  readonly cacheSize: number;
}

/** A piece of a subject. The first comes with its job, and more follow until there are `job.end` units. */
export interface Request {
  readonly opening: { readonly pattern: PatternData; readonly job: Job; readonly interrupt: Int32Array } | undefined;
  readonly piece: Subject;
}

/** `"ready"` comes once, when the worker has loaded. */
export type Reply = Answer | "ready";

/** What the job under way is told. */
export interface Listener {
  /** The worker has loaded and has been sent all of the subject. */
  started(): void;
  answered(answer: Answer): void;
  failed(error: unknown): void;
}

/** So many units are copied in well under a millisecond. */
const PIECE = 1 << 18;

const ids = new WeakMap<Regex, number>();
let lastId = 0;

export class Thread {
  isAlive = true;
  /** `terminate` stops JavaScript, and this stops the addon. */
  private readonly interrupt = new Int32Array(new SharedArrayBuffer(4));
  private isReady = false;
  private isSending = false;
  private listener: Listener | undefined;

  /** `undefined` where there are no threads. */
  static start(): Thread | undefined {
    const worker = startWorker();
    return worker && new Thread(worker);
  }

  private constructor(private readonly worker: Worker) {
    worker.on("message", (reply) => this.receive(reply as Reply));
    worker.on("error", (error) => this.fail(error));
    worker.on("exit", () => this.fail(new Error("the search's worker thread ended without an answer")));
  }

  /** `regex` must have an origin, and `subject` must be `job.end` units long. */
  run(regex: Regex, subject: Subject, job: Job, listener: Listener): void {
    const { worker } = this;
    const { source, cflags, locale } = regex.origin as Given;
    if (!ids.has(regex)) ids.set(regex, ++lastId);
    const { cacheSize } = regex;
    const pattern = { id: ids.get(regex) as number, source, cflags, locale: locale.name, cacheSize };
    const isShared = typeof subject !== "string" && `${subject.buffer}` === "[object SharedArrayBuffer]";
    this.listener = listener;
    this.isSending = true;
    worker.ref();
    let sent = 0;
    const sendPiece = (): boolean => {
      if (this.listener !== listener) return false;
      checkIntact(subject, job.end);
      const view = viewOf(subject, sent, isShared ? job.end : sent + PIECE);
      // Posting a view would copy all of its buffer.
      const copy = typeof view === "string" || isShared ? undefined : new Uint8Array(view);
      const request: Request = {
        opening: sent === 0 ? { pattern, job, interrupt: this.interrupt } : undefined,
        piece: copy ?? view,
      };
      worker.postMessage(request, copy && [copy.buffer]);
      sent += view.length;
      this.isSending = sent < job.end;
      if (this.isReady && !this.isSending) listener.started();
      return this.isSending;
    };
    inTurns(sendPiece, undefined).catch((error) => this.fail(error));
  }

  /** Ends the thread, and with it any job. */
  stop(): void {
    this.isAlive = false;
    this.listener = undefined;
    Atomics.store(this.interrupt, 0, 1);
    this.worker.terminate();
  }

  private receive(reply: Reply): void {
    const { listener } = this;
    if (reply === "ready") {
      this.isReady = true;
      if (!this.isSending) listener?.started();
      return;
    }
    this.listener = undefined;
    // An idle thread does not keep the process alive.
    this.worker.unref();
    listener?.answered(reply);
  }

  private fail(error: unknown): void {
    const { listener } = this;
    this.stop();
    listener?.failed(error);
  }
}

export function checkIntact(subject: Subject, length: number): void {
  if (subject.length < length) throw new TypeError("the subject's buffer was detached or shrunk during the search");
}
