export type { Case, Expectation, Problem, Span, Table, TableFormat } from "./case.js";
export { type Difference, readDifferences } from "./case-list.js";
export { readTable } from "./readers/read-table.js";
export { formatReport, type ReportOptions } from "./reports/format-report.js";
export type { Counts, Result, Status, TableRun } from "./result.js";
export { type RunOptions, runTable } from "./run.js";
export { loadTables, ownTables } from "./sources/files.js";
export type { Answer, Request, Target } from "./target.js";
export { openTarget, type TargetOptions } from "./targets/open-target.js";
