import { availableParallelism } from "node:os";
import {
  backend,
  REG_EXTENDED,
  REG_NEWLINE,
  regcomp,
  regcount,
  regex_t,
  regexecAll,
  regexecLines,
} from "../../dist/index.js";
import { generatedHaystack } from "../data/haystacks.mjs";
import { figure, geometricMean, milliseconds } from "../lib/figures.mjs";

const MEGABYTES = 100;
const MOST_SAMPLES = 5;

const lines = (nmatch) => (re, text, threads) => regexecLines(re, text, nmatch, { threads }).length;
const count = (re, text, threads) => regcount(re, text, { threads });
const all = (re, text, threads) => regexecAll(re, text, 1, { threads }).length;

/** None has a literal to scan for, so the automata read everything. */
const WORKLOADS = {
  "threads-lines": ["[a-z]{3} [a-z]{5} [a-z]{3} [a-z]{9} ", lines(0), "bytes"],
  "threads-lines-string": ["[a-z]{3} [a-z]{5} [a-z]{3} [a-z]{9} ", lines(0), "string"],
  "threads-groups": ["([a-z]+) ([a-z]{12,}) ([a-z]+)", lines(4), "bytes"],
  "threads-count": ["[a-q][^u-z]{8}[a-e] [a-z]{3} ", count, "bytes"],
  "threads-count-string": ["[a-z]+ [a-z]+ [a-z]{2} ", count, "string"],
  "threads-all": ["[a-z]+ [a-z]{9,} [a-z]+ ", all, "bytes"],
};

/** 1, 2, 4 and so on, up to the number of processors. */
function threadCounts() {
  const counts = [];
  for (let threads = 1; threads < availableParallelism(); threads *= 2) counts.push(threads);
  return [...counts, availableParallelism()];
}

function measure(bench, name, text) {
  const [pattern, call] = WORKLOADS[name];
  const re = new regex_t();
  regcomp(re, pattern, REG_EXTENDED | REG_NEWLINE);
  const nanoseconds = threadCounts().map(() => Infinity);
  const answers = new Set();
  for (let round = 0; round < Math.min(bench.options.samples, MOST_SAMPLES); round++) {
    for (const [i, threads] of threadCounts().entries()) {
      const start = process.hrtime.bigint();
      answers.add(call(re, text, threads));
      nanoseconds[i] = Math.min(nanoseconds[i], Number(process.hrtime.bigint() - start));
    }
  }
  if (answers.size > 1) bench.fail({ title: "regcomp", ours: true }, { name }, new Error("threads change the answer"));
  return { name, nanoseconds };
}

export default function threads(bench) {
  const names = Object.keys(WORKLOADS).filter((name) => bench.wants(name));
  if (names.length === 0 || !bench.wantsLibrary("native") || backend() !== "native") return [];
  const prose = generatedHaystack("prose.txt");
  const bytes = Buffer.from(prose.repeat(Math.ceil((MEGABYTES * 1e6) / prose.length)));
  const texts = { bytes, string: bytes.toString() };
  const rows = names.map((name) => {
    bench.progress(name);
    return measure(bench, name, texts[WORKLOADS[name][2]]);
  });
  const more = threadCounts().slice(1);
  const gains = ({ nanoseconds: [one, ...others] }) => others.map((time) => one / time);
  return [
    {
      title: `Threads on ${MEGABYTES} MB, in wall time`,
      note: "How many times as fast as one thread.",
      header: ["Workload", "One thread, ms", ...more.map((each) => `${each} threads`)],
      rows: rows.map((row) => [row.name, milliseconds(row.nanoseconds[0]), ...gains(row).map(figure)]),
      totals: [["mean", "", ...more.map((_, i) => figure(geometricMean(rows.map((row) => gains(row)[i]))))]],
      data: { threads: threadCounts(), rows },
    },
  ];
}
