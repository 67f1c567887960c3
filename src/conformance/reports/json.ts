import { showExpected } from "../notation.js";
import { countResults, type Result } from "../result.js";
import { DEMANDS, type Report } from "./report.js";

export function jsonReport(report: Report): string {
  const targets = report.targets.map((name) => {
    const results = report.resultsOf(name);
    const standings = DEMANDS.map((demand) => [
      demand,
      countResults(results.filter((result) => result.demand === demand)),
    ]);
    return { name, counts: countResults(results), standings: Object.fromEntries(standings) };
  });
  const runs = report.runs.map(({ table, target, counts, categories, results }) => ({
    file: table.file,
    format: table.format ?? null,
    target,
    counts,
    categories,
    results: results.map(describe),
  }));
  return `${JSON.stringify({ edition: report.edition, targets, problems: report.problems, runs })}\n`;
}

function describe({ case: item, status, answer, reason, demand }: Result): object {
  const { line, pattern, subject, cflags, eflags, range, locale, bytes, rule } = item;
  const question = { pattern, subject, cflags, eflags, range, locale, bytes };
  return {
    line,
    status,
    ...question,
    expected: showExpected(item.expected),
    got: answer,
    reason,
    rule,
    standing: demand,
  };
}
