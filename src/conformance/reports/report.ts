import { nmatchOf } from "../ask.js";
import type { Case, Problem, Table } from "../case.js";
import { showExpected } from "../notation.js";
import { DEFAULT_EDITION, type Demand, type Edition, type Result, type TableRun } from "../result.js";

/** Runs, arranged for printing. */
export class Report {
  readonly runs: readonly TableRun[];
  readonly edition: Edition;
  readonly targets: readonly string[];
  readonly tables: readonly Table[];
  readonly problems: readonly Problem[];
  private readonly originals: Map<Result, Result>;

  constructor(runs: readonly TableRun[]) {
    this.runs = withDistinctNames(runs);
    this.edition = runs[0]?.edition ?? DEFAULT_EDITION;
    this.targets = [...new Set(this.runs.map((run) => run.target))];
    this.tables = [...new Set(runs.map((run) => run.table))];
    this.problems = this.tables.flatMap((table) => table.problems);
    this.originals = findRepeats(this.runs);
  }

  runsOf(table: Table): TableRun[] {
    return this.runs.filter((run) => run.table === table);
  }

  resultsOf(target: string): Result[] {
    return this.runs.flatMap((run) => (run.target === target ? run.results : []));
  }

  /** The target's results, without those that repeat a case of an earlier table. */
  distinctResultsOf(target: string): Result[] {
    return this.resultsOf(target).filter((result) => !this.originals.has(result));
  }

  /** The result in an earlier table that this one repeats. */
  originalOf(result: Result): Result | undefined {
    return this.originals.get(result);
  }

  /** @internal What the target said about itself. A command says it only once it has been asked something. */
  about(target: string): Pick<TableRun, "version" | "unsupported" | "build"> {
    return this.runs.findLast((run) => run.target === target) ?? {};
  }

  /** The target's name, with its library and version. */
  labelOf(target: string): string {
    const { version } = this.about(target);
    if (!version || target.endsWith(version)) return target;
    return version.toLowerCase().startsWith(`${target} `) ? version : `${target} (${version})`;
  }
}

/** A message for each target that skipped every case. A library's strings and bytes count as one target. */
export function untestedTargets(runs: readonly TableRun[]): string[] {
  const libraries = groupBy(runs, ({ target }) => target.replace(/:(string|bytes)$/, ""));
  return [...libraries].flatMap(([name, own]) => {
    const results = own.flatMap((run) => run.results);
    if (results.length === 0 || results.some(({ status }) => status !== "skipped")) return [];
    const [[reason]] = [...groupBy(results, (result) => result.reason)].sort(([, a], [, b]) => b.length - a.length);
    return [`nothing was tested on ${name}: every case was skipped (${reason})`];
  });
}

/** Two libraries that were opened under one name, such as `libc`, must not be added up as one. */
function withDistinctNames(runs: readonly TableRun[]): TableRun[] {
  const identityOf = ({ build, version }: TableRun): string | undefined =>
    build ? `${build.cc} ${build.libs}`.trim() : version;
  const named = groupBy(runs, (run) => run.target);
  const isShared = (name: string): boolean => new Set(named.get(name)?.map(identityOf).filter(Boolean)).size > 1;
  const shared = [...named.keys()].filter(isShared);
  return runs.map((run) =>
    shared.includes(run.target) ? { ...run, target: `${run.target}:${identityOf(run)}` } : run,
  );
}

/** Pairs each result with the same result in an earlier table. A table that holds a case twice counts it twice. */
function findRepeats(runs: readonly TableRun[]): Map<Result, Result> {
  const [earliest, originals] = [new Map<string, Result[]>(), new Map<Result, Result>()];
  for (const { target, results } of runs) {
    const groups = groupBy(results, (result) => JSON.stringify([target, result.status, keyOf(result.case)]));
    for (const [key, same] of groups) {
      const earlier = earliest.get(key) ?? [];
      for (const [index, result] of same.entries()) {
        if (index < earlier.length) originals.set(result, earlier[index]);
        else earlier.push(result);
      }
      earliest.set(key, earlier);
    }
  }
  return originals;
}

/** Equal for two cases that make the same calls and want the same answer, wherever they stand. */
export function keyOf(item: Case): string {
  const { pattern, subject, cflags, eflags, locale, bytes, range, expected, nsub, rule, standing } = item;
  const call = [pattern, subject, [...cflags, ...eflags].sort(), nmatchOf(item), locale, bytes, range];
  return JSON.stringify([call, showExpected(expected), nsub, rule, standing]);
}

export const DEMANDS: readonly Demand[] = ["required", "undefined", "extension"];

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
