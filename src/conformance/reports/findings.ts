// The results that need attention, each once, grouped by rule, with the smallest case first.

import type { Case } from "../case.js";
import type { Result, Status } from "../result.js";
import { ourRules } from "../shipped.js";
import { detailsOf } from "./details.js";
import { groupBy, keyOf, type Report } from "./report.js";

/** One answer to one case, with all the targets that gave it and all the lines that hold the case. */
export interface Finding {
  readonly result: Result;
  readonly targets: readonly string[];
  readonly copies: readonly Case[];
}

export interface FindingGroup {
  readonly title: string;
  readonly findings: readonly Finding[];
}

export const URGENCY: readonly Status[] = ["failed", "fixed", "differs", "expected", "passed", "skipped"];

export function findingsOf(report: Report, wanted: (result: Result) => boolean): FindingGroup[] {
  const entries = report.runs.flatMap(({ target, results }) =>
    results.filter(wanted).map((result) => ({ target, result })),
  );
  const same = groupBy(entries, ({ result }) =>
    JSON.stringify([keyOf(result.case), result.status, result.reason, detailsOf(result)]),
  );
  const findings = [...same.values()].map(
    (group): Finding => ({
      result: group[0].result,
      targets: [...new Set(group.map(({ target }) => target))],
      copies: [...new Set(group.map(({ result }) => result.case))].slice(1),
    }),
  );
  const urgencyOf = ({ result }: Finding): number => URGENCY.indexOf(result.status);
  findings.sort((a, b) => urgencyOf(a) - urgencyOf(b) || bySize(a.result, b.result));

  const rules = ourRules();
  const titleOf = ({ result }: Finding): string => {
    const { rule } = result.case;
    if (rule === undefined) return `No rule named: ${symptomOf(result)}`;
    return `Rule ${rule} (${result.demand})${rules.has(rule) ? `: ${rules.get(rule)}` : ""}`;
  };
  const order = [...rules.keys()];
  const rankOf = ({ findings: [{ result }] }: FindingGroup): number =>
    result.case.rule === undefined ? order.length : order.indexOf(result.case.rule);
  return [...groupBy(findings, titleOf)]
    .map(([title, findings]) => ({ title, findings }))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

export function bySize(a: Result, b: Result): number {
  const sizeOf = ({ case: item }: Result): number => item.pattern.length + item.subject.length;
  const flagsOf = ({ case: item }: Result): number => item.cflags.length + item.eflags.length;
  return sizeOf(a) - sizeOf(b) || flagsOf(a) - flagsOf(b);
}

/** The classic tables name no rules, so their cases are grouped by what went wrong. */
function symptomOf({ case: { expected, subject }, answer, status }: Result): string {
  if (status === "skipped" || !answer || "skip" in answer) return "skipped";
  if (status === "fixed") return "listed as a difference, but passes";
  if ("failure" in answer) return "no answer was given";
  if ("error" in answer) return expected.kind === "error" ? "the error code differs" : "the pattern is refused";
  if (expected.kind === "error") return "a bad pattern is accepted";
  if (answer.match === null) return "a match is missed";
  if (expected.kind === "nomatch") return "there should be no match";
  const [whole = []] = answer.match;
  const moved =
    (expected.kind === "match" && expected.spans.length > 0 && String(whole) !== String(expected.spans[0])) ||
    (expected.kind === "text" && subject.slice(...whole) !== expected.groups[0]?.text);
  return moved ? "the whole match differs" : "the groups differ";
}
