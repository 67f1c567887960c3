import { checkCount, checkSubject, type Subject } from "./arguments.js";
import { allWithOptions, type BulkOptions, countWithOptions } from "./bulk-options.js";
import { budgetError } from "./regex-error.js";
import { budgetOf, type regex_t, regexOf } from "./regex-t.js";

// Options that are no object are ignored, as release 0.1 ignored any further argument, such as the index that `map` passes.

/** How many matches there are that do not overlap. An empty one right after another is not counted, as in `sed`. */
export function regcount(re: regex_t, subject: Subject, options: BulkOptions | undefined = undefined): number {
  checkSubject("subject", subject);
  const count =
    typeof options !== "object" || options === null
      ? regexOf(re).count(subject, budgetOf(re))
      : countWithOptions(re, subject, options);
  if (count < 0) throw budgetError();
  return count;
}

/** The matches that `regcount` counts: for each, the start and end of its first `nmatch` groups, the whole match first. */
export function regexecAll(
  re: regex_t,
  subject: Subject,
  nmatch = 1,
  options: BulkOptions | undefined = undefined,
): Int32Array {
  checkSubject("subject", subject);
  checkCount("nmatch", nmatch);
  const offsets =
    typeof options !== "object" || options === null
      ? regexOf(re).all(subject, nmatch, budgetOf(re))
      : allWithOptions(re, subject, nmatch, options);
  if (offsets === undefined) throw budgetError();
  return offsets;
}
