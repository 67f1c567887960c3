// Searches each line of a text. The addon does all of it where it can. What it leaves open, a line or the whole text,
// comes back here to be searched a line at a time.

import { type NativeLines, nativeLines } from "../../native/lines.js";
import { LineList } from "./line-list.js";
import { LineMode, type LinePattern, type LineQuery, LineRecord, type Lines, type Text } from "./query.js";

export function searchLines(pattern: LinePattern, text: Text, query: LineQuery): Lines {
  const native = pattern.nativeFor(text);
  const { mode, wanted, threads } = nativeQuery(pattern, query);
  const found = native && nativeLines(native, text, mode, wanted, threads);
  return found === undefined ? searchWithoutAddon(pattern, text, query) : completed(pattern, text, query, found);
}

/** What the addon is asked. An over-approximation can only say which lines may match. */
export function nativeQuery(pattern: LinePattern, query: LineQuery): LineQuery {
  if (pattern.isNativeExact(query.wanted)) return query;
  return { ...query, mode: query.mode & ~LineMode.Invert, wanted: 0 };
}

/** The answer to `query`, from the addon's answer to `nativeQuery`. That is for the lines from `from` to `to`. */
export function completed(
  pattern: LinePattern,
  text: Text,
  query: LineQuery,
  found: NativeLines,
  from = 0,
  to: number = text.length,
): Lines {
  const { records, lineCount } = found;
  const isExact = pattern.isNativeExact(query.wanted);
  if (isExact && found.undecidedCount === 0) return { records, lineCount, isExhausted: false };
  const list = new LineList(pattern, text, query);
  list.next = from;
  const width = LineRecord.Groups + (isExact ? 2 * query.wanted : 0);
  for (let at = 0; at < records.length && !list.isExhausted; at += width) {
    const number = records[at + LineRecord.Number];
    const start = records[at + LineRecord.Start];
    if (!isExact && query.mode & LineMode.Invert) list.passOver(start);
    if (isExact && number >= 0) list.copy(records, at);
    else list.search(number < 0 ? ~number : number, start, records[at + LineRecord.End]);
  }
  if (!isExact && query.mode & LineMode.Invert) list.passOver(to);
  return list.finish(lineCount);
}

function searchWithoutAddon(pattern: LinePattern, text: Text, query: LineQuery): Lines {
  const list = new LineList(pattern, text, query);
  const proposals = pattern.propose(text, query);
  if (proposals === undefined) {
    while (list.next < text.length && !list.isExhausted) list.takeNext(false);
  } else {
    const { spans, areSure } = proposals;
    for (let at = 0; at < spans.length && !list.isExhausted; at += 2) {
      if (spans[at] < list.next) continue;
      list.passOver(list.lineStart(spans[at]));
      if (list.next < text.length) list.takeNext(areSure && query.wanted === 0);
    }
    list.passOver(text.length);
  }
  return list.finish(list.nextNumber);
}
