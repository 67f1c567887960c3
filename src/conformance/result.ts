import type { Case, Table } from "./case.js";
import type { Answer, Build } from "./target.js";

export const STATUSES = ["passed", "failed", "expected", "fixed", "differs", "skipped"] as const;

/**
 * - `expected`: it failed, and a list of expected differences says why.
 * - `fixed`: it is on such a list, but passed.
 * - `differs`: another library's answer is not ours, where the standard allows that.
 */
export type Status = (typeof STATUSES)[number];

export type Counts = Record<Status, number>;

export type Edition = 2017 | 2024;

export const DEFAULT_EDITION: Edition = 2024;

/** A case's standing in the chosen edition. */
export type Demand = "required" | "undefined" | "extension";

export interface Result {
  readonly case: Case;
  readonly status: Status;
  /** Absent if the target was not asked. */
  readonly answer?: Answer;
  /** Why the case was skipped or is expected to differ, or what the answer alone does not show. */
  readonly reason?: string;
  readonly demand?: Demand;
  /** The `nmatch` of the call that gave the answer. */
  readonly nmatch?: number;
  /** How long the case took, in milliseconds. */
  readonly time?: number;
}

/** The results of one table on one target. */
export interface TableRun {
  readonly table: Table;
  readonly target: string;
  /** The target's `version` and `unsupported`. */
  readonly version?: string;
  readonly unsupported?: readonly string[];
  /** @internal */
  readonly build?: Build;
  readonly edition: Edition;
  readonly results: readonly Result[];
  readonly counts: Counts;
  /** The labels that AT&T's categorisation lines give to the target. */
  readonly categories: readonly string[];
}

export function countResults(results: readonly Result[]): Counts {
  const counts: Counts = { passed: 0, failed: 0, expected: 0, fixed: 0, differs: 0, skipped: 0 };
  for (const { status } of results) counts[status]++;
  return counts;
}

/** How many cases were put to the target. */
export function casesRun({ passed, failed, expected, fixed, differs }: Counts): number {
  return passed + failed + expected + fixed + differs;
}

export function demandOf({ standing }: Case, edition: Edition): Demand | undefined {
  if (standing === undefined || standing === "undefined" || standing === "extension") return standing;
  return standing === "posix" || standing === String(edition) ? "required" : "undefined";
}
