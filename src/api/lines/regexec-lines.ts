import { LineMode } from "../../meta/lines/query.js";
import { RegexLines } from "../../meta/lines/regex-lines.js";
import { searchLines } from "../../meta/lines/search.js";
import { checkCount, checkSubject, type Subject, typeName } from "../posix/arguments.js";
import { threadsIn } from "../posix/bulk-options.js";
import { checkOptions } from "../posix/options.js";
import { budgetError } from "../posix/regex-error.js";
import { budgetOf, type regex_t, regexOf } from "../posix/regex-t.js";

export interface LinesOptions {
  /** What ends a line: `"\n"` by default. `"\r\n"` also takes a bare `"\n"`. */
  readonly separator?: "\n" | "\r\n" | "\0" | undefined;
  /** Gives the lines that do not match. `nmatch` must be 0. */
  readonly invert?: boolean | undefined;
  /** The most threads to use, 1 by default. The answer is the same with any number. Without the addon it is ignored. */
  readonly threads?: number | undefined;
}

/**
 * Searches each line of `text` as `regexec` would search it alone. A line that matches has `3 + 2 * nmatch` entries: its
 * number from 0, its start, its end before the separator, and the groups of its first match. All offsets are in `text`.
 */
export function regexecLines(re: regex_t, text: Subject, nmatch = 0, options: LinesOptions = {}): Int32Array {
  checkSubject("text", text);
  checkCount("nmatch", nmatch);
  checkOptions(options);
  const { separator = "\n", invert = false } = options;
  if (typeof invert !== "boolean") throw new TypeError(`invert must be a boolean, not ${typeName(invert)}`);
  if (invert && nmatch > 0) {
    throw new RangeError(`with invert, nmatch must be 0, not ${nmatch}: a line that does not match has no groups`);
  }
  const mode = modeOf(separator) | (invert ? LineMode.Invert : 0);
  const query = { mode, wanted: nmatch, threads: threadsIn(options), budget: budgetOf(re) };
  const lines = searchLines(new RegexLines(regexOf(re), mode), text, query);
  if (lines.isExhausted) throw budgetError();
  return lines.records;
}

function modeOf(separator: string): number {
  if (separator === "\n") return 0;
  if (separator === "\r\n") return LineMode.Crlf;
  if (separator === "\0") return LineMode.Nul;
  if (typeof separator !== "string") throw new TypeError(`separator must be a string, not ${typeName(separator)}`);
  throw new RangeError(`separator must be "\\n", "\\r\\n" or "\\0", not ${JSON.stringify(separator)}`);
}
