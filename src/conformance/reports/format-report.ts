import type { TableRun } from "../result.js";
import { baselineReport } from "./baseline.js";
import { cProgramReport } from "./c-program.js";
import { htmlReport } from "./html.js";
import { type HumanOptions, humanReport } from "./human.js";
import { jsonReport } from "./json.js";
import { junitReport } from "./junit.js";
import { Report } from "./report.js";
import { tapReport } from "./tap.js";

const WRITERS = {
  human: humanReport,
  html: htmlReport,
  c: cProgramReport,
  tap: tapReport,
  junit: junitReport,
  json: jsonReport,
  expected: baselineReport,
};

export type ReportFormat = keyof typeof WRITERS;

export interface ReportOptions extends HumanOptions {
  /** The default is `"human"`. */
  readonly format?: ReportFormat;
}

/** The report of some runs. Where they have several targets, the one for people is a matrix. */
export function formatReport(runs: readonly TableRun[], options: ReportOptions = {}): string {
  const { format = "human" } = options;
  if (!Object.hasOwn(WRITERS, format)) {
    throw new RangeError(`unknown report format "${format}": the formats are ${Object.keys(WRITERS).join(", ")}`);
  }
  return WRITERS[format](new Report(runs), options);
}
