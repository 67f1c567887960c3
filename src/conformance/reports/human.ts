import picocolors from "picocolors";
import { placeOf } from "../case.js";
import { printable } from "../notation.js";
import { type Counts, casesRun, countResults, type Result, STATUSES, type Status } from "../result.js";
import { type Detail, describeDemand, detailsOf, explanationOf, MEANINGS, summaryOf } from "./details.js";
import { type Finding, findingsOf } from "./findings.js";
import { DEMANDS, groupBy, type Report } from "./report.js";

export interface HumanOptions {
  readonly colour?: boolean;
  /** Shows every case that did not pass, each in full, and the counts for each rule. */
  readonly verbose?: boolean;
}

type Colours = ReturnType<typeof picocolors.createColors>;

/** A line of the summary: a label, and the results under it for each target. */
type Row = readonly [label: string, results: readonly (readonly Result[])[]];

const HEADLINES: Readonly<Record<Status, string>> = {
  passed: "PASS",
  failed: "FAIL",
  expected: "EXPECTED",
  fixed: "NOW PASSES",
  differs: "DIFFERS",
  skipped: "SKIP",
};

export function humanReport(report: Report, { colour = false, verbose = false }: HumanOptions): string {
  const colours = picocolors.createColors(colour);
  const sections = [
    ...caseSections(report, colours, verbose),
    summary("Table", tableRows(report), report, colours),
    summary("Standing", standingRows(report), report, colours),
    summary("Rule", ruleRows(report, verbose), report, colours),
    categories(report),
    skipReasons(report),
    report.problems.map(
      (problem) => `${colours.red("UNREADABLE")} ${printable(`${placeOf(problem)}: ${problem.message}`)}`,
    ),
    libraries(report),
    totals(report, colours),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : [])).join("\n");
}

/** One section for each rule. Its smallest case is spelled out, and the others take a line each. */
function caseSections(report: Report, colours: Colours, verbose: boolean): string[][] {
  const shown = ({ status }: Result): boolean =>
    verbose ? status !== "passed" : status === "failed" || status === "fixed";
  return findingsOf(report, shown).map(({ title, findings }) => [
    colours.bold(printable(title)),
    ...findings.flatMap((finding, index) => findingLines(finding, colours, verbose || index === 0)),
  ]);
}

function findingLines({ result, targets, copies }: Finding, colours: Colours, inFull: boolean): string[] {
  const paint = result.status === "failed" ? colours.red : colours.yellow;
  const also = copies.length > 0 ? ` (also at ${copies.map(placeOf).join(", ")})` : "";
  const head = `${paint(HEADLINES[result.status])} ${printable(`${placeOf(result.case)} on ${targets.join(", ")}${also}`)}`;
  const note = explanationOf(result);
  if (!inFull) return [head, `  ${printable(summaryOf(result) + (note && `; ${note}`))}`];
  const details: Detail[] = [...detailsOf(result), ["note", note], ["remark", result.case.remark ?? ""]];
  return [head, ...details.flatMap(([label, value]) => (value ? [`  ${label.padEnd(9)} ${printable(value)}`] : []))];
}

function tableRows(report: Report): Row[] {
  return report.tables.map((table) => {
    const runs = report.runsOf(table);
    return [table.file, report.targets.map((target) => runs.find((run) => run.target === target)?.results ?? [])];
  });
}

function rowsBy(report: Report, keyOf: (result: Result) => string | undefined): Row[] {
  const groups = report.targets.map((target) => groupBy(report.distinctResultsOf(target), keyOf));
  const keys = [...new Set(groups.flatMap((group) => [...group.keys()]))].filter((key) => key !== undefined);
  return keys.map((key) => [key, groups.map((group) => group.get(key) ?? [])]);
}

function standingRows(report: Report): Row[] {
  const labels = DEMANDS.map((demand) => describeDemand(demand, report.edition));
  const rows = rowsBy(report, ({ demand }) => demand && labels[DEMANDS.indexOf(demand)]);
  return rows.sort(([a], [b]) => labels.indexOf(a) - labels.indexOf(b));
}

function ruleRows(report: Report, verbose: boolean): Row[] {
  const rows = rowsBy(report, (result) => result.case.rule);
  return rows.filter(([, results]) => verbose || results.flat().some(({ status }) => status === "failed"));
}

/** With one target there is a column for each status, and with several a column for each target. */
function summary(title: string, all: readonly Row[], report: Report, colours: Colours): string[] {
  const rows = all.filter(([, results]) => results.some((some) => some.length > 0));
  if (rows.length === 0) return [];
  const counted = rows.map(([label, results]) => ({ label, counts: results.map(countResults) }));
  const alone = report.targets.length === 1;
  const statuses = statusesIn(counted.flatMap(({ counts }) => counts));
  const cellsOf = (counts: Counts[]): Cell[] =>
    alone ? statuses.map((status) => countCell(counts[0], status)) : counts.map(matrixCell);
  const lines = grid(
    [title, ...(alone ? statuses : report.targets)],
    counted.map(({ label, counts }) => [{ text: label }, ...cellsOf(counts)]),
    colours,
  );
  const legend = "Each cell is passed/run. F marks failures; the rest are expected or permitted differences.";
  return alone || title !== "Table" ? lines : [...lines, colours.dim(legend)];
}

function statusesIn(counts: readonly Counts[]): Status[] {
  return STATUSES.filter(
    (status) => (status !== "fixed" && status !== "differs") || counts.some((some) => some[status] > 0),
  );
}

interface Cell {
  readonly text: string;
  readonly alarming?: boolean;
}

function countCell(counts: Counts, status: Status): Cell {
  return { text: String(counts[status]), alarming: status === "failed" && counts.failed > 0 };
}

function matrixCell(counts: Counts): Cell {
  const [{ passed, failed }, run] = [counts, casesRun(counts)];
  return { text: run === 0 ? "-" : `${failed > 0 ? `${failed}F ` : ""}${passed}/${run}`, alarming: failed > 0 };
}

function grid(heads: readonly string[], rows: readonly Cell[][], colours: Colours): string[] {
  const all = [heads.map((text): Cell => ({ text })), ...rows];
  const widths = heads.map((_, column) =>
    all.reduce((most, row) => Math.max(most, printable(row[column].text).length), 0),
  );
  const [head, ...body] = all.map((row) =>
    row
      .map(({ text, alarming }, column) => {
        const padded = column === 0 ? printable(text).padEnd(widths[0]) : printable(text).padStart(widths[column]);
        return alarming ? colours.red(padded) : padded;
      })
      .join("  "),
  );
  return [colours.bold(head), ...body];
}

function categories(report: Report): string[] {
  const runs = report.runs.filter((run) => run.categories.length > 0);
  const groups = groupBy(runs, ({ table, categories: labels }) => {
    const notable = labels.filter((label) => label !== "EXPECTED");
    return `${table.file}: ${notable.join(" ") || "EXPECTED"}`;
  });
  return [...groups].map(([text, same]) =>
    printable(`Categories of ${same.map((run) => run.target).join(", ")} by ${text}`),
  );
}

function skipReasons(report: Report): string[] {
  const rows = rowsBy(report, ({ status, reason }) => (status === "skipped" ? reason : undefined));
  const cells = rows.map(([reason, results]) => [reason, ...results.map(({ length }) => String(length))]);
  const plain = picocolors.createColors(false);
  return rows.length === 0
    ? []
    : grid(
        ["Skipped because", ...report.targets],
        cells.map((row) => row.map((text) => ({ text }))),
        plain,
      );
}

function libraries(report: Report): string[] {
  const described = groupBy(report.targets, (target) => {
    const { version, unsupported = [] } = report.about(target);
    return [version, unsupported.length > 0 && `without ${unsupported.join(", ")}`].filter(Boolean).join(", ");
  });
  described.delete("");
  return [...described].map(([library, targets]) => printable(`Tested as ${targets.join(", ")}: ${library}`));
}

function totals(report: Report, colours: Colours): string[] {
  const lines = report.targets.map((target) => {
    const counts = countResults(report.distinctResultsOf(target));
    const parts = statusesIn([counts]).map((status) => `${counts[status]} ${MEANINGS[status]}`);
    const paint = counts.failed > 0 || casesRun(counts) === 0 ? colours.red : colours.green;
    return paint(`${printable(target)}: ${parts.join(", ")}`);
  });
  if (report.runs.some(({ results }) => results.some((result) => report.originalOf(result)))) {
    lines.push(colours.dim("A case that several tables hold is counted once here, and in each table's own row."));
  }
  if (report.runs.some(({ build, counts }) => build && counts.failed > 0)) {
    lines.push(colours.dim("For a C program that reproduces a failure, add --filter FILE:LINE --format c."));
  }
  const { length } = report.problems;
  if (length > 0) lines.push(colours.red(`${length} ${length === 1 ? "line" : "lines"} could not be read`));
  return lines;
}
