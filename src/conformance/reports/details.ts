// What the reports say about one result.

import { isUnicode, nmatchOf } from "../ask.js";
import type { Case } from "../case.js";
import { printable, showAnswer, showExpected, showFlags, showText } from "../notation.js";
import type { Demand, Edition, Result, Status } from "../result.js";

export type Detail = readonly [label: string, value: string];

export const MEANINGS: Readonly<Record<Status, string>> = {
  passed: "passed",
  failed: "failed",
  expected: "expected differences",
  fixed: "listed, but now pass",
  differs: "differ where not required",
  skipped: "skipped",
};

export function describeDemand(demand: Demand, edition: Edition): string {
  if (demand === "required") return `required by POSIX.1-${edition}`;
  return demand === "undefined" ? "undefined in that edition" : "extensions of regcomp";
}

export function nmatchIn(result: Result): number {
  return result.nmatch ?? nmatchOf(result.case);
}

/** Every argument of the calls, then the answer that was expected and the one that was given. */
export function detailsOf(result: Result): Detail[] {
  const { pattern, subject, cflags, eflags, range, locale, expected } = result.case;
  const details: Detail[] = [
    ["pattern", showText(pattern)],
    ["cflags", cflags.join("|") || "0 (a BRE)"],
    ["subject", showText(subject)],
    ["nmatch", String(nmatchIn(result))],
    ["eflags", (eflags.join("|") || "0") + (range ? `, with pmatch[0] = (${range})` : "")],
    ["locale", printable(locale) + encodingOf(result.case)],
    ["expected", showExpected(expected)],
  ];
  return result.answer ? [...details, ["got", answerOf(result)]] : details;
}

/** The same on one line, without the arguments that are 0 and the locale if it is C. */
export function summaryOf(result: Result): string {
  const { pattern, subject, expected } = result.case;
  const options = `${showFlags(result.case)}, nmatch ${nmatchIn(result)}${encodingOf(result.case)}`;
  const got = result.answer && result.status !== "passed" ? `, got ${answerOf(result)}` : "";
  return `${showText(pattern)} on ${showText(subject)} (${options}): expected ${showExpected(expected)}${got}`;
}

/** Outside ASCII, the printed text and offsets alone would not tell a C programmer which bytes are meant. */
function encodingOf(item: Case): string {
  if (!/[\x80-\uffff]/.test(item.pattern + item.subject)) return "";
  return isUnicode(item) ? "; offsets are in UTF-16 units" : "; each character is one byte";
}

function answerOf({ case: item, answer }: Result): string {
  if (!answer) return "";
  const spans = item.expected.kind === "text" && "match" in answer ? answer.match : undefined;
  const texts = spans?.map(([start, end]) => (start < 0 ? null : { text: item.subject.slice(start, end) }));
  return showAnswer(answer) + (texts?.length ? `, which is ${showExpected({ kind: "text", groups: texts })}` : "");
}

/** Why a result that is neither a pass nor a failure is so. */
export function explanationOf({ status, reason, demand }: Result): string {
  if (status === "expected") return `expected difference: ${reason}`;
  if (status === "fixed") return `passes, but is listed as an expected difference: ${reason}`;
  if (status !== "differs") return reason ?? "";
  return demand === "extension" ? "differs on an extension" : "differs where the standard leaves the answer open";
}
