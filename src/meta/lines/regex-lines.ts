import { nativeLines } from "../../native/lines.js";
import type { Regex } from "../regex.js";
import { MatcherLines } from "./matcher-lines.js";
import type { LineQuery, Lines, Text } from "./query.js";
import { completed, searchLines } from "./search.js";

/** A pattern that the addon has parsed needs the TypeScript engine only for what the addon leaves open. */
export function linesOfRegex(regex: Regex, text: Text, query: LineQuery): Lines {
  const found = regex.native && nativeLines(regex.native, text, query.mode, query.wanted, query.threads);
  if (found?.undecidedCount === 0) return { records: found.records, lineCount: found.lineCount, isExhausted: false };
  const pattern = MatcherLines.of(regex.matcher, query.mode);
  return found === undefined ? searchLines(pattern, text, query) : completed(pattern, text, query, found);
}
