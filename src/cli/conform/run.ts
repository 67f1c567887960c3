import { randomInt } from "node:crypto";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { placeOf, type Table } from "../../conformance/case.js";
import { type Difference, listedCases, readDifferences } from "../../conformance/case-list.js";
import { printable } from "../../conformance/notation.js";
import { formatReport } from "../../conformance/reports/format-report.js";
import { untestedTargets } from "../../conformance/reports/report.js";
import type { Edition, Result, TableRun } from "../../conformance/result.js";
import { type RunOptions, runTable } from "../../conformance/run.js";
import type { Target } from "../../conformance/target.js";
import { openTarget } from "../../conformance/targets/open-target.js";
import { wantsColour } from "../colour.js";
import { ExitCode } from "../exit.js";
import { operandsOf } from "../wildcards.js";
import { chooseTables, HOW_TO_GET_TABLES } from "./choose-tables.js";
import { chooseTargets } from "./choose-targets.js";
import { caseFilter } from "./filter.js";
import type { ConformOptions } from "./options.js";
import { writeDisagreements } from "./random.js";
import { Progress, tell, withPath } from "./terminal.js";

export async function conform(paths: readonly string[], options: ConformOptions): Promise<ExitCode> {
  // The targets' processes end when this one exits. A signal's default action would leave a hung one behind.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  if (options.random !== undefined) return compareAtRandom(options.random, paths, options);
  if (options.seed !== undefined) throw new Error("--seed needs --random");
  return replayTables(operandsOf(paths), options);
}

async function replayTables(paths: readonly string[], options: ConformOptions): Promise<ExitCode> {
  const edition = Number(options.edition) as Edition;
  const expected = (options.expected ?? []).flatMap((path) =>
    withPath(path, () => readDifferences(readFileSync(path), path)),
  );
  const { tables, onlyOurs } = await chooseTables(paths, options);
  const filter = caseFilter(options.filter, edition);
  const chosen = tables.flatMap((table) => table.cases).filter(filter).length;
  const unreadable = tables.some((table) => table.problems.length > 0);
  if (chosen === 0 && !unreadable) {
    throw new Error(options.filter ? `no case matches --filter ${options.filter}` : "the tables hold no cases");
  }

  const targets = await chooseTargets(options);
  const { format, verbose, output } = options;
  const write = openOutput(output);
  const runs = await runAll(tables, targets, chosen, { edition, expected, filter, probes: options.probes });
  write(formatReport(runs, { format, verbose, colour: output === undefined && wantsColour() }));
  if (format !== "human" || output !== undefined) {
    for (const { file, line, message } of tables.flatMap((table) => table.problems))
      tell(`${placeOf({ file, line })}: ${message}`);
  }
  warnOfUnused(expected, runs);
  if (onlyOurs) tell(`\n${HOW_TO_GET_TABLES}`);
  const untested = untestedTargets(runs);
  for (const message of untested) tell(printable(message));
  if (unreadable) return ExitCode.Error;
  return untested.length > 0 || runs.some(({ counts }) => counts.failed > 0) ? ExitCode.NoMatch : ExitCode.Match;
}

/** The targets work side by side, each on one table after another. */
async function runAll(
  tables: readonly Table[],
  targets: readonly Target[],
  cases: number,
  options: RunOptions,
): Promise<TableRun[]> {
  const progress = new Progress(cases * targets.length);
  let [done, failed] = [0, 0];
  const onResult = (result: Result): void => {
    if (result.status === "failed") failed++;
    progress.show(++done, `(${failed} failed) ${result.case.file}`);
  };
  const runOn = async (target: Target): Promise<TableRun[]> => {
    const runs: TableRun[] = [];
    for (const table of tables) runs.push(await runTable(table, target, { ...options, onResult }));
    await target.close?.();
    return runs;
  };
  try {
    return (await Promise.all(targets.map(runOn))).flat();
  } finally {
    progress.clear();
  }
}

/** A mistyped entry would otherwise go unnoticed. */
function warnOfUnused(entries: readonly Difference[], runs: readonly TableRun[]): void {
  const unused = entries.filter(
    (entry) =>
      entry.target === undefined && !entry.pin && !runs.some(({ table }) => listedCases([entry], table).size > 0),
  );
  for (const { origin } of unused) tell(`${origin}: this expected difference names no case of this run`);
}

async function compareAtRandom(count: number, paths: readonly string[], options: ConformOptions): Promise<ExitCode> {
  if (paths.length > 0) throw new Error("--random makes its own cases, and takes no FILE");
  if (options.format !== "human") {
    throw new Error(`--random prints a table; save it with --output, and replay it with --format ${options.format}`);
  }
  const [reference, targets] = await Promise.all([
    openTarget("js", { timeout: options.timeout }),
    chooseTargets(options),
  ]);
  const others = options.against ? targets : targets.filter(({ name }) => name !== reference.name);
  const seed = options.seed ?? randomInt(1_000_000);
  const passed = await writeDisagreements(reference, others, { count, seed }, openOutput(options.output));
  for (const target of [reference, ...targets]) await target.close?.();
  return passed ? ExitCode.Match : ExitCode.NoMatch;
}

function openOutput(path: string | undefined): (text: string) => void {
  if (path === undefined) return (text) => process.stdout.write(text);
  withPath(path, () => writeFileSync(path, ""));
  return (text) => appendFileSync(path, text);
}
