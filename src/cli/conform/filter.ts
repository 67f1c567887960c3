import { REG_EXTENDED, REG_NOSUB } from "../../api/posix/constants.js";
import { regcomp } from "../../api/posix/regcomp.js";
import { regex_t } from "../../api/posix/regex-t.js";
import { regexec } from "../../api/posix/regexec.js";
import { type Case, placeOf } from "../../conformance/case.js";
import { demandOf, type Edition } from "../../conformance/result.js";

/** Accepts a case if one of its labels holds `text`, or matches it as an ERE. A pasted pattern thus finds its case. */
export function caseFilter(text: string | undefined, edition: Edition): (item: Case) => boolean {
  if (text === undefined) return () => true;
  const re = new regex_t();
  const valid = regcomp(re, text, REG_EXTENDED | REG_NOSUB) === 0;
  const matches = (label?: string): boolean =>
    label !== undefined && (label.includes(text) || (valid && regexec(re, label) === 0));
  // A pasted place means that line, and not also those whose numbers start with its own.
  if (/^[\w./+-]+:\d+$/.test(text)) {
    return (item) => placeOf(item).endsWith(text) || item.pattern.includes(text);
  }
  return (item) => [placeOf(item), item.pattern, item.rule, demandOf(item, edition)].some(matches);
}
