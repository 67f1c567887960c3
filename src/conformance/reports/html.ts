// One page with a matrix of targets by rule. A cell opens its cases in a popover, so the page needs no script.

import { placeOf } from "../case.js";
import { casesRun, countResults, type Result, STATUSES, type Status } from "../result.js";
import { ourRules } from "../shipped.js";
import { type Detail, describeDemand, detailsOf, explanationOf, MEANINGS, summaryOf } from "./details.js";
import { bySize, URGENCY } from "./findings.js";
import { STYLE } from "./html-style.js";
import { escapeMarkup as text } from "./markup.js";
import { groupBy, type Report, untestedTargets } from "./report.js";

interface Row {
  readonly name: string;
  readonly description: string;
  /** The results of each target. */
  readonly cells: readonly (readonly Result[])[];
}

export function htmlReport(report: Report): string {
  const popovers: string[] = [];
  const cellOf = (row: Row, column: number): string => {
    const results = row.cells[column];
    if (results.length === 0) return "<td></td>";
    const id = `cases-${popovers.length}`;
    popovers.push(popover(id, row, report.labelOf(report.targets[column]), results));
    return button(id, results);
  };
  const sections = sectionsOf(report).map(([title, rows]) => {
    const lines = rows.map((row) => {
      const name = text(row.name).replaceAll("/", "/<wbr>");
      const head = `<th scope="row"><code>${name}</code><small>${text(row.description)}</small></th>`;
      return `<tr>${head}${row.cells.map((_, column) => cellOf(row, column)).join("")}</tr>\n`;
    });
    const heading = `<tr class="section"><th scope="rowgroup" colspan="${report.targets.length + 1}"><span>${title}</span></th></tr>`;
    return `<tbody>\n${heading}\n${lines.join("")}</tbody>\n`;
  });
  const heads = report.targets.map(
    (target) => `<th scope="col">${text(target)}<small>${text(report.about(target).version ?? "")}</small></th>`,
  );
  const errors = [
    ...untestedTargets(report.runs),
    ...report.problems.map((problem) => `${placeOf(problem)} could not be read: ${problem.message}`),
  ];
  const failed = report.runs.some(({ counts }) => counts.failed > 0);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Conformance of ${text(report.targets.join(", "))}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Conformance to POSIX.1-${report.edition}</h1>
<ul class="totals">
${report.targets.map((target) => totalOf(report, target)).join("\n")}
</ul>
${errors.map((error) => `<p class="error failed">${text(error)}</p>\n`).join("")}<p>Each cell shows cases passed / cases run. Choose one to see its cases.</p>
${failed ? '<p><label><input type="checkbox" id="failures"> Show only the rows with a failure</label></p>' : ""}
<div class="matrix">
<table>
<thead><tr><th scope="col">Rule</th>${heads.join("")}</tr></thead>
${sections.join("")}</table>
</div>
${popovers.join("")}</body>
</html>
`;
}

function totalOf(report: Report, target: string): string {
  const counts = countResults(report.distinctResultsOf(target));
  const shown = STATUSES.filter((status) => counts[status] > 0 || status === "passed" || status === "failed");
  const parts = shown.map((status) => `${counts[status]} ${MEANINGS[status]}`).join(", ");
  const { unsupported = [] } = report.about(target);
  const lacks = unsupported.length > 0 ? `. Not supported: ${unsupported.join(", ")}` : "";
  return `<li><b>${text(report.labelOf(target))}</b>: ${text(parts + lacks)}</li>`;
}

/** A row for each rule, by standing. Cases that name no rule have a row for each table. */
function sectionsOf(report: Report): [title: string, rows: Row[]][] {
  const rules = ourRules();
  const distinct = report.targets.map((target) => report.distinctResultsOf(target));
  const rowsBy = (all: readonly Result[][], keyOf: (result: Result) => string | undefined): Row[] => {
    const groups = all.map((results) => groupBy(results, keyOf));
    const names = [...new Set(groups.flatMap((group) => [...group.keys()]))].filter((name) => name !== undefined);
    return names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => ({
      name,
      description: rules.get(name) ?? "",
      cells: groups.map((group) => group.get(name) ?? []),
    }));
  };
  const titles = {
    required: `Rules ${describeDemand("required", report.edition)}`,
    undefined: "Left open by that edition, where a difference is no fault",
    extension: "Extensions of regcomp, where a difference is no fault",
  };
  const everything = report.targets.map((target) => report.resultsOf(target));
  const sections: [string, Row[]][] = [
    ...Object.entries(titles).map(([demand, title]): [string, Row[]] => [
      title,
      rowsBy(distinct, (result) => (result.demand === demand ? result.case.rule : undefined)),
    ]),
    ["Tables that name no rules", rowsBy(everything, ({ case: item }) => (item.rule ? undefined : item.file))],
  ];
  return sections.filter(([, rows]) => rows.length > 0);
}

function button(id: string, results: readonly Result[]): string {
  const counts = countResults(results);
  const status = URGENCY.find((candidate) => counts[candidate] > 0) as Status;
  const score = status === "skipped" ? "–" : `${counts.passed}/${casesRun(counts)}`;
  // Colour must not be the only sign.
  const word = status === "differs" ? "differ" : status;
  const remark = status === "passed" ? "" : `<small>${counts[status]} ${word}</small>`;
  return `<td class="${status}"><button type="button" popovertarget="${id}">${score}${remark}</button></td>`;
}

function popover(id: string, row: Row, target: string, results: readonly Result[]): string {
  const byStatus = groupBy(results.toSorted(bySize), (result) => result.status);
  const lists = URGENCY.filter((status) => byStatus.has(status)).map((status, index) => {
    const same = byStatus.get(status) ?? [];
    const summary = `<summary class="${status}">${same.length} ${MEANINGS[status]}</summary>`;
    return `<details${index === 0 ? " open" : ""}>${summary}<ul>\n${same.map(item).join("")}</ul></details>\n`;
  });
  const close = `<button type="button" popovertarget="${id}" popovertargetaction="hide">Close</button>`;
  const header = `<header><h2>${text(`${row.name} on ${target}`)}</h2>${close}</header>`;
  return `<section id="${id}" popover>${header}<p>${text(row.description)}</p>\n${lists.join("")}</section>\n`;
}

function item(result: Result): string {
  const note = explanationOf(result);
  const place = placeOf(result.case);
  if (result.status === "passed" || result.status === "skipped") {
    return `<li><small>${text(note ? `${place}: ${note}` : place)}</small><code>${text(summaryOf(result))}</code></li>\n`;
  }
  const details: Detail[] = [...detailsOf(result), ["note", note], ["remark", result.case.remark ?? ""]];
  const list = details.map(([label, value]) => value && `<dt>${label}</dt><dd>${text(value)}</dd>`).join("");
  return `<li><small>${text(place)}</small><dl>${list}</dl></li>\n`;
}
