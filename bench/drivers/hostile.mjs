/** Runs one part of suites/hostile.mjs, given as JSON, in a process of its own, and prints its figures as JSON. */
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import * as library from "../../dist/index.js";
import { hostileCase } from "../data/hostile.mjs";

const { regex_t, regcomp, regcountAsync, regexec, regexecAll, regexecAsync, regexecStream } = library;
const { REG_EXTENDED, REG_ICASE, REG_NEWLINE, REG_PERL } = library;
const FLAGS = { REG_EXTENDED, REG_ICASE, REG_NEWLINE, REG_PERL };
const SCHEDULE = "/proc/thread-self/schedstat";

/** Milliseconds. On Linux they leave out what this thread has spent waiting for a processor. */
const clock = () =>
  performance.now() - (existsSync(SCHEDULE) ? readFileSync(SCHEDULE, "latin1").split(" ")[1] / 1e6 : 0);

function compiled({ pattern, flags = ["REG_EXTENDED"] }) {
  const re = new regex_t();
  const cflags = flags.reduce((all, name) => all | FLAGS[name], 0);
  return regcomp(re, pattern, cflags) === 0 ? re : undefined;
}

async function countInStream(re, subject, options) {
  const size = Math.ceil(subject.length / 50);
  const chunks = Array.from({ length: 50 }, (_, i) => subject.slice(i * size, (i + 1) * size));
  let count = 0;
  for await (const _ of regexecStream(re, chunks, options)) count++;
  return count;
}

const CALLS = [
  (re, subject, options) => regexecAsync(re, subject, options),
  (re, subject, options) => regexecAsync(re, subject, re.re_nsub + 1, new Int32Array(2 * re.re_nsub + 2), options),
  regcountAsync,
  countInStream,
];

/** Each call gets `timeout` milliseconds. An abort is over once the promise has settled and its thread has ended. */
async function pauses({ family, seeds, timeout }) {
  const ending = [];
  process.on("worker", (worker) => {
    const exited = new Promise((resolve) => worker.on("exit", resolve));
    const { terminate } = worker;
    worker.terminate = () => {
      ending.push(exited);
      return terminate.call(worker);
    };
  });
  const calls = [];
  for (const seed of seeds) {
    const order = hostileCase(family, seed);
    const re = compiled(order);
    const subject = seed % 2 ? order.subject : Buffer.from(order.subject);
    for (const [kind, call] of re === undefined ? [] : CALLS.entries()) {
      const controller = new AbortController();
      const record = { seed, kind, pause: 0, abort: undefined };
      let abortedAt;
      const timer = setTimeout(() => {
        abortedAt = clock();
        controller.abort();
      }, timeout);
      let last = clock();
      const watcher = setInterval(() => {
        record.pause = Math.max(record.pause, clock() - last);
        last = clock();
      }, 1);
      await call(re, subject, { signal: controller.signal }).catch((error) => {
        if (error.name !== "AbortError" && error.code !== library.REG_ESPACE) throw error;
      });
      clearTimeout(timer);
      await Promise.all(ending.splice(0));
      if (abortedAt !== undefined) record.abort = clock() - abortedAt;
      await sleep(2);
      clearInterval(watcher);
      calls.push(record);
    }
  }
  return calls;
}

/** The CPU time, on all threads, of one search for all matches in a new process. */
async function findAll({ inStream, ...order }) {
  const re = compiled(order);
  const { subject } = order;
  const began = process.cpuUsage();
  const count = inStream
    ? await countInStream(re, subject, {})
    : regexecAll(re, subject, re.re_nsub + 1).length / (2 * re.re_nsub + 2);
  const { user, system } = process.cpuUsage(began);
  return { count, milliseconds: (user + system) / 1000 };
}

async function smallCalls({ subject, nmatch, ...order }) {
  const re = compiled(order);
  const pmatch = new Int32Array(2 * nmatch);
  const options = { signal: new AbortController().signal };
  const CALLS_TIMED = 5000;
  const time = async (call) => {
    for (let i = 0; i < CALLS_TIMED; i++) await call();
    const began = clock();
    for (let i = 0; i < CALLS_TIMED; i++) await call();
    return (clock() - began) / CALLS_TIMED;
  };
  return {
    async: await time(() => regexecAsync(re, subject, nmatch, pmatch, options)),
    plain: await time(() => regexec(re, subject, nmatch, pmatch)),
  };
}

const order = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(await { pauses, findAll, smallCalls }[order.part](order)));
