import { modeOf, placeOf } from "../case.js";
import { printable, showFlags, showText } from "../notation.js";
import type { Result } from "../result.js";
import { detailsOf, explanationOf } from "./details.js";
import { type Report, untestedTargets } from "./report.js";

/** TAP version 13. Expected and permitted differences are TODO, so a harness counts them apart from passes. */
export function tapReport(report: Report): string {
  const points = [
    ...report.problems.map((problem) => ({ ok: false, text: description(`${placeOf(problem)}: ${problem.message}`) })),
    ...report.runs.flatMap(({ target, results }) => results.map((result) => pointFor(result, target))),
    ...untestedTargets(report.runs).map((message) => ({ ok: false, text: description(message) })),
  ];
  const lines = points.map(({ ok, text }, index) => `${ok ? "ok" : "not ok"} ${index + 1} - ${text}\n`);
  const categories = report.runs
    .filter((run) => run.categories.length > 0)
    .map((run) => `# ${printable(`categories of ${run.target}: ${run.categories.join(" ")}`)}\n`);
  const versions = report.targets
    .filter((target) => report.about(target).version)
    .map((target) => `# tested ${printable(report.labelOf(target))}\n`);
  return `TAP version 13\n1..${points.length}\n${[...lines, ...categories, ...versions].join("")}`;
}

function pointFor(result: Result, target: string): { ok: boolean; text: string } {
  const { case: item, status } = result;
  const name = description(`${target} ${placeOf(item)} ${modeOf(item)} ${showText(item.pattern)}`);
  const why = printable(explanationOf(result));
  if (status === "passed") return { ok: true, text: name };
  if (status === "skipped") return { ok: true, text: `${name} # SKIP ${why}` };
  if (status !== "failed") return { ok: status === "fixed", text: `${name} # TODO ${why}` };
  const details = [["at", printable(placeOf(item))], ["flags", showFlags(item)], ...detailsOf(result)];
  if (why) details.push(["note", why]);
  const yaml = details.map(([label, value]) => `  ${label}: ${JSON.stringify(value)}\n`);
  return { ok: false, text: `${name}\n  ---\n${yaml.join("")}  ...` };
}

/** A bare `#` would start a directive. */
function description(text: string): string {
  return printable(text).replace(/[\\#]/g, "\\$&");
}
