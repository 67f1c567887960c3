// What a port of a C program gains from its first call: each run is a new process that compiles, searches and frees.
import { inputOf, MOST_PATTERNS, PROGRAMS, rulesOf, uniformInput } from "../cold/inputs.mjs";
import { loadTable } from "../cold/load-times.mjs";
import { Runner } from "../cold/runner.mjs";
import { cliffsTable, meansTable, programsTable } from "../cold/tables.mjs";

const PATTERN_COUNTS = [1, 30, MOST_PATTERNS];
const LINE_COUNTS = { 1: 1, 100: 100, "10k": 1e4, "1M": 1e6 };
/** A longer run goes through these lines again. */
const DISTINCT_LINES = 1e4;

const CASES = Object.entries(LINE_COUNTS).flatMap(([label, lines]) =>
  PROGRAMS.flatMap((program) =>
    PATTERN_COUNTS.map((patterns) => ({
      name: `${program}-${patterns}p-${label}L`,
      program,
      lines,
      passes: Math.ceil(lines / DISTINCT_LINES),
      makeInput: (options) => inputOf(program, patterns, Math.min(lines, DISTINCT_LINES), options),
    })),
  ),
);

const CALLS_PER_PASS = 20;

const CLIFFS = [
  ...[1000, 10_000].map((patterns) => ({
    name: `cliff-live-${patterns}`,
    title: `One call with ${patterns.toLocaleString("en-US")} live patterns, ns`,
    program: "validator",
    // Each pattern gets the same number of calls, however many patterns there are.
    passes: 10,
    isTimedInFull: true,
    makeInput: () => uniformInput(patterns, CALLS_PER_PASS * patterns),
    read: ({ pass }) => pass / (CALLS_PER_PASS * patterns),
    unit: 1,
  })),
  {
    name: "cliff-log-rules",
    title: `${MOST_PATTERNS} log rules on 30,000 different lines, ms`,
    program: "filter",
    passes: 1,
    // glibc would take more than a minute, so here the back ends check each other.
    isOursOnly: true,
    makeInput: (options) => inputOf("filter", MOST_PATTERNS, 30_000, options),
    read: ({ total }) => total,
    unit: 1e6,
  },
];

export default async function cold(bench) {
  const [cases, cliffs] = [CASES, CLIFFS].map((all) => all.filter(({ name }) => bench.wants(name)));
  const runner = new Runner(bench);
  const ours = await bench.libraries(["native", "js"]);
  // glibc runs whichever libraries were asked for, since it has the right answers.
  const glibc = await bench.present(["glibc"]);
  const libraries = [...glibc, ...ours];
  const measure = (each) =>
    runner.measure({ ...each, input: each.makeInput(bench.options) }, each.isOursOnly ? ours : libraries);
  const tables = [];
  if (ours.length > 0 && cases.length > 0) {
    const rows = cases.map((each) => ({ name: each.name, lines: each.lines, times: measure(each) }));
    const origins = [...new Set(cases.map(({ program }) => rulesOf(program, bench.options).origin))];
    tables.push(meansTable(rows, ours, origins), programsTable(rows, ours));
  }
  if (ours.length > 0 && cliffs.length > 0) {
    const rows = cliffs.map((cliff) => {
      const times = Object.entries(measure(cliff)).map(([id, each]) => [id, cliff.read(each)]);
      return { title: cliff.title, unit: cliff.unit, nanoseconds: Object.fromEntries(times) };
    });
    tables.push(cliffsTable(rows, libraries));
  }
  return bench.wants("load") ? [...tables, loadTable(runner)] : tables;
}
