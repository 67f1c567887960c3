// JUnit XML, with only the elements and attributes that Jenkins's junit-10.xsd allows.

import { modeOf, placeOf } from "../case.js";
import { showFlags, showText } from "../notation.js";
import type { Result, TableRun } from "../result.js";
import { detailsOf, explanationOf } from "./details.js";
import { escapeMarkup } from "./markup.js";
import { type Report, untestedTargets } from "./report.js";

type Attributes = Record<string, string | number | undefined>;

interface Suite {
  readonly name: string;
  readonly file?: string;
  readonly version?: string;
  readonly cases: readonly string[];
  readonly failures: number;
  readonly errors: number;
  readonly skipped: number;
  readonly milliseconds: number;
}

/** There is a suite for each table and target. Whatever is neither a pass nor a failure is "skipped". */
export function junitReport(report: Report): string {
  const problems = report.problems.map((problem) => ({ name: placeOf(problem), message: problem.message }));
  const untested = untestedTargets(report.runs).map((message) => ({ name: message, message }));
  const suites = [
    ...report.runs.map(suiteOfRun),
    suiteOfErrors("unreadable lines", "reader", problems),
    suiteOfErrors("untested targets", "runner", untested),
  ].filter(({ cases }) => cases.length > 0);
  const sum = (count: (suite: Suite) => number): number => suites.reduce((total, suite) => total + count(suite), 0);
  const whole = attributes({
    name: "regcomp conform",
    tests: sum(({ cases }) => cases.length),
    failures: sum(({ failures }) => failures),
    errors: sum(({ errors }) => errors),
    time: seconds(sum(({ milliseconds }) => milliseconds)),
  });
  const body = suites.map(testsuite).join("");
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${whole}>\n${body}</testsuites>\n`;
}

function suiteOfRun({ table, target, version, results, counts }: TableRun): Suite {
  const cases = results.map((result) => {
    const { case: item } = result;
    const name = `${placeOf(item)} ${modeOf(item)} ${showText(item.pattern)}`;
    return testcase({ classname: target, name, time: seconds(result.time) }, outcomeOf(result));
  });
  return {
    name: `${table.file} on ${target}`,
    file: table.file,
    version,
    cases,
    failures: counts.failed,
    errors: 0,
    skipped: results.length - counts.passed - counts.failed,
    milliseconds: results.reduce((total, { time = 0 }) => total + time, 0),
  };
}

function suiteOfErrors(name: string, classname: string, errors: readonly { name: string; message: string }[]): Suite {
  const cases = errors.map(({ name, message }) =>
    testcase({ classname, name, time: seconds(0) }, `<error${attributes({ message })}/>`),
  );
  return { name, cases, failures: 0, errors: cases.length, skipped: 0, milliseconds: 0 };
}

function outcomeOf(result: Result): string {
  if (result.status === "passed") return "";
  if (result.status !== "failed") return `<skipped${attributes({ message: explanationOf(result) })}/>`;
  const details = [["flags", showFlags(result.case)], ...detailsOf(result)].map((detail) => detail.join(": "));
  const message = [...details.slice(-2), result.reason].filter(Boolean).join("; ");
  return `<failure${attributes({ message })}>${details.map(escapeMarkup).join("\n")}</failure>`;
}

function testsuite({ name, file, version, cases, failures, errors, skipped, milliseconds }: Suite): string {
  const head = attributes({ name, tests: cases.length, failures, errors, skipped, time: seconds(milliseconds), file });
  const library =
    version && `    <properties><property${attributes({ name: "version", value: version })}/></properties>\n`;
  return `  <testsuite${head}>\n${library ?? ""}${cases.join("")}  </testsuite>\n`;
}

function testcase(fields: Attributes, outcome: string): string {
  return `    <testcase${attributes(fields)}${outcome ? `>${outcome}</testcase>` : "/>"}\n`;
}

/** Older versions of the schema allow three decimals at most. */
function seconds(milliseconds = 0): string {
  return (milliseconds / 1000).toFixed(3);
}

function attributes(fields: Attributes): string {
  return Object.entries(fields)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeMarkup(String(value))}"`))
    .join("");
}
