/** A worker thread: it takes one job after another from thread.ts, and answers each with the plain call. */
import { parentPort } from "#platform/worker";
import { type Job, runJob } from "../../meta/chunked/job.js";
import type { Matcher } from "../../meta/matcher.js";
import { watchInterrupt } from "../../meta/regex.js";
import type { Subject } from "../posix/arguments.js";
import { compile } from "../posix/compile.js";
import { localeFrom } from "../posix/current-locale.js";
import type { PatternData, Reply, Request } from "./thread.js";

const KEPT_PATTERNS = 8;

interface Incoming {
  readonly pattern: PatternData;
  readonly job: Job;
  subject: Subject;
  received: number;
}

const port = parentPort();
/** From the least recently used to the most. */
const matchers = new Map<number, Matcher>();
let incoming: Incoming | undefined;

port.on("message", (message) => {
  const { opening, piece } = message as Request;
  if (opening === undefined) append(incoming as Incoming, piece);
  else {
    watchInterrupt(opening.interrupt);
    incoming = { ...opening, subject: piece, received: piece.length };
  }
  const { pattern, job, subject, received } = incoming as Incoming;
  if (received < job.end) return;
  incoming = undefined;
  const answer = runJob(matcherFor(pattern), subject, job);
  const { buffer, length } = answer.offsets;
  port.postMessage(answer satisfies Reply, job.kind === "window" && length > 0 ? [buffer as ArrayBuffer] : []);
});
port.postMessage("ready" satisfies Reply);

function append(target: Incoming, piece: Subject): void {
  if (typeof target.subject === "string") target.subject += piece;
  else {
    if (target.subject.length < target.job.end) {
      const first = target.subject;
      target.subject = new Uint8Array(target.job.end);
      target.subject.set(first);
    }
    target.subject.set(piece as Uint8Array, target.received);
  }
  target.received += piece.length;
}

function matcherFor({ id, source, cflags, locale, cacheSize }: PatternData): Matcher {
  let matcher = matchers.get(id) ?? compile(source, cflags, localeFrom(locale));
  if (matcher.cacheSize !== cacheSize) matcher = matcher.resized(cacheSize);
  matchers.delete(id);
  matchers.set(id, matcher);
  const [oldest] = matchers.keys();
  if (matchers.size > KEPT_PATTERNS) matchers.delete(oldest);
  return matcher;
}
