import { type Case, placeOf } from "../../conformance/case.js";
import { demandOf, type Edition } from "../../conformance/result.js";

/** Accepts a case if one of its labels holds `text`, or matches it as an ERE. A pasted pattern thus finds its case. */
export function caseFilter(text: string, edition: Edition): (item: Case) => boolean {
  const matches = (label: string): boolean => label.includes(text);
  return (item) =>
    [placeOf(item), item.pattern, item.rule, demandOf(item, edition)].some(
      (label) => label !== undefined && matches(label),
    );
}
