/**
 * Runs one JavaScript library under the protocol of ../lib/driver.mjs. The module named by the argument exports:
 *   version
 *   subjectType(job)  optional: "string" or "buffer", where it is not the workload's choice
 *   open(job)         { compile(pattern), free(regex)?, count(regex, text), match(regex, line) }
 * `match` returns -1, or the sum of (i + 1) times the length of group i, for each i below job.nmatch. In its place,
 * `matchLines(regex, text)` takes all the lines in one text, and returns how many match and the total of those sums.
 */
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

let serial = 0;

function readJob(words) {
  const job = Object.fromEntries(words.map((word) => word.split("=").map(decodeURIComponent)));
  const flags = job.flags.split(",").filter(Boolean);
  return {
    ...job,
    flags,
    icase: flags.includes("REG_ICASE"),
    newline: flags.includes("REG_NEWLINE"),
    unicode: job.unicode === "true",
    nmatch: Number(job.nmatch),
    count: Number(job.count),
    span: Number(job.span),
  };
}

function readSubjects(job, type, isWhole) {
  const bytes = readFileSync(job.file);
  if (isWhole) {
    // Two strings take turns, so that remembering the last subject gains nothing.
    if (type === "string") return [bytes.toString(), Buffer.concat([bytes, Buffer.from("\n")]).toString()];
    return [bytes];
  }
  const lines = bytes.toString().split("\n");
  return type === "string" ? lines : lines.map((line) => Buffer.from(line));
}

/** The lesser of CPU and wall time: the first counts V8's helper threads, and the second other processes. */
function nanoseconds(action) {
  const cpuStart = process.cpuUsage();
  const wallStart = process.hrtime.bigint();
  action();
  const wall = Number(process.hrtime.bigint() - wallStart);
  const { user, system } = process.cpuUsage(cpuStart);
  return Math.min(wall, (user + system) * 1000 || wall);
}

class Session {
  turn = 0;
  span = 0;
  regex = undefined;

  constructor(library, job) {
    this.job = job;
    this.calls = library.open(job);
    const isWhole = job.kind === "count" || this.calls.matchLines !== undefined;
    this.subjects = readSubjects(job, library.subjectType?.(job) ?? job.subject, isWhole);
    this.pieces = job.pattern.split("%n");
  }

  compile() {
    if (this.job.kind !== "compile") this.regex = this.calls.compile(this.freshPattern());
  }

  freshPattern() {
    return this.pieces.length === 1 ? this.pieces[0] : this.pieces.join(String(1_000_000 + (serial++ % 9_000_000)));
  }

  run(times) {
    const { job } = this;
    for (let i = 0; i < times; i++) {
      const count =
        job.kind === "count" ? this.countAll() : job.kind === "compile" ? this.compileEach() : this.matchEach();
      if (count !== job.count || this.span !== job.span) throw new Error(`answered count ${count}, span ${this.span}`);
    }
  }

  countAll() {
    return this.calls.count(this.regex, this.subjects[this.turn++ % this.subjects.length]);
  }

  matchEach() {
    const { regex, subjects } = this;
    const { match, matchLines } = this.calls;
    if (matchLines !== undefined) {
      const answer = matchLines(regex, subjects[this.turn++ % subjects.length]);
      this.span = answer.span;
      return answer.count;
    }
    let count = 0;
    let total = 0;
    for (let i = 0; i < subjects.length; i++) {
      const span = match(regex, subjects[i]);
      if (span < 0) continue;
      count++;
      total += span;
    }
    this.span = total;
    return count;
  }

  compileEach() {
    const { compile, match, free } = this.calls;
    let count = 0;
    this.span = 0;
    for (const line of this.subjects) {
      const regex = compile(this.freshPattern());
      const span = match(regex, line);
      free?.(regex);
      if (span < 0) continue;
      count++;
      this.span += span;
    }
    return count;
  }
}

function memoryInUse() {
  // The second collection ends the first one's sweeping of array buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function answer(action) {
  try {
    console.log(`ok ${await action()}`);
  } catch (error) {
    console.log(`failed ${String(error.message).split("\n")[0].slice(0, 200)}`);
  }
}

let library;
let session;
const commands = {
  load(words) {
    session = new Session(library, readJob(words));
    return "";
  },
  compile: () => nanoseconds(() => session.compile()),
  run: ([times]) => nanoseconds(() => session.run(Number(times))),
  memory: memoryInUse,
};

await answer(async () => {
  library = await import(process.argv[2]);
  return library.version;
});
for await (const line of createInterface({ input: process.stdin })) {
  const [command, ...words] = line.split(" ");
  await answer(() => commands[command](words));
}
