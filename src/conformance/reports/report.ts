import type { Problem, Table } from "../case.js";
import { showAnswer, showExpected, showFlags, showText } from "../notation.js";
import { DEFAULT_EDITION, type Demand, type Edition, type Result, type TableRun } from "../result.js";

/** Runs, arranged for printing. */
export class Report {
  readonly edition: Edition;
  readonly targets: readonly string[];
  readonly tables: readonly Table[];
  readonly problems: readonly Problem[];

  constructor(readonly runs: readonly TableRun[]) {
    this.edition = runs[0]?.edition ?? DEFAULT_EDITION;
    this.targets = [...new Set(runs.map((run) => run.target))];
    this.tables = [...new Set(runs.map((run) => run.table))];
    this.problems = this.tables.flatMap((table) => table.problems);
  }

  runsOf(table: Table): TableRun[] {
    return this.runs.filter((run) => run.table === table);
  }

  resultsOf(target: string): Result[] {
    return this.runs.flatMap((run) => (run.target === target ? run.results : []));
  }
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

/** What every report says about a case that did not pass, as labelled lines. */
export function detailsOf({ case: item, answer }: Result): [label: string, value: string][] {
  const details: [string, string][] = [
    ["pattern", showText(item.pattern)],
    ["flags", showFlags(item)],
    ["subject", showText(item.subject)],
    ["expected", showExpected(item.expected)],
  ];
  if (!answer) return details;
  const spans = item.expected.kind === "text" && "match" in answer ? answer.match : undefined;
  const texts = spans?.map(([start, end]) => (start < 0 ? null : { text: item.subject.slice(start, end) }));
  const asText = texts?.length ? `, which is ${showExpected({ kind: "text", groups: texts })}` : "";
  return [...details, ["got", showAnswer(answer) + asText]];
}

/** Why a result that is neither a pass nor a failure is so. */
export function explanationOf({ status, reason, demand }: Result): string {
  if (status === "expected") return `expected difference: ${reason}`;
  if (status === "fixed") return `passes, but is listed as an expected difference: ${reason}`;
  if (status !== "differs") return reason ?? "";
  return demand === "extension" ? "differs on an extension" : "differs where the standard leaves the answer open";
}
