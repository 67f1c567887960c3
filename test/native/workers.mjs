// Usage: node workers.mjs ENDING. Starts workers that search, ends them in that way, and prints what they reported.
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { backend, REG_EXTENDED, regcomp, regcount, regcountAsync, regex_t } from "regcomp";

const text = Buffer.from("some hay, and key=12\n".repeat(50_000));

function compiled(pattern) {
  const re = new regex_t();
  regcomp(re, pattern, REG_EXTENDED);
  return re;
}

async function searchForEver(pattern, count) {
  const re = compiled(pattern);
  for (;;) await count(re, text);
}

const countOnTwoThreads = (re, subject) => regcount(re, subject, { threads: 2 });

/** What the worker does once it has reported. */
const ENDINGS = {
  "running out of work": () => {},
  "terminate during a search": () => searchForEver("[a-z]+=[0-9]+", regcount),
  "terminate during a search on two threads": () => searchForEver("[a-z]+=[0-9]+", countOnTwoThreads),
  "terminate during an async search": () => searchForEver("[a-z]+=[0-9]+", regcountAsync),
  "terminate during an async search in a further thread": () => searchForEver("([a-z]+)=\\1?", regcountAsync),
  "its own exit during an async search": () => {
    searchForEver("[a-z]+=[0-9]+", regcountAsync);
    setTimeout(() => process.exit(), 5);
  },
  "the process's exit during a search": () => searchForEver("[a-z]+=[0-9]+", regcount),
};

// It leaves the addon's threads waiting, and they must not keep the worker or the process alive.
const report = () => `${backend()} ${countOnTwoThreads(compiled("([a-z]+)=[0-9]+"), text)}`;

async function runWorker(ending, delay) {
  const worker = new Worker(new URL(import.meta.url), { workerData: ending });
  const exit = once(worker, "exit");
  const [message] = await once(worker, "message");
  await new Promise((resolve) => setTimeout(resolve, delay));
  if (ending.startsWith("terminate")) worker.terminate();
  if (!ending.startsWith("the process")) await exit;
  return message;
}

if (isMainThread) {
  const ending = process.argv[2];
  // The main thread loads the addon only between the rounds, so that the first workers also unload it.
  for (let round = 0; round < 2; round++) {
    const reports = await Promise.all([1, 60].map((delay) => runWorker(ending, delay)));
    console.log([...reports, report()].join("\n"));
  }
  if (ending.startsWith("the process")) process.exit();
} else {
  parentPort.postMessage(report());
  ENDINGS[workerData]();
}
