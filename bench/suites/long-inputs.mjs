import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { generatedHaystack } from "../data/haystacks.mjs";
import { figure } from "../lib/figures.mjs";

const DRIVER = fileURLToPath(new URL("../drivers/long-input.mjs", import.meta.url));
const BLOCK_SIZE = 1 << 16;
const STREAM_BYTES = 5e9;
const BUFFER_BYTES = 1e9;

const ERROR_LINE = "\nERROR 503 after 1200 ms\n";
/** ASCII prose that ends in one line of a log. */
const prose = () =>
  generatedHaystack("prose.txt")
    .replace(/[^\n -~]/g, "?")
    .slice(0, BLOCK_SIZE - ERROR_LINE.length) + ERROR_LINE;

const ERRORS = "^ERROR ([0-9]+) after ([0-9]+) ms$";
const COUNTS = [
  ["async-rare", ERRORS, prose],
  ["async-words", "[A-Za-z]+", prose],
  ["async-one-long-match", "a+", () => "a".repeat(BLOCK_SIZE)],
  ["async-back-reference", "([0-9])\\1", prose],
];

function run(bench, library, name, order, isRight) {
  bench.progress(`${name}: ${library.title}`);
  const options = { input: JSON.stringify(order), env: { ...process.env, ...library.env }, encoding: "utf8" };
  const figures = JSON.parse(execFileSync(process.execPath, [DRIVER], options));
  if (!isRight(figures)) bench.fail(library, { name }, new Error(`answered ${JSON.stringify(figures)}`));
  return { name, library: library.title, ...figures };
}

function streamTable(bench, libraries) {
  const blocks = Math.ceil(STREAM_BYTES / BLOCK_SIZE);
  const order = { call: "stream", pattern: ERRORS, block: prose(), blocks };
  const isRight = ({ count, lastEnd }) => count === blocks && lastEnd === blocks * BLOCK_SIZE - 1;
  const rows = libraries.map((library) => run(bench, library, "stream", order, isRight));
  return {
    title: "regexecStream on a Node stream of 5 GB",
    note: "Chunks of 64 KiB, with one match and its groups in each. The peak is the whole process's resident size.",
    header: ["Back end", "MB/s", "Last offset", "Peak, MB"],
    rows: rows.map(({ library, milliseconds, lastEnd, peakBytes }) => [
      library,
      figure(STREAM_BYTES / 1e3 / milliseconds),
      lastEnd.toLocaleString("en-US"),
      figure(peakBytes / 1e6),
    ]),
    data: { rows },
  };
}

function asyncTable(bench, libraries, cases) {
  const blocks = Math.ceil(BUFFER_BYTES / BLOCK_SIZE);
  const isRight = ({ count, plainCount }) => count === plainCount;
  const rows = cases.flatMap(([name, pattern, block]) =>
    libraries.map((library) => run(bench, library, name, { call: "count", pattern, block: block(), blocks }, isRight)),
  );
  return {
    title: "regcountAsync on a buffer of 1 GB",
    note: "A pause is the time between two calls of a 1 ms timer.",
    header: ["Workload", "Back end", "ms", "regcount, ms", "Longest pause, ms"],
    rows: rows.map(({ name, library, milliseconds, plainMilliseconds, longestPause }) => [
      name,
      library,
      ...[milliseconds, plainMilliseconds, longestPause].map(figure),
    ]),
    data: { rows },
  };
}

export default async function longInputs(bench) {
  const cases = COUNTS.filter(([name]) => bench.wants(name));
  const libraries = cases.length > 0 || bench.wants("stream") ? await bench.libraries(["native", "js"]) : [];
  if (libraries.length === 0) return [];
  return [
    ...(bench.wants("stream") ? [streamTable(bench, libraries)] : []),
    ...(cases.length > 0 ? [asyncTable(bench, libraries, cases)] : []),
  ];
}
