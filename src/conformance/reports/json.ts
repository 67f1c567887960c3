import { placeOf } from "../case.js";
import { showExpected } from "../notation.js";
import { countResults, type Result } from "../result.js";
import { nmatchIn } from "./details.js";
import { DEMANDS, type Report } from "./report.js";

export function jsonReport(report: Report): string {
  const targets = report.targets.map((name) => {
    const results = report.resultsOf(name);
    const standings = DEMANDS.map((demand) => [
      demand,
      countResults(results.filter((result) => result.demand === demand)),
    ]);
    const { version, unsupported } = report.about(name);
    const [counts, distinct] = [results, report.distinctResultsOf(name)].map(countResults);
    return { name, version, unsupported, counts, distinct, standings: Object.fromEntries(standings) };
  });
  const runs = report.runs.map(({ table, target, counts, categories, results }) => ({
    file: table.file,
    format: table.format ?? null,
    target,
    counts,
    categories,
    results: results.map((result) => describe(result, report.originalOf(result))),
  }));
  return `${JSON.stringify({ edition: report.edition, targets, problems: report.problems, runs })}\n`;
}

function describe(result: Result, original?: Result): object {
  const { case: item, status, answer, reason, demand } = result;
  const { line, pattern, subject, cflags, eflags, range, locale, bytes, rule } = item;
  const question = { pattern, subject, cflags, eflags, nmatch: nmatchIn(result), range, locale, bytes };
  return {
    line,
    status,
    ...question,
    expected: showExpected(item.expected),
    got: answer,
    reason,
    rule,
    standing: demand,
    sameAs: original && placeOf(original.case),
  };
}
