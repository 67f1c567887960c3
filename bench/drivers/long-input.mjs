/** Runs one case of suites/long-inputs.mjs, given as JSON, in a process of its own, and prints its figures as JSON. */
import { existsSync, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import * as library from "../../dist/index.js";

const { regex_t, regcomp, regcount, regcountAsync, regexecStream, REG_EXTENDED, REG_NEWLINE } = library;
const { call, pattern, block, blocks } = JSON.parse(readFileSync(0, "utf8"));
const re = new regex_t();
if (regcomp(re, pattern, REG_EXTENDED | REG_NEWLINE) !== 0) throw new Error(`bad pattern ${pattern}`);
const bytes = Buffer.from(block);

const SCHEDULE = "/proc/thread-self/schedstat";

/** On Linux, wall time leaves out what this thread has spent waiting for a processor. */
function clock() {
  const { user, system } = process.cpuUsage();
  const waited = existsSync(SCHEDULE) ? readFileSync(SCHEDULE, "latin1").split(" ")[1] / 1e6 : 0;
  return { wall: performance.now() - waited, cpu: (user + system) / 1000 };
}

/** The lesser of CPU and wall time: the first counts other threads, and the second other processes. */
function since(then) {
  const now = clock();
  return Math.min(now.wall - then.wall, now.cpu - then.cpu);
}

async function stream() {
  function* chunks() {
    for (let i = 0; i < blocks; i++) yield Buffer.from(bytes);
  }
  const began = clock();
  let count = 0;
  let lastEnd = 0;
  for await (const { end } of regexecStream(re, Readable.from(chunks(), { objectMode: false }))) {
    count++;
    lastEnd = end;
  }
  return { count, lastEnd, milliseconds: since(began), peakBytes: 1024 * process.resourceUsage().maxRSS };
}

async function count() {
  const subject = Buffer.alloc(blocks * bytes.length, bytes);
  let longestPause = 0;
  let last = clock();
  const began = last;
  const watcher = setInterval(() => {
    longestPause = Math.max(longestPause, since(last));
    last = clock();
  }, 1);
  const count = await regcountAsync(re, subject);
  clearInterval(watcher);
  longestPause = Math.max(longestPause, since(last));
  const milliseconds = since(began);
  const plainBegan = clock();
  const plainCount = regcount(re, subject);
  return { count, plainCount, milliseconds, longestPause, plainMilliseconds: since(plainBegan) };
}

console.log(JSON.stringify(await { stream, count }[call]()));
