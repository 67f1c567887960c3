import picocolors from "picocolors";
import { placeOf } from "../case.js";
import { printable } from "../notation.js";
import { type Counts, countResults, type Result, STATUSES, type Status } from "../result.js";
import { ourRules } from "../shipped.js";
import { DEMANDS, detailsOf, explanationOf, groupBy, type Report } from "./report.js";

export interface HumanOptions {
  readonly colour?: boolean;
  /** Also shows each case that was skipped or differs, and the counts for each rule. */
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

const MEANINGS: Readonly<Record<Status, string>> = {
  passed: "passed",
  failed: "failed",
  expected: "expected differences",
  fixed: "listed, but now pass",
  differs: "differ where not required",
  skipped: "skipped",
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
    totals(report, colours),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join("\n")}\n`] : [])).join("\n");
}

/** One section for each case that needs attention. Targets that gave the same answer share it. */
function caseSections(report: Report, colours: Colours, verbose: boolean): string[][] {
  const shown = ({ status }: Result): boolean =>
    verbose ? status !== "passed" : status === "failed" || status === "fixed";
  const rules = report.tables.some((table) => table.format === "regcomp") ? ourRules() : undefined;
  return report.tables.flatMap((table) => {
    const entries = report
      .runsOf(table)
      .flatMap(({ target, results }) => results.filter(shown).map((result) => ({ target, result })))
      .sort((a, b) => a.result.case.line - b.result.case.line);
    const groups = groupBy(entries, ({ result }) =>
      JSON.stringify([result.case.line, result.status, detailsOf(result)]),
    );
    return [...groups.values()].map((group) => {
      const { result } = group[0];
      const { rule, remark } = result.case;
      const paint = result.status === "failed" ? colours.red : colours.yellow;
      const targets = printable(group.map(({ target }) => target).join(", "));
      const details = [
        ...detailsOf(result),
        ["note", explanationOf(result)],
        ["rule", rule && `${rule} (${result.demand}) ${rules?.get(rule) ?? ""}`.trimEnd()],
        ["remark", remark],
      ];
      return [
        `${paint(HEADLINES[result.status])} ${colours.bold(printable(placeOf(result.case)))} on ${targets}`,
        ...details.flatMap(([label = "", value]) => (value ? [`  ${label.padEnd(9)} ${printable(value)}`] : [])),
      ];
    });
  });
}

function tableRows(report: Report): Row[] {
  return report.tables.map((table) => {
    const runs = report.runsOf(table);
    return [table.file, report.targets.map((target) => runs.find((run) => run.target === target)?.results ?? [])];
  });
}

function rowsBy(report: Report, keyOf: (result: Result) => string | undefined): Row[] {
  const groups = report.targets.map((target) => groupBy(report.resultsOf(target), keyOf));
  const keys = [...new Set(groups.flatMap((group) => [...group.keys()]))].filter((key) => key !== undefined);
  return keys.map((key) => [key, groups.map((group) => group.get(key) ?? [])]);
}

function standingRows(report: Report): Row[] {
  const labels = [`required by POSIX.1-${report.edition}`, "undefined in that edition", "extensions of regcomp"];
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

function matrixCell({ passed, failed, expected, fixed, differs }: Counts): Cell {
  const run = passed + failed + expected + fixed + differs;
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

function totals(report: Report, colours: Colours): string[] {
  const lines = report.targets.map((target) => {
    const counts = countResults(report.resultsOf(target));
    const parts = statusesIn([counts]).map((status) => `${counts[status]} ${MEANINGS[status]}`);
    return (counts.failed > 0 ? colours.red : colours.green)(`${printable(target)}: ${parts.join(", ")}`);
  });
  const { length } = report.problems;
  return length === 0
    ? lines
    : [...lines, colours.red(`${length} ${length === 1 ? "line" : "lines"} could not be read`)];
}
