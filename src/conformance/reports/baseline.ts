import { modeOf, placeOf } from "../case.js";
import { digestOf } from "../case-list.js";
import { printable, showAnswer } from "../notation.js";
import type { TableRun } from "../result.js";
import type { Report } from "./report.js";

/** The failures as a list of expected differences, with what the target answered where the reason belongs. */
export function baselineReport(report: Report): string {
  const sections = report.targets.map((target) => {
    const entries = report.runs.filter((run) => run.target === target).flatMap(entriesOf);
    return `[${printable(target)}]\n${entries.join("")}`;
  });
  return sections.join("\n");
}

function entriesOf({ table, results }: TableRun): string[] {
  const digest = digestOf(table);
  return results.flatMap(({ case: item, status, answer }) => {
    if (!answer || (status !== "failed" && status !== "expected")) return [];
    const pin = `@${digest}:${table.cases.indexOf(item) + 1}`;
    return [`${printable(placeOf(item))}${modeOf(item)} ${pin} got ${showAnswer(answer)}\n`];
  });
}
