export type { Case, Expectation, Problem, Span, Table, TableFormat } from "./case.js";
export { readTable } from "./readers/read-table.js";
