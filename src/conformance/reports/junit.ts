import { modeOf, type Problem, placeOf } from "../case.js";
import { printable, showText } from "../notation.js";
import type { Result, TableRun } from "../result.js";
import { detailsOf, explanationOf, type Report } from "./report.js";

interface Suite {
  readonly name: string;
  readonly cases: readonly string[];
  readonly counts: { readonly failures: number; readonly errors: number; readonly skipped: number };
}

/** JUnit XML, with a suite for each table and target. Whatever is neither a pass nor a failure is "skipped". */
export function junitReport(report: Report): string {
  const suites = report.runs.filter((run) => run.results.length > 0).map(suiteOfRun);
  if (report.problems.length > 0) suites.push(suiteOfProblems(report.problems));
  const sum = (count: (suite: Suite) => number): number => suites.reduce((total, suite) => total + count(suite), 0);
  const whole = attributes({
    name: "regcomp conform",
    tests: sum(({ cases }) => cases.length),
    failures: sum(({ counts }) => counts.failures),
    errors: sum(({ counts }) => counts.errors),
    skipped: sum(({ counts }) => counts.skipped),
  });
  const body = suites.map(
    ({ name, cases, counts }) =>
      `  <testsuite${attributes({ name, tests: cases.length, ...counts })}>\n${cases.join("")}  </testsuite>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${whole}>\n${body.join("")}</testsuites>\n`;
}

function suiteOfRun({ table, target, results, counts }: TableRun): Suite {
  const cases = results.map((result) => {
    const { case: item } = result;
    const name = `${placeOf(item)} ${modeOf(item)} ${showText(item.pattern)}`;
    return testcase({ classname: target, name, file: item.file, line: item.line }, outcomeOf(result));
  });
  const skipped = results.length - counts.passed - counts.failed;
  return { name: `${table.file} on ${target}`, cases, counts: { failures: counts.failed, errors: 0, skipped } };
}

function suiteOfProblems(problems: readonly Problem[]): Suite {
  const cases = problems.map(({ file, line, message }) =>
    testcase({ classname: "reader", name: placeOf({ file, line }), file, line }, `<error${attributes({ message })}/>`),
  );
  return { name: "unreadable lines", cases, counts: { failures: 0, errors: cases.length, skipped: 0 } };
}

function outcomeOf(result: Result): string {
  if (result.status === "passed") return "";
  if (result.status !== "failed") return `<skipped${attributes({ message: explanationOf(result) })}/>`;
  const details = detailsOf(result).map(([label, value]) => `${label}: ${value}`);
  const message = [...details.slice(-2), result.reason].filter(Boolean).join("; ");
  return `<failure${attributes({ message })}>${details.map(escapeXml).join("\n")}</failure>`;
}

function testcase(fields: Record<string, string | number>, outcome: string): string {
  return `    <testcase${attributes(fields)}${outcome ? `>${outcome}</testcase>` : "/>"}\n`;
}

function attributes(fields: Record<string, string | number>): string {
  return Object.entries(fields)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join("");
}

function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
