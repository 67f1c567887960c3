/** What hostile patterns do to a server that uses the async calls and streams. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { FAMILIES } from "../data/hostile.mjs";
import { Random } from "../data/random.mjs";
import { figure } from "../lib/figures.mjs";

const DRIVER = fileURLToPath(new URL("../drivers/hostile.mjs", import.meta.url));
const SEEDS = Array.from({ length: 16 }, (_, i) => i + 1);
const TIMEOUT_MS = 250;

const SMALL_CALLS = [
  { pattern: "[0-9]+", subject: "order 66", nmatch: 0 },
  { pattern: "^([a-z]+)@([a-z.]+)$", subject: "ada@example.org", nmatch: 3 },
  { pattern: "^[a-z ]{1,2000}$", subject: "lorem ".repeat(250), nmatch: 1 },
  { pattern: "([a-z]+) \\1", subject: "it is is so", nmatch: 2 },
];

const STREAMS = [
  { pattern: "((.?){999}a){400}c", subject: "ab".repeat(500) },
  { pattern: "((.*){999}a){400}c", subject: "ab".repeat(500) },
  { pattern: "(a?){1000}(a*)", subject: "a".repeat(30_000) },
  { pattern: "[ab]*a[ab]{200}c", subject: new Random(1).digits(300_000, "ab") },
  { pattern: "a[ab]{900}b", subject: new Random(2).digits(100_000, "aab") },
];

function run(bench, library, name, order) {
  bench.progress(`${name}: ${library.title}`);
  const options = { input: JSON.stringify(order), env: { ...process.env, ...library.env }, encoding: "utf8" };
  return JSON.parse(execFileSync(process.execPath, [DRIVER], options));
}

function pauseTable(bench, libraries) {
  const rows = Object.keys(FAMILIES).flatMap((family) =>
    libraries.map((library) => {
      const calls = run(bench, library, family, { part: "pauses", family, seeds: SEEDS, timeout: TIMEOUT_MS });
      const aborts = calls.flatMap(({ abort }) => abort ?? []);
      const longest = { pause: Math.max(...calls.map(({ pause }) => pause)), abort: Math.max(...aborts) };
      return { family, library: library.title, calls: calls.length, aborted: aborts.length, ...longest };
    }),
  );
  return {
    title: "Async calls and streams on hostile random patterns",
    note: `A pause is the time between two calls of a 1 ms timer. Each call is aborted after ${TIMEOUT_MS} ms, and an abort lasts until the search's thread has ended.`,
    header: ["Patterns", "Back end", "Calls", "Aborted", "Longest pause, ms", "Longest abort, ms"],
    rows: rows.map(({ family, library, calls, aborted, pause, abort }) => [
      family,
      library,
      ...[calls, aborted, pause, abort].map(figure),
    ]),
    data: { rows },
  };
}

function smallCallTable(bench, libraries) {
  const rows = SMALL_CALLS.flatMap((call) =>
    libraries.map((library) => ({
      ...call,
      library: library.title,
      ...run(bench, library, call.pattern, { part: "smallCalls", ...call }),
    })),
  );
  return {
    title: "Small async calls",
    note: "One call after another, each with a signal.",
    header: ["Pattern", "Back end", "Subject's length", "regexecAsync, µs", "regexec, µs"],
    rows: rows.map((row) => [
      row.pattern,
      row.library,
      ...[row.subject.length, 1000 * row.async, 1000 * row.plain].map(figure),
    ]),
    data: { rows },
  };
}

function streamTable(bench, libraries) {
  const rows = STREAMS.flatMap((search) =>
    libraries.map((library) => {
      const name = search.pattern;
      const [stream, plain] = [true, false].map((inStream) =>
        run(bench, library, name, { part: "findAll", inStream, ...search }),
      );
      if (stream.count !== plain.count) bench.fail(library, { name }, new Error(`found ${stream.count} in a stream`));
      return { name, library: library.title, stream: stream.milliseconds, plain: plain.milliseconds };
    }),
  );
  return {
    title: "Streams on hostile patterns",
    note: "The CPU time of a new process's first search. A stream has 50 chunks, and its time includes starting a thread.",
    header: ["Pattern", "Back end", "regexecStream, ms", "regexecAll, ms"],
    rows: rows.map(({ name, library, stream, plain }) => [name, library, figure(stream), figure(plain)]),
    data: { rows },
  };
}

const TABLES = { "hostile-pauses": pauseTable, "hostile-small-calls": smallCallTable, "hostile-streams": streamTable };

export default async function hostile(bench) {
  const wanted = Object.entries(TABLES).filter(([name]) => bench.wants(name));
  const libraries = wanted.length > 0 ? await bench.libraries(["native", "js"]) : [];
  return libraries.length === 0 ? [] : wanted.map(([, table]) => table(bench, libraries));
}
